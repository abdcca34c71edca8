// Fires rays without a history, and settles those that meet nothing or the inside of a triangle ahead.
import { Asked, BLOCK_SEARCHES, Fired, Found, Header, Rays, SEARCH_BYTES } from '../../src/trees/layout';
import { castAlone } from './cast-alone';
import { scratch, treeOf } from './scratch';
import { searchTogether } from './walk';

/** What is beyond these is left to `Ray`, which may refuse or rescale it. */
const LARGEST_MAGNITUDE: f64 = 1e60;
const LEAST_SIZE: f64 = 1e-9;
const LARGEST_SIZE: f64 = 1e9;

function sumOfSizes(vector: usize): f64 {
  return abs(load<f64>(vector)) + abs(load<f64>(vector, 8)) + abs(load<f64>(vector, 16));
}

function isOrdinary(origin: usize, direction: usize): bool {
  const size = sumOfSizes(direction);
  return sumOfSizes(origin) <= LARGEST_MAGNITUDE && size >= LEAST_SIZE && size <= LARGEST_SIZE;
}

/** The ray looks back by at least the margin of `Tree.marginAt`. */
function setSpan(search: usize): void {
  const tree = treeOf(search);
  const margin =
    load<f64>(tree, Header.marginPerLength) * sumOfSizes(search + Asked.origin) + load<f64>(tree, Header.margin);
  store<f64>(search, -load<f64>(search, Asked.lookBack), Asked.from);
  if (margin > load<f64>(search, Asked.lookBack)) store<f64>(search, -margin, Asked.from);
  store<f64>(search, load<f64>(search, Asked.reach), Asked.to);
}

function outcomeOf(search: usize): i32 {
  if (load<i32>(search, Found.triangle) < 0) return Fired.missed;
  const label = load<i32>(search, Found.label);
  const isPlain =
    abs(load<f64>(search, Found.share)) === 1 && (label & 3) !== 1 && load<f64>(search, Found.distance) >= 0;
  return isPlain ? label >> 2 : Fired.doubtful;
}

/** Fires the ray of the first search. Gives the index of the surface that it meets, or one of `Fired`. */
export function fireAlone(): i32 {
  if (!isOrdinary(scratch + Asked.origin, scratch + Asked.direction)) return Fired.doubtful;
  setSpan(scratch);
  castAlone(scratch);
  return outcomeOf(scratch);
}

function copyVector(to: usize, from: usize): void {
  v128.store(to, v128.load(from));
  store<f64>(to, load<f64>(from, 16), 16);
}

/** The same for the `count` searches after the first, with the rays and their answers in the table of `Rays`. */
export function fireTogether(count: u32): void {
  const table = scratch + (1 + BLOCK_SEARCHES) * SEARCH_BYTES;
  for (let k: u32 = 0; k < count; k++) {
    const search = scratch + (k + 1) * SEARCH_BYTES;
    const origin = table + Rays.origins + 24 * k;
    const direction = table + Rays.directions + 24 * k;
    const isFired = isOrdinary(origin, direction);
    if (isFired) {
      copyVector(search + Asked.origin, origin);
      copyVector(search + Asked.direction, direction);
    } else {
      // Any ordinary ray will do in its place, since its answer is not used.
      for (let at: usize = 0; at < 48; at += 8) store<f64>(search + at, 1, Asked.origin);
    }
    store<i32>(table + 4 * k, isFired ? 0 : Fired.doubtful, Rays.outcomes);
    setSpan(search);
  }
  searchTogether(count);
  for (let k: u32 = 0; k < count; k++) {
    const search = scratch + (k + 1) * SEARCH_BYTES;
    if (load<i32>(table + 4 * k, Rays.outcomes) === 0) store<i32>(table + 4 * k, outcomeOf(search), Rays.outcomes);
    store<i32>(table + 4 * k, load<i32>(search, Found.triangle), Rays.triangles);
    store<f64>(table + 8 * k, load<f64>(search, Found.distance), Rays.distances);
  }
}
