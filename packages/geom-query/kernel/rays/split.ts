// Splits a range where the surface area heuristic is least, among the borders of a few bins along each axis.
import { Box } from '../../src/trees/layout';
import { cornerAt, countOf, halfArea, RANGE_CENTRES_HIGH, RANGE_CENTRES_LOW, RANGE_END, RANGE_START } from './ranges';
import { BINS, scratch } from './scratch';

const MOST_BINS: u32 = 16;
/** A longer range is judged by a sample of about this many boxes. */
const SAMPLE: u32 = 256;
const BIN_HIGH: usize = 16;
const BIN_COUNT: usize = 32;
const BIN_COST_ABOVE: usize = 36;
const BIN_BYTES: usize = 48;

let binCount: u32 = 0;
let firstCentre = f32x4(0, 0, 0, 0);
let binsPerLength = f32x4(0, 0, 0, 0);

let bestCost: f32 = 0;
let bestAxis: u32 = 0;
let bestBin: u32 = 0;

function binAt(axis: u32, bin: u32): usize {
  return scratch + BINS + (axis * MOST_BINS + bin) * BIN_BYTES;
}

/** Where a box's centre lies along each axis, counted in bins. */
function placeOf(box: usize): v128 {
  const centre = f32x4.add(cornerAt(box), cornerAt(box + 16));
  return f32x4.mul(f32x4.sub(centre, firstCentre), binsPerLength);
}

function layOutBins(range: usize): void {
  binCount = min(MOST_BINS, 3 + countOf(range) / 4);
  firstCentre = v128.load(range, RANGE_CENTRES_LOW);
  const lengths = f32x4.pmax(f32x4.sub(v128.load(range, RANGE_CENTRES_HIGH), firstCentre), f32x4.splat(1e-30));
  binsPerLength = f32x4.div(f32x4.splat(f32(binCount) * 0.999), lengths);
  for (let axis: u32 = 0; axis < 3; axis++) {
    for (let bin: u32 = 0; bin < binCount; bin++) {
      const address = binAt(axis, bin);
      v128.store(address, f32x4.splat(Infinity));
      v128.store(address, f32x4.splat(-Infinity), BIN_HIGH);
      store<u32>(address, 0, BIN_COUNT);
    }
  }
}

function addToBin(bin: usize, low: v128, high: v128): void {
  v128.store(bin, f32x4.pmin(low, v128.load(bin)));
  v128.store(bin, f32x4.pmax(high, v128.load(bin, BIN_HIGH)), BIN_HIGH);
  store<u32>(bin, load<u32>(bin, BIN_COUNT) + 1, BIN_COUNT);
}

function fillBins(start: usize, end: usize): void {
  const stride = Box.bytes * (1 + ((end - start) / Box.bytes / (2 * SAMPLE)) * 2);
  for (let box = start; box < end; box += stride) {
    const low = cornerAt(box);
    const high = cornerAt(box + 16);
    const bins = i32x4.trunc_sat_f32x4_s(placeOf(box));
    addToBin(binAt(0, i32x4.extract_lane(bins, 0)), low, high);
    addToBin(binAt(1, i32x4.extract_lane(bins, 1)), low, high);
    addToBin(binAt(2, i32x4.extract_lane(bins, 2)), low, high);
  }
}

/** A side without boxes costs NaN, and is never chosen. */
function trySplitsAlong(axis: u32): void {
  let low = f32x4.splat(Infinity);
  let high = f32x4.splat(-Infinity);
  let count: u32 = 0;
  for (let bin = binCount - 1; bin > 0; bin--) {
    const address = binAt(axis, bin);
    low = f32x4.pmin(v128.load(address), low);
    high = f32x4.pmax(v128.load(address, BIN_HIGH), high);
    count += load<u32>(address, BIN_COUNT);
    store<f32>(address, halfArea(low, high) * f32(count), BIN_COST_ABOVE);
  }
  low = f32x4.splat(Infinity);
  high = f32x4.splat(-Infinity);
  count = 0;
  for (let bin: u32 = 1; bin < binCount; bin++) {
    const address = binAt(axis, bin - 1);
    low = f32x4.pmin(v128.load(address), low);
    high = f32x4.pmax(v128.load(address, BIN_HIGH), high);
    count += load<u32>(address, BIN_COUNT);
    const cost = halfArea(low, high) * f32(count) + load<f32>(address + BIN_BYTES, BIN_COST_ABOVE);
    if (cost < bestCost) {
      bestCost = cost;
      bestAxis = axis;
      bestBin = bin;
    }
  }
}

/** Moves the boxes below the best split to the front, and gives their end. It does not branch on the side. */
function partition(start: usize, end: usize): usize {
  const border = f32x4.splat(f32(bestBin));
  let middle = start;
  for (let box = start; box < end; box += Box.bytes) {
    const isBelow = (i32x4.bitmask(f32x4.lt(placeOf(box), border)) >> bestAxis) & 1;
    const low = v128.load(box);
    const high = v128.load(box, 16);
    v128.store(box, v128.load(middle));
    v128.store(box, v128.load(middle, 16), 16);
    v128.store(middle, low);
    v128.store(middle, high, 16);
    middle += isBelow * Box.bytes;
  }
  return middle;
}

export function halfwayThrough(range: usize): usize {
  return load<u32>(range, RANGE_START) + (countOf(range) / 2) * Box.bytes;
}

/** Reorders the boxes of a range of two or more, and gives the address where its second part starts. */
export function splitByArea(range: usize): usize {
  if (countOf(range) === 2) return halfwayThrough(range);
  const start = load<u32>(range, RANGE_START);
  const end = load<u32>(range, RANGE_END);
  layOutBins(range);
  fillBins(start, end);
  bestCost = Infinity;
  for (let axis: u32 = 0; axis < 3; axis++) trySplitsAlong(axis);
  return bestCost < Infinity ? partition(start, end) : halfwayThrough(range);
}
