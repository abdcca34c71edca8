// The test of a ray against four boxes, in singles. Rounding can only add to the boxes that are entered (Ize 2013):
// the ray has one origin for where it enters and one for where it leaves, moved apart by more than all errors.
import { Asked, Header } from '../../src/trees/layout';
import { DOUBLE_SLACK, lesser, singlesOf } from './rounding';
import { REACH, SLABS, treeOf } from './scratch';

// These hold the offset within a node of a row for x, y and z.
export const NEAR_ROW = SLABS;
const FAR_ROW = SLABS + 16;
// These hold x four times, then y, then z.
export const NEAR_ORIGIN = SLABS + 32;
export const FAR_ORIGIN = SLABS + 80;
export const SLOPE = SLABS + 128;

/** Seven roundings to a single, as a share of the distance from the origin to a box. */
const SLAB_SLACK: f32 = 5e-7;

/** Two doubles that were stored one by one. To load them at once, the processor would wait until both are in its cache. */
function pairAt(address: usize): v128 {
  return v128.load64_lane(address, v128.load64_zero(address), 1, 8);
}

function inFrameAlong(tree: usize, axis: usize, origin: v128, direction: v128, steps: f64): v128 {
  const offset = f64x2.sub(origin, v128.load(tree + axis, Header.centre));
  return f64x2.mul(f64x2.add(offset, f64x2.mul(direction, f64x2.splat(steps))), v128.load64_splat(tree, Header.scale));
}

/** The point that lies `steps` times the direction along the ray, in the tree's frame. Its last lane has no meaning. */
export function pointAlong(search: usize, steps: f64): v128 {
  const tree = treeOf(search);
  const z = v128.load64_zero(search, Asked.origin + 16);
  return singlesOf(
    inFrameAlong(tree, 0, pairAt(search + Asked.origin), pairAt(search + Asked.direction), steps),
    inFrameAlong(tree, 16, z, v128.load64_zero(search, Asked.direction + 16), steps),
  );
}

function storeEachAxis(address: usize, values: v128): void {
  v128.store(address, v128.shuffle<f32>(values, values, 0, 0, 0, 0));
  v128.store(address, v128.shuffle<f32>(values, values, 1, 1, 1, 1), 16);
  v128.store(address, v128.shuffle<f32>(values, values, 2, 2, 2, 2), 32);
}

function clamped(values: v128, limit: f32): v128 {
  return f32x4.pmin(f32x4.pmax(values, f32x4.splat(-limit)), f32x4.splat(limit));
}

/** Distances of boxes will count from `start` on, where the ray is at `exact`, in the tree's frame. `length` is that of the direction. */
export function prepareSlabs(search: usize, length: f64, start: f64, exact: v128): void {
  // A ray that begins further out along any axis misses the tree.
  const origin = clamped(exact, 8);
  const direction = singlesOf(pairAt(search + Asked.direction), v128.load64_splat(search, Asked.direction + 16));
  const slope = clamped(f32x4.div(f32x4.splat(f32(length)), direction), 1e30);
  const fromAfar = f32(lesser(abs(start) * load<f64>(treeOf(search), Header.scale) * DOUBLE_SLACK, 16));
  const doubt = f32x4.add(f32x4.mul(f32x4.abs(origin), f32x4.splat(SLAB_SLACK)), f32x4.splat(SLAB_SLACK + fromAfar));
  const isFalling = i32x4.shr_u(direction, 31);
  const shift = v128.or(doubt, i32x4.shl(isFalling, 31));
  const nearRow = i32x4.add(i32x4(0, 32, 64, 0), i32x4.shl(isFalling, 4));
  storeEachAxis(search + NEAR_ORIGIN, f32x4.add(origin, shift));
  storeEachAxis(search + FAR_ORIGIN, f32x4.sub(origin, shift));
  storeEachAxis(search + SLOPE, slope);
  v128.store(search, nearRow, NEAR_ROW);
  v128.store(search, v128.xor(nearRow, i32x4.splat(16)), FAR_ROW);
}

export function distancesTo(row: usize, origin: v128, slope: v128): v128 {
  return f32x4.mul(f32x4.sub(v128.load(row), origin), slope);
}

export function lastOf(x: v128, y: v128, z: v128): v128 {
  return f32x4.pmax(f32x4.pmax(f32x4.splat(0), x), f32x4.pmax(y, z));
}

export function firstOf(reach: v128, x: v128, y: v128, z: v128): v128 {
  return f32x4.pmin(f32x4.pmin(reach, x), f32x4.pmin(y, z));
}

/** Where the ray enters each box of a node; 0 if it starts within. */
export function entriesOf(search: usize, node: usize): v128 {
  const x = distancesTo(node + load<u32>(search, NEAR_ROW), v128.load(search, NEAR_ORIGIN), v128.load(search, SLOPE));
  const y = distancesTo(
    node + load<u32>(search, NEAR_ROW + 4),
    v128.load(search, NEAR_ORIGIN + 16),
    v128.load(search, SLOPE + 16),
  );
  const z = distancesTo(
    node + load<u32>(search, NEAR_ROW + 8),
    v128.load(search, NEAR_ORIGIN + 32),
    v128.load(search, SLOPE + 32),
  );
  return lastOf(x, y, z);
}

export function exitsOf(search: usize, node: usize): v128 {
  const x = distancesTo(node + load<u32>(search, FAR_ROW), v128.load(search, FAR_ORIGIN), v128.load(search, SLOPE));
  const y = distancesTo(
    node + load<u32>(search, FAR_ROW + 4),
    v128.load(search, FAR_ORIGIN + 16),
    v128.load(search, SLOPE + 16),
  );
  const z = distancesTo(
    node + load<u32>(search, FAR_ROW + 8),
    v128.load(search, FAR_ORIGIN + 32),
    v128.load(search, SLOPE + 32),
  );
  return firstOf(v128.load32_splat(search, REACH), x, y, z);
}
