import { type Block, entityCount, type Mesh, topBlocksOf } from '../mesh/mesh.js';
import { type Shape, SHAPES } from '../mesh/shapes.js';
import { CellReader } from './cell-reader.js';
import { areaVectorOf, pointAt, squaredEdgeLength, tetDeterminant } from './measure.js';
import { cross, dot, minus, norm } from './vectors.js';

interface CornerRule {
  /** A corner, and the ends of three edges from it that are right-handed in a valid solid. */
  readonly frames: Int32Array;
  /** Makes the solid with equal edges score 1. */
  readonly factor: number;
}

function rule(frames: string, factor: number): CornerRule {
  return { frames: Int32Array.from(frames.replaceAll(' ', ''), Number), factor };
}

const CORNER_RULES: Partial<Record<Shape, CornerRule>> = {
  pyramid: rule('0134 1204 2314 3024', Math.SQRT2),
  wedge: rule('0123 1204 2015 3540 4351 5432', 2 / Math.sqrt(3)),
  hex: rule('0134 1205 2316 3027 4750 5461 6572 7643', 1),
};

/**
 * The scaled Jacobian at each cell's worst corner, by entity number: 1 is ideal, 0 flat and below 0 inverted.
 * It is NaN for edges, knives, polyhedra, and the faces of a mesh that has solids.
 */
export function cellQualities(mesh: Mesh): Float64Array {
  const cells = new CellReader(mesh);
  const qualities = new Float64Array(entityCount(mesh)).fill(NaN);
  for (const block of topBlocksOf(mesh))
    rateCells(qualities.subarray(block.first, block.first + block.count), cells, block, 0);
  return qualities;
}

/** Fills `qualities` with those of a block's cells from the index `start` on. */
export function rateCells(qualities: Float64Array, cells: CellReader, block: Block, start: number): void {
  const [{ shape, corners, first }, xyz] = [block, cells.mesh.coordinates];
  const [vertices, cornerRule] = [block.vertices.subarray(start * corners), CORNER_RULES[shape]];
  if (shape === 'tet') rateTets(qualities, xyz, vertices);
  else if (cornerRule) rateSolids(qualities, xyz, vertices, corners, cornerRule);
  else if (SHAPES[shape].dimension !== 2) qualities.fill(NaN);
  else for (let k = 0; k < qualities.length; k++) qualities[k] = rateFace(xyz, cells.cornersOf(first + start + k));
}

const oneQuality = new Float64Array(1);

/** The scaled Jacobian of one of `tets`. */
export function tetQuality(xyz: Float64Array, tets: Int32Array, tet: number): number {
  rateTets(oneQuality, xyz, tets, tet);
  return oneQuality[0];
}

const square = (x: number, y: number, z: number): number => x * x + y * y + z * z;

/** All corners of a tet have one Jacobian, so the worst has the longest edges. */
function rateTets(qualities: Float64Array, xyz: Float64Array, tets: Int32Array, first = 0): void {
  for (let k = 0, at = 4 * first; k < qualities.length; k++, at += 4) {
    const a = 3 * tets[at];
    const b = 3 * tets[at + 1];
    const c = 3 * tets[at + 2];
    const d = 3 * tets[at + 3];
    const ux = xyz[b] - xyz[a];
    const uy = xyz[b + 1] - xyz[a + 1];
    const uz = xyz[b + 2] - xyz[a + 2];
    const vx = xyz[c] - xyz[a];
    const vy = xyz[c + 1] - xyz[a + 1];
    const vz = xyz[c + 2] - xyz[a + 2];
    const wx = xyz[d] - xyz[a];
    const wy = xyz[d + 1] - xyz[a + 1];
    const wz = xyz[d + 2] - xyz[a + 2];
    const ab = square(ux, uy, uz);
    const ac = square(vx, vy, vz);
    const ad = square(wx, wy, wz);
    const bc = square(xyz[b] - xyz[c], xyz[b + 1] - xyz[c + 1], xyz[b + 2] - xyz[c + 2]);
    const bd = square(xyz[b] - xyz[d], xyz[b + 1] - xyz[d + 1], xyz[b + 2] - xyz[d + 2]);
    const cd = square(xyz[c] - xyz[d], xyz[c + 1] - xyz[d + 1], xyz[c + 2] - xyz[d + 2]);
    const lengths = Math.sqrt(Math.max(ab * ac * ad, ab * bc * bd, ac * bc * cd, ad * bd * cd));
    const determinant = (uy * vz - uz * vy) * wx + (uz * vx - ux * vz) * wy + (ux * vy - uy * vx) * wz;
    qualities[k] = lengths > 0 ? (Math.SQRT2 * determinant) / lengths : 0;
  }
}

function rateSolids(
  qualities: Float64Array,
  xyz: Float64Array,
  vertices: Int32Array,
  corners: number,
  { frames, factor }: CornerRule,
): void {
  for (let index = 0; index < qualities.length; index++) {
    let worst = 1;
    for (let at = 0, start = index * corners; at < frames.length; at += 4) {
      const corner = vertices[start + frames[at]];
      const a = vertices[start + frames[at + 1]];
      const b = vertices[start + frames[at + 2]];
      const c = vertices[start + frames[at + 3]];
      const lengths = Math.sqrt(
        squaredEdgeLength(xyz, corner, a) * squaredEdgeLength(xyz, corner, b) * squaredEdgeLength(xyz, corner, c),
      );
      worst = Math.min(worst, lengths > 0 ? (factor * tetDeterminant(xyz, corner, a, b, c)) / lengths : 0);
    }
    qualities[index] = Math.max(worst, -1);
  }
}

function rateFace(xyz: Float64Array, corners: readonly number[]): number {
  const normal = areaVectorOf(xyz, corners);
  const idealSine = Math.sin((2 * Math.PI) / corners.length);
  const points = corners.map((corner) => pointAt(xyz, corner));
  const scores = points.map((point, k) => {
    const ahead = minus(points[(k + 1) % points.length], point);
    const behind = minus(points[(k + points.length - 1) % points.length], point);
    const lengths = norm(ahead) * norm(behind) * norm(normal);
    return lengths > 0 ? dot(cross(ahead, behind), normal) / lengths / idealSine : 0;
  });
  return Math.max(
    -1,
    scores.reduce((worst, score) => Math.min(worst, score), 1),
  );
}
