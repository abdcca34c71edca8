// Steps on whole arrays of indices. A loop in JavaScript would run 20 times as long, until V8 has compiled it.
// So only arrays that do not fit the kernel get one.
import { collect, concatenate, gather, gatherLists, groupItems, type Lists } from '@meshloom/mesh-core/arrays';
import { fitsKernel } from './capacity.js';
import { withFacetKernel } from './facet-kernel.js';

/** Picks rows of `width` values. The row -1 gives zeros. */
export function pickRows<T extends Uint8Array | Int32Array | Float64Array>(values: T, rows: Int32Array, width = 1): T {
  if (!fitsKernel(values.length, rows.length * width)) {
    const picked = gather(values, rows, width);
    for (let k = rows.indexOf(-1); k >= 0; k = rows.indexOf(-1, k + 1)) picked.fill(0, k * width, (k + 1) * width);
    return picked;
  }
  const Type = values.constructor as new (buffer: ArrayBufferLike) => T;
  return new Type(
    withFacetKernel((kernel) => kernel.pickRows(values, rows, width * values.BYTES_PER_ELEMENT))[0].buffer,
  );
}

/** Adds `shift` to the values from `start` up to `end`. The others become -1. */
export function shiftWithin(values: Int32Array, start: number, end: number, shift: number): Int32Array {
  if (!fitsKernel(values.length)) return values.map((value) => (value >= start && value < end ? value + shift : -1));
  return withFacetKernel((kernel) => kernel.shiftWithin(values, start, end, shift))[0];
}

/** For each old index, the last position that names it, or -1. */
export function invert(newToOld: Int32Array, oldCount: number): Int32Array {
  if (fitsKernel(newToOld.length, oldCount)) return withFacetKernel((kernel) => kernel.invert(newToOld, oldCount))[0];
  const oldToNew = new Int32Array(oldCount).fill(-1);
  for (let k = 0; k < newToOld.length; k++) if (newToOld[k] >= 0) oldToNew[newToOld[k]] = k;
  return oldToNew;
}

/** A copy of `flags`, with `flag` at those of the positions that are from 0 up to `end`. */
export function marked(
  flags: Uint8Array,
  positions: readonly Int32Array[],
  flag: 0 | 1,
  end = flags.length,
): Uint8Array {
  const all = joined(positions);
  if (fitsKernel(flags.length, all.length)) return withFacetKernel((kernel) => kernel.mark(flags, all, end, flag))[0];
  const copy = flags.slice();
  for (let k = 0; k < all.length; k++) if (all[k] >= 0 && all[k] < end) copy[all[k]] = flag;
  return copy;
}

export function findUnmarked(flags: Uint8Array): Int32Array {
  if (!fitsKernel(flags.length)) return collect(flags.length, (position) => !flags[position]);
  return withFacetKernel((kernel) => kernel.findUnmarked(flags))[0];
}

/** For each group, the rising positions in `itemToGroup` that name it. */
export function listGroups(itemToGroup: Int32Array, groupCount: number): Lists {
  if (!fitsKernel(itemToGroup.length, groupCount)) return groupItems(itemToGroup, groupCount);
  const [offsets, items] = withFacetKernel((kernel) => kernel.groupItems(itemToGroup, groupCount));
  return { offsets, items };
}

/** Each list of old indices, with all positions in `newToOld` that name an index in its place. */
export function findHeirs(newToOld: Int32Array, oldCount: number, lists: readonly Int32Array[]): Lists {
  const ends = new Int32Array(lists.length + 1);
  lists.forEach(({ length }, k) => (ends[k + 1] = ends[k] + length));
  if (!fitsKernel(newToOld.length, oldCount, ends[lists.length])) {
    const oldToHeirs = groupItems(newToOld, oldCount);
    const heirs = gatherLists(oldToHeirs.offsets, oldToHeirs.items, shiftWithin(joined(lists), 0, oldCount, 0));
    return { offsets: gather(heirs.offsets, ends), items: heirs.values };
  }
  const [offsets, items] = withFacetKernel((kernel) => kernel.findHeirs(newToOld, oldCount, ends, joined(lists)));
  return { offsets, items };
}

const joined = (lists: readonly Int32Array[]): Int32Array => concatenate([new Int32Array(0), ...lists]);
