import { MeshloomError } from '@meshloom/mesh-core';
import type { QueryContext } from '../queries/context.js';
import { BATCH_KINDS, type BatchName } from './batch-kinds.js';
import { checkInputs, type Column, type Inputs, prepareOutputs } from './columns.js';

/** Checked inputs, and the arrays for their answers. */
export interface Batch {
  readonly name: BatchName;
  readonly rows: number;
  readonly inputs: Inputs;
  readonly outputs: Record<string, Column>;
}

export function prepareBatch(name: BatchName, given: object, into?: object): Batch {
  const kind = BATCH_KINDS[name];
  const stated = Object.entries(given ?? {}).filter(([, value]) => value !== undefined);
  const { inputs, rows } = checkInputs({ ...kind.defaults, ...Object.fromEntries(stated) }, kind.inputWidths);
  return { name, rows, inputs, outputs: prepareOutputs(kind.outputs, rows, into) };
}

/** Answers all rows, or those listed. An error names its row. */
export function answerBatch(context: QueryContext, batch: Batch, listed?: readonly number[]): void {
  const kind = BATCH_KINDS[batch.name];
  const answer = kind.prepare(context, batch.inputs, batch.outputs);
  let row = 0;
  try {
    if (listed) for (row of listed) answer(row);
    else for (; row < batch.rows; row++) answer(row);
  } catch (error) {
    if (!(error instanceof MeshloomError)) throw error;
    throw new MeshloomError({ ...error.problem, reason: `${kind.noun} ${row}: ${error.problem.reason}` });
  }
}
