// Threads that have run out of parts take over pieces of work, from bytes to bytes, from the others of their process.
import type { ByteSink } from '@meshloom/mesh-core';

/** Its result may be overwritten by the next call. Neither piece may be longer than 64 KiB. */
export type Work = (input: Uint8Array) => Uint8Array;

const SLOT_BYTES = 2 ** 16;
const SLOTS = { perThread: 32, most: 256 };

// The first words of the shared memory. The state and the length of each slot follow.
const [THREADS, IDLE, NEWS, FIRST_SLOT] = [0, 1, 2, 3];
const [FREE, FILLING, WAITING, TAKEN, DONE] = [0, 1, 2, 3, 4];

const slotCountOf = (threads: number): number => Math.min(SLOTS.most, SLOTS.perThread * threads);
const WORDS = FIRST_SLOT + 2 * SLOTS.most;

export function allocateSharedWork(threads: number): SharedArrayBuffer {
  const memory = new SharedArrayBuffer(4 * WORDS + slotCountOf(threads) * SLOT_BYTES);
  new Int32Array(memory)[THREADS] = threads;
  return memory;
}

/** A piece is in a slot until its result is fetched. */
interface Piece {
  slot: number;
  result?: Uint8Array;
}

/** One thread's view of the memory that all threads of a process share. All must do the same `work`. */
export class SharedWork {
  private readonly words: Int32Array;
  private readonly slotCount: number;
  /** By state: the slot that was last tried. */
  private readonly nextSlot = [0, 0, 0];

  constructor(
    private readonly memory: SharedArrayBuffer,
    private readonly work: Work,
  ) {
    this.words = new Int32Array(memory, 0, WORDS);
    this.slotCount = slotCountOf(this.words[THREADS]);
  }

  /** Does the work on each piece that is added, here or on an idle thread, and passes the results to `take` in order. */
  openQueue(take: ByteSink): { add(input: Uint8Array): void; finish(): void } {
    const pieces: Piece[] = [];
    const passOn = (): void => {
      for (const piece of pieces) {
        if (piece.result || Atomics.load(this.words, stateOf(piece.slot)) !== DONE) continue;
        piece.result = this.contentOf(piece.slot).slice();
        Atomics.store(this.words, stateOf(piece.slot), FREE);
      }
      for (let done = pieces[0]?.result; done; done = pieces[0]?.result) {
        pieces.shift();
        take(done);
      }
    };
    return {
      add: (input) => {
        passOn();
        const slot = Atomics.load(this.words, IDLE) > 0 ? this.claim(FREE, FILLING) : -1;
        if (slot < 0 && pieces.length === 0) return take(this.work(input));
        pieces.push({ slot, result: slot < 0 ? this.work(input).slice() : undefined });
        if (slot < 0) return;
        this.fill(slot, input, WAITING);
        this.announce(1);
      },
      finish: () => {
        for (passOn(); pieces.length > 0; passOn())
          if (!this.doWaitingPiece()) Atomics.wait(this.words, stateOf(pieces[0].slot), TAKEN);
      },
    };
  }

  /** Works for the other threads, and returns when all have called it. */
  help(): void {
    const { words } = this;
    Atomics.add(words, IDLE, 1);
    this.announce(Infinity);
    for (;;) {
      const news = Atomics.load(words, NEWS);
      if (Atomics.load(words, IDLE) === words[THREADS]) return;
      if (!this.doWaitingPiece()) Atomics.wait(words, NEWS, news);
    }
  }

  private doWaitingPiece(): boolean {
    const slot = this.claim(WAITING, TAKEN);
    if (slot < 0) return false;
    this.fill(slot, this.work(this.contentOf(slot)), DONE);
    Atomics.notify(this.words, stateOf(slot));
    return true;
  }

  /** Slots are tried in a ring, so that no piece is left waiting while later ones are done. */
  private claim(from: number, to: number): number {
    for (let tries = 0; tries < this.slotCount; tries++) {
      const slot = (this.nextSlot[from] = (this.nextSlot[from] + 1) % this.slotCount);
      if (Atomics.compareExchange(this.words, stateOf(slot), from, to) === from) return slot;
    }
    return -1;
  }

  private contentOf(slot: number): Uint8Array {
    return this.bytesOf(slot).subarray(0, this.words[stateOf(slot) + 1]);
  }

  private fill(slot: number, content: Uint8Array, state: number): void {
    this.bytesOf(slot).set(content);
    this.words[stateOf(slot) + 1] = content.length;
    Atomics.store(this.words, stateOf(slot), state);
  }

  private bytesOf(slot: number): Uint8Array {
    return new Uint8Array(this.memory, 4 * WORDS + slot * SLOT_BYTES, SLOT_BYTES);
  }

  private announce(sleepers: number): void {
    Atomics.add(this.words, NEWS, 1);
    Atomics.notify(this.words, NEWS, sleepers);
  }
}

function stateOf(slot: number): number {
  return FIRST_SLOT + 2 * slot;
}
