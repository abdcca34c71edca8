import { greater, lesser } from './rounding';

// The point asked about.
let pointX: f64 = 0;
let pointY: f64 = 0;
let pointZ: f64 = 0;

// The closest point of the triangle last measured, less the point asked about.
export let offsetX: f64 = 0;
export let offsetY: f64 = 0;
export let offsetZ: f64 = 0;
let leastSquare: f64 = 0;

/** The squared sine of an angle below which rounding spoils a triangle's normal. */
const SLIVER: f64 = 1e-6;

export function measureFrom(x: f64, y: f64, z: f64): void {
  pointX = x;
  pointY = y;
  pointZ = z;
}

function tryOffset(x: f64, y: f64, z: f64): void {
  const square = x * x + y * y + z * z;
  if (!(square < leastSquare)) return;
  leastSquare = square;
  offsetX = x;
  offsetY = y;
  offsetZ = z;
}

function tryEdge(from: usize, to: usize): void {
  const x = load<f64>(from) - pointX;
  const y = load<f64>(from, 8) - pointY;
  const z = load<f64>(from, 16) - pointZ;
  const edgeX = load<f64>(to) - load<f64>(from);
  const edgeY = load<f64>(to, 8) - load<f64>(from, 8);
  const edgeZ = load<f64>(to, 16) - load<f64>(from, 16);
  const square = greater(edgeX * edgeX + edgeY * edgeY + edgeZ * edgeZ, f64.MIN_NORMAL_VALUE);
  const along = lesser(greater(-(x * edgeX + y * edgeY + z * edgeZ) / square, 0), 1);
  inline.always(tryOffset(x + along * edgeX, y + along * edgeY, z + along * edgeZ));
}

/** The squared distance to a triangle, which may be degenerate. */
export function measureTriangle(a: usize): f64 {
  const x = load<f64>(a) - pointX;
  const y = load<f64>(a, 8) - pointY;
  const z = load<f64>(a, 16) - pointZ;
  const abX = load<f64>(a, 24) - load<f64>(a);
  const abY = load<f64>(a, 32) - load<f64>(a, 8);
  const abZ = load<f64>(a, 40) - load<f64>(a, 16);
  const acX = load<f64>(a, 48) - load<f64>(a);
  const acY = load<f64>(a, 56) - load<f64>(a, 8);
  const acZ = load<f64>(a, 64) - load<f64>(a, 16);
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
  if (isSliver || v + w > square) tryEdge(a + 24, a + 48);
  if (isSliver || v < 0) tryEdge(a, a + 48);
  if (isSliver || w < 0) tryEdge(a, a + 24);
  if (v >= 0 && w >= 0 && v + w <= square) {
    const b = v / square;
    const c = w / square;
    tryOffset(x + b * abX + c * acX, y + b * abY + c * acY, z + b * abZ + c * acZ);
  }
  return leastSquare;
}
