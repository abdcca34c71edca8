import type { ByteSink } from '@meshloom/mesh-core';
import { type Block, type BlockReader, readBlocks } from './block-reader.js';
import { BlockWriter } from './block-writer.js';

/** The content of one `restart.S.N`. */
export interface Restart {
  readonly step: number;
  /** `solution` is the first. */
  readonly fields: readonly Field[];
}

export interface Field {
  readonly name: string;
  readonly columns: number;
  /** Row by row. Most fields have a row for each vertex. */
  readonly values: Float64Array;
}

export interface RestartOptions {
  /** What messages call the file. */
  readonly file?: string;
  /** The fields to read if they are there, beside `solution`. Default: every block that is a whole table of doubles. */
  readonly fields?: readonly string[];
}

export const rowsOf = ({ values, columns }: Field): number => values.length / columns;

/** Reads a restart file, in either byte order. Blocks that are not asked for may be anything, even broken. */
export function decodeRestart(bytes: Uint8Array, options: RestartOptions = {}): Restart {
  return restartOfBlocks(readBlocks(bytes, options.file ?? 'restart'), options.fields);
}

export function restartOfBlocks(reader: BlockReader, names?: readonly string[]): Restart {
  const solution = reader.require('solution');
  const isTable = ({ parameters: [rows, columns, step], payload }: Block): boolean =>
    step !== undefined && columns > 0 && payload?.length === 8 * rows * columns;
  const others =
    names?.flatMap((name) => {
      const block = reader.find(name);
      return block ? [{ name, block }] : [];
    }) ?? reader.blocks.filter(isTable).map((block) => ({ name: block.name, block }));
  const fields = [{ name: 'solution', block: solution }, ...others.filter(({ block }) => block !== solution)].map(
    ({ name, block }): Field => {
      const [rows, columns, step] = block.parameters;
      if (!(columns > 0) || step === undefined) throw reader.fault(block, 'does not give its rows, columns and step');
      return { name, columns, values: reader.reals(block, rows, columns) };
    },
  );
  return { step: solution.parameters[2], fields };
}

export function encodeRestart({ step, fields }: Restart, sink: ByteSink): void {
  const writer = new BlockWriter(sink);
  writer.header('number of modes', [rowsOf(fields[0])]);
  writer.header('number of variables', [fields[0].columns]);
  for (const field of fields)
    writer.table(field.name, [rowsOf(field), field.columns, step], field.values, field.columns);
  writer.end();
}
