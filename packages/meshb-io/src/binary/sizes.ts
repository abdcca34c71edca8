export const STRING_BYTES = 256;
/** How much of a file is converted at a time. It fits a processor's second cache. */
export const CHUNK_BYTES = 2 ** 18;

/** In bytes. */
export interface Sizes {
  readonly integer: number;
  readonly real: number;
  readonly offset: number;
}

/** `precision` is the value of `FloatingPointPrecision`, if the file has that keyword. */
export function sizesOf(version: number, precision?: number): Sizes {
  return {
    integer: version < 4 ? 4 : 8,
    real: (precision ?? (version < 2 ? 32 : 64)) / 8,
    offset: version < 3 ? 4 : 8,
  };
}

/** One value of a line: where it lies in the line's bytes, and among the line's values of its kind. */
export interface Slot {
  readonly letter: string;
  readonly size: number;
  readonly at: number;
  readonly index: number;
}

export function layOut(columns: string, sizes: Sizes): { slots: Slot[]; lineBytes: number } {
  const taken = { integers: 0, reals: 0, strings: 0 };
  let lineBytes = 0;
  const slots = Array.from(columns, (letter) => {
    const size = { i: sizes.integer, b: 1, r: sizes.real }[letter] ?? STRING_BYTES;
    const index = taken[letter === 'r' ? 'reals' : letter === 'c' ? 'strings' : 'integers']++;
    return { letter, size, index, at: (lineBytes += size) - size };
  });
  return { slots, lineBytes };
}

/** A column of a chunk: `count` values, `stride` bytes apart in the file and `width` items apart in their array. */
export interface Column {
  readonly view: DataView;
  readonly at: number;
  readonly stride: number;
  readonly index: number;
  readonly width: number;
  readonly count: number;
  readonly isLittleEndian: boolean;
}

/** Whether the lines in the file are just the bytes of `array`. This takes a little-endian machine. */
export function isVerbatim(
  slots: readonly Slot[],
  letter: string,
  array: { BYTES_PER_ELEMENT: number },
  isLittleEndian: boolean,
): boolean {
  return isLittleEndian && slots.every((slot) => slot.letter === letter && slot.size === array.BYTES_PER_ELEMENT);
}
