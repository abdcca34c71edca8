// Without MPI, the caller's thread runs the rounds as their only rank, and the other threads run just the kernel. So V8
// compiles the JavaScript once, and any thread can take the next part.
import { once, setMaxListeners } from 'node:events';
import { MessageChannel, type MessagePort } from 'node:worker_threads';
import { ThreadTeam } from '@meshloom/parallel';
import type { Outcome } from '../kernel/kernel.js';
import type { Domain } from '../kernel/piece.js';
import type { Order } from '../kernel/program.js';
import type { Remesher } from './rounds.js';
import { withLessBackgroundWork } from './v8-flags.js';

const PROGRAM = new URL('./kernel/program.js', import.meta.url);

interface Thread {
  readonly port: MessagePort;
  readonly started: Promise<unknown>;
  readonly ended: Promise<unknown>;
}

/** Threads that remesh, while the caller's thread does its chores: preferably when a core would else be idle. */
export class KernelThreads {
  private readonly stopper = new AbortController();
  private readonly signal: AbortSignal;
  private readonly threads: Thread[];
  private readonly chores: (() => void)[] = [];
  private busyCount = 0;

  constructor(count: number, signal?: AbortSignal) {
    this.signal = AbortSignal.any(signal ? [signal, this.stopper.signal] : [this.stopper.signal]);
    setMaxListeners(0, this.signal);
    this.threads = Array.from({ length: count }, () => this.start());
  }

  /** Runs `work` and all chores, and ends the threads. The first error anywhere stops all. */
  async run<T>(work: () => Promise<T>): Promise<T> {
    const { threads, chores, signal } = this;
    try {
      const result = await work();
      for (const { port } of threads) port.postMessage(undefined satisfies Order);
      for (; chores.length > 0; chores.shift()?.()) signal.throwIfAborted();
      return result;
    } catch (error) {
      this.stopper.abort(error);
      throw signal.reason;
    } finally {
      await Promise.all(threads.map(({ ended }) => ended));
    }
  }

  /** Runs the part of the work that keeps all threads busy. */
  whileBusy(work: () => Promise<void>): Promise<void> {
    return withLessBackgroundWork(this.threads.length, Promise.all(this.threads.map(({ started }) => started)), work);
  }

  remeshersFor(domain: Domain): Remesher[] {
    const { signal } = this;
    return this.threads.map(({ port }) => {
      port.postMessage(domain satisfies Order);
      return async (job) => {
        port.postMessage(job satisfies Order);
        this.noteBusy(1);
        const [outcome] = await once(port, 'message', { signal });
        this.noteBusy(-1);
        return outcome as Outcome;
      };
    });
  }

  /** Chores are done in their order. */
  defer(chore: () => void): void {
    this.chores.push(chore);
  }

  private start(): Thread {
    const [{ signal }, { port1: port, port2: farPort }] = [this, new MessageChannel()];
    let onReport!: (event: unknown) => void;
    const reported = new Promise((resolve) => (onReport = resolve));
    const ended = new ThreadTeam(PROGRAM)
      .run(farPort, { threads: 1, ports: [farPort], onReport, signal })
      .catch((error: unknown) => this.stopper.abort(error));
    return { port, started: Promise.race([reported, ended]), ended };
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
