import {
  countOf,
  type EntityKind,
  type EntitySet,
  firstOf,
  type Mesh,
  type Tag,
  type TagColumn,
} from '@meshloom/mesh-core';
import { concatenate, groupItems, listAt } from '@meshloom/mesh-core/arrays';
import { ALL_KINDS } from '@meshloom/mesh-core/mesh';
import { pickRows, translateHandles } from '@meshloom/mesh-core/transfer';

/**
 * The tags and sets of `source` for a mesh whose entities have these indices there, or -1 if they are new. An entity
 * that is listed twice passes its values and memberships to both.
 */
export function carryOver(
  source: Mesh,
  newToOld: Readonly<Record<EntityKind, Int32Array>>,
): { tags: Tag[]; sets: EntitySet[] } {
  const oldEntities = ALL_KINDS.map((kind) => {
    const first = firstOf(source, kind);
    return newToOld[kind].map((index) => (index < 0 ? -1 : first + index));
  });
  const oldFirstSet = firstOf(source, 'set');
  const heirs = groupItems(concatenate(oldEntities), oldFirstSet + source.sets.length);
  const oldToNew = heirs.offsets.slice(1).map((end, old) => (end > heirs.offsets[old] ? heirs.items[end - 1] : -1));
  const firstSet = oldEntities.slice(0, -1).reduce((sum, { length }) => sum + length, 0);
  const follow = (links?: Int32Array): Int32Array | undefined =>
    links?.map((set) => oldToNew[oldFirstSet + set] - firstSet).filter((set) => set >= 0);
  const sets = Array.from(newToOld.set, (old): EntitySet => {
    if (old < 0) return { name: '', members: new Int32Array(0) };
    const set = source.sets[old];
    const members: number[] = [];
    for (let k = 0; k < set.members.length; k++) {
      const member = set.members[k];
      if (heirs.offsets[member + 1] - heirs.offsets[member] > 1)
        for (const heir of listAt(heirs, member)) members.push(heir);
      else if (oldToNew[member] >= 0) members.push(oldToNew[member]);
    }
    const inherited = Int32Array.from(members);
    const links = { children: follow(set.children), parents: follow(set.parents) };
    return { ...set, members: set.isOrdered ? inherited : inherited.sort(), ...links };
  });
  const tags = source.tags.map((tag) => {
    const columns = ALL_KINDS.flatMap((kind) => {
      const column = tag.columns[kind];
      const count = kind === 'set' ? source.sets.length : countOf(source, kind);
      return column && newToOld[kind].length > 0 ? [[kind, pick(column, count, newToOld[kind], tag.components)]] : [];
    });
    return translateHandles({ ...tag, columns: Object.fromEntries(columns) }, oldToNew);
  });
  return { tags, sets };
}

function pick(column: TagColumn, count: number, rows: Int32Array, components: number): TagColumn {
  if (!rows.includes(-1)) return pickRows(column, rows, components);
  // The row -1 reads as absent, and as no number.
  const picked = pickRows({ ...column, present: column.present ?? new Uint8Array(count).fill(1) }, rows, components);
  if (!column.offsets) rows.forEach((row, k) => row < 0 && picked.values.fill(0, k * components, (k + 1) * components));
  return picked;
}
