// Seen from the hollow side of a curved surface, hundreds of boxes are nearer than the nearest triangle. So each
// child also has a disc: a flat cylinder about its box's centre, whose axis is the mean normal of its triangles.
import { DISC_BYTES, Header, LEAF_COUNT_MASK, NODE_BYTES, NODE_LINKS, Triangle } from '../../src/trees/layout';
import { cornerOf } from './corners';
import { singlesOf } from './rounding';

// Rows of four singles. The first three hold the axis.
const DISC_LOW: usize = 48;
const DISC_HIGH: usize = 64;
const DISC_RADIUS: usize = 80;

/** More than rounding can move a distance from a disc, as a share of the lengths involved. */
export const DISC_SLACK: f32 = 2e-6;

// The extent of the disc that is being fitted, in each lane.
let lowest = f32x4(0, 0, 0, 0);
let highest = f32x4(0, 0, 0, 0);
let widest = f32x4(0, 0, 0, 0);

/** The discs of the nodes follow one another as the nodes do, the root's first. */
export function discsOf(tree: usize, node: usize): usize {
  return tree + Header.bytes + ((node - load<u32>(tree, Header.root)) / NODE_BYTES) * DISC_BYTES;
}

/** x, y and z in the tree's frame, and z again. */
function pointInFrame(tree: usize, point: usize): v128 {
  const scale = v128.load64_splat(tree, Header.scale);
  const xy = f64x2.sub(v128.load(point), v128.load(tree, Header.centre));
  const z = f64x2.sub(v128.load64_splat(point, 16), v128.load64_splat(tree, Header.centre + 16));
  return singlesOf(f64x2.mul(xy, scale), f64x2.mul(z, scale));
}

function turned(vector: v128): v128 {
  return v128.shuffle<f32>(vector, vector, 1, 2, 0, 3);
}

function outwardNormal(tree: usize, triangle: usize): v128 {
  const a = pointInFrame(tree, cornerOf(triangle, 0));
  const ab = f32x4.sub(pointInFrame(tree, cornerOf(triangle, 1)), a);
  const ac = f32x4.sub(pointInFrame(tree, cornerOf(triangle, 2)), a);
  const normal = turned(f32x4.sub(f32x4.mul(ab, turned(ac)), f32x4.mul(turned(ab), ac)));
  return load<i32>(triangle, Triangle.label) & 3 ? normal : f32x4.neg(normal);
}

/** Any unit vector gives a valid disc. */
function storeAxis(disc: usize, normal: v128): void {
  const x = f64(f32x4.extract_lane(normal, 0));
  const y = f64(f32x4.extract_lane(normal, 1));
  const z = f64(f32x4.extract_lane(normal, 2));
  const length = sqrt(x * x + y * y + z * z);
  store<f32>(disc, length > 0 ? f32(x / length) : 1);
  store<f32>(disc, length > 0 ? f32(y / length) : 0, 16);
  store<f32>(disc, length > 0 ? f32(z / length) : 0, 32);
}

function centreOf(low: v128, high: v128): v128 {
  return f32x4.mul(f32x4.add(low, high), f32x4.splat(0.5));
}

function dot(x: v128, y: v128, z: v128, u: v128, v: v128, w: v128): v128 {
  return f32x4.add(f32x4.add(f32x4.mul(x, u), f32x4.mul(y, v)), f32x4.mul(z, w));
}

/** The squared distance from the axis u, v, w. It is not taken as a difference of squares, which would cancel. */
function squareAside(x: v128, y: v128, z: v128, u: v128, v: v128, w: v128, height: v128): v128 {
  const asideX = f32x4.sub(x, f32x4.mul(height, u));
  const asideY = f32x4.sub(y, f32x4.mul(height, v));
  const asideZ = f32x4.sub(z, f32x4.mul(height, w));
  return dot(asideX, asideY, asideZ, asideX, asideY, asideZ);
}

/** One coordinate of a triangle's corners, in the tree's frame, less that of the centre of `box`. */
function cornerOffsets(tree: usize, triangle: usize, box: usize, axis: usize): v128 {
  const centre = v128.load64_splat(tree + axis, Header.centre);
  const scale = v128.load64_splat(tree, Header.scale);
  const ab = v128.load64_lane(cornerOf(triangle, 1) + axis, v128.load64_zero(cornerOf(triangle, 0) + axis), 1);
  const c = v128.load64_splat(cornerOf(triangle, 2) + axis);
  const corners = singlesOf(f64x2.mul(f64x2.sub(ab, centre), scale), f64x2.mul(f64x2.sub(c, centre), scale));
  return f32x4.sub(corners, centreOf(v128.load32_splat(box + 4 * axis), v128.load32_splat(box + 4 * axis, 16)));
}

function largestLane(values: v128): f32 {
  const halves = f32x4.pmax(values, v128.shuffle<f32>(values, values, 2, 3, 0, 1));
  return f32x4.extract_lane(f32x4.pmax(halves, v128.shuffle<f32>(halves, halves, 1, 0, 3, 2)), 0);
}

/** Widens a disc around the triangles below a link. `box` and `disc` are the addresses of one lane. */
function widenDisc(tree: usize, box: usize, disc: usize, link: usize): void {
  const count = link & LEAF_COUNT_MASK;
  if (count === 0) {
    for (let lane: usize = 0; lane < 16; lane += 4) widenDisc(tree, box, disc, load<u32>(link + lane, NODE_LINKS));
  }
  const u = v128.load32_splat(disc);
  const v = v128.load32_splat(disc, 16);
  const w = v128.load32_splat(disc, 32);
  for (let k: usize = 0; k < count; k++) {
    const triangle = link - count + k * Triangle.bytes;
    const x = cornerOffsets(tree, triangle, box, 0);
    const y = cornerOffsets(tree, triangle, box, 8);
    const z = cornerOffsets(tree, triangle, box, 16);
    const height = dot(x, y, z, u, v, w);
    lowest = f32x4.pmin(height, lowest);
    highest = f32x4.pmax(height, highest);
    widest = f32x4.pmax(squareAside(x, y, z, u, v, w, height), widest);
  }
}

function fitDisc(tree: usize, box: usize, disc: usize): void {
  lowest = f32x4.splat(Infinity);
  highest = f32x4.splat(-Infinity);
  widest = f32x4.splat(0);
  widenDisc(tree, box, disc, load<u32>(box, NODE_LINKS));
  const below = largestLane(f32x4.neg(lowest));
  const above = largestLane(highest);
  const radius = sqrt(largestLane(widest));
  // The first term covers the rounding of the corners to singles.
  const margin: f32 = 2e-7 + 2 * DISC_SLACK * (radius + abs(below) + abs(above));
  store<f32>(disc, -below - margin, DISC_LOW);
  store<f32>(disc, above + margin, DISC_HIGH);
  store<f32>(disc, radius + margin, DISC_RADIUS);
}

/** Fits the discs below a link. Gives the sum of their normals. */
function fitBelow(tree: usize, link: usize): v128 {
  let sum = f32x4.splat(0);
  const count = link & LEAF_COUNT_MASK;
  for (let k: usize = 0; k < count; k++) sum = f32x4.add(sum, outwardNormal(tree, link - count + k * Triangle.bytes));
  if (count > 0) return sum;
  for (let lane: usize = 0; lane < 16; lane += 4) {
    const normal = fitBelow(tree, load<u32>(link + lane, NODE_LINKS));
    storeAxis(discsOf(tree, link) + lane, normal);
    fitDisc(tree, link + lane, discsOf(tree, link) + lane);
    sum = f32x4.add(sum, normal);
  }
  return sum;
}

/** Rays need no discs, so they are fitted on first use. Threads that do so at once all write the same. */
export function requireDiscs(tree: usize): void {
  const root = load<u32>(tree, Header.root);
  if (root === 0 || atomic.load<i32>(tree, Header.hasDiscs)) return;
  fitBelow(tree, root);
  atomic.store<i32>(tree, 1, Header.hasDiscs);
}

/** The squared distance from a point to each disc of a node. `point` is the address of three singles. */
export function squaresToDiscs(node: usize, discs: usize, point: usize): v128 {
  const x = f32x4.sub(v128.load32_splat(point), centreOf(v128.load(node), v128.load(node, 16)));
  const y = f32x4.sub(v128.load32_splat(point, 4), centreOf(v128.load(node, 32), v128.load(node, 48)));
  const z = f32x4.sub(v128.load32_splat(point, 8), centreOf(v128.load(node, 64), v128.load(node, 80)));
  const u = v128.load(discs);
  const v = v128.load(discs, 16);
  const w = v128.load(discs, 32);
  const height = dot(x, y, z, u, v, w);
  const aside = f32x4.sqrt(squareAside(x, y, z, u, v, w, height));
  const beside = f32x4.pmax(f32x4.splat(0), f32x4.sub(aside, v128.load(discs, DISC_RADIUS)));
  const over = f32x4.pmax(
    f32x4.sub(v128.load(discs, DISC_LOW), height),
    f32x4.sub(height, v128.load(discs, DISC_HIGH)),
  );
  const gap = f32x4.pmax(f32x4.splat(0), over);
  return f32x4.add(f32x4.mul(beside, beside), f32x4.mul(gap, gap));
}
