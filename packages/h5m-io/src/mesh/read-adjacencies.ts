import type { Tag } from '@meshloom/mesh-core';
import type { Table } from '../tables/table.js';
import { H5M_ADJACENCY_TAG } from './content.js';
import { ENTITIES, type Numbering } from './numbering.js';
import { listsByKind } from './read-tags.js';

/** The adjacency lists of the loaded entities as a tag, if there are any. */
export function readAdjacencies(numbering: Numbering): Tag | undefined {
  const lists = new Map<number, number[]>();
  for (const { block } of numbering.portions) {
    const table = block.adjacency as Table | undefined;
    const records = table?.read() ?? new Float64Array(0);
    for (let at = 0; table && at < records.length;) {
      const end = at + 2 + records[at + 1];
      if (!(end >= at + 2 && end <= records.length)) throw table.fault(`has a wrong count in its row ${at + 1}`);
      const [owner] = numbering.translate(records.subarray(at, at + 1), ENTITIES, table.path);
      const list = lists.get(owner) ?? [];
      for (const other of numbering.translate(records.subarray(at + 2, end), ENTITIES, table.path)) {
        if (other >= 0) list.push(other);
      }
      if (owner >= 0 && list.length > 0) lists.set(owner, list);
      at = end;
    }
  }
  if (lists.size === 0) return undefined;
  let total = 0;
  const offsets = Int32Array.from([[], ...lists.values()], ({ length }) => (total += length));
  const owned = { owners: Int32Array.from(lists.keys()), offsets, values: Int32Array.from([...lists.values()].flat()) };
  return {
    name: H5M_ADJACENCY_TAG,
    components: 1,
    type: 'handle',
    isVariable: true,
    columns: listsByKind(numbering, owned),
  };
}
