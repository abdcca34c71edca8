import { cornerOf } from './corners';
import { greater, lesser } from './rounding';

// The closest point of the triangle last measured, less the point asked about.
export let offsetX: f64 = 0;
export let offsetY: f64 = 0;
export let offsetZ: f64 = 0;
let leastSquare: f64 = 0;

/** The squared sine of an angle below which rounding spoils a triangle's normal. */
const SLIVER: f64 = 1e-6;

function dot(aXy: v128, aZ: f64, bXy: v128, bZ: f64): f64 {
  const products = f64x2.mul(aXy, bXy);
  return f64x2.extract_lane(products, 0) + f64x2.extract_lane(products, 1) + aZ * bZ;
}

function tryOffset(x: f64, y: f64, z: f64): void {
  const square = x * x + y * y + z * z;
  if (!(square < leastSquare)) return;
  leastSquare = square;
  offsetX = x;
  offsetY = y;
  offsetZ = z;
}

function tryEdge(point: usize, from: usize, to: usize): void {
  const x = load<f64>(from) - load<f64>(point);
  const y = load<f64>(from, 8) - load<f64>(point, 8);
  const z = load<f64>(from, 16) - load<f64>(point, 16);
  const edgeX = load<f64>(to) - load<f64>(from);
  const edgeY = load<f64>(to, 8) - load<f64>(from, 8);
  const edgeZ = load<f64>(to, 16) - load<f64>(from, 16);
  const square = greater(edgeX * edgeX + edgeY * edgeY + edgeZ * edgeZ, f64.MIN_NORMAL_VALUE);
  const along = lesser(greater(-(x * edgeX + y * edgeY + z * edgeZ) / square, 0), 1);
  tryOffset(x + along * edgeX, y + along * edgeY, z + along * edgeZ);
}

/** Whether all corners lie beyond a squared distance, measured toward the centre. It is quick, and rules out most. */
export function isSurelyBeyond(point: usize, triangle: usize, square: f64): bool {
  const a = cornerOf(triangle, 0);
  const b = cornerOf(triangle, 1);
  const c = cornerOf(triangle, 2);
  const pointXy = v128.load(point);
  const aXy = f64x2.sub(v128.load(a), pointXy);
  const bXy = f64x2.sub(v128.load(b), pointXy);
  const cXy = f64x2.sub(v128.load(c), pointXy);
  const aZ = load<f64>(a, 16) - load<f64>(point, 16);
  const bZ = load<f64>(b, 16) - load<f64>(point, 16);
  const cZ = load<f64>(c, 16) - load<f64>(point, 16);
  const centreXy = f64x2.add(f64x2.add(aXy, bXy), cXy);
  const centreZ = aZ + bZ + cZ;
  const least = lesser(
    lesser(dot(aXy, aZ, centreXy, centreZ), dot(bXy, bZ, centreXy, centreZ)),
    dot(cXy, cZ, centreXy, centreZ),
  );
  return least * abs(least) > square * dot(centreXy, centreZ, centreXy, centreZ) * (1 + 1e-9);
}

/** The squared distance to a triangle, which may be degenerate. */
export function measureTriangle(point: usize, triangle: usize): f64 {
  const a = cornerOf(triangle, 0);
  const b = cornerOf(triangle, 1);
  const c = cornerOf(triangle, 2);
  const x = load<f64>(a) - load<f64>(point);
  const y = load<f64>(a, 8) - load<f64>(point, 8);
  const z = load<f64>(a, 16) - load<f64>(point, 16);
  const abX = load<f64>(b) - load<f64>(a);
  const abY = load<f64>(b, 8) - load<f64>(a, 8);
  const abZ = load<f64>(b, 16) - load<f64>(a, 16);
  const acX = load<f64>(c) - load<f64>(a);
  const acY = load<f64>(c, 8) - load<f64>(a, 8);
  const acZ = load<f64>(c, 16) - load<f64>(a, 16);
  const normalX = abY * acZ - abZ * acY;
  const normalY = abZ * acX - abX * acZ;
  const normalZ = abX * acY - abY * acX;
  const square = normalX * normalX + normalY * normalY + normalZ * normalZ;
  const turnX = normalY * z - normalZ * y;
  const turnY = normalZ * x - normalX * z;
  const turnZ = normalX * y - normalY * x;
  // The weights of b and c in the foot of the perpendicular, times `square`.
  const v = -(turnX * acX + turnY * acY + turnZ * acZ);
  const w = turnX * abX + turnY * abY + turnZ * abZ;
  const isSliver = square <= SLIVER * (abX * abX + abY * abY + abZ * abZ) * (acX * acX + acY * acY + acZ * acZ);
  leastSquare = Infinity;
  if (isSliver || v + w > square) tryEdge(point, b, c);
  if (isSliver || v < 0) tryEdge(point, a, c);
  if (isSliver || w < 0) tryEdge(point, a, b);
  if (v >= 0 && w >= 0 && v + w <= square) {
    const ofB = v / square;
    const ofC = w / square;
    tryOffset(x + ofB * abX + ofC * acX, y + ofB * abY + ofC * acY, z + ofB * abZ + ofC * acZ);
  }
  return leastSquare;
}
