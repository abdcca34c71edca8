/** Nodes by gain, the largest first. Of equal gains the newest tends to come first, so that a search stays in one place. */
export class GainHeap {
  size = 0;
  private readonly nodes: Int32Array;
  private readonly gains: Int32Array;
  /** A node's position plus one; 0 if it is not in the heap. */
  private readonly positions: Int32Array;

  constructor(nodeCount: number) {
    this.nodes = new Int32Array(nodeCount);
    this.gains = new Int32Array(nodeCount);
    this.positions = new Int32Array(nodeCount);
  }

  get topGain(): number {
    return this.gains[0];
  }

  /** Inserts a node, or changes its gain. */
  set(node: number, gain: number): void {
    this.settle(this.positions[node] > 0 ? this.positions[node] - 1 : this.size++, node, gain);
  }

  pop(): number {
    const node = this.nodes[0];
    this.positions[node] = 0;
    if (--this.size > 0) this.settle(0, this.nodes[this.size], this.gains[this.size]);
    return node;
  }

  clear(): void {
    while (this.size > 0) this.positions[this.nodes[--this.size]] = 0;
  }

  private settle(start: number, node: number, gain: number): void {
    const { gains, size } = this;
    let at = start;
    while (at > 0 && gains[(at - 1) >> 1] <= gain) at = this.shift((at - 1) >> 1, at);
    if (at === start) {
      for (let child = 2 * at + 1; child < size; child = 2 * at + 1) {
        if (child + 1 < size && gains[child + 1] > gains[child]) child++;
        if (gains[child] <= gain) break;
        at = this.shift(child, at);
      }
    }
    this.nodes[at] = node;
    gains[at] = gain;
    this.positions[node] = at + 1;
  }

  private shift(from: number, to: number): number {
    this.nodes[to] = this.nodes[from];
    this.gains[to] = this.gains[from];
    this.positions[this.nodes[to]] = to + 1;
    return from;
  }
}
