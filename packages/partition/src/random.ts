/** A seeded xorshift generator, so that a partition is the same on every run and machine. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  }

  below(bound: number): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return (this.state >>> 1) % bound;
  }

  /** Shuffles within runs of `window` items. A small window keeps a walk through memory local. */
  shuffle(items: Int32Array, window: number): Int32Array {
    for (let i = 0; i < items.length; i++) {
      const other = i - this.below((i % window) + 1);
      const item = items[i];
      items[i] = items[other];
      items[other] = item;
    }
    return items;
  }
}
