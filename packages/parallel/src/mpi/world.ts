import { setImmediate, setTimeout } from 'node:timers/promises';
import { allocateFrames, type Frames, lengthOf } from '../frames.js';
import type { MpiLibrary } from './library.js';

/** Bytes on their way to or from another process. */
export interface Parcel {
  readonly peer: number;
  readonly frames: Frames;
}

/** A call in progress. It holds on to the memory that MPI uses. */
interface Request {
  readonly handle: BigInt64Array;
  readonly buffers: readonly ArrayBufferView[];
}

const TAGS = { parcel: 0, noteLength: 1, note: 2 } as const;
const THREAD_FUNNELED = 1;
/** In integers, with room to spare in both families. */
const STATUS_SIZE = 16;
const [NAP_MS, LONGEST_SLEEP_MS] = [0.05, 10];
/** A wait sleeps for this share of the time that it has already taken. */
const SLEEP_SHARE = 1 / 16;

/**
 * The processes of an MPI job, as the main thread sees them. MPI's own waits spin and would block signals, so every
 * call here is non-blocking, and is polled between sleeps.
 */
export class World {
  readonly rank: number;
  readonly size: number;
  private readonly flag = new Int32Array(1);
  private readonly status = new Int32Array(STATUS_SIZE);
  private readonly bed = new Int32Array(new SharedArrayBuffer(4));
  private readonly pending = new Set<readonly Request[]>();
  private readonly abandoned = new AbortController();

  constructor(private readonly mpi: MpiLibrary) {
    mpi.Init_thread(null, null, THREAD_FUNNELED, this.flag);
    [this.rank, this.size] = [mpi.Comm_rank, mpi.Comm_size].map((ask) => {
      ask(mpi.world, this.flag);
      return this.flag[0];
    });
  }

  /** Fires on `abandon`. */
  get lost(): AbortSignal {
    return this.abandoned.signal;
  }

  /** All processes call this in turn. Each gets an equal share of `numbers`, and the result has the share from each. */
  async allToAll(numbers: Float64Array): Promise<Float64Array> {
    const { mpi } = this;
    const request = { handle: new BigInt64Array(1), buffers: [numbers, new Float64Array(numbers.length)] };
    const bytes = numbers.byteLength / this.size;
    mpi.Ialltoall(numbers, bytes, mpi.byte, request.buffers[1], bytes, mpi.byte, mpi.world, request.handle);
    await this.complete([request], SLEEP_SHARE);
    return request.buffers[1];
  }

  /** Sends parcels and fills others. Between two processes, both must list them in the same order. */
  async trade(outgoing: readonly Parcel[], incoming: readonly Parcel[]): Promise<void> {
    const requests = [
      ...incoming.flatMap((parcel) => this.start('Irecv', parcel, TAGS.parcel)),
      ...outgoing.flatMap((parcel) => this.start('Isend', parcel, TAGS.parcel)),
    ];
    // Data only flows while it is polled.
    await this.complete(requests, 0);
  }

  /** A note needs no matching call: the peer finds it with `receiveNote`. Notes to one peer keep their order. */
  async sendNote({ peer, frames }: Parcel): Promise<void> {
    const length = new Uint8Array(Float64Array.of(lengthOf(frames)).buffer);
    const requests = [
      ...this.start('Isend', { peer, frames: [length] }, TAGS.noteLength),
      ...this.start('Isend', { peer, frames }, TAGS.note),
    ];
    await this.complete(requests, SLEEP_SHARE);
  }

  async receiveNote(): Promise<Parcel> {
    const { mpi, flag, status } = this;
    let peer = -1;
    await this.poll(SLEEP_SHARE, () => {
      mpi.Iprobe(mpi.anySource, TAGS.noteLength, mpi.world, flag, status);
      peer = status[mpi.sourceField];
      return flag[0] !== 0;
    });
    const length = new Float64Array(1);
    await this.complete(this.start('Irecv', { peer, frames: [new Uint8Array(length.buffer)] }, TAGS.noteLength), 0);
    const note = { peer, frames: allocateFrames(length[0]) };
    await this.complete(this.start('Irecv', note, TAGS.note), 0);
    return note;
  }

  /** Makes every wait fail, now and later. For when other processes may be dead. */
  abandon(reason: unknown): void {
    this.abandoned.abort(reason);
  }

  /** Returns once all processes have called it. */
  async close(): Promise<void> {
    await this.allToAll(new Float64Array(this.size));
    this.abandon(new Error('MPI is closed.'));
    this.mpi.Finalize();
  }

  private start(call: 'Isend' | 'Irecv', { peer, frames }: Parcel, tag: number): Request[] {
    const { mpi } = this;
    this.abandoned.signal.throwIfAborted();
    return frames.map((frame) => {
      const handle = new BigInt64Array(1);
      mpi[call](frame, frame.length, mpi.byte, peer, tag, mpi.world, handle);
      return { handle, buffers: [frame] };
    });
  }

  private async complete(requests: readonly Request[], sleepShare: number): Promise<void> {
    const isDone = ({ handle }: Request): boolean => {
      this.mpi.Test(handle, this.flag, this.status);
      return this.flag[0] !== 0;
    };
    let done = 0;
    this.pending.add(requests);
    await this.poll(sleepShare, () => {
      while (done < requests.length && isDone(requests[done])) done++;
      return done === requests.length;
    });
    this.pending.delete(requests);
  }

  private async poll(sleepShare: number, isReady: () => boolean): Promise<void> {
    const start = performance.now();
    for (;;) {
      this.abandoned.signal.throwIfAborted();
      if (isReady()) return;
      const sleep = Math.min((performance.now() - start) * sleepShare, LONGEST_SLEEP_MS);
      // Timers know nothing shorter than a millisecond.
      if (sleep >= 1) await setTimeout(sleep);
      else {
        Atomics.wait(this.bed, 0, 0, Math.max(sleep, NAP_MS));
        await setImmediate();
      }
    }
  }
}
