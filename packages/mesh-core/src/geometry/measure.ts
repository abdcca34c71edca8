import { blocksOf, type Mesh, solidCount } from '../mesh/mesh.js';
import { SHAPES, SOLID_SHAPES, type SolidShape } from '../mesh/shapes.js';
import type { Point } from './vectors.js';

/** Six times the signed volume of the tet on four vertices. */
export function tetDeterminant(xyz: Float64Array, a: number, b: number, c: number, d: number): number {
  const x = xyz[3 * a];
  const y = xyz[3 * a + 1];
  const z = xyz[3 * a + 2];
  const ux = xyz[3 * b] - x;
  const uy = xyz[3 * b + 1] - y;
  const uz = xyz[3 * b + 2] - z;
  const vx = xyz[3 * c] - x;
  const vy = xyz[3 * c + 1] - y;
  const vz = xyz[3 * c + 2] - z;
  return (
    (uy * vz - uz * vy) * (xyz[3 * d] - x) +
    (uz * vx - ux * vz) * (xyz[3 * d + 1] - y) +
    (ux * vy - uy * vx) * (xyz[3 * d + 2] - z)
  );
}

export function squaredEdgeLength(xyz: Float64Array, a: number, b: number): number {
  const x = xyz[3 * a] - xyz[3 * b];
  const y = xyz[3 * a + 1] - xyz[3 * b + 1];
  const z = xyz[3 * a + 2] - xyz[3 * b + 2];
  return x * x + y * y + z * z;
}

/** A polygon's area times its normal. */
export function areaVectorOf(xyz: Float64Array, corners: ArrayLike<number>): Point {
  const sum: Point = [0, 0, 0];
  const a = 3 * corners[0];
  for (let k = 2; k < corners.length; k++) {
    const b = 3 * corners[k - 1];
    const c = 3 * corners[k];
    for (let axis = 0; axis < 3; axis++) {
      const next = (axis + 1) % 3;
      const last = (axis + 2) % 3;
      const forward = (xyz[b + next] - xyz[a + next]) * (xyz[c + last] - xyz[a + last]);
      const backward = (xyz[b + last] - xyz[a + last]) * (xyz[c + next] - xyz[a + next]);
      sum[axis] += (forward - backward) / 2;
    }
  }
  return sum;
}

/** The signed volume of the solid whose corners start at `vertices[start]`. Its quads are bilinear surfaces. */
export function solidVolume(xyz: Float64Array, shape: SolidShape, vertices: Int32Array, start: number): number {
  const apex = vertices[start];
  if (shape === 'tet') {
    return tetDeterminant(xyz, apex, vertices[start + 1], vertices[start + 2], vertices[start + 3]) / 6;
  }
  let sum = 0;
  for (const face of SHAPES[shape].faces) {
    const a = vertices[start + face[0]];
    const b = vertices[start + face[1]];
    const c = vertices[start + face[2]];
    if (face.length === 3) {
      sum += tetDeterminant(xyz, apex, a, b, c);
      continue;
    }
    // A bilinear surface halves the tet between the quad's two triangulations.
    const d = vertices[start + face[3]];
    sum +=
      tetDeterminant(xyz, apex, a, b, c) + tetDeterminant(xyz, apex, a, c, d) + tetDeterminant(xyz, a, b, c, d) / 2;
  }
  return sum / 6;
}

/** The signed volume of each solid, by solid number. */
export function solidVolumes(mesh: Mesh): Float64Array {
  const volumes = new Float64Array(solidCount(mesh));
  for (const { shape, vertices, count, offset } of blocksOf(mesh, SOLID_SHAPES)) {
    measureSolids(volumes.subarray(offset, offset + count), mesh.coordinates, shape, vertices);
  }
  return volumes;
}

/** Fills `volumes` with the signed ones of the first solids in `vertices`. */
export function measureSolids(volumes: Float64Array, xyz: Float64Array, shape: SolidShape, vertices: Int32Array): void {
  const { corners } = SHAPES[shape];
  if (shape === 'tet') measureTets(volumes, xyz, vertices);
  else for (let k = 0; k < volumes.length; k++) volumes[k] = solidVolume(xyz, shape, vertices, k * corners);
}

function measureTets(volumes: Float64Array, xyz: Float64Array, tets: Int32Array): void {
  for (let k = 0, at = 0; k < volumes.length; k++, at += 4)
    volumes[k] = tetDeterminant(xyz, tets[at], tets[at + 1], tets[at + 2], tets[at + 3]) / 6;
}

/** The first solid that is inverted or flat, if any is. */
export function findInvertedSolid(mesh: Mesh): { shape: SolidShape; index: number; centre: Point } | undefined {
  for (const { shape, vertices, corners, count } of blocksOf(mesh, SOLID_SHAPES)) {
    for (let index = 0; index < count; index++) {
      if (solidVolume(mesh.coordinates, shape, vertices, index * corners) > 0) continue;
      return { shape, index, centre: centreOf(mesh.coordinates, rowOf(vertices, corners, index)) };
    }
  }
  return undefined;
}

export function rowOf(vertices: Int32Array, corners: number, index: number): Int32Array {
  return vertices.subarray(index * corners, (index + 1) * corners);
}

export function pointAt(xyz: Float64Array, vertex: number): Point {
  return [xyz[3 * vertex], xyz[3 * vertex + 1], xyz[3 * vertex + 2]];
}

/** The mean of some vertices. */
export function centreOf(xyz: Float64Array, vertices: ArrayLike<number>): Point {
  const sum: Point = [0, 0, 0];
  for (let i = 0; i < vertices.length; i++) for (let k = 0; k < 3; k++) sum[k] += xyz[3 * vertices[i] + k];
  return [sum[0] / vertices.length, sum[1] / vertices.length, sum[2] / vertices.length];
}

/** The mean of each row of `width` vertices, for values of `components` numbers. */
export function meansOfRows(
  values: ArrayLike<number>,
  components: number,
  rows: Int32Array,
  width: number,
): Float64Array {
  const means = new Float64Array((rows.length / width) * components);
  for (let start = 0, at = 0; start < rows.length; start += width) {
    for (let k = 0; k < components; k++) {
      let sum = 0;
      for (let i = 0; i < width; i++) sum += values[rows[start + i] * components + k];
      means[at++] = sum / width;
    }
  }
  return means;
}
