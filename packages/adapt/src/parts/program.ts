import type { Exchange } from '@meshloom/parallel';
import { askFirstInTurn } from '@meshloom/parallel/messages';
import type { Piece } from '../kernel/piece.js';
import { adaptInRounds, type Listener, remesherHere } from './rounds.js';
import type { Task } from './task.js';

/** Only rank 0 has these. */
export interface ProgramInput {
  readonly task?: Task;
  /** In shared memory: how many pieces the caller has taken. Rank 0 waits for it before it takes in more. */
  readonly taken?: Int32Array;
}

/** A finished piece, or how many tets a part has just finished. Pieces come in an order that ranks do not change. */
export type Report = Piece | number;

/** What each thread of an MPI job runs. */
export default async function adaptForCaller(exchange: Exchange, { task, taken }: ProgramInput): Promise<void> {
  let reported = 0;
  const handOver = (piece: Piece): void => {
    exchange.report(piece satisfies Report);
    Atomics.wait(taken as Int32Array, 0, reported++);
  };
  const listener: Listener = {
    onPiece: ({ regions }) => exchange.report(regions.length satisfies Report),
    onRound: async ({ own, partCount }) =>
      void (await askFirstInTurn(exchange, partCount, () => own.shift() as Piece, handOver)),
  };
  await adaptInRounds(exchange, task, listener, (domain) => [remesherHere(domain)]);
}
