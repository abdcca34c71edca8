import type { Point } from '@meshloom/mesh-core';
import { remembered, sequence } from '@meshloom/mesh-core/arrays';
import { distance, scaled } from '@meshloom/mesh-core/geometry';
import type { Skin } from '../discrete/skin.js';
import { cheapest, sampleOf } from '../geometry/choose.js';
import { lazy } from '../geometry/lazy.js';
import type { Model } from '../model.js';
import { type CurveMatch, type FacetMatch, footOnSheets, Overlay } from './overlay.js';

/** Lengths of the geometry for one of the mesh, where they are in metres, centimetres, millimetres, inches or feet. */
const UNIT_RATIOS = [1000, 100, 10, 25.4, 304.8, 1000 / 25.4].flatMap((ratio) => [ratio, 1 / ratio]);
const SAMPLE = 48;

/** What each facet and edge of a mesh lies on in another model. Each answer depends on positions alone. */
export class Matches {
  /** Coordinates of the mesh times this are those of the geometry. */
  readonly scale: number;
  readonly ofFacet = remembered((triangle: number) => this.matchFacet(triangle));
  readonly ofEdge = remembered((edge: number) => this.matchEdge(edge));
  private readonly overlay: Overlay;
  private readonly searchOfFacets = lazy(() => this.skin.searchAmong());

  constructor(
    private readonly skin: Skin,
    geometry: Model,
  ) {
    this.overlay = new Overlay(geometry);
    this.scale = this.chooseScale();
  }

  toGeometry(point: Point): Point {
    return scaled(point, this.scale);
  }

  toMesh(point: Point): Point {
    return scaled(point, 1 / this.scale);
  }

  /** The nearest point to `point` of what a facet lies on. */
  foot({ sheets }: FacetMatch, point: Point): Point {
    return this.toMesh(footOnSheets(sheets, this.toGeometry(point)));
  }

  private chooseScale(): number {
    const facets = sampleOf(sequence(this.skin.triangleCount), SAMPLE).map((triangle) => this.skin.cornersOf(triangle));
    const shareAt = remembered((scale: number): number => {
      const matched = facets.filter((corners) =>
        this.overlay.matchFacet(corners.map((corner) => scaled(corner, scale))),
      );
      return matched.length / facets.length;
    });
    if (!(shareAt(1) < 0.9)) return 1;
    // A plane through the origin fits at any scale, so another one must do clearly better.
    const best = cheapest(UNIT_RATIOS, (scale) => -shareAt(scale));
    return shareAt(best) > shareAt(1) + 0.1 ? best : 1;
  }

  private matchFacet(triangle: number): FacetMatch | undefined {
    const corners = this.skin.cornersOf(triangle);
    const match = this.overlay.matchFacet(corners.map((corner) => this.toGeometry(corner)));
    if (!match || match.gap < 1e-7 * match.size) return match;
    // The top of a thin layer lies near the wall's surface too, but the wall's own facets lie nearer.
    const { triangleToFace } = this.skin.facets;
    const isShielded = (corner: Point): boolean => {
      const foot = this.foot(match, corner);
      const nearest = this.searchOfFacets()(foot);
      return (
        triangleToFace[nearest.triangle] !== triangleToFace[triangle] && nearest.distance < distance(foot, corner) / 2
      );
    };
    return corners.every(isShielded) ? undefined : match;
  }

  private matchEdge(edge: number): CurveMatch | undefined {
    const ends = this.skin.endsOf(edge).map((end) => this.toGeometry(end));
    const gaps = this.skin.trianglesAt(edge).map((triangle) => this.ofFacet(triangle)?.gap ?? 0);
    return this.overlay.matchEdge(ends, 1e-4 * distance(ends[0], ends[1]) + 3 * Math.max(0, ...gaps));
  }
}
