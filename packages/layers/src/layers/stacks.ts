import type { Point } from '@meshloom/mesh-core';
import { listAt } from '@meshloom/mesh-core/arrays';
import {
  advance,
  areaVectorOf,
  cross,
  distance,
  dot,
  minus,
  norm,
  plus,
  pointAt,
  squaredEdgeLength,
  unit,
} from '@meshloom/mesh-core/geometry';
import { type Direction, findDirections } from './directions.js';
import type { Guide } from './guides.js';
import { growthFor } from './heights.js';
import type { Wall } from './wall.js';

/** At a sharp edge, the first edge of a stack is at most this many first heights long. */
const MOST_FIRST_STRETCH = 10;
/** The cosine between two stacks whose quads need no test for a twist. */
const NEARLY_PARALLEL = 0.95;

/** The run of vertices above each vertex of the wall. Level 0 is the wall. Periodic images grow together. */
export class Stacks {
  /** The most layers of any stack. */
  readonly depth: number;
  /** The thickness that is asked for at each vertex, or 0 where no stack can stand. */
  readonly asked: Float64Array;
  /** The present thickness at each vertex. */
  readonly thicknesses: Float64Array;
  /** For each vertex, the points of all levels up to `depth`. Those above its top repeat the top. */
  readonly points: Float64Array;
  private readonly counts: Int32Array;
  private readonly firsts: Float64Array;
  private readonly directions: readonly (Direction | undefined)[];

  constructor(
    readonly wall: Wall,
    private readonly guides: readonly (Guide | undefined)[],
    inroads: ReadonlyMap<number, Point[]>,
  ) {
    const [{ images, groups }, size] = [wall, wall.toMesh.length];
    this.depth = Math.max(...groups.map(({ count }) => count));
    this.counts = new Int32Array(size);
    [this.asked, this.thicknesses, this.firsts] = [0, 1, 2].map(() => new Float64Array(size));
    // Where walls meet, the one with the most layers decides, and then the one with the finest.
    const ranked = groups.toSorted((a, b) => b.count - a.count || a.first - b.first);
    const ranks = groups.map((group) => ranked.indexOf(group));
    for (let vertex = 0; vertex < size; vertex++) {
      let rank = Infinity;
      for (const image of images.of(vertex))
        for (const at of listAt(wall.corners, image))
          rank = Math.min(rank, ranks[wall.triangleToGroup[Math.floor(at / 3)]]);
      ({ count: this.counts[vertex], first: this.firsts[vertex], thickness: this.asked[vertex] } = ranked[rank]);
    }
    this.directions = findDirections(wall, guides, inroads, this.asked);
    this.points = new Float64Array(3 * size * (this.depth + 1));
    for (let vertex = 0; vertex < size; vertex++) {
      if (!this.directions[images.masters[vertex]]) this.asked[vertex] = 0;
      this.resize(vertex, 0);
    }
  }

  countAt(vertex: number): number {
    return this.thicknesses[vertex] > 0 ? this.counts[vertex] : 0;
  }

  /** The thickness below which a stack cannot keep its first height. */
  leastFullThickness(vertex: number): number {
    const master = this.wall.images.masters[vertex];
    const { first, length } = this.spacingOf(master, this.asked[master]);
    return length > 0 ? (this.asked[master] * this.counts[master] * first) / length : 0;
  }

  pointAt(vertex: number, level = this.depth): Point {
    return pointAt(this.points, vertex * (this.depth + 1) + level);
  }

  /** The height that one more layer would have, or 0 without a stack. */
  nextHeightAt(vertex: number): number {
    const count = this.countAt(vertex);
    const heightOf = (layer: number): number => distance(this.pointAt(vertex, layer), this.pointAt(vertex, layer - 1));
    return count === 0 ? 0 : heightOf(count) ** 2 / heightOf(Math.max(count - 1, 1));
  }

  /** From the foot of a stack of some thickness to its top, if it were straight. */
  offsetAt(vertex: number, thickness: number): Point {
    const master = this.wall.images.masters[vertex];
    const way = this.wall.images.fromMaster(vertex, this.directions[master]?.way ?? [0, 0, 0]);
    return advance([0, 0, 0], way, this.spacingOf(master, thickness).length);
  }

  /** A stack that is thinner than asked for keeps its first height and grows less, until all layers are equal. */
  resize(vertex: number, thickness: number): void {
    const [{ images, coordinates }, { points, depth }] = [this.wall, this];
    const master = images.masters[vertex];
    const [count, { first, length }] = [this.counts[master], this.spacingOf(master, thickness)];
    const [way, growth] = [
      this.directions[master]?.way ?? [0, 0, 0],
      length > 0 ? growthFor(length / first, count) : 1,
    ];
    const [foot, project] = [pointAt(coordinates, master), length > 0 ? this.guides[master]?.project : undefined];
    for (let level = 0, height = 0, step = first; level <= depth; level++, step *= growth) {
      const at = 3 * (master * (depth + 1) + level);
      for (let k = 0; k < 3; k++) points[at + k] = foot[k] + height * way[k];
      if (project && level > 0) points.set(project(this.pointAt(master, level)), at);
      if (level < count) height += step;
    }
    for (const image of images.of(master)) {
      this.thicknesses[image] = thickness;
      for (let level = 0; image !== master && level <= depth; level++) {
        const offset = images.fromMaster(image, minus(this.pointAt(master, level), foot));
        points.set(plus(pointAt(coordinates, image), offset), 3 * (image * (depth + 1) + level));
      }
    }
  }

  /**
   * The least Jacobian at a corner of the cells above a triangle, over the one that it would have if the cell stood on
   * the wall. It is positive if all of them are valid.
   */
  soundnessOf(triangle: number): number {
    const [{ triangles, areaVectors }, { points, depth }] = [this.wall, this];
    const [a, b, c] = [0, 1, 2].map((k) => 3 * (depth + 1) * triangles[3 * triangle + k]);
    const [wallX, wallY, wallZ] = areaVectors[triangle];
    if ([0, 1, 2].some((k) => this.isTwisted(triangles[3 * triangle + k], triangles[3 * triangle + ((k + 1) % 3)])))
      return -1;
    let least = 1;
    for (let level = 0, at = 0; level <= depth; level++, at += 3) {
      const ux = points[b + at] - points[a + at];
      const uy = points[b + at + 1] - points[a + at + 1];
      const uz = points[b + at + 2] - points[a + at + 2];
      const vx = points[c + at] - points[a + at];
      const vy = points[c + at + 1] - points[a + at + 1];
      const vz = points[c + at + 2] - points[a + at + 2];
      const x = uy * vz - uz * vy;
      const y = uz * vx - ux * vz;
      const z = ux * vy - uy * vx;
      for (let corner = 0; corner < 3; corner++) {
        const last = Math.min(level, this.countAt(triangles[3 * triangle + corner]) - 1);
        // The edges below and above this level.
        for (let edge = Math.max(level - 1, 0); edge <= last; edge++) {
          const from = (corner === 0 ? a : corner === 1 ? b : c) + 3 * edge;
          const dx = points[from + 3] - points[from];
          const dy = points[from + 4] - points[from + 1];
          const dz = points[from + 5] - points[from + 2];
          const upright = 2 * (wallX * dx + wallY * dy + wallZ * dz);
          least = upright > 0 ? Math.min(least, (x * dx + y * dy + z * dz) / upright) : -1;
        }
      }
    }
    return least;
  }

  /** 1 for a level of a triangle that is equilateral, and 0 for a flat one. */
  shapeOf(triangle: number, level: number): number {
    const corners = [0, 1, 2].map((k) => (this.depth + 1) * this.wall.triangles[3 * triangle + k] + level);
    const squares = corners.reduce(
      (sum, from, k) => sum + squaredEdgeLength(this.points, from, corners[(k + 1) % 3]),
      0,
    );
    return (4 * Math.sqrt(3) * norm(areaVectorOf(this.points, corners))) / squares;
  }

  /** Whether a quad between two stacks turns by more than a right angle. */
  private isTwisted(one: number, other: number): boolean {
    const count = Math.min(this.countAt(one), this.countAt(other));
    const riseAt = (vertex: number, level: number): Point =>
      minus(this.pointAt(vertex, level + 1), this.pointAt(vertex, level));
    if (count === 0 || dot(unit(riseAt(one, 0)), unit(riseAt(other, 0))) > NEARLY_PARALLEL) return false;
    for (let level = 0; level < count; level++) {
      const [below, above] = [level, level + 1].map((own) => minus(this.pointAt(other, own), this.pointAt(one, own)));
      if (dot(cross(below, riseAt(one, level)), cross(above, riseAt(other, level))) <= 0) return true;
    }
    return false;
  }

  /** Along the stack. At a sharp edge it is long enough for all its layers to have the first height. */
  private spacingOf(master: number, thickness: number): { first: number; length: number } {
    const direction = this.directions[master];
    if (!direction || thickness === 0) return { first: 0, length: 0 };
    const [count, steep] = [this.counts[master], Math.min(1 / direction.rise, MOST_FIRST_STRETCH)];
    const first = this.firsts[master] * steep;
    const length = thickness * Math.max(direction.stretch, (count * first) / this.asked[master]);
    return { first: Math.min(first, length / count), length };
  }
}
