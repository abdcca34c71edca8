// Without MPI, the caller's thread runs the rounds as their only rank, and the other threads run just the kernel. So V8
// compiles the JavaScript once, and any thread can take the next part.
import { once, setMaxListeners } from 'node:events';
import { MessageChannel } from 'node:worker_threads';
import { ThreadTeam } from '@meshloom/parallel';
import type { Job, Outcome } from '../kernel/kernel.js';
import type { Domain } from '../kernel/piece.js';
import type { KernelInput } from '../kernel/program.js';
import type { Remesher } from './rounds.js';

const PROGRAM = new URL('./kernel/program.js', import.meta.url);

/** Threads that remesh, while the caller's thread does its chores: preferably when a core would else be idle. */
export class KernelThreads {
  readonly remeshers: readonly Remesher[];
  private readonly stopper = new AbortController();
  private readonly signal: AbortSignal;
  private readonly threads: { readonly end: () => void; readonly ended: Promise<unknown> }[] = [];
  private readonly chores: (() => void)[] = [];
  private busyCount = 0;

  constructor(count: number, domain: Domain, signal?: AbortSignal) {
    this.signal = AbortSignal.any(signal ? [signal, this.stopper.signal] : [this.stopper.signal]);
    setMaxListeners(0, this.signal);
    this.remeshers = Array.from({ length: count }, () => this.start(domain));
  }

  /** Chores are done in their order. */
  defer(chore: () => void): void {
    this.chores.push(chore);
  }

  /** Runs `work` and all chores, and ends the threads. The first error anywhere stops all. */
  async run(work: () => Promise<void>): Promise<void> {
    try {
      await work();
      for (const { end } of this.threads) end();
      while (this.chores.length > 0) this.chores.shift()?.();
    } catch (error) {
      this.stopper.abort(error);
    }
    await Promise.all(this.threads.map(({ ended }) => ended));
    this.signal.throwIfAborted();
  }

  private start(domain: Domain): Remesher {
    const [{ signal }, { port1: port, port2: farPort }] = [this, new MessageChannel()];
    const ended = new ThreadTeam(PROGRAM)
      .run({ domain, port: farPort } satisfies KernelInput, { threads: 1, ports: [farPort], signal })
      .catch((error: unknown) => this.stopper.abort(error));
    this.threads.push({ end: () => port.postMessage(undefined), ended });
    return async (job: Job) => {
      port.postMessage(job);
      this.noteBusy(1);
      const [outcome] = await once(port, 'message', { signal });
      this.noteBusy(-1);
      return outcome as Outcome;
    };
  }

  /** It looks at the chores after each thread has had its chance of a new job. */
  private noteBusy(change: number): void {
    this.busyCount += change;
    setImmediate(() => this.doChore());
  }

  /** While all threads are idle they wait for this one. While none is, one chore for each may wait. */
  private doChore(): void {
    const { busyCount, chores, threads } = this;
    const mayWait = busyCount === threads.length ? busyCount : 0;
    if (busyCount === 0 || chores.length <= mayWait || this.signal.aborted) return;
    try {
      chores.shift()?.();
      this.noteBusy(0);
    } catch (error) {
      this.stopper.abort(error);
    }
  }
}
