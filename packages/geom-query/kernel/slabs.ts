// The test of a ray against four boxes, in singles. Rounding can only add to the boxes that are entered (Ize 2013):
// the ray has one origin for where it enters and one for where it leaves, moved apart by more than all errors.
import { Asked, Header } from '../src/trees/layout';
import { DOUBLE_SLACK, lesser, singlesOf } from './rounding';
import { REACH, SLABS, treeOf } from './scratch';

// Each holds a value for x, y and z.
const NEAR_ORIGIN = SLABS;
const FAR_ORIGIN = SLABS + 16;
const SLOPE = SLABS + 32;
const NEAR_ROW = SLABS + 48;
const FAR_ROW = SLABS + 64;

/** Seven roundings to a single, as a share of the distance from the origin to a box. */
const SLAB_SLACK: f32 = 5e-7;

/** Two coordinates in the tree's frame, `steps` times the direction along the ray. */
function pairAlong(search: usize, axis: usize, steps: f64): v128 {
  const tree = treeOf(search);
  const origin = f64x2.sub(v128.load(search + axis, Asked.origin), v128.load(tree + axis, Header.centre));
  const advance = f64x2.mul(v128.load(search + axis, Asked.direction), f64x2.splat(steps));
  return f64x2.mul(f64x2.add(origin, advance), v128.load64_splat(tree, Header.scale));
}

function clamped(values: v128, limit: f32): v128 {
  return f32x4.pmin(f32x4.pmax(values, f32x4.splat(-limit)), f32x4.splat(limit));
}

/** Distances of boxes will count from `start` on, in the tree's frame. `length` is that of the direction. */
export function prepareSlabs(search: usize, length: f64, start: f64): void {
  const steps = start / length;
  const exact = singlesOf(pairAlong(search, 0, steps), pairAlong(search, 16, steps));
  // A ray that begins further out along any axis misses the tree.
  const origin = clamped(exact, 8);
  const direction = singlesOf(v128.load(search, Asked.direction), v128.load64_splat(search, Asked.direction + 16));
  const slope = clamped(f32x4.div(f32x4.splat(f32(length)), direction), 1e30);
  const fromAfar = f32(lesser(abs(start) * load<f64>(treeOf(search), Header.scale) * DOUBLE_SLACK, 16));
  const doubt = f32x4.add(f32x4.mul(f32x4.abs(origin), f32x4.splat(SLAB_SLACK)), f32x4.splat(SLAB_SLACK + fromAfar));
  const isFalling = i32x4.shr_u(slope, 31);
  const shift = v128.or(doubt, i32x4.shl(isFalling, 31));
  const nearRow = i32x4.add(i32x4(0, 32, 64, 0), i32x4.shl(isFalling, 4));
  v128.store(search, f32x4.add(origin, shift), NEAR_ORIGIN);
  v128.store(search, f32x4.sub(origin, shift), FAR_ORIGIN);
  v128.store(search, slope, SLOPE);
  v128.store(search, nearRow, NEAR_ROW);
  v128.store(search, v128.xor(nearRow, i32x4.splat(16)), FAR_ROW);
}

/** `axis` is the search's address plus 0, 4 or 8. */
function entering(node: usize, axis: usize): v128 {
  const offsets = f32x4.sub(v128.load(node + load<u32>(axis, NEAR_ROW)), v128.load32_splat(axis, NEAR_ORIGIN));
  return f32x4.mul(offsets, v128.load32_splat(axis, SLOPE));
}

function leaving(node: usize, axis: usize): v128 {
  const offsets = f32x4.sub(v128.load(node + load<u32>(axis, FAR_ROW)), v128.load32_splat(axis, FAR_ORIGIN));
  return f32x4.mul(offsets, v128.load32_splat(axis, SLOPE));
}

/** Where the ray enters each box of a node; 0 if it starts within. */
export function entriesOf(search: usize, node: usize): v128 {
  return f32x4.pmax(
    f32x4.pmax(f32x4.splat(0), entering(node, search)),
    f32x4.pmax(entering(node, search + 4), entering(node, search + 8)),
  );
}

export function exitsOf(search: usize, node: usize): v128 {
  return f32x4.pmin(
    f32x4.pmin(v128.load32_splat(search, REACH), leaving(node, search)),
    f32x4.pmin(leaving(node, search + 4), leaving(node, search + 8)),
  );
}
