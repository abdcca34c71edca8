import { MessageChannel } from 'node:worker_threads';
import { Crew } from '../crew.js';
import type { ThreadOptions } from '../thread-options.js';
import type { Task } from './notes.js';
import { relay } from './relay.js';
import type { World } from './world.js';

/** One process's share of a run. */
export interface Shift {
  /** Settles when the threads have ended. It gives the result of the first. */
  readonly output: Promise<unknown>;
  /** Resolves when the threads of all processes have made their last exchange, or will never make it. */
  readonly relayed: Promise<void>;
}

export function startShift(
  world: World,
  { program, input, threads }: Task,
  options: Pick<ThreadOptions, 'inputOfOthers' | 'onReport'> & { readonly signal: AbortSignal },
): Shift {
  const channels = Array.from({ length: threads }, () => new MessageChannel());
  const setups = channels.map(({ port2 }, thread) => ({
    input: thread === 0 ? input : (options.inputOfOthers ?? input),
    rank: thread * world.size + world.rank,
    links: { relay: port2, size: threads * world.size },
  }));
  const ports = channels.map(({ port1 }) => port1);
  const ended = new AbortController();
  // A process that fails amid an exchange, as for lack of memory, is out of step for good. Its exit ends the others.
  const relayed = relay(world, ports, ended.signal).catch((error: unknown) => world.abandon(error));
  const signal = AbortSignal.any([options.signal, world.lost]);
  return { output: new Crew(program).run(setups, { ...options, signal }).finally(() => ended.abort()), relayed };
}
