import type { TagValues } from '@meshloom/mesh-core';
import { bytesOf } from '@meshloom/mesh-core/internal';
import { BATCH, type H5mTable, type Table } from '../tables/table.js';

const ID_SIZE = 8;

/** Each entity gets the id after its number, so "none", -1, becomes 0. */
export const idOf = (entity: number): number => entity + 1;

let words: Int32Array | undefined;

/** Stores entities in a table of ids that we have laid out, from its value at `position` on. */
export function writeIds(table: H5mTable<TagValues> | undefined, entities: Int32Array, position = 0): void {
  // The high word of each id stays 0.
  words ??= new Int32Array(2 * BATCH);
  for (let done = 0; done < entities.length; done += BATCH) {
    const batch = entities.subarray(done, done + BATCH);
    spreadIds(batch, words);
    (table as Table).writeBytes(bytesOf(words).subarray(0, batch.length * ID_SIZE), (position + done) * ID_SIZE);
  }
}

function spreadIds(entities: Int32Array, target: Int32Array): void {
  for (let k = 0; k < entities.length; k++) target[2 * k] = idOf(entities[k]);
}
