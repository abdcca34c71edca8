// How arrays pass to and from `arrayKernel` of @meshloom/geom-query/models.
export type Ints = StaticArray<i32>;
export type Doubles = StaticArray<f64>;
export type Flags = StaticArray<u8>;

declare function takeInts(address: usize, length: i32): void;
declare function takeDoubles(address: usize, length: i32): void;
declare function takeFlags(address: usize, length: i32): void;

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
  if (isFloat<T>()) takeDoubles(changetype<usize>(array), length);
  else if (sizeof<T>() === 4) takeInts(changetype<usize>(array), length);
  else takeFlags(changetype<usize>(array), length);
}

export function filled<T>(length: i32, value: T): StaticArray<T> {
  return new StaticArray<T>(length).fill(value);
}
