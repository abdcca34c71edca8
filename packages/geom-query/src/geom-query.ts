import { MeshloomError, type Point } from '@meshloom/mesh-core';
import { dot } from '@meshloom/mesh-core/geometry';
import type { BatchName } from './batches/batch-kinds.js';
import type * as batches from './batches/batch-types.js';
import { answerBatch, prepareBatch } from './batches/batch.js';
import type { Surface, Volume } from './model/entities.js';
import { FacetedModel } from './model/faceted-model.js';
import type {
  BoundaryCrossing,
  BoundaryRay,
  ClosestPoint,
  Containment,
  PointInVolumeOptions,
  RayHit,
  Vector,
} from './queries/answers.js';
import { findVolume, pointInVolume, PROBE_DIRECTION } from './queries/contain.js';
import type { CallCounts, QueryContext, QuerySettings } from './queries/context.js';
import { lookBackOf, type RayFireOptions, RayFirer } from './queries/fire.js';
import { areaNormalOf, meanNormal, nearestTriangles } from './queries/normals.js';
import type { RayHistory } from './queries/ray-history.js';
import { checkedSettings } from './queries/settings.js';
import { isInsideBySolidAngle } from './queries/solid-angle.js';
import { Fired } from './trees/layout.js';
import { TreeCache } from './trees/tree-cache.js';
import { Ray } from './trees/ray.js';
import { boundsHold, type Tree } from './trees/tree.js';

const NO_OPTIONS = {};

/** The queries of MOAB's GeomQueryTool. Trees are built on first use. Methods take an entity or its id. */
export class GeomQuery {
  /** @internal */
  readonly context: QueryContext & { readonly trees: TreeCache };
  /** How often `rayFire` and `pointInVolume` were called, batches included. Set them to 0 to start again. */
  readonly calls: CallCounts = { rayFire: 0, pointInVolume: 0 };
  readonly #firer: RayFirer;
  readonly #ray = new Ray();
  /** The volume of the last ray, as it was given, and its tree. */
  #last?: { readonly volume: Volume | number; readonly tree: Tree };

  constructor(
    readonly model: FacetedModel,
    settings: Partial<QuerySettings> = {},
  ) {
    if (!(model instanceof FacetedModel)) {
      throw new MeshloomError({ reason: 'queries need a model', remedy: 'Call `modelOfMesh` or `modelOfTriangles`.' });
    }
    this.context = { model, trees: new TreeCache(model), settings: checkedSettings(settings), calls: this.calls };
    this.#firer = new RayFirer(this.context);
  }

  get settings(): QuerySettings {
    return this.context.settings;
  }

  /** A value out of range is refused, and changes nothing. The trees stay. */
  configure(changes: Partial<QuerySettings>): void {
    const { overlapThickness = this.settings.overlapThickness, precision = this.settings.precision } = changes;
    this.context.settings = checkedSettings({ overlapThickness, precision });
  }

  /** The nearest place where a ray leaves a volume. The direction may have any length. */
  rayFire(volume: Volume | number, point: Vector, direction: Vector, options?: RayFireOptions): RayHit | undefined {
    const firer = this.#firer;
    if (point && direction && !options?.history && !options?.statistics) {
      if (!this.#last || this.#last.volume !== volume)
        this.#last = { volume, tree: this.context.trees.ofVolume(this.model.volume(volume)) };
      const { tree } = this.#last;
      const { alone: search, exports } = tree.kernel;
      if (options) {
        const { limit = 0, orientation = 1 } = options;
        firer.aim(search, tree, limit, orientation);
      } else search.aim(tree.address, lookBackOf(this.context.settings), Infinity, 1);
      search.setRay(point, direction);
      const outcome = exports.fireAlone();
      if (outcome !== Fired.doubtful) {
        this.calls.rayFire++;
        if (outcome === Fired.missed) return undefined;
        // The sum is never -0.
        return { surface: this.model.surfaces[outcome], distance: search.distance + 0, triangle: search.triangle };
      }
    }
    firer.ray.setPoint(point).setDirection(direction);
    firer.fire(this.model.volume(volume), options ?? NO_OPTIONS);
    if (firer.triangle < 0) return undefined;
    return { surface: this.model.surfaces[firer.surfaceIndex], distance: firer.distance, triangle: firer.triangle };
  }

  /** Casts a ray. On the boundary, the direction and the history decide. */
  pointInVolume(volume: Volume | number, point: Vector, options?: PointInVolumeOptions): boolean {
    const ray = this.#ray.setPoint(point).setDirection(options?.direction ?? PROBE_DIRECTION);
    return pointInVolume(this.context, this.model.volume(volume), ray, options?.history);
  }

  /** Like `pointInVolume`, with a third answer for a point within `tolerance` of the boundary: by default, rounding. */
  classifyPoint(volume: Volume | number, point: Vector, tolerance?: number): Containment {
    if (tolerance !== undefined && !(tolerance >= 0)) {
      throw new MeshloomError({
        reason: `the tolerance cannot be ${tolerance}`,
        remedy: 'Give a length of 0 or more.',
      });
    }
    const tree = this.context.trees.ofVolume(this.model.volume(volume));
    const ray = this.#ray.setPoint(point);
    const { triangle, distance } = tree.nearest(ray);
    if (triangle >= 0 && distance <= (tolerance ?? tree.roundingAt(ray))) return 'boundary';
    return this.pointInVolume(volume, point) ? 'inside' : 'outside';
  }

  /** Sums the solid angles of all triangles. It needs no tree, and small gaps do not mislead it. */
  pointInVolumeSlow(volume: Volume | number, point: Vector): boolean {
    return isInsideBySolidAngle(this.model, this.model.volume(volume), this.#ray.setPoint(point));
  }

  /** Whether a point is within a volume's bounding box, faces included. */
  pointInBox(volume: Volume | number, point: Vector): boolean {
    return boundsHold(this.model.boundsOf(volume), this.#ray.setPoint(point));
  }

  /** The volume that holds a point, perhaps the complement; none outside the model's box. */
  findVolume(point: Vector, direction: Vector = PROBE_DIRECTION): Volume | undefined {
    return findVolume(this.context, this.#ray.setPoint(point).setDirection(direction));
  }

  /** The same, by asking each volume in turn. */
  findVolumeSlow(point: Vector, direction: Vector = PROBE_DIRECTION): Volume | undefined {
    const { volumes, complement } = this.model;
    const ray = this.#ray.setPoint(point).setDirection(direction);
    const isNear = (volume: Volume): boolean => boundsHold(this.model.boundsOf(volume), ray);
    const found = volumes.find((volume) => isNear(volume) && pointInVolume(this.context, volume, ray));
    return found ?? (isNear(complement) ? complement : undefined);
  }

  /** Which way a ray crosses a surface that its point lies on. */
  testVolumeBoundary(volume: Volume | number, surface: Surface | number, ray: BoundaryRay): BoundaryCrossing {
    const { model } = this;
    const sense = model.senseOf(surface, volume);
    const probe = this.#ray.setPoint(ray.point).setDirection(ray.direction);
    const triangle = ray.history?.last ?? this.#nearestTriangleOf(model.surface(surface), probe);
    const leaving = sense * dot(areaNormalOf(model, triangle), probe.direction);
    if (leaving === 0) return 'tangent';
    return leaving > 0 ? 'leaving' : 'entering';
  }

  /** The nearest point of a volume's boundary, from either side; none if it has no triangles. */
  closestToLocation(volume: Volume | number, point: Vector): ClosestPoint | undefined {
    return this.#closestIn(this.context.trees.ofVolume(this.model.volume(volume)), point);
  }

  closestOnSurface(surface: Surface | number, point: Vector): ClosestPoint | undefined {
    return this.#closestIn(this.context.trees.ofSurface(this.model.surface(surface)), point);
  }

  /** The unit normal as the triangles wind: that of the history's last triangle, else the mean of the nearest ones. */
  normalAt(surface: Surface | number, point: Vector, history?: RayHistory): Point {
    const found = this.model.surface(surface);
    const probe = this.#ray.setPoint(point);
    if (history?.last !== undefined) return meanNormal(this.model, [history.last], found.id);
    const triangles = nearestTriangles(this.context.trees.ofSurface(found), probe, this.settings.precision);
    return meanNormal(this.model, triangles, found.id);
  }

  /** `rayFire` for many rays. Each batch form fills the arrays of `into`, and allocates the others. */
  fireRays(rays: batches.RayBatch, into?: Partial<batches.RayBatchHits>): batches.RayBatchHits {
    return this.#answer('fireRays', rays, into);
  }

  pointsInVolume(points: batches.VolumePointBatch, into?: batches.BatchContainment): batches.BatchContainment {
    return this.#answer('pointsInVolume', points, into);
  }

  findVolumes(points: batches.PointBatch, into?: batches.BatchVolumes): batches.BatchVolumes {
    return this.#answer('findVolumes', points, into);
  }

  closestToLocations(
    points: batches.VolumePointBatch,
    into?: Partial<batches.BatchClosestPoints>,
  ): batches.BatchClosestPoints {
    return this.#answer('closestToLocations', points, into);
  }

  #answer<Outputs extends object>(name: BatchName, given: object, into?: Partial<Outputs>): Outputs {
    const batch = prepareBatch(name, given, into);
    answerBatch(this.context, batch);
    return batch.outputs as Outputs;
  }

  #nearestTriangleOf(surface: Surface, point: Ray): number {
    const { triangle } = this.context.trees.ofSurface(surface).nearest(point);
    if (triangle < 0) throw new MeshloomError({ reason: `surface ${surface.id} has no triangles` });
    return triangle;
  }

  #closestIn(tree: Tree, location: Vector): ClosestPoint | undefined {
    const search = tree.nearest(this.#ray.setPoint(location));
    const { triangle, distance, surfaceIndex } = search;
    if (triangle < 0) return undefined;
    const point: Point = [0, 0, 0];
    search.copyPoint(point, 0);
    return { point, distance, surface: this.model.surfaces[surfaceIndex], triangle };
  }
}
