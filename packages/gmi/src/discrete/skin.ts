import type { Point } from '@meshloom/mesh-core';
import { groupItems, listAt, type Lists } from '@meshloom/mesh-core/arrays';
import { angleBetween, cross, minus, norm, pointAt } from '@meshloom/mesh-core/geometry';
import { type NearestTriangle, searchTriangles } from '@meshloom/mesh-core/spatial';
import { EntityTable } from '@meshloom/mesh-core/topology';
import type { Facets } from './facets.js';

export const triangleOf = (side: number): number => Math.floor(side / 3);
export const nextSide = (side: number): number => (side % 3 === 2 ? side - 2 : side + 1);
export const previousSide = (side: number): number => (side % 3 === 0 ? side + 2 : side - 1);

/** How facets join. Side `3 t + k` of triangle `t` runs from its corner `k` to the next. */
export class Skin {
  /** Turned so that neighbours in one face curl the same way as the first of them. */
  readonly triangles: Int32Array;
  readonly triangleCount: number;
  readonly edgeCount: number;
  readonly sideToEdge: Int32Array;
  /** The two vertices of each edge. */
  readonly ends: Int32Array;
  /** The tag of the model edge, for the edges on one. */
  readonly marks = new Map<number, number>();
  private edgeToSides: Lists;
  /** The normal of each triangle, as long as twice its area. */
  private readonly normals: Float64Array;

  constructor(readonly facets: Facets) {
    const { coordinates, markedEdges } = facets;
    const triangles = (this.triangles = facets.triangles.slice());
    const table = new EntityTable(2, coordinates.length / 3, triangles.length + markedEdges.length / 3);
    for (let at = 0; at < markedEdges.length; at += 3)
      this.marks.set(table.locateEdge(markedEdges[at], markedEdges[at + 1], true), markedEdges[at + 2]);
    this.sideToEdge = triangles.map((vertex, side) => table.locateEdge(vertex, triangles[nextSide(side)], true));
    [this.triangleCount, this.edgeCount, this.ends] = [triangles.length / 3, table.count, table.vertices];
    this.edgeToSides = groupItems(this.sideToEdge, table.count);
    this.orient();
    this.normals = new Float64Array(triangles.length);
    for (let triangle = 0; triangle < this.triangleCount; triangle++) {
      const [a, b, c] = this.cornersOf(triangle);
      this.normals.set(cross(minus(b, a), minus(c, a)), 3 * triangle);
    }
  }

  pointOf(vertex: number): Point {
    return pointAt(this.facets.coordinates, vertex);
  }

  cornersOf(triangle: number): Point[] {
    const { triangles } = this;
    const at = 3 * triangle;
    return [this.pointOf(triangles[at]), this.pointOf(triangles[at + 1]), this.pointOf(triangles[at + 2])];
  }

  endsOf(edge: number): Point[] {
    return [this.pointOf(this.ends[2 * edge]), this.pointOf(this.ends[2 * edge + 1])];
  }

  /** As long as twice the area. */
  normalOf(triangle: number): Point {
    return pointAt(this.normals, triangle);
  }

  areaOf(triangle: number): number {
    return norm(this.normalOf(triangle)) / 2;
  }

  /** A search for the nearest point of some triangles, or of all, as they are without bending. */
  searchAmong(chosen?: ArrayLike<number>): (point: Point) => NearestTriangle {
    return searchTriangles(this.facets.coordinates, this.triangles, chosen);
  }

  trianglesAt(edge: number): number[] {
    return Array.from(listAt(this.edgeToSides, edge), triangleOf);
  }

  /** The side that lies against `side` within one model face and on no model edge, or -1. */
  opposite(side: number): number {
    // Marked edges were numbered first.
    return this.sideToEdge[side] < this.marks.size ? -1 : this.oppositeInFace(side);
  }

  oppositeInFace(side: number): number {
    const { offsets, items } = this.edgeToSides;
    const edge = this.sideToEdge[side];
    if (offsets[edge + 1] - offsets[edge] !== 2) return -1;
    const other = items[offsets[edge]] + items[offsets[edge] + 1] - side;
    const { triangleToFace } = this.facets;
    return triangleToFace[triangleOf(side)] === triangleToFace[triangleOf(other)] ? other : -1;
  }

  /** Calls `visit` once for each edge within a model face, with the triangles beside it. */
  forEachInnerEdge(visit: (edge: number, first: number, second: number) => void): void {
    for (let side = 0; side < this.triangles.length; side++) {
      const other = this.opposite(side);
      if (other > side) visit(this.sideToEdge[side], triangleOf(side), triangleOf(other));
    }
  }

  /** The angle between the normals of two triangles. One without area is sharply set off from all others. */
  foldBetween(first: number, second: number): number {
    if (!(this.areaOf(first) > 0 && this.areaOf(second) > 0)) return Math.PI;
    return angleBetween(this.normalOf(first), this.normalOf(second));
  }

  private orient(): void {
    const { triangles, sideToEdge } = this;
    const senses = new Int8Array(this.triangleCount);
    for (let seed = 0; seed < senses.length; seed++) {
      if (senses[seed] !== 0) continue;
      senses[seed] = 1;
      for (const pending = [seed]; pending.length > 0;) {
        const triangle = pending.pop() as number;
        for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
          const other = this.opposite(side);
          if (other < 0 || senses[triangleOf(other)] !== 0) continue;
          senses[triangleOf(other)] = triangles[side] === triangles[other] ? -senses[triangle] : senses[triangle];
          pending.push(triangleOf(other));
        }
      }
    }
    senses.forEach((sense, triangle) => {
      if (sense > 0) return;
      triangles.subarray(3 * triangle + 1, 3 * triangle + 3).reverse();
      sideToEdge.subarray(3 * triangle, 3 * triangle + 3).reverse();
    });
    this.edgeToSides = groupItems(sideToEdge, this.edgeCount);
  }
}
