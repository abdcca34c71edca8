import { findSurfaceFeatures, type SurfaceFeatures } from '@meshloom/gmi';
import { countOf, firstOf, type Mesh, type Point } from '@meshloom/mesh-core';
import { addTo, collect, concatenate, gather } from '@meshloom/mesh-core/arrays';
import {
  across,
  areaVectorOf,
  directionOf,
  dot,
  minus,
  plus,
  pointAt,
  rowOf,
  scaled,
} from '@meshloom/mesh-core/geometry';
import { cellVertices, labelsOfMesh, ModelEntities } from '@meshloom/mesh-core/mesh';
import type { Skin } from './skin.js';
import { isWallEdge, type Wall } from './wall.js';

/** What a vertex must stay on while it moves. */
export interface Guide {
  /** 2 for a surface, 1 for a curve, and 0 for a vertex that cannot move. */
  readonly dimension: 0 | 1 | 2;
  /** The surface's normal, or the curve's tangent. */
  readonly axis: Point;
  /** Takes a point back onto a surface or curve that is not flat. */
  readonly project?: (point: Point) => Point;
}

const FIXED: Guide = { dimension: 0, axis: [0, 0, 0] };

/** The part of a vector that a guide allows. */
export function along(guide: Guide | undefined, vector: Point): Point {
  if (!guide) return vector;
  return guide.dimension === 2 ? across(vector, guide.axis) : scaled(guide.axis, dot(guide.axis, vector));
}

/** The guides that the faces and curves outside the wall give. `toWall` has the wall's number of each vertex, or -1. */
export function findGuides(mesh: Mesh, skin: Skin, wall: Wall, toWall: Int32Array): Map<number, Guide> {
  const [guides, xyz] = [new Map<number, Guide>(), mesh.coordinates];
  const isOnWall = (a: number, b: number): boolean => isWallEdge(wall, toWall[a], toWall[b]);
  const surface = classifyNeighbours(mesh, skin, wall, isOnWall);
  if (countOf(surface, 'triangle') > 0) {
    const features = findSurfaceFeatures(surface);
    guideBySurfaces(guides, xyz, features);
    guideByCurves(guides, xyz, features, isOnWall, toWall);
  }
  // A curve through the volume, and a named point, stay where they are.
  for (const vertex of cellVertices(surface, 'edge'))
    if (guides.get(vertex)?.dimension !== 1) guides.set(vertex, FIXED);
  const { entityToPatch, patches } = labelsOfMesh(mesh);
  toWall.forEach(
    (own, vertex) => own < 0 && patches[entityToPatch[vertex]]?.dimension === 0 && guides.set(vertex, FIXED),
  );
  return guides;
}

function classifyNeighbours(mesh: Mesh, skin: Skin, wall: Wall, isOnWall: (a: number, b: number) => boolean): Mesh {
  const { entityToPatch } = labelsOfMesh(mesh);
  const [ends, firstEdge, firstTet] = [cellVertices(mesh, 'edge'), firstOf(mesh, 'edge'), firstOf(mesh, 'tet')];
  const edges = collect(
    ends.length / 2,
    (k) => entityToPatch[firstEdge + k] >= 0 && !isOnWall(ends[2 * k], ends[2 * k + 1]),
  );
  const faces = collect(skin.patches.length, (face) => !(wall.patchToGroup[skin.patches[face]] >= 0));
  const [entities, kinds] = [new ModelEntities(), new Map<string, number>()];
  const kindOf = (face: number): number => {
    const regions = Array.from(rowOf(skin.tets, 2, face), (tet) => (tet < 0 ? -2 : entityToPatch[firstTet + tet]));
    const key = `${skin.patches[face]} ${regions.sort().join()}`;
    return kinds.get(key) ?? kinds.set(key, kinds.size).size - 1;
  };
  const entityToModel = concatenate([
    new Int32Array(countOf(mesh, 'vertex')).fill(entities.positionOf(3, 0)),
    edges.map((edge) => entities.positionOf(1, entityToPatch[firstEdge + edge])),
    faces.map((face) => entities.positionOf(2, kindOf(face))),
  ]);
  return {
    coordinates: mesh.coordinates,
    cells: { edge: { vertices: gather(ends, edges, 2) }, triangle: { vertices: gather(skin.triangles, faces, 3) } },
    tags: [],
    sets: [],
    classification: entities.classify(entityToModel),
  };
}

function guideBySurfaces(guides: Map<number, Guide>, xyz: Float64Array, features: SurfaceFeatures): void {
  const { triangles, triangleToPatch, flatNormals } = features;
  const around = new Map<number, { patch: number; area: Point }>();
  triangleToPatch.forEach((patch, triangle) => {
    const corners = rowOf(triangles, 3, triangle);
    const area = areaVectorOf(xyz, corners);
    for (const vertex of corners) {
      const known = around.get(vertex) ?? { patch, area: [0, 0, 0] };
      around.set(vertex, { patch: known.patch === patch ? patch : -1, area: plus(known.area, area) });
    }
  });
  for (const [vertex, { patch, area }] of around) {
    const flat = flatNormals[patch];
    const project = flat ? undefined : (point: Point): Point => features.ontoPatch(patch, point).point;
    guides.set(vertex, patch < 0 ? FIXED : { dimension: 2, axis: flat ?? directionOf(area), project });
  }
}

/** A vertex of the wall follows the one curve that leaves the wall there. */
function guideByCurves(
  guides: Map<number, Guide>,
  xyz: Float64Array,
  features: SurfaceFeatures,
  isOnWall: (a: number, b: number) => boolean,
  toWall: Int32Array,
): void {
  const [{ curves }, spokes] = [features, new Map<number, { curve: number; end: number }[]>()];
  curves.forEach(({ vertices, isLoop }, curve) => {
    const run = isLoop && vertices[0] !== vertices.at(-1) ? [...vertices, vertices[0]] : vertices;
    for (let k = 1; k < run.length; k++) {
      if (isOnWall(run[k - 1], run[k])) continue;
      for (const [vertex, end] of [run.slice(k - 1, k + 1), [run[k], run[k - 1]]])
        addTo(spokes, vertex, { curve, end });
    }
  });
  for (const [vertex, own] of spokes) {
    const [{ curve, end }] = own;
    const isFree = own.length === (toWall[vertex] < 0 ? 2 : 1) && own.every((spoke) => spoke.curve === curve);
    const axis = directionOf(minus(pointAt(xyz, end), pointAt(xyz, own[1]?.end ?? vertex)));
    const project = curves[curve].isStraight ? undefined : (point: Point): Point => features.ontoCurve(curve, point);
    guides.set(vertex, isFree ? { dimension: 1, axis, project } : FIXED);
  }
}
