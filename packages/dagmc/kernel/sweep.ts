// Points that are near each other are also near along one direction. It is across no face that a model is likely to have.
import { Doubles, Ints } from './arrays';

/** The points of the last sort, and their places along the sweep, which rise to within `slack`. */
export let sorted = changetype<Ints>(0);
export let places = changetype<Doubles>(0);
export let slack = 0.0;
let origin = 0;

/** Counts from one of the sorted points, which keeps the digits of a model far from the origin. */
export function placeOf(xyz: Doubles, point: i32): f64 {
  const x = xyz[3 * point] - xyz[origin];
  return 0.48 * x + 0.6 * (xyz[3 * point + 1] - xyz[origin + 1]) + 0.64 * (xyz[3 * point + 2] - xyz[origin + 2]);
}

/** Sorts the first `count` of some points, one or more, by the bytes of their rounded places. */
export function sortAlongSweepOutOfLine(xyz: Doubles, points: Ints, count: i32): void {
  origin = 3 * points[0];
  places = new StaticArray<f64>(count);
  let farthest = 1e-200;
  for (let k = 0; k < count; k++) {
    places[k] = placeOf(xyz, points[k]);
    if (abs(places[k]) > farthest) farthest = abs(places[k]);
  }
  slack = farthest / 1e9;
  let keys = new StaticArray<u64>(count);
  let moved = new StaticArray<u64>(count);
  for (let k = 0; k < count; k++) keys[k] = ((<u64>(<i32>((places[k] + farthest) / slack))) << 32) | (<u64>points[k]);
  const starts = new StaticArray<i32>(257);
  for (let shift: u64 = 32; shift < 64; shift += 8) {
    starts.fill(0);
    for (let k = 0; k < count; k++) starts[((<i32>(keys[k] >> shift)) & 255) + 1]++;
    for (let digit = 1; digit < 256; digit++) starts[digit] += starts[digit - 1];
    for (let k = 0; k < count; k++) moved[starts[(<i32>(keys[k] >> shift)) & 255]++] = keys[k];
    const old = keys;
    keys = moved;
    moved = old;
  }
  sorted = new StaticArray<i32>(count);
  for (let k = 0; k < count; k++) {
    sorted[k] = <i32>keys[k];
    places[k] = placeOf(xyz, sorted[k]);
  }
  slack *= 2;
}
