import { MeshloomError } from '@meshloom/mesh-core';
import type { QueryContext } from '../queries/context.js';
import { BLOCK_SEARCHES } from '../trees/layout.js';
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

/** Answers a batch, block by block. An error names its row, counted from `firstRow`. */
export function answerBatch(context: QueryContext, batch: Batch, firstRow = 0): void {
  const kind = BATCH_KINDS[batch.name];
  const solver = kind.prepare(context, batch.inputs, batch.outputs);
  try {
    for (let start = 0; start < batch.rows; start += BLOCK_SEARCHES)
      solver.solve(start, Math.min(start + BLOCK_SEARCHES, batch.rows));
  } catch (error) {
    if (!(error instanceof MeshloomError)) throw error;
    throw new MeshloomError({
      ...error.problem,
      reason: `${kind.noun} ${firstRow + solver.row}: ${error.problem.reason}`,
    });
  }
}
