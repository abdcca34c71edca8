import { countOf, firstOf, SHAPES } from '@meshloom/mesh-core';
import { gather, sequence } from '@meshloom/mesh-core/arrays';
import { angleBetween, inverseOf, minus, pointAt, radians } from '@meshloom/mesh-core/geometry';
import { cellVertices } from '@meshloom/mesh-core/mesh';
import { EntityTable, OWN_CORNERS } from '@meshloom/mesh-core/topology';
import {
  CURVED_CURVE,
  DIMENSION,
  ENTITY,
  FLAGS,
  FROZEN,
  FROZEN_CURVE,
  INNER_FACE,
  INPUT_TET,
  INPUT_VERTEX,
  KEPT_FACE,
  MARKS_PER_TET,
  PATCH_MOTION,
  PATCH_SHIFT,
  PATCH_WIDTH,
  REVERSED_FACE,
  VERTEX_WIDTH,
} from '../kernel/layout.js';
import type { Domain, Piece } from '../kernel/piece.js';
import { lowestAmongImages, selectSide, sidesAtVertices } from '../kernel/select.js';
import { motionsOfTriangles, type Surfaces } from './surfaces.js';

/** The corner opposite each face of `SHAPES.tet`. */
const OPPOSITE_CORNERS = SHAPES.tet.faces.map(([a, b, c]) => 6 - a - b - c);
/** A vertex of a curved patch whose angles fall short of a full turn by more is the tip of a cone. */
const LEAST_TIP_DEFECT = radians(45);

/** The tets that may change. */
export function firstPieceOf(surfaces: Surfaces): Piece {
  const { mesh, kinds, skin, pairings } = surfaces;
  const [vertexCount, firstTet] = [countOf(mesh, 'vertex'), firstOf(mesh, 'tet')];
  const tetNumbers = sequence(countOf(mesh, 'tet'), firstTet);
  const images = pairings.flatMap(({ masterToSlave }, k) =>
    [...masterToSlave].flatMap(([master, slave]) => [master, 2 * k, slave, slave, 2 * k + 1, master]),
  );
  const [rows, ids] = [describeVertices(surfaces), Float64Array.from(sequence(vertexCount))];
  const whole: Piece = {
    coordinates: mesh.coordinates,
    rows,
    ids,
    orbits: lowestAmongImages(ids, images),
    samples: new Float64Array(0),
    tets: cellVertices(mesh, 'tet'),
    regions: gather(kinds.entityToKind, tetNumbers),
    marks: Int32Array.from([...markFaces(surfaces), ...markEdges(surfaces, rows)]),
    images: Float64Array.from(images),
  };
  const isRetained = tetNumbers.map((tet) => skin.isRetained[tet]);
  return selectSide(whole, isRetained, sidesAtVertices(whole, isRetained), 0);
}

export function tablesOf({ features, curves, skin, pairings, mesh }: Surfaces): Domain {
  const patches = Float64Array.from(
    features.flatNormals.flatMap((normal) => (normal ? [...normal, 0, -1] : [0, 0, 0, 1, -1])),
  );
  motionsOfTriangles(skin, pairings).forEach((motion, triangle) => {
    patches[PATCH_WIDTH * features.triangleToPatch[triangle] + PATCH_MOTION] = motion;
  });
  const marked = new EntityTable(2, countOf(mesh, 'vertex'), skin.edges.length / 2);
  for (let at = 0; at < skin.edges.length; at += 2) marked.add(skin.edges, at, OWN_CORNERS);
  return {
    patches,
    curves: Int32Array.from(curves, ({ vertices, isStraight }) => {
      const isFrozen = skin.isEdgeFrozen[marked.locateEdge(vertices[0], vertices[1], false)] === 1;
      return (isStraight ? 0 : CURVED_CURVE) | (isFrozen ? FROZEN_CURVE : 0);
    }),
    motions: Float64Array.from(pairings.flatMap(({ affine }) => [...affine, ...inverseOf(affine)])),
  };
}

function describeVertices(surfaces: Surfaces): Int32Array {
  const { mesh, kinds, skin, features, curves } = surfaces;
  const [tets, firstTet] = [cellVertices(mesh, 'tet'), firstOf(mesh, 'tet')];
  const rows = new Int32Array(VERTEX_WIDTH * countOf(mesh, 'vertex'));
  const place = (vertex: number, dimension: number, entity: number): void => {
    rows[VERTEX_WIDTH * vertex + DIMENSION] = dimension;
    rows[VERTEX_WIDTH * vertex + ENTITY] = entity;
  };
  const dimensionAt = (vertex: number): number => rows[VERTEX_WIDTH * vertex + DIMENSION];
  for (let at = 0; at < tets.length; at++) {
    place(tets[at], 3, kinds.entityToKind[firstTet + (at >> 2)]);
    rows[VERTEX_WIDTH * tets[at] + INPUT_TET] = at >> 2;
  }
  curves.forEach(({ vertices, isLoop }, curve) => {
    const last = vertices.length - 1;
    vertices.slice(isLoop ? 1 : 0).forEach((vertex, k) => {
      const isEnd = !isLoop && (k === 0 || k === last);
      place(vertex, isEnd || dimensionAt(vertex) < 3 ? 0 : 1, curve);
    });
  });
  features.triangles.forEach((vertex, at) => {
    const [patch, entity] = [features.triangleToPatch[Math.floor(at / 3)], rows[VERTEX_WIDTH * vertex + ENTITY]];
    const dimension = dimensionAt(vertex);
    if (dimension === 3) place(vertex, 2, patch);
    else if (dimension === 2 ? entity !== patch : dimension === 1 && !curves[entity].patches.includes(patch))
      place(vertex, 0, 0);
  });
  const angles = sumAngles(surfaces);
  skin.isCorner.forEach((isCorner, vertex) => {
    const isTip = dimensionAt(vertex) === 2 && angles[vertex] > 0 && angles[vertex] < 2 * Math.PI - LEAST_TIP_DEFECT;
    if (isCorner || isTip) place(vertex, 0, 0);
    rows[VERTEX_WIDTH * vertex + INPUT_VERTEX] = vertex;
    rows[VERTEX_WIDTH * vertex + FLAGS] = skin.isRetained[vertex] ? FROZEN : 0;
  });
  return rows;
}

/** At each vertex, of the triangles on curved patches. */
function sumAngles({
  mesh: { coordinates },
  features: { triangles, triangleToPatch, flatNormals },
}: Surfaces): Float64Array {
  const angles = new Float64Array(coordinates.length / 3);
  triangleToPatch.forEach((patch, triangle) => {
    for (let k = 0; k < 3 && !flatNormals[patch]; k++) {
      const [own, next, last] = [0, 1, 2].map((step) =>
        pointAt(coordinates, triangles[3 * triangle + ((k + step) % 3)]),
      );
      angles[triangles[3 * triangle + k]] += angleBetween(minus(next, own), minus(last, own));
    }
  });
  return angles;
}

function markFaces({ mesh, skin, features }: Surfaces): number[] {
  const { hosts, solids, localFaces } = skin.triangles;
  const [tets, firstTet, marks] = [cellVertices(mesh, 'tet'), firstOf(mesh, 'tet'), [] as number[]];
  solids.forEach((tet, side) => {
    if (tet < 0 || 4 * tet >= tets.length) return;
    const [triangle, corner, behind] = [side >> 1, OPPOSITE_CORNERS[localFaces[side]], solids[side ^ 1]];
    const [first, second] = [tets[4 * tet + (corner ^ 1)], tets[4 * tet + (corner ^ 2)]];
    const own = features.triangles.subarray(3 * triangle, 3 * triangle + 3);
    const isReversed = own[(own.indexOf(first) + 1) % 3] !== second;
    const isKept = skin.isRetained[hosts[triangle]] || (behind >= 0 && skin.isRetained[firstTet + behind]);
    const bits = (isReversed ? REVERSED_FACE : 0) | (isKept ? KEPT_FACE : 0) | (behind >= 0 ? INNER_FACE : 0);
    marks.push(MARKS_PER_TET * tet + 5 * corner, ((features.triangleToPatch[triangle] + 1) << PATCH_SHIFT) | bits);
  });
  return marks;
}

function markEdges({ mesh, curves }: Surfaces, rows: Int32Array): number[] {
  const [tets, marks, edgeToCurve] = [cellVertices(mesh, 'tet'), [] as number[], [] as number[]];
  const table = new EntityTable(
    2,
    countOf(mesh, 'vertex'),
    curves.reduce((sum, { vertices }) => sum + vertices.length, 0),
  );
  curves.forEach(({ vertices }, curve) => {
    for (let k = 1; k < vertices.length; k++) edgeToCurve[table.locateEdge(vertices[k - 1], vertices[k], true)] = curve;
  });
  for (let at = 0; at < tets.length; at++) {
    if (rows[VERTEX_WIDTH * tets[at] + DIMENSION] > 1) continue;
    for (let other = at + 1; other % 4 > 0; other++) {
      const edge = table.locateEdge(tets[at], tets[other], false);
      if (edge >= 0) marks.push(MARKS_PER_TET * (at >> 2) + 4 * (at % 4) + (other % 4), edgeToCurve[edge]);
    }
  }
  return marks;
}
