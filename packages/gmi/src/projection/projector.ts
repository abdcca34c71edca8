import type { Mesh, Point } from '@meshloom/mesh-core';
import { addTo, remembered } from '@meshloom/mesh-core/arrays';
import {
  across,
  between,
  boundsOfPoints,
  directionOf,
  distance,
  minus,
  norm,
  plus,
  squaredDistance,
} from '@meshloom/mesh-core/geometry';
import { locatorOf, type NearestTriangle } from '@meshloom/mesh-core/spatial';
import { type DiscreteOptions, DiscreteSurface } from '../discrete/discrete-surface.js';
import { facetsOfClassified } from '../discrete/facets.js';
import { line } from '../geometry/elementary-curves.js';
import { meet } from '../geometry/meet.js';
import { type Curve, type ParametricSurface, valueAlong } from '../geometry/parametric.js';
import { footOn } from '../geometry/sheet.js';
import type { Model, ModelEntity } from '../model.js';
import { Matches } from './matches.js';
import { CLOSE_GAP, nearestSheet } from './overlay.js';
import { reviewMatches } from './review.js';

export interface ProjectorOptions extends DiscreteOptions {
  /** A model with entities of its own, which are matched by position. By default the mesh's discrete model is used. */
  readonly geometry?: Model;
  /** What messages call the geometry. */
  readonly file?: string;
}

/** Moves points from the flat facets of a mesh onto the true surface. Each answer depends on its arguments alone. */
export interface Projector {
  /**
   * The place on the geometry for a point on an edge or face of the mesh's own model.
   * `origin` is where the point would be on the flat facets, if it lies between points that have been moved.
   */
  project(dimension: number, tag: number, point: Point, origin?: Point): Point;
  /** Like `project` on a face, for a point that has been pushed along it, perhaps beyond its facets. */
  slide(tag: number, point: Point, origin: Point): Point;
  /** The entities of the geometry on which an edge or face of the mesh's own model lies. */
  match(dimension: number, tag: number): ModelEntity[];
  /** Notices on how well the geometry fits. Throws a `MeshloomError` if it fits nowhere. */
  review(): string[];
}

/** `surface` is a classified mesh, of which only the entities on model vertices, edges and faces are used. */
export function createProjector(surface: Mesh, options: ProjectorOptions = {}): Projector {
  return new MeshProjector(new DiscreteSurface(facetsOfClassified(surface), options), options);
}

/** A point whose weight of a corner is less lies on the opposite side. */
const ON_SIDE = 1e-6;

/** Rounding must not lift a point off a plane that holds it exactly. */
export const unlessRounding = (moved: Point, point: Point): Point =>
  distance(moved, point) > 8 * Number.EPSILON * norm(point) ? moved : point;

export class MeshProjector implements Projector {
  private readonly faceToTriangles = new Map<number, number[]>();
  private readonly markToEdges = new Map<number, number[]>();
  readonly matches?: Matches;
  private readonly searchOf = remembered((tag: number) => {
    const triangles = this.faceToTriangles.get(tag);
    return triangles && this.own.skin.searchAmong(triangles);
  });
  private readonly edgeLocatorOf = remembered((edges: number[]) =>
    locatorOf(edges.length, (k) => boundsOfPoints(this.own.skin.endsOf(edges[k]))),
  );

  constructor(
    private readonly own: DiscreteSurface,
    private readonly options: ProjectorOptions,
  ) {
    own.skin.facets.triangleToFace.forEach((tag, triangle) => addTo(this.faceToTriangles, tag, triangle));
    own.skin.marks.forEach((tag, edge) => addTo(this.markToEdges, tag, edge));
    if (options.geometry?.canEvaluate) this.matches = new Matches(own.skin, options.geometry);
  }

  project(dimension: number, tag: number, point: Point, origin = point): Point {
    const [edges, search] = [dimension === 1 && this.markToEdges.get(tag), dimension === 2 && this.searchOf(tag)];
    const moved = edges
      ? this.ontoNearestEdge(edges, point, origin)
      : search
        ? this.ontoFace(search(origin), point, origin)
        : point;
    return unlessRounding(moved, point);
  }

  slide(tag: number, point: Point, origin: Point): Point {
    const place = this.searchOf(tag)?.(origin);
    if (!place) return point;
    const { skin, patches } = this.own;
    const match = this.matches?.ofFacet(place.triangle);
    if (this.matches && match) return unlessRounding(this.matches.foot(match, point), point);
    const shape = patches.shapeOf(patches.triangleToPatch[place.triangle]);
    if (shape) return unlessRounding(footOn(shape.surface, point), point);
    const onSheet = this.own.curved(place.triangle).at(place.weights);
    return plus(onSheet, across(minus(point, onSheet), directionOf(skin.normalOf(place.triangle))));
  }

  match(dimension: number, tag: number): ModelEntity[] {
    const { matches } = this;
    const found =
      dimension === 1
        ? this.markToEdges.get(tag)?.flatMap((edge) => matches?.ofEdge(edge) ?? [])
        : this.faceToTriangles.get(tag)?.flatMap((triangle) => matches?.ofFacet(triangle)?.sheets ?? []);
    return [...new Set(dimension === 1 || dimension === 2 ? found?.map(({ entity }) => entity) : [])];
  }

  review(): string[] {
    return this.matches ? reviewMatches(this.own.skin, this.faceToTriangles, this.matches, this.options.file) : [];
  }

  private shareAlong(edge: number, point: Point): number {
    const [first, second] = this.own.skin.endsOf(edge);
    return line(first, minus(second, first), [0, 1]).closest(point) || 0;
  }

  /** Moves a point onto the curve over the nearest of some edges of the skin. */
  ontoNearestEdge(edges: number[], point: Point, origin: Point): Point {
    const gapTo = (edge: number): number => {
      const [first, second] = this.own.skin.endsOf(edge);
      return squaredDistance(between(first, second, this.shareAlong(edge, origin)), origin);
    };
    return this.ontoEdge(edges[this.edgeLocatorOf(edges).nearest(origin, (k) => gapTo(edges[k]))], point, origin);
  }

  private ontoFace({ triangle, weights }: NearestTriangle, point: Point, origin: Point): Point {
    const { skin, patches } = this.own;
    const farCorner = weights.indexOf(Math.min(...weights));
    const edge = skin.sideToEdge[3 * triangle + ((farCorner + 1) % 3)];
    if (weights[farCorner] < ON_SIDE && this.isBorder(edge)) return this.ontoEdge(edge, point, origin);

    const match = this.matches?.ofFacet(triangle);
    if (this.matches && match) return this.matches.foot(match, point);
    const shape = patches.shapeOf(patches.triangleToPatch[triangle]);
    if (!shape) return this.own.curved(triangle).at(weights);
    return shape.isFlat ? point : footOn(shape.surface, point);
  }

  /** Whether an edge is sharp in the mesh, or parts two faces of the geometry. */
  private isBorder(edge: number): boolean {
    if (this.own.patches.isFeature[edge]) return true;
    if (!this.matches) return false;
    const [first, second] = this.own.skin.trianglesAt(edge).map((triangle) => this.matches?.ofFacet(triangle)?.sheets);
    return first?.length !== second?.length || first?.[0].sheet !== second?.[0].sheet;
  }

  private ontoEdge(edge: number, point: Point, origin: Point): Point {
    const { matches } = this;
    const curve = matches?.ofEdge(edge)?.curve;
    if (matches && curve) return this.ontoCurve(edge, curve, point, matches);
    const stretch = this.own.patches.isFeature[edge] ? this.own.stretchOf(edge) : undefined;
    const onOwn =
      !stretch || stretch.isStraight
        ? point
        : stretch.curve.at(valueAlong(stretch.ends, this.shareAlong(edge, origin)));
    return matches ? this.ontoSurfacesAt(edge, onOwn, matches) : onOwn;
  }

  /** A CAD file's curve may only approximate where its exact surfaces cross. */
  private ontoCurve(edge: number, curve: Curve, point: Point, matches: Matches): Point {
    const onCurve = curve.at(curve.closest(matches.toGeometry(point)));
    const exact = this.surfacesAt(edge, onCurve, matches).filter(
      ({ isElementary, isSwept }) => isElementary || isSwept,
    );
    const crossing = meet(exact, onCurve, CLOSE_GAP * this.lengthIn(matches, edge));
    const gap = distance(crossing, onCurve);
    const isBetter = gap > 1e-13 * norm(onCurve) && gap <= CLOSE_GAP * this.lengthIn(matches, edge);
    return matches.toMesh(isBetter ? crossing : onCurve);
  }

  /** For an edge that the geometry has no curve for. */
  private ontoSurfacesAt(edge: number, start: Point, matches: Matches): Point {
    const from = matches.toGeometry(start);
    return matches.toMesh(meet(this.surfacesAt(edge, from, matches), from, this.lengthIn(matches, edge) / 2));
  }

  private surfacesAt(edge: number, place: Point, matches: Matches): ParametricSurface[] {
    const found = this.own.skin.trianglesAt(edge).flatMap((triangle) => matches.ofFacet(triangle) ?? []);
    return [...new Set(found.map(({ sheets }) => nearestSheet(sheets, place).sheet.carrier))];
  }

  private lengthIn({ scale }: Matches, edge: number): number {
    const [first, second] = this.own.skin.endsOf(edge);
    return scale * distance(first, second);
  }
}
