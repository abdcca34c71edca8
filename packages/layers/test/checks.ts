import { firstOf, groupsOf, SHAPES, solidVolumes } from '@meshloom/mesh-core';
import { areaVectorOf, CellReader, norm, pointAt, rowOf } from '@meshloom/mesh-core/geometry';
import { blocksOf, FACE_SHAPES, SOLID_SHAPES } from '@meshloom/mesh-core/mesh';
import { expect } from 'vitest';

/** Each face has two solids, or else one and is stored. A face of the group `inner` may have both. */
export function expectConforming(mesh) {
  const uses = new Map();
  for (const { shape, vertices, corners, count } of blocksOf(mesh, [...FACE_SHAPES, ...SOLID_SHAPES])) {
    for (let cell = 0; cell < count; cell++) {
      const own = rowOf(vertices, corners, cell);
      for (const face of SHAPES[shape].faces) {
        const key = face
          .map((corner) => own[corner])
          .sort()
          .join();
        uses.set(key, (uses.get(key) ?? 0) + 1);
      }
    }
  }
  const [cells, inner] = [new CellReader(mesh), groupsOf(mesh).find(({ name }) => name === 'inner')?.members ?? []];
  for (const key of new Set(Array.from(inner, (face) => [...cells.cornersOf(face)].sort().join())))
    if (uses.get(key) === 3) uses.delete(key);
  expect([...uses].filter(([, count]) => count !== 2).slice(0, 5)).toEqual([]);
}

/** The area or volume of each named group, to 9 digits. */
export function groupSizes(mesh) {
  const [volumes, cells, firstSolid] = [solidVolumes(mesh), new CellReader(mesh), firstOf(mesh, 'tet')];
  const sizeOf = (cell) =>
    cell < firstSolid ? norm(areaVectorOf(mesh.coordinates, cells.cornersOf(cell))) : volumes[cell - firstSolid];
  return Object.fromEntries(
    groupsOf(mesh)
      .filter(({ dimension }) => dimension >= 2)
      .map(({ name, id, dimension, members }) => [
        name ?? `${dimension}:${id}`,
        Number(members.reduce((sum, cell) => sum + sizeOf(cell), 0).toPrecision(9)),
      ]),
  );
}

export function pointsOf(mesh, name) {
  const cells = new CellReader(mesh);
  const { members } = groupsOf(mesh).find((group) => group.name === name);
  const vertices = new Set([...members].flatMap((face) => [...cells.cornersOf(face)]));
  return Array.from(vertices, (vertex) => pointAt(mesh.coordinates, vertex));
}

/** The y and z of the vertices on `x0`, and those on `x1`. */
export const endsAlongX = (mesh) =>
  ['x0', 'x1'].map((name) =>
    pointsOf(mesh, name)
      .map(([, y, z]) => [y, z].map((one) => Math.round(1e9 * one) + 0))
      .sort(),
  );
