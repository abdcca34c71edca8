// See src/kernel/index-maps.ts.
import { Flags, give, Ints } from './arrays';

export function pickRows(bytes: Flags, rows: Ints, rowBytes: i32): void {
  const picked = new StaticArray<u8>(rows.length * rowBytes);
  for (let k = 0; k < rows.length; k++) {
    if (rows[k] < 0) continue;
    const from = changetype<usize>(bytes) + <usize>(rows[k] * rowBytes);
    const to = changetype<usize>(picked) + <usize>(k * rowBytes);
    let at: usize = 0;
    for (; at + 4 <= <usize>rowBytes; at += 4) store<u32>(to + at, load<u32>(from + at));
    for (; at < <usize>rowBytes; at++) store<u8>(to + at, load<u8>(from + at));
  }
  give(picked);
}

export function shiftWithin(values: Ints, start: i32, end: i32, shift: i32): void {
  for (let k = 0; k < values.length; k++) values[k] = values[k] >= start && values[k] < end ? values[k] + shift : -1;
  give(values);
}

export function invert(newToOld: Ints, oldCount: i32): void {
  const oldToNew = new StaticArray<i32>(oldCount);
  memory.fill(changetype<usize>(oldToNew), 0xff, 4 * <usize>oldCount);
  for (let k = 0; k < newToOld.length; k++) if (newToOld[k] >= 0) oldToNew[newToOld[k]] = k;
  give(oldToNew);
}

export function mark(flags: Flags, positions: Ints, end: i32, flag: u8): void {
  for (let k = 0; k < positions.length; k++) if (<u32>positions[k] < <u32>end) flags[positions[k]] = flag;
  give(flags);
}

export function findUnmarked(flags: Flags): void {
  const positions = new StaticArray<i32>(flags.length);
  let count = 0;
  for (let k = 0; k < flags.length; k++) if (!flags[k]) positions[count++] = k;
  give(positions, count);
}

/** Set by `sortIntoGroups`: group `k` is `items[offsets[k]]` up to `items[offsets[k + 1]]`. */
export let offsets = changetype<Ints>(0);
export let items = changetype<Ints>(0);

export function sortIntoGroups(itemToGroup: Ints, groupCount: i32): void {
  // Each group's counter starts one place to the right of where its end belongs.
  const ends = new StaticArray<i32>(groupCount + 2);
  for (let item = 0; item < itemToGroup.length; item++) if (itemToGroup[item] >= 0) ends[itemToGroup[item] + 2]++;
  for (let group = 2; group < ends.length; group++) ends[group] += ends[group - 1];
  const sorted = new StaticArray<i32>(ends[groupCount + 1]);
  for (let item = 0; item < itemToGroup.length; item++)
    if (itemToGroup[item] >= 0) sorted[ends[itemToGroup[item] + 1]++] = item;
  offsets = ends.slice<Ints>(0, groupCount + 1);
  items = sorted;
}

export function groupItems(itemToGroup: Ints, groupCount: i32): void {
  sortIntoGroups(itemToGroup, groupCount);
  give(offsets);
  give(items);
}

export function findHeirs(newToOld: Ints, oldCount: i32, listOffsets: Ints, listItems: Ints): void {
  // What is no entity gets a further group, which is empty.
  sortIntoGroups(newToOld, oldCount + 1);
  for (let k = 0; k < listItems.length; k++) listItems[k] = <i32>min<u32>(listItems[k], oldCount);
  let count = 0;
  for (let k = 0; k < listItems.length; k++) count += offsets[listItems[k] + 1] - offsets[listItems[k]];
  const heirs = new StaticArray<i32>(count);
  const heirOffsets = new StaticArray<i32>(listOffsets.length);
  count = 0;
  for (let list = 1; list < listOffsets.length; list++) {
    for (let k = listOffsets[list - 1]; k < listOffsets[list]; k++) {
      for (let at = offsets[listItems[k]]; at < offsets[listItems[k] + 1]; at++) heirs[count++] = items[at];
    }
    heirOffsets[list] = count;
  }
  give(heirOffsets);
  give(heirs);
}
