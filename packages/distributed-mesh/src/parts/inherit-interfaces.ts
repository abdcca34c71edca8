// Where parts are only split, the new interfaces follow from the splits and the old interfaces, without a search.
import { allocateLike, groupItems, listAt } from '@meshloom/mesh-core/arrays';
import type { ConnectedPart } from './interfaces.js';
import { ANGLE, ENTITY, IMAGE, PART, type Records, TIE } from './match-skins.js';
import type { RowLists } from './share-rows.js';
import type { Copies, SplitPart } from './split-part.js';

/** For each of a part's own rows, the new parts that get its entity, each followed by the entity's number there. */
export function listHeirs({ interfaces }: ConnectedPart, split: SplitPart, groupToPart: Int32Array): RowLists {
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
  old: ConnectedPart,
  split: SplitPart,
  { groupToPart, heirsOf, width }: { groupToPart: Int32Array; heirsOf: RowLists; width: number },
): (group: number) => Records {
  const { offsets, parts, entities } = old.interfaces;
  const { copies } = split;
  const isInherited = new Uint8Array(copies.offsets.length - 1);
  const inherited: number[] = [];
  const [starts, groups] = [[], []] as number[][];
  const lastStarts = new Int32Array(groupToPart.length).fill(-1);
  for (let shared = 0; shared + 1 < offsets.length; shared++) {
    const start = inherited.length;
    appendMembers(inherited, old, shared, heirsOf, width);
    for (let row = offsets[shared]; row < offsets[shared + 1]; row++) {
      if (parts[row] !== old.part) continue;
      const entity = split.renumber(entities[row]);
      isInherited[entity] = 1;
      for (let copy = copies.offsets[entity]; copy < copies.offsets[entity + 1]; copy++) {
        // A group may have several images of an entity, or lack the only others.
        if (lastStarts[copies.groups[copy]] === start || inherited[start] < 2) continue;
        lastStarts[copies.groups[copy]] = start;
        starts.push(start);
        groups.push(copies.groups[copy]);
      }
    }
  }
  const records = new (width > IMAGE ? Float64Array : Int32Array)(
    inherited.length + (1 + width) * copies.groups.length,
  );
  records.set(inherited);
  const uses = {
    starts: new Int32Array(starts.length + copies.groups.length),
    groups: new Int32Array(starts.length + copies.groups.length).fill(-1),
  };
  uses.starts.set(starts);
  uses.groups.set(groups);
  const inner = {
    records,
    first: inherited.length,
    starts: uses.starts.subarray(starts.length),
    groups: uses.groups.subarray(starts.length),
  };
  appendInner(inner, copies, isInherited, groupToPart, width);
  const byGroup = groupItems(uses.groups, groupToPart.length);
  return (group) => pickRecords(records, uses.starts, listAt(byGroup, group), width);
}

/** Appends the count of the heirs of a shared entity's rows, and then those as members, by rising part and entity. */
function appendMembers(
  records: number[],
  { interfaces }: ConnectedPart,
  shared: number,
  heirsOf: RowLists,
  width: number,
): void {
  const { offsets, images, ties, angles } = interfaces;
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

/** Writes the entities that several groups have, from `first` on. Notes for each of their copies its record and its group. */
function appendInner(
  { records, first, starts, groups }: { records: Records; first: number; starts: Int32Array; groups: Int32Array },
  copies: Copies,
  isInherited: Uint8Array,
  groupToPart: Int32Array,
  width: number,
): void {
  const { offsets, groups: copyToGroup, entities } = copies;
  for (let entity = 0, at = first; entity < isInherited.length; entity++) {
    const end = offsets[entity + 1];
    if (isInherited[entity] || end - offsets[entity] < 2) continue;
    const start = at;
    records[at++] = end - offsets[entity];
    for (let copy = offsets[entity]; copy < end; copy++, at += width) {
      starts[copy] = start;
      records[at + PART] = groupToPart[(groups[copy] = copyToGroup[copy])];
      records[at + ENTITY] = entities[copy];
    }
  }
}

function pickRecords(records: Records, starts: Int32Array, uses: Int32Array, width: number): Records {
  let length = 0;
  for (let k = 0; k < uses.length; k++) length += 1 + width * records[starts[uses[k]]];
  const picked = allocateLike(records, length);
  for (let k = 0, at = 0; k < uses.length; k++) {
    const start = starts[uses[k]];
    for (let from = start, end = start + 1 + width * records[start]; from < end; from++) picked[at++] = records[from];
  }
  return picked;
}
