// Steps on whole arrays of indices. A loop in JavaScript would run 20 times as long, until V8 has compiled it.
import { concatenate, type Lists } from '@meshloom/mesh-core/arrays';
import { withFacetKernel } from './facet-kernel.js';

/** Picks rows of `width` values. The row -1 gives zeros. */
export function pickRows<T extends Uint8Array | Int32Array | Float64Array>(values: T, rows: Int32Array, width = 1): T {
  const Type = values.constructor as new (buffer: ArrayBufferLike) => T;
  return new Type(
    withFacetKernel((kernel) => kernel.pickRows(values, rows, width * values.BYTES_PER_ELEMENT))[0].buffer,
  );
}

/** Adds `shift` to the values from `start` up to `end`. The others become -1. */
export function shiftWithin(values: Int32Array, start: number, end: number, shift: number): Int32Array {
  return withFacetKernel((kernel) => kernel.shiftWithin(values, start, end, shift))[0];
}

/** For each old index, the last position that names it, or -1. */
export function invert(newToOld: Int32Array, oldCount: number): Int32Array {
  return withFacetKernel((kernel) => kernel.invert(newToOld, oldCount))[0];
}

/** A copy of `flags`, with `flag` at those of the positions that are from 0 up to `end`. */
export function marked(
  flags: Uint8Array,
  positions: readonly Int32Array[],
  flag: 0 | 1,
  end = flags.length,
): Uint8Array {
  return withFacetKernel((kernel) => kernel.mark(flags, joined(positions), end, flag))[0];
}

export function findUnmarked(flags: Uint8Array): Int32Array {
  return withFacetKernel((kernel) => kernel.findUnmarked(flags))[0];
}

/** For each group, the rising positions in `itemToGroup` that name it. */
export function listGroups(itemToGroup: Int32Array, groupCount: number): Lists {
  const [offsets, items] = withFacetKernel((kernel) => kernel.groupItems(itemToGroup, groupCount));
  return { offsets, items };
}

/** Each list of old indices, with all positions in `newToOld` that name an index in its place. */
export function findHeirs(newToOld: Int32Array, oldCount: number, lists: readonly Int32Array[]): Lists {
  const ends = new Int32Array(lists.length + 1);
  lists.forEach(({ length }, k) => (ends[k + 1] = ends[k] + length));
  const [offsets, items] = withFacetKernel((kernel) => kernel.findHeirs(newToOld, oldCount, ends, joined(lists)));
  return { offsets, items };
}

const joined = (lists: readonly Int32Array[]): Int32Array => concatenate([new Int32Array(0), ...lists]);
