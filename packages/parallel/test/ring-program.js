import { MeshloomError } from '@meshloom/mesh-core';
import { consult, deliver, ownParts, shareAll } from '../dist/internal.js';

/** Each part writes to its next two, and one rank then answers all. */
export default async function run(exchange, { partCount, failure }) {
  if (exchange.rank === exchange.size - 1) {
    if (failure === 'input') throw new MeshloomError({ file: 'a', line: 2, reason: 'it is bad' });
    if (failure === 'defect') throw new TypeError('defect');
    exchange.report('running');
    while (failure === 'endless');
  }
  const parts = ownParts(exchange, partCount);
  const letters = parts.flatMap((from) =>
    [1, 2].map((step) => ({ from, to: (from + step) % partCount, body: Int32Array.of(from) })),
  );
  const inboxOf = await deliver(exchange, letters);
  const senders = parts.map((part) => inboxOf(part).map(({ body }) => body[0]));
  return shareAll(exchange, await consult(exchange, senders, (all) => all.toReversed()));
}
