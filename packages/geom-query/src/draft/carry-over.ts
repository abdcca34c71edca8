import {
  countOf,
  type EntityKind,
  type EntitySet,
  firstOf,
  type Mesh,
  type Tag,
  type TagColumn,
} from '@meshloom/mesh-core';
import { concatenate, gatherLists, listAt } from '@meshloom/mesh-core/arrays';
import { ALL_KINDS } from '@meshloom/mesh-core/mesh';
import { translateHandles } from '@meshloom/mesh-core/transfer';
import { findHeirs, invert, pickRows, shiftWithin } from '../kernel/index-maps.js';

const NONE = new Int32Array(0);

/**
 * The tags and sets of `source` for a mesh whose entities have these indices there, or -1 if they are new. An entity
 * that is listed twice passes its values and memberships to both. The sets at the positions `emptied` get no members.
 */
export function carryOver(
  source: Mesh,
  newToOld: Readonly<Record<EntityKind, Int32Array>>,
  emptied: ReadonlySet<number>,
): { tags: Tag[]; sets: EntitySet[] } {
  const oldFirstSet = firstOf(source, 'set');
  const oldCount = oldFirstSet + source.sets.length;
  const kinds = ALL_KINDS.filter((kind) => newToOld[kind].length > 0);
  const oldEntities = concatenate(kinds.map((kind) => shiftWithin(newToOld[kind], 0, oldCount, firstOf(source, kind))));
  const oldToNew = invert(oldEntities, oldCount);
  const firstSet = oldEntities.length - newToOld.set.length;
  const follow = (links?: Int32Array): Int32Array | undefined =>
    links?.map((set) => oldToNew[oldFirstSet + set] - firstSet).filter((set) => set >= 0);
  const oldMembers = Array.from(newToOld.set, (old, k) =>
    old < 0 || emptied.has(k) ? NONE : source.sets[old].members,
  );
  const heirs = findHeirs(oldEntities, oldCount, oldMembers);
  const sets = Array.from(newToOld.set, (old, k): EntitySet => {
    if (old < 0) return { name: '', members: NONE };
    const [set, members] = [source.sets[old], listAt(heirs, k).slice()];
    const links = { children: follow(set.children), parents: follow(set.parents) };
    return { ...set, members: set.isOrdered ? members : members.sort(), ...links };
  });
  const tags = source.tags.map((tag) => {
    const columns = kinds.flatMap((kind) => {
      const column = tag.columns[kind];
      const count = kind === 'set' ? source.sets.length : countOf(source, kind);
      return column ? [[kind, pick(column, count, newToOld[kind], tag.components)]] : [];
    });
    return translateHandles({ ...tag, columns: Object.fromEntries(columns) }, oldToNew);
  });
  return { tags, sets };
}

/** The row -1 is absent. */
function pick({ values, offsets, present }: TagColumn, count: number, rows: Int32Array, components: number): TagColumn {
  const flags = present ?? (rows.includes(-1) ? new Uint8Array(count).fill(1) : undefined);
  return {
    ...(offsets ? gatherLists(offsets, values, rows) : { values: pickRows(values, rows, components) }),
    ...(flags && { present: pickRows(flags, rows) }),
  };
}
