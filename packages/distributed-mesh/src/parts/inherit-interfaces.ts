// Where parts are only split, the new interfaces follow from the splits and the old interfaces, without a search.
import type { Interfaces } from './interfaces.js';
import { ANGLE, ENTITY, IMAGE, PART, type Records, TIE } from './match-skins.js';
import type { PartInterfaces, RowLists } from './share-rows.js';
import type { Copies, SplitPart } from './split-part.js';

/** The shared entities of an old part, with the new parts as their members. */
interface Inherited {
  readonly records: number[];
  /** For each group, where its records start. */
  readonly starts: number[][];
  /** 1 for each entity of the split that is among them. */
  readonly isListed: Uint8Array;
}

/** For each of a part's own rows, the new parts that get its entity, each followed by the entity's number there. */
export function listHeirs({ interfaces }: PartInterfaces, split: SplitPart, groupToPart: Int32Array): RowLists {
  const { offsets, groups, entities } = split.copies;
  return (row) => {
    const entity = split.renumber(interfaces.entities[row]);
    const heirs: number[] = [];
    for (let copy = offsets[entity]; copy < offsets[entity + 1]; copy++)
      heirs.push(groupToPart[groups[copy]], entities[copy]);
    return heirs;
  };
}

/**
 * Gives each group's shared entities as a matcher would. Those of the old interfaces come first, in the order that all
 * parts agree on. The others are shared within this part alone.
 */
export function inheritInterfaces(
  old: PartInterfaces,
  split: SplitPart,
  { groupToPart, heirsOf, width }: { groupToPart: Int32Array; heirsOf: RowLists; width: number },
): (group: number) => Records {
  const { copies } = split;
  const inherited: Inherited = {
    records: [],
    starts: Array.from(groupToPart, () => []),
    isListed: new Uint8Array(copies.offsets.length - 1),
  };
  for (let shared = 0; shared + 1 < old.interfaces.offsets.length; shared++) {
    const start = inherited.records.length;
    appendMembers(inherited.records, old.interfaces, shared, heirsOf, width);
    noteGroups(inherited, start, old, shared, split);
  }
  const length = inherited.records.length + (1 + width) * copies.groups.length;
  const records = width > IMAGE ? new Float64Array(length) : new Int32Array(length);
  return (group) => {
    const first = copyInherited(records, inherited.records, inherited.starts[group], width);
    const end = appendInner(
      records.subarray(first),
      split.entitiesOf(group),
      copies,
      inherited.isListed,
      groupToPart,
      width,
    );
    return records.slice(0, first + end);
  };
}

/** Notes the record at `start` for the groups that have a part's own rows of a shared entity. */
function noteGroups(
  { records, starts, isListed }: Inherited,
  start: number,
  { part, interfaces: { offsets, parts, entities } }: PartInterfaces,
  shared: number,
  split: SplitPart,
): void {
  const { copies } = split;
  for (let row = offsets[shared]; row < offsets[shared + 1]; row++) {
    if (parts[row] !== part) continue;
    const entity = split.renumber(entities[row]);
    isListed[entity] = 1;
    for (let copy = copies.offsets[entity]; copy < copies.offsets[entity + 1] && records[start] > 1; copy++) {
      const own = starts[copies.groups[copy]];
      // A group may have several images of an entity.
      if (own.length === 0 || own[own.length - 1] !== start) own.push(start);
    }
  }
}

/** Appends the count of the heirs of a shared entity's rows, and then those as members, by rising part and entity. */
function appendMembers(
  records: number[],
  { offsets, images, ties, angles }: Interfaces,
  shared: number,
  heirsOf: RowLists,
  width: number,
): void {
  const start = records.push(0);
  for (let row = offsets[shared]; row < offsets[shared + 1]; row++) {
    const heirs = heirsOf(row);
    for (let k = 0; k < heirs.length; k += 2) {
      let at = records.length;
      for (let column = 0; column < width; column++) records.push(0);
      while (at > start && (records[at - width + PART] - heirs[k] || records[at - width + ENTITY] - heirs[k + 1]) > 0) {
        records.copyWithin(at, at - width, at);
        at -= width;
      }
      records[at + PART] = heirs[k];
      records[at + ENTITY] = heirs[k + 1];
      records[start - 1]++;
      if (width <= IMAGE) continue;
      records[at + IMAGE] = images[row];
      records[at + TIE] = ties[row];
      records[at + ANGLE] = angles[row];
    }
  }
}

/** Gives the length written. */
function copyInherited(target: Records, records: readonly number[], starts: readonly number[], width: number): number {
  let at = 0;
  for (let k = 0; k < starts.length; k++)
    for (let from = starts[k], end = from + 1 + width * records[from]; from < end; from++) target[at++] = records[from];
  return at;
}

/** Writes those of a group's entities that other groups have too, but for those that are listed. Gives the length written. */
function appendInner(
  target: Records,
  own: Int32Array,
  { offsets, groups, entities }: Copies,
  isListed: Uint8Array,
  groupToPart: Int32Array,
  width: number,
): number {
  let at = 0;
  for (let k = 0; k < own.length; k++) {
    const start = offsets[own[k]];
    const end = offsets[own[k] + 1];
    if (isListed[own[k]] || end - start < 2) continue;
    target[at++] = end - start;
    for (let copy = start; copy < end; copy++, at += width) {
      target[at + PART] = groupToPart[groups[copy]];
      target[at + ENTITY] = entities[copy];
      for (let column = IMAGE; column < width; column++) target[at + column] = 0;
    }
  }
  return at;
}
