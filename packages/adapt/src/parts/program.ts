import type { Exchange } from '@meshloom/parallel';
import { askFirstInTurn } from '@meshloom/parallel/messages';
import type { Piece } from '../kernel/piece.js';
import { adaptInRounds } from './rounds.js';
import type { Task } from './task.js';

/** Only rank 0 has these. */
export interface ProgramInput {
  readonly task?: Task;
  /** In shared memory: how many pieces the caller has taken. With this, rank 0 waits for it before it takes in more. */
  readonly taken?: Int32Array;
}

/** A finished piece, or how many tets a part has just finished. Pieces come in an order that ranks do not change. */
export type Report = Piece | number;

/** What each thread and MPI rank runs. */
export default async function adaptForCaller(exchange: Exchange, { task, taken }: ProgramInput): Promise<void> {
  let reported = 0;
  const handOver = (piece: Piece): void => {
    exchange.report(piece satisfies Report);
    if (taken) Atomics.wait(taken, 0, reported++);
  };
  await adaptInRounds(exchange, task, {
    onProgress: (tets) => exchange.report(tets satisfies Report),
    onRound: async ({ own, partCount }) =>
      void (await askFirstInTurn(exchange, partCount, () => own.shift() as Piece, handOver)),
  });
}
