import type { FacetedModel, Surface } from '@meshloom/geom-query';
import type { Point } from '@meshloom/mesh-core';
import { addTo } from '@meshloom/mesh-core/arrays';

/** Where a plane lies, and the directions in it that a picture has to the right and upward. */
export interface Frame {
  readonly normal: Point;
  readonly point: Point;
  readonly right: Point;
  readonly up: Point;
}

export interface Outline {
  /** Each lists x, y of one point after another, and closes by itself. A point is inside an odd number of them. */
  readonly loops: Float64Array[];
  /** False if some gap had to be bridged. */
  readonly isClosed: boolean;
}

/** Cuts the surfaces of a model with a plane. Vertices within `margin` of it count as just behind it. */
export class Cut {
  /** x, y of each distinct point. */
  private readonly points: number[] = [];
  private readonly numbers = new Map<string, number>();
  /** For each surface, the two points of one segment after another. */
  private readonly segments: number[][];

  constructor(
    model: FacetedModel,
    frame: Frame,
    private readonly margin: number,
  ) {
    const { coordinates: xyz } = model;
    const along = ([x, y, z]: Point, vertex: number): number =>
      x * xyz[3 * vertex] + y * xyz[3 * vertex + 1] + z * xyz[3 * vertex + 2];
    const level = frame.normal.reduce((sum, value, axis) => sum + value * frame.point[axis], 0);
    const heights = Float64Array.from({ length: xyz.length / 3 }, (_, vertex) => along(frame.normal, vertex) - level);
    // Both triangles of an edge compute its point from the same end, and so agree to the bit.
    const pointOn = (behind: number, ahead: number): number => {
      const share = heights[behind] < -margin ? heights[behind] / (heights[behind] - heights[ahead]) : 0;
      const [x, y] = [frame.right, frame.up].map(
        (axis) => along(axis, behind) + share * (along(axis, ahead) - along(axis, behind)),
      );
      const key = `${x} ${y}`;
      if (!this.numbers.has(key)) this.numbers.set(key, this.points.push(x, y) / 2 - 1);
      return this.numbers.get(key) as number;
    };
    this.segments = model.surfaces.map(({ triangles }) => {
      const ends: number[] = [];
      for (let at = 0; at < triangles.length; at += 3) {
        const before = ends.length;
        for (let k = 0; k < 3; k++) {
          const a = triangles[at + k];
          const b = triangles[at + ((k + 1) % 3)];
          if (heights[a] > margin !== heights[b] > margin)
            ends.push(heights[a] > margin ? pointOn(b, a) : pointOn(a, b));
        }
        if (ends.length > before && ends[before] === ends[before + 1]) ends.length = before;
      }
      return ends;
    });
  }

  outlineOf(surfaces: readonly Surface[]): Outline {
    const ends = surfaces.flatMap(({ index, forward, reverse }) => (forward === reverse ? [] : this.segments[index]));
    const neighbours = new Map<number, number[]>();
    ends.forEach((point, k) => addTo(neighbours, point, ends[k ^ 1]));
    const walk = (start: number): number[] => {
      const chain = [start];
      for (let point = start, next; (next = neighbours.get(point)?.pop()) !== undefined; point = next) {
        const back = neighbours.get(next) as number[];
        back.splice(back.indexOf(point), 1);
        chain.push(next);
      }
      return chain;
    };
    const [open, closed] = [[], []] as number[][][];
    for (const [point, others] of neighbours) if (others.length % 2 === 1) open.push(walk(point));
    for (const [point, others] of neighbours) if (others.length > 0) closed.push(walk(point).slice(1));
    const { chains, widest } = this.bridge(open);
    const loops = [...closed, ...chains].map((chain) => this.cornersOf(chain)).filter(({ length }) => length >= 6);
    return { loops, isClosed: widest <= this.margin };
  }

  /** Goes on from the end of a chain with the nearest other, until its own start is the nearest. */
  private bridge(open: number[][]): { chains: number[][]; widest: number } {
    const { points } = this;
    const gap = (a: number, b: number): number =>
      Math.hypot(points[2 * a] - points[2 * b], points[2 * a + 1] - points[2 * b + 1]);
    const chains: number[][] = [];
    let widest = 0;
    for (let chain = open.pop(); chain;) {
      const end = chain[chain.length - 1];
      let [least, nearest] = [gap(end, chain[0]), -1];
      for (let k = 0; k < 2 * open.length; k++) {
        const distance = gap(end, open[k >> 1].at(-(k & 1)) as number);
        if (distance < least) [least, nearest] = [distance, k];
      }
      widest = Math.max(widest, least);
      const [next] = nearest < 0 ? [] : open.splice(nearest >> 1, 1);
      if (!next) chains.push(chain);
      chain = next ? chain.concat(nearest & 1 ? next.reverse() : next) : open.pop();
    }
    return { chains, widest };
  }

  /** Without the points that lie on a straight line between their neighbours. */
  private cornersOf(chain: readonly number[]): Float64Array {
    const { points, margin } = this;
    const corners: number[] = [];
    let last = 2 * chain[chain.length - 1];
    chain.forEach((point, k) => {
      const [here, next] = [2 * point, 2 * chain[(k + 1) % chain.length]];
      const [ax, ay] = [points[here] - points[last], points[here + 1] - points[last + 1]];
      const [bx, by] = [points[next] - points[here], points[next + 1] - points[here + 1]];
      if (
        ax * bx + ay * by > 0 &&
        Math.abs(ax * by - ay * bx) <= margin * Math.min(Math.hypot(ax, ay), Math.hypot(bx, by))
      )
        return;
      corners.push(points[here], points[here + 1]);
      last = here;
    });
    return Float64Array.from(corners);
  }
}
