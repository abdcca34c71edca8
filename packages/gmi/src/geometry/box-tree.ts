import type { Point } from '@meshloom/mesh-core';
import { type Bounds, sequence } from '@meshloom/mesh-core/internal';

/** Stands for infinity, and can still be averaged and squared. */
const FAR = 1e100;

/** Finds the nearest of many items of any kind, each of which lies within a box. */
export class BoxTree {
  /** The low and the high corner of each node. The first child of a node follows it. */
  private readonly boxes: Float64Array;
  /** The second child of a node, or the complement (~) of a leaf's item. */
  private readonly links: Int32Array;
  private nodeCount = 0;

  constructor(count: number, boundsOf: (item: number) => Bounds) {
    const itemBoxes = new Float64Array(6 * count);
    for (let item = 0; item < count; item++) {
      const { min, max } = boundsOf(item);
      for (let k = 0; k < 3; k++) {
        itemBoxes[6 * item + k] = Math.max(min[k], -FAR);
        itemBoxes[6 * item + 3 + k] = Math.min(max[k], FAR);
      }
    }
    this.boxes = new Float64Array(12 * count);
    this.links = new Int32Array(2 * count);
    if (count > 0) this.build(sequence(count), itemBoxes);
  }

  /**
   * The item of least cost below `limit`, or -1. No item may cost less than its squared distance from `point`.
   * Items in nearer boxes are asked first, and those that cannot win are not asked.
   */
  nearest(point: Point, costOf: (item: number) => number, limit = Infinity): number {
    const { links } = this;
    const pending = this.nodeCount > 0 ? [0, this.gapTo(0, point)] : [];
    let best = -1;
    while (pending.length > 0) {
      const gap = pending.pop() as number;
      const node = pending.pop() as number;
      if (gap >= limit) continue;
      const link = links[node];
      if (link < 0) {
        const cost = costOf(~link);
        if (cost >= limit || Number.isNaN(cost)) continue;
        best = ~link;
        limit = cost;
        continue;
      }
      const first = this.gapTo(node + 1, point);
      const second = this.gapTo(link, point);
      if (first <= second) pending.push(link, second, node + 1, first);
      else pending.push(node + 1, first, link, second);
    }
    return best;
  }

  /** The items whose boxes come within `reach` of `point`, in rising order. */
  around(point: Point, reach: number): number[] {
    const items: number[] = [];
    const note = (item: number): number => {
      items.push(item);
      return Infinity;
    };
    this.nearest(point, note, reach ** 2);
    return items.sort((a, b) => a - b);
  }

  private gapTo(node: number, point: Point): number {
    const { boxes } = this;
    let sum = 0;
    for (let k = 0; k < 3; k++) {
      const below = boxes[6 * node + k] - point[k];
      const above = point[k] - boxes[6 * node + 3 + k];
      if (below > 0) sum += below * below;
      else if (above > 0) sum += above * above;
    }
    return sum;
  }

  private build(items: Int32Array, itemBoxes: Float64Array): number {
    const { boxes, links } = this;
    const node = this.nodeCount++;
    if (items.length === 1) {
      links[node] = ~items[0];
      for (let k = 0; k < 6; k++) boxes[6 * node + k] = itemBoxes[6 * items[0] + k];
      return node;
    }
    const middle = splitItems(items, itemBoxes);
    const first = this.build(items.subarray(0, middle), itemBoxes);
    const second = (links[node] = this.build(items.subarray(middle), itemBoxes));
    for (let k = 0; k < 3; k++) {
      boxes[6 * node + k] = Math.min(boxes[6 * first + k], boxes[6 * second + k]);
      boxes[6 * node + 3 + k] = Math.max(boxes[6 * first + 3 + k], boxes[6 * second + 3 + k]);
    }
    return node;
  }
}

/** Moves the items in the lower half of the widest spread of centres to the front, and gives their number. */
function splitItems(items: Int32Array, boxes: Float64Array): number {
  let [axis, widest, middle] = [0, 0, 0];
  for (let k = 0; k < 3; k++) {
    let [low, high] = [Infinity, -Infinity];
    for (let i = 0; i < items.length; i++) {
      const centre = boxes[6 * items[i] + k] + boxes[6 * items[i] + 3 + k];
      if (centre < low) low = centre;
      if (centre > high) high = centre;
    }
    if (high - low > widest) [axis, widest, middle] = [k, high - low, (low + high) / 2];
  }
  let count = 0;
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (boxes[6 * item + axis] + boxes[6 * item + 3 + axis] >= middle) continue;
    items[i] = items[count];
    items[count++] = item;
  }
  return count > 0 && count < items.length ? count : items.length >> 1;
}
