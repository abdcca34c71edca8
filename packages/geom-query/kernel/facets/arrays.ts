// How arrays pass to and from src/kernel/array-kernel.ts.
export type Ints = StaticArray<i32>;
export type Doubles = StaticArray<f64>;
export type Flags = StaticArray<u8>;
export type Signs = StaticArray<i8>;

declare function takeInts(address: usize, length: i32): void;
declare function takeDoubles(address: usize, length: i32): void;
declare function takeFlags(address: usize, length: i32): void;
declare function takeSigns(address: usize, length: i32): void;

/** Calls the function that the caller has passed last. */
export declare function report(first: i32, second: i32, third: i32): void;

export function allocate(bytes: usize): usize {
  return __new(bytes, idof<Flags>());
}

export function reset(): void {
  heap.reset();
}

/** Adds the start of an array to the results of the call. */
export function give<T>(array: StaticArray<T>, length: i32 = array.length): void {
  const address = changetype<usize>(array);
  if (isFloat<T>()) takeDoubles(address, length);
  else if (sizeof<T>() === 4) takeInts(address, length);
  else if (isSigned<T>()) takeSigns(address, length);
  else takeFlags(address, length);
}

/** One less than a power of two, and at least `count`. */
export function maskFor(count: i32): i32 {
  return <i32>(u32.MAX_VALUE >>> clz(count | 1));
}

export function nextSide(side: i32): i32 {
  return <u32>side % 3 === 2 ? side - 2 : side + 1;
}
