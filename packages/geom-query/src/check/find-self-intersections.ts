import type { Point } from '@meshloom/mesh-core';
import { advance, between, cross, dot, minus, pointAt, unit } from '@meshloom/mesh-core/geometry';
import type { ShapeTests } from '../kernel/facet-kernel.js';
import type { Surface, Volume } from '../model/entities.js';
import { PROBE_DIRECTION, shareInside } from '../queries/contain.js';
import { Ray } from '../trees/ray.js';
import type { VisitTriangles } from './contacts.js';
import { nextSide, triangleOfSide } from './edges.js';
import { centreOfFacet, type Facets, heightAbove, statedSense, triangleCount, volumesBeside } from './facets.js';
import { idsOf, type ModelProblem, nameAll, whereAre } from './problem.js';
import type { Survey } from './survey.js';
import type { Tolerance } from './tolerance.js';

/** How a triangle lies to the plane of another. */
const enum Lie {
  clear,
  within,
  touching,
  crossing,
}

/**
 * Finds volumes whose own triangles cross. Where they only touch, as two shells on one grid do, a ray tells whether the
 * space behind a triangle is enclosed twice. All triangles must face as the senses say.
 */
export class SelfIntersections {
  /** For each volume with a fault, a point for each triangle that has a part in it. */
  private readonly found = new Map<Volume, Map<number, Point>>();
  private readonly isSuspect: readonly boolean[];
  private readonly probed = new Set<number>();
  private readonly ray = new Ray().setDirection(PROBE_DIRECTION);

  constructor(
    private readonly shapes: ShapeTests,
    private readonly sound: Survey,
    private readonly tolerance: Tolerance,
  ) {
    // If each ray from a skin's centre meets it once, it cannot intersect itself.
    this.isSuspect = sound.skins.map(
      ({ triangles, senses, isClosed, pieces }) =>
        !(isClosed && pieces.length === 1 && shapes.isStarShaped(triangles, senses, pieces[0].area)),
    );
    for (const { volume, crowdedSides } of sound.skins) {
      for (const side of crowdedSides) this.probe(volume, triangleOfSide(side));
    }
  }

  visitorFor(one: Surface, another: Surface): VisitTriangles | undefined {
    const isBeside = (volume?: Volume): boolean =>
      volume !== undefined &&
      this.isSuspect[volume.index] &&
      (volume === another.forward || volume === another.reverse);
    if (!isBeside(one.forward) && !isBeside(one.reverse)) return undefined;
    if (one === another && this.isPlane(one)) return undefined;
    const volumes = volumesBeside(one).filter(isBeside);
    return (first, second) => this.compare(first, second, volumes);
  }

  get corners(): number[] {
    const triangles = [...this.found.values()].flatMap((places) => [...places.keys()]);
    return triangles.flatMap((triangle) => [...this.sound.facets.vertices.subarray(3 * triangle, 3 * triangle + 3)]);
  }

  /** `surfaceAt` names the surface at a point in the model as the user has it. */
  describe(surfaceAt: (volume: Volume, point: Point) => Surface | undefined): ModelProblem[] {
    return [...this.found]
      .sort(([a], [b]) => a.index - b.index)
      .map(([volume, places]) => {
        const where = whereAre([...places.values()], (point) => point);
        const centres = whereAre([...places.keys()], (triangle) => centreOfFacet(this.sound.facets, triangle));
        const surfaces = idsOf((centres.places ?? [centres.at]).flatMap((point) => surfaceAt(volume, point) ?? []));
        const message = `volume ${volume.id} intersects itself, on ${nameAll('surface', surfaces)}`;
        return { kind: 'self-intersection', volumes: [volume.id], surfaces, ...where, message };
      });
  }

  private isPlane(surface: Surface): boolean {
    const { firstTriangle: first } = surface;
    return this.shapes.arePlane(first, first + triangleCount(surface), this.tolerance.of(first)) === 1;
  }

  private compare(first: number, second: number, volumes: readonly Volume[]): void {
    const { facets, edges } = this.sound;
    const common = countCommonCorners(edges.vertices, first, second);
    if (common > 1) return;
    const margin = Math.max(this.tolerance.of(first), this.tolerance.of(second));
    const least = common > 0 ? Lie.crossing : Lie.touching;
    const lie = lieOf(facets, second, first, margin);
    if (lie < least) return;
    const otherLie = lieOf(facets, first, second, margin);
    if (otherLie < least) return;
    const along = unit(cross(pointAt(facets.normals, first), pointAt(facets.normals, second)));
    const [start, end] = spanInPlane(facets, first, second, along, margin);
    const [otherStart, otherEnd] = spanInPlane(facets, second, first, along, margin);
    const from = dot(minus(start, otherStart), along) > 0 ? start : otherStart;
    const to = dot(minus(end, otherEnd), along) < 0 ? end : otherEnd;
    const length = dot(minus(to, from), along);
    for (const volume of volumes) {
      if (lie === Lie.crossing && otherLie === Lie.crossing && length > 2 * margin) {
        for (const triangle of [first, second]) this.note(volume, triangle, between(from, to));
      } else if (common === 0 && length >= -margin)
        for (const triangle of [first, second]) this.probe(volume, triangle);
    }
  }

  private probe(volume: Volume, triangle: number): void {
    const { model, facets, skins, query } = this.sound;
    const sense = statedSense(model.surfaceOf(triangle), volume);
    const key = 2 * triangle + Number(sense > 0);
    if (!skins[volume.index].isClosed || facets.areas[triangle] === 0 || this.probed.has(key)) return;
    this.probed.add(key);
    const depth = 2 * this.tolerance.of(triangle);
    const point = advance(centreOfFacet(facets, triangle), pointAt(facets.normals, triangle), -sense * depth);
    const winding = shareInside(query.context.trees.ofVolume(volume), volume, this.ray.setPoint(point), 0);
    if (winding > 1.5 || winding < -0.5) this.note(volume, triangle, point);
  }

  private note(volume: Volume, triangle: number, point: Point): void {
    this.found.set(volume, (this.found.get(volume) ?? new Map<number, Point>()).set(triangle, point));
  }
}

function countCommonCorners(positions: Int32Array, triangle: number, other: number): number {
  let count = 0;
  for (let side = 3 * triangle, at = 3 * other; side < 3 * triangle + 3; side++) {
    const own = positions[side];
    if (own === positions[at] || own === positions[at + 1] || own === positions[at + 2]) count++;
  }
  return count;
}

function lieOf(facets: Facets, triangle: number, plane: number, margin: number): Lie {
  const a = heightAbove(facets, plane, facets.vertices[3 * triangle]);
  const b = heightAbove(facets, plane, facets.vertices[3 * triangle + 1]);
  const c = heightAbove(facets, plane, facets.vertices[3 * triangle + 2]);
  const low = Math.min(a, b, c);
  const high = Math.max(a, b, c);
  if (low > margin || high < -margin) return Lie.clear;
  if (low < -margin && high > margin) return Lie.crossing;
  return low < -margin || high > margin ? Lie.touching : Lie.within;
}

/** The ends of the part of a triangle that lies in the plane of another, in the order of `along`. */
function spanInPlane(facets: Facets, triangle: number, plane: number, along: Point, margin: number): [Point, Point] {
  const { coordinates, vertices } = facets;
  const points: Point[] = [];
  for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
    const [from, to] = [vertices[side], vertices[nextSide(side)]];
    const [fromHeight, toHeight] = [heightAbove(facets, plane, from), heightAbove(facets, plane, to)];
    if (Math.abs(fromHeight) <= margin) points.push(pointAt(coordinates, from));
    else if (Math.abs(toHeight) > margin && fromHeight * toHeight < 0) {
      points.push(between(pointAt(coordinates, from), pointAt(coordinates, to), fromHeight / (fromHeight - toHeight)));
    }
  }
  const [one, other = one] = points;
  return dot(minus(other, one), along) >= 0 ? [one, other] : [other, one];
}
