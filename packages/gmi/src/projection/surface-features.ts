import type { Mesh, Point } from '@meshloom/mesh-core';
import { remembered } from '@meshloom/mesh-core/arrays';
import { across, between, directionOf, dot, meanOf, minus, norm, plus, scaled } from '@meshloom/mesh-core/geometry';
import { DiscreteSurface } from '../discrete/discrete-surface.js';
import { facetsOfClassified } from '../discrete/facets.js';
import { lazy } from '../geometry/lazy.js';
import type { ParametricSurface } from '../geometry/parametric.js';
import { footOnSheets, nearestSheet } from './overlay.js';
import { MeshProjector, type ProjectorOptions, unlessRounding } from './projector.js';

/** A sharp edge, a border between model faces or a model edge, from corner to corner. */
export interface SurfaceCurve {
  /** The mesh's vertices along it. */
  readonly vertices: readonly number[];
  /** Whether it closes on itself without a corner. */
  readonly isLoop: boolean;
  readonly isStraight: boolean;
  /** The patches beside it. */
  readonly patches: readonly number[];
}

export interface SurfacePoint {
  readonly point: Point;
  /** Of length 1, to the side that the patch's triangles curl to. */
  readonly normal: Point;
}

/** A surface mesh as smooth patches and the curves between them, for a remesher that moves points freely on them. */
export interface SurfaceFeatures {
  /** The classified triangles and then the halves of such quads, turned so that those of a model face curl one way. */
  readonly triangles: Int32Array;
  readonly triangleToPatch: Int32Array;
  /** The normal of each patch that is flat. */
  readonly flatNormals: readonly (Point | undefined)[];
  readonly curves: readonly SurfaceCurve[];
  /** The point of a patch or curve that is nearest to a point close by. Each answer depends on its arguments alone. */
  ontoPatch(patch: number, point: Point): SurfacePoint;
  ontoCurve(curve: number, point: Point): Point;
  /** As `Projector.review`. */
  review(): string[];
}

/** `surface` is a classified mesh, as for `createProjector`. */
export function findSurfaceFeatures(surface: Mesh, options: ProjectorOptions = {}): SurfaceFeatures {
  return new MeshFeatures(new DiscreteSurface(facetsOfClassified(surface), options), options);
}

/** The smooth surface is laid over the facets at a slant, so the search for the facet under a point is repeated. */
const MOST_CORRECTIONS = 3;
const CLOSE_ENOUGH = 1e-3;

class MeshFeatures implements SurfaceFeatures {
  readonly triangles: Int32Array;
  readonly triangleToPatch: Int32Array;
  private readonly projector: MeshProjector;
  private readonly searchOf = remembered((patch: number) =>
    this.own.skin.searchAmong(this.own.patches.trianglesOf(patch)),
  );
  private readonly normals = lazy(() => Array.from({ length: this.own.patches.count }, (_, k) => this.flatNormalOf(k)));
  private readonly curvesWithEdges = lazy(() =>
    this.own.chains.flatMap((chain) =>
      this.own.curvesOf(chain).map((curve, _, all) => ({
        ...curve,
        edges: [...curve.edges],
        patches: chain.patches,
        isLoop: chain.isLoop && all.length === 1 && curve.vertices === chain.vertices,
      })),
    ),
  );

  constructor(
    private readonly own: DiscreteSurface,
    options: ProjectorOptions,
  ) {
    this.triangles = own.skin.triangles;
    this.triangleToPatch = own.patches.triangleToPatch;
    this.projector = new MeshProjector(own, options);
  }

  get flatNormals(): (Point | undefined)[] {
    return this.normals();
  }

  get curves(): SurfaceCurve[] {
    return this.curvesWithEdges().map(({ vertices, isLoop, isStraight, patches, edges }, curve) => ({
      vertices,
      isLoop,
      patches,
      isStraight: isStraight === true && (!this.projector.matches || edges.every((edge) => this.staysPut(curve, edge))),
    }));
  }

  ontoPatch(patch: number, point: Point): SurfacePoint {
    const { matches } = this.projector;
    const shape = this.own.patches.shapeOf(patch);
    const triangle = matches ? this.searchOf(patch)(point).triangle : -1;
    const match = matches?.ofFacet(triangle);
    if (matches && match) {
      const foot = footOnSheets(match.sheets, matches.toGeometry(point));
      const { sheet, start } = nearestSheet(match.sheets, foot);
      const normal = sheet.carrier.normal(sheet.carrier.closest(foot, start));
      const sense = dot(normal, this.own.skin.normalOf(triangle)) < 0 ? -1 : 1;
      return { point: unlessRounding(matches.toMesh(foot), point), normal: scaled(normal, sense) };
    }
    return shape ? ontoShape(shape.surface, shape.isReversed, point) : this.ontoSmoothSurface(patch, point);
  }

  ontoCurve(curve: number, point: Point): Point {
    const { edges, curve: own } = this.curvesWithEdges()[curve];
    const onGeometry = this.projector.matches && this.projector.ontoNearestEdge(edges, point, point);
    return unlessRounding(onGeometry ?? own.at(own.closest(point)), point);
  }

  review(): string[] {
    return this.projector.review();
  }

  private ontoSmoothSurface(patch: number, point: Point): SurfacePoint {
    for (let [origin, corrections] = [point, 0]; ; corrections++) {
      const { triangle, weights } = this.searchOf(patch)(origin);
      const curved = this.own.curved(triangle);
      const found = { point: curved.at(weights), normal: curved.normal(weights) };
      const slip = across(minus(point, found.point), found.normal);
      const size = Math.sqrt(this.own.skin.areaOf(triangle));
      if (corrections === MOST_CORRECTIONS || norm(slip) < CLOSE_ENOUGH * size) return found;
      origin = plus(origin, slip);
    }
  }

  private flatNormalOf(patch: number): Point | undefined {
    const { skin, patches } = this.own;
    if (!patches.shapeOf(patch)?.isFlat) return undefined;
    const triangles = patches.trianglesOf(patch);
    const isOnPlane = (triangle: number): boolean => {
      const centre = meanOf(skin.cornersOf(triangle));
      return isNear(this.ontoPatch(patch, centre).point, centre, Math.sqrt(skin.areaOf(triangle)));
    };
    if (this.projector.matches && !triangles.every(isOnPlane)) return undefined;
    return directionOf(triangles.reduce<Point>((sum, triangle) => plus(sum, skin.normalOf(triangle)), [0, 0, 0]));
  }

  private staysPut(curve: number, edge: number): boolean {
    const [first, second] = this.own.skin.endsOf(edge);
    const middle = between(first, second, 0.5);
    return isNear(this.ontoCurve(curve, middle), middle, norm(minus(second, first)));
  }
}

const isNear = (a: Point, b: Point, size: number): boolean => norm(minus(a, b)) <= 1e-9 * size;

function ontoShape(surface: ParametricSurface, isReversed: boolean, point: Point): SurfacePoint {
  const place = surface.closest(point);
  return {
    point: unlessRounding(surface.at(place), point),
    normal: scaled(surface.normal(place), isReversed ? -1 : 1),
  };
}
