import { ints, Ints, zeros } from './arrays';

/** Gains are told apart by this many bits after their leading one. */
const PRECISION = 3;
const BUCKET_OF_ZERO = 32 << PRECISION;

/**
 * Nodes by falling gain, and the newest first among equals, which keeps a search in one place. A node whose gain
 * changes is pushed again: the caller skips the entries that are out of date.
 */
@unmanaged
export class GainQueue {
  /** Each bucket's newest entry, or 0. */
  private heads: Ints = zeros(2 * BUCKET_OF_ZERO);
  /** Node, gain, and the next entry of the bucket. */
  private entries: Ints;
  private used: i32 = 3;
  private highest: i32 = -1;
  private lowest: i32 = 2 * BUCKET_OF_ZERO;

  constructor(private capacity: i32) {
    this.entries = ints(3 * (capacity as i64) + 3);
  }

  clear(): void {
    for (let bucket = this.lowest; bucket <= this.highest; bucket++) this.heads[bucket] = 0;
    this.used = 3;
    this.highest = -1;
    this.lowest = 2 * BUCKET_OF_ZERO;
  }

  /** A full queue takes no more, which only shortens the search. */
  @inline
  push(node: i32, gain: i32): void {
    if (this.used > 3 * this.capacity) return;
    const size = abs(gain);
    const shift = max(0, 31 - PRECISION - clz(size));
    const rank = (shift << PRECISION) + (size >> shift);
    const bucket = BUCKET_OF_ZERO + select(rank, -rank, gain >= 0);
    const entry = this.entries.from(this.used);
    entry[0] = node;
    entry[1] = gain;
    entry[2] = this.heads[bucket];
    this.heads[bucket] = this.used;
    this.used += 3;
    this.highest = max(this.highest, bucket);
    this.lowest = min(this.lowest, bucket);
  }

  /** The best node whose entry agrees with `gains`, or -1. It stays in the queue until its gain changes. */
  @inline
  peek(gains: Ints): i32 {
    for (; this.highest >= this.lowest; this.highest--) {
      for (let at = this.heads[this.highest]; at > 0;) {
        const entry = this.entries.from(at);
        if (gains[entry[0]] === entry[1]) return entry[0];
        at = entry[2];
        this.heads[this.highest] = at;
      }
    }
    return -1;
  }
}
