// The order of the sweeps: first the sizes are reached, and then the cost is lowered. V8 optimises a function for
// its next call only, so the work is kept out of line from the functions that run once for a piece.
import { correctDensity } from './density';
import { measureDepths } from './depths';
import { INVALID } from './measures';
import { tetAt, tets, vertices } from './records';
import { CLUSTER_TETS, reorder } from './reorder';
import {
  collapseShortEdges,
  forgetMisfits,
  isAwayFromInterface,
  largestMisfit,
  mendTets,
  resizeEdges,
  smoothVertices,
  splitLongEdges,
  swapPoorTets,
} from './sweeps';

const MOST_SIZING_ROUNDS = 60;
/** Sizes count as reached once a round changes less than this share of the vertices, and no edge that was far off. */
const SETTLED_SHARE: f64 = 0.1;
const SETTLED_MISFIT: f64 = 2.2;
/** The pools are put in order when the number of tets has changed by this factor. */
const REORDERING_FACTOR = 8;
/** Tets are swapped if they are more distorted than this: while sizes are being reached, and afterward. */
const ROUGH_DISTORTION: f32 = 2.2;
const FAIR_DISTORTION: f32 = 1.3;

const ROUNDS_PER_EFFORT: f64 = 7;
/** What a swap may add to the cost in the first round. It falls to nothing in the last, as in annealing. */
const FIRST_ALLOWANCE: f64 = 1.5;
/** A vertex moves this many times as far as would be best if its neighbours stayed. */
const OVERSHOOT: f64 = 1.6;
const DENSITY_ROUNDS = 3;

/** Tets above this distortion, a mean ratio of 0.55, are mended. If they are many, only the worst are. */
const MENDED_DISTORTION: f64 = 2.45;
const MENDED_SHARE: f64 = 0.005;
const LEAST_MENDED = 200;
const MENDING_ROUNDS = 3;

/** Gives the number of splits and collapses. */
function resizeOutOfLine(unit: f64): i32 {
  forgetMisfits();
  const changes = (unit === 1 ? collapseShortEdges() : 0) + splitLongEdges(unit);
  swapPoorTets(0, tets.length, ROUGH_DISTORTION, 0);
  return changes;
}

/** Gives edges about the length `unit`. They are collapsed only if that is 1. */
function reachSizes(unit: f64): void {
  let countWhenOrdered = tets.count;
  for (let round = 0; round < MOST_SIZING_ROUNDS; round++) {
    const changes = resizeOutOfLine(unit);
    if (changes <= SETTLED_SHARE * vertices.count && largestMisfit < SETTLED_MISFIT) break;
    if (tets.count / REORDERING_FACTOR < countWhenOrdered && tets.count > countWhenOrdered / REORDERING_FACTOR)
      continue;
    reorder();
    countWhenOrdered = tets.count;
  }
  reorder();
}

function shareOf(count: i32, part: i32, parts: i32): i32 {
  return (((count as i64) * part) / parts) as i32;
}

/** All sweeps pass over one cluster before the next, while it is in the cache. */
function lowerCost(allowance: f64, resizes: bool): void {
  const tetEnd = tets.length;
  const vertexEnd = vertices.length;
  const parts = 1 + tetEnd / CLUSTER_TETS;
  for (let part = 0; part < parts; part++) {
    swapOutOfLine(shareOf(tetEnd, part, parts), shareOf(tetEnd, part + 1, parts), allowance);
    smoothOutOfLine(shareOf(vertexEnd, part, parts), shareOf(vertexEnd, part + 1, parts), resizes);
  }
}

function swapOutOfLine(start: i32, end: i32, allowance: f64): void {
  swapPoorTets(start, end, FAIR_DISTORTION, allowance);
}

function smoothOutOfLine(start: i32, end: i32, resizes: bool): void {
  smoothVertices(start, end, OVERSHOOT);
  if (resizes) resizeEdges(start, end);
}

/** A distortion that few enough tets exceed. */
function chooseMendingThreshold(): f64 {
  const most = LEAST_MENDED + MENDED_SHARE * tets.count;
  let threshold = MENDED_DISTORTION;
  while (threshold < INVALID / 1e6) {
    let count = 0;
    for (let i = 0; i < tets.length; i++) if (tetAt(i).distortion > threshold && isAwayFromInterface(tetAt(i))) count++;
    if (count <= most) break;
    threshold *= max(1.2, sqrt(threshold / MENDED_DISTORTION));
  }
  return min(threshold, INVALID / 2);
}

export function adaptPiece(effort: f64): void {
  const rounds = ceil(ROUNDS_PER_EFFORT * effort) as i32;
  reachSizes(1);
  for (let left = rounds - 1; left >= 0; left--) {
    // Each correction needs a few rounds after it.
    if (left < rounds - 1 && left >= rounds - 1 - DENSITY_ROUNDS && left >= 2) correctDensity();
    lowerCost((FIRST_ALLOWANCE * left) / rounds, left > 0);
    if (left > 0 && left < MENDING_ROUNDS) mendTets(chooseMendingThreshold());
  }
  for (let round = 0; round < MENDING_ROUNDS; round++) if (mendTets(chooseMendingThreshold()) === 0) break;
  measureDepths(1);
}

/** Only splits, until the edges are about `length` long. */
export function refinePiece(length: f64): void {
  reachSizes(length);
  measureDepths(length);
}
