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
  for (const block of topBlocksOf(mesh)) {
    const cornerRule = CORNER_RULES[block.shape];
    if (block.shape === 'tet') rateTets(qualities, mesh.coordinates, block);
    if (cornerRule) rateSolids(qualities, mesh.coordinates, block, cornerRule);
    if (SHAPES[block.shape].dimension !== 2) continue;
    for (let face = block.first; face < block.first + block.count; face++)
      qualities[face] = rateFace(mesh.coordinates, cells.cornersOf(face));
  }
  return qualities;
}

function rateTets(qualities: Float64Array, xyz: Float64Array, { first, count, vertices }: Block): void {
  for (let tet = 0; tet < count; tet++) qualities[first + tet] = tetQuality(xyz, vertices, tet);
}

/** The scaled Jacobian of one of `tets`. All its corners have one Jacobian, so the worst has the longest edges. */
export function tetQuality(xyz: Float64Array, tets: Int32Array, tet: number): number {
  const a = tets[4 * tet];
  const b = tets[4 * tet + 1];
  const c = tets[4 * tet + 2];
  const d = tets[4 * tet + 3];
  const ab = squaredEdgeLength(xyz, a, b);
  const ac = squaredEdgeLength(xyz, a, c);
  const ad = squaredEdgeLength(xyz, a, d);
  const bc = squaredEdgeLength(xyz, b, c);
  const bd = squaredEdgeLength(xyz, b, d);
  const cd = squaredEdgeLength(xyz, c, d);
  const lengths = Math.sqrt(Math.max(ab * ac * ad, ab * bc * bd, ac * bc * cd, ad * bd * cd));
  return lengths > 0 ? (Math.SQRT2 * tetDeterminant(xyz, a, b, c, d)) / lengths : 0;
}

function rateSolids(qualities: Float64Array, xyz: Float64Array, block: Block, { frames, factor }: CornerRule): void {
  const { first, count, corners, vertices } = block;
  for (let index = 0; index < count; index++) {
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
    qualities[first + index] = Math.max(worst, -1);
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
