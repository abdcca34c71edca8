import type { Point } from '@meshloom/mesh-core';
import { AXES, plus, scaled } from '@meshloom/mesh-core/geometry';
import type { GeomQuery } from '../geom-query.js';
import type { ShapeTests } from '../kernel/facet-kernel.js';
import type { Volume } from '../model/entities.js';
import type { Survey } from './survey.js';
import type { Tolerance } from './tolerance.js';

export interface Overlap {
  readonly volumes: readonly Volume[];
  /** A point in both. */
  readonly at: Point;
  /** The diameter of the largest ball around that point that is in both. */
  readonly thickness: number;
}

/** A probe lies one tolerance deep, less what curvature and rounding take. */
const LEAST_DEPTH = 0.9;
/** Rays that fall through a hole mislead, and each correction visits all of a volume's triangles. */
const MOST_CORRECTIONS = 16;
/** In solid angles: about what a search tree costs for each of its triangles, and at least. */
const [TREE_ANGLES, FIRST_TREE_ANGLES] = [4, 500];

/** Judges points that may lie in two volumes at once, and keeps one for each pair that has any. */
export class OverlapProbes {
  private readonly found = new Map<number, Overlap>();
  private readonly corrections = new Map<number, number>();
  /** For each volume, how many solid angles have been summed. */
  private readonly angleCounts: Float64Array;
  private readonly query: GeomQuery;

  constructor(
    private readonly shapes: ShapeTests,
    private readonly sound: Survey,
    private readonly tolerance: Tolerance,
  ) {
    this.angleCounts = new Float64Array(sound.skins.length);
    this.query = sound.query;
  }

  get overlaps(): Overlap[] {
    return [...this.found.values()];
  }

  isOpen(first: Volume, second: Volume): boolean {
    const key = this.keyOf(first, second);
    return first !== second && !this.found.has(key) && this.corrections.get(key) !== MOST_CORRECTIONS;
  }

  /** `point` lies just within `home`, whose nearest face is in the direction `outward`. */
  judge(point: Point, outward: Point, home: Volume, other: Volume): void {
    const { query } = this;
    if (this.isPlainlyOutside(other, point)) return;
    if (!query.pointInVolume(other, point, { direction: outward }) || !query.pointInVolume(home, point)) return;
    const volumes = [home, other];
    if (!volumes.some((volume) => this.isDeepIn(volume, point)) || !query.pointInVolume(other, point)) return;
    const key = this.keyOf(home, other);
    const at = this.centred(point, [outward, ...AXES, outward], volumes);
    if (volumes.every((volume) => query.pointInVolumeSlow(volume, at))) {
      this.found.set(key, { volumes, at, thickness: 2 * this.clearance(at, volumes) });
    } else this.corrections.set(key, (this.corrections.get(key) ?? 0) + 1);
  }

  /** Most volumes get only a few probes, for which solid angles cost less than a search tree. */
  private isPlainlyOutside({ index }: Volume, point: Point): boolean {
    const { triangles, senses, isClosed } = this.sound.skins[index];
    if (!isClosed || this.angleCounts[index] >= Math.max(TREE_ANGLES * triangles.length, FIRST_TREE_ANGLES))
      return false;
    this.angleCounts[index] += triangles.length;
    return Math.abs(this.shapes.windingAround(triangles, senses, ...point)) < 1e-3;
  }

  private keyOf({ index: first }: Volume, { index: second }: Volume): number {
    return Math.min(first, second) * this.sound.skins.length + Math.max(first, second);
  }

  private isDeepIn(volume: Volume, point: Point): boolean {
    const nearest = this.query.closestToLocation(volume, point);
    return nearest !== undefined && nearest.distance >= LEAST_DEPTH * this.tolerance.of(nearest.triangle);
  }

  private clearance(point: Point, volumes: readonly Volume[]): number {
    return Math.min(...volumes.map((volume) => this.query.closestToLocation(volume, point)?.distance ?? 0));
  }

  /** Moves a point to the middle of the overlap, along one direction after another. */
  private centred(start: Point, directions: readonly Point[], volumes: readonly Volume[]): Point {
    return directions.reduce((point, direction) => {
      const [ahead, behind] = [direction, scaled(direction, -1)].map((way) =>
        Math.min(...volumes.map((volume) => this.query.rayFire(volume, point, way)?.distance ?? 0)),
      );
      const moved = plus(point, scaled(direction, (ahead - behind) / 2));
      return this.clearance(moved, volumes) >= this.clearance(point, volumes) ? moved : point;
    }, start);
  }
}
