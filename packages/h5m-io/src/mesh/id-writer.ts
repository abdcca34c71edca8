import type { TagValues } from '@meshloom/mesh-core';
import { shiftWithin } from '@meshloom/mesh-core/arrays';
import { BATCH, type H5mTable, type Table } from '../tables/table.js';

/** Each entity gets the id after its number, so "none", -1, becomes 0. */
export const idOf = (entity: number): number => entity + 1;

let batch: Int32Array | undefined;

/** Stores entities in a table of ids that we have laid out, from its value at `position` on. */
export function writeIds(table: H5mTable<TagValues> | undefined, entities: Int32Array, position = 0): void {
  for (let done = 0; done < entities.length; done += BATCH) {
    const ids = (batch ??= new Int32Array(BATCH)).subarray(0, entities.length - done);
    ids.set(entities.subarray(done, done + BATCH));
    shiftWithin(ids, -1, 2 ** 31 - 2, idOf(0));
    (table as Table).writeFrom(ids, position + done);
  }
}
