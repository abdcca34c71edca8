import { on } from 'node:events';
import type { MessagePort } from 'node:worker_threads';
import { allocateFrames, buffersOf, type Frames, lengthOf } from '../frames.js';
import type { RelayedMail } from '../protocol.js';
import type { Parcel, World } from './world.js';

/** In place of a length: the sender's threads have ended. */
const ENDED = -1;

/**
 * Carries out the `allToAll` calls of this process's threads, one behind each port. Thread `t` of process `p` has the
 * rank `t * world.size + p`. Returns when the threads of any process have `ended`. All learn that in the same call of
 * MPI, so none is left waiting.
 */
export async function relay(world: World, ports: readonly MessagePort[], ended: AbortSignal): Promise<void> {
  const outboxes = ports.map((port) => on(port, 'message', { signal: ended }));
  const collect = (): Promise<Frames[][] | undefined> =>
    Promise.all(outboxes.map(async (outbox) => ((await outbox.next()).value as [Frames[]])[0])).catch(() => undefined);
  while (await carry(world, ports, await collect()));
}

/** `outgoing` has what each thread sends to each rank. Tells whether all processes go on. */
async function carry(world: World, ports: readonly MessagePort[], outgoing: Frames[][] | undefined): Promise<boolean> {
  const routes = Array.from({ length: world.size }, (_, peer) =>
    ports.flatMap((_, sender) => ports.map((_, receiver) => ({ peer, sender, receiver }))),
  ).flat();
  const sent = routes.map(({ peer, sender, receiver }): Parcel => ({
    peer,
    frames: outgoing?.[sender][receiver * world.size + peer] ?? [],
  }));
  const lengths = await world.allToAll(Float64Array.from(sent, ({ frames }) => (outgoing ? lengthOf(frames) : ENDED)));
  if (lengths.includes(ENDED)) return false;

  const received = routes.map(({ peer }, k): Parcel => ({ peer, frames: allocateFrames(lengths[k]) }));
  await world.trade(sent, received);
  const inboxes = ports.map((): Frames[] => []);
  routes.forEach(
    ({ peer, sender, receiver }, k) => (inboxes[receiver][sender * world.size + peer] = received[k].frames),
  );
  ports.forEach((port, thread) => {
    // The sent frames go back too: this thread is too idle to collect its garbage.
    const mail: RelayedMail = { incoming: inboxes[thread], spent: outgoing?.[thread] ?? [] };
    port.postMessage(mail, buffersOf([...mail.incoming, ...mail.spent]));
  });
  return true;
}
