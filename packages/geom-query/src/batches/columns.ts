import { MeshloomError } from '@meshloom/mesh-core';
import { counted } from '@meshloom/mesh-core/text';
import type { Volume } from '../model/entities.js';
import type { QueryContext } from '../queries/context.js';

export type Column = Float64Array | Int32Array | Uint8Array;

interface ColumnType {
  readonly type: Float64ArrayConstructor | Int32ArrayConstructor | Uint8ArrayConstructor;
  /** Values for each row. */
  readonly width: number;
}

export type ColumnTypes = Readonly<Record<string, ColumnType>>;

/** Inputs by name. One of width 1 may be a single number for all rows. */
export type Inputs = Readonly<Record<string, Float64Array | Int32Array | number>>;

export function valueAt(input: Inputs[string], row: number): number {
  return typeof input === 'number' ? input : input[row];
}

/** Gives the function from a row to its volume. Neighbouring rows mostly have the same. */
export function volumesOfRows({ model }: QueryContext, ids: Inputs[string]): (row: number) => Volume {
  let last: Volume | undefined;
  return (row) => (last?.id === valueAt(ids, row) ? last : (last = model.volume(valueAt(ids, row))));
}

/** Answers a batch's rows block by block, from the first on. */
export interface BlockSolver {
  /** The row that it is at, which an error names. */
  row: number;
  solve(start: number, end: number): void;
}

function checkedInput(name: string, given: unknown, width: number, rows: number): Inputs[string] {
  if (width === 1 && typeof given === 'number') return given;
  const values = given as ArrayLike<number> | undefined;
  if (values?.length !== rows * width || typeof (values[0] ?? 0) !== 'number') {
    const each = width === 1 ? 'one number, or one for each' : 'one flat array of x, y, z for each';
    throw new MeshloomError({
      reason: `\`${name}\` does not fit a batch of ${counted(rows, 'query', 'queries')}`,
      remedy: `Give ${each}.`,
    });
  }
  return values instanceof Float64Array || values instanceof Int32Array ? values : new Float64Array(values);
}

/** `widths` gives each input's values for each row. The first tells how many rows there are. */
export function checkInputs(batch: object, widths: Readonly<Record<string, number>>): { inputs: Inputs; rows: number } {
  const given = batch as Record<string, ArrayLike<number> | undefined>;
  const [[leading, leadingWidth]] = Object.entries(widths);
  const rows = Math.ceil((given[leading]?.length ?? 0) / leadingWidth);
  const entries = Object.entries(widths).map(([name, width]) => [name, checkedInput(name, given[name], width, rows)]);
  return { inputs: Object.fromEntries(entries), rows };
}

/** Takes the caller's arrays, and allocates the others. */
export function prepareOutputs(types: ColumnTypes, rows: number, into: object = {}): Record<string, Column> {
  const entries = Object.entries(types).map(([name, { type, width }]) => {
    const column = (into as Record<string, Column | undefined>)[name] ?? new type(rows * width);
    if (column instanceof type && column.length === rows * width) return [name, column];
    throw new MeshloomError({ reason: `the result \`${name}\` must be a ${type.name} of length ${rows * width}` });
  });
  return Object.fromEntries(entries);
}
