import { gather, lowerBound, maxOf, sortedRowOrder } from '@meshloom/mesh-core/arrays';

/** Finds the position of a node's or an element's tag. Tags are usually 1, 2, 3, …, but may be any numbers. */
export class TagIndex {
  /** A tag that occurs more than once. */
  readonly repeated: number | undefined;
  private readonly consecutive: number = 0;
  private readonly dense?: Int32Array;
  private readonly sorted: Float64Array = new Float64Array(0);
  private readonly positions: Int32Array = new Int32Array(0);

  /** A number stands for the tags from 1 to it. */
  constructor(tags: Float64Array | number) {
    if (typeof tags === 'number') {
      this.consecutive = tags;
      return;
    }
    const highest = maxOf(tags);
    if (highest < 8 * tags.length + 1024) {
      const dense = (this.dense = new Int32Array(Math.max(highest + 1, 0)).fill(-1));
      for (let k = 0; k < tags.length; k++) {
        if (dense[tags[k]] >= 0) this.repeated = tags[k];
        else dense[tags[k]] = k;
      }
      return;
    }
    this.positions = sortedRowOrder(tags, 1);
    this.sorted = gather(tags, this.positions);
    this.repeated = this.sorted.find((tag, k) => tag === this.sorted[k + 1]);
  }

  /** -1 for a tag that is not there. */
  positionOf(tag: number): number {
    if (tag <= this.consecutive && tag > 0) return tag - 1;
    if (this.dense) return tag < this.dense.length ? this.dense[tag] : -1;
    const at = lowerBound(this.sorted, tag);
    return this.sorted[at] === tag ? this.positions[at] : -1;
  }
}
