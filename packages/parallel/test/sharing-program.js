import { SharedWork } from '../dist/shared-work.js';

/** The first ranks have pieces to double. A piece notes which rank did it. */
export default async function run(exchange, { owners, count }) {
  const pause = new Int32Array(new SharedArrayBuffer(4));
  const shared = new SharedWork(exchange.sharedWork, (piece) => {
    // The first pieces are slow, so that the others are sure to have turned up.
    if (piece[0] < 20) Atomics.wait(pause, 0, 0, 5);
    return Uint8Array.of(...piece, ...piece, exchange.rank);
  });
  await exchange.allToAll(Array.from({ length: exchange.size }, () => 'ready'));
  const results = [];
  const queue = shared.openQueue((result) => results.push([...result]));
  for (let k = 0; exchange.rank < owners && k < count; k++) queue.add(Uint8Array.of(k >> 2, k & 3, exchange.rank));
  queue.finish();
  shared.help();
  return exchange.allToAll(Array.from({ length: exchange.size }, () => results));
}
