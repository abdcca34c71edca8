// A range is a run of boxes that is to become a subtree, with the bounds of those boxes and of their centres.
// Centres are left doubled, as `low + high`.
import { Box } from '../../src/trees/layout';

export const RANGE_LOW: usize = 0;
export const RANGE_HIGH: usize = 16;
export const RANGE_CENTRES_LOW: usize = 32;
export const RANGE_CENTRES_HIGH: usize = 48;
export const RANGE_START: usize = 64;
export const RANGE_END: usize = 68;
export const RANGE_BYTES: usize = 80;

/** A corner of a box, without the integer in its last lane. */
export function cornerAt(address: usize): v128 {
  return v128.and(v128.load(address), i32x4(-1, -1, -1, 0));
}

export function halfArea(low: v128, high: v128): f32 {
  const sides = f32x4.sub(high, low);
  const faces = f32x4.mul(sides, v128.shuffle<f32>(sides, sides, 1, 2, 0, 3));
  return f32x4.extract_lane(faces, 0) + f32x4.extract_lane(faces, 1) + f32x4.extract_lane(faces, 2);
}

export function countOf(range: usize): u32 {
  return (load<u32>(range, RANGE_END) - load<u32>(range, RANGE_START)) / Box.bytes;
}

export function setRange(range: usize, start: usize, end: usize): void {
  let low = f32x4.splat(Infinity);
  let high = f32x4.splat(-Infinity);
  let centresLow = low;
  let centresHigh = high;
  for (let box = start; box < end; box += Box.bytes) {
    const boxLow = cornerAt(box);
    const boxHigh = cornerAt(box + 16);
    const centre = f32x4.add(boxLow, boxHigh);
    low = f32x4.pmin(boxLow, low);
    high = f32x4.pmax(boxHigh, high);
    centresLow = f32x4.pmin(centre, centresLow);
    centresHigh = f32x4.pmax(centre, centresHigh);
  }
  v128.store(range, low, RANGE_LOW);
  v128.store(range, high, RANGE_HIGH);
  v128.store(range, centresLow, RANGE_CENTRES_LOW);
  v128.store(range, centresHigh, RANGE_CENTRES_HIGH);
  store<u32>(range, start, RANGE_START);
  store<u32>(range, end, RANGE_END);
}
