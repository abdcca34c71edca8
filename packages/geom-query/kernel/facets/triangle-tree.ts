// A hierarchy of boxes over the triangles of one surface. A node is split when a search first enters it.
import { vertices, xyz } from './facets';

const LEAF_TRIANGLES: usize = 6;

/** A *box* is the address of six doubles, lowest corner first. A triangle's box is followed by its number. */
export const ITEM_BYTES: usize = 56;
const HIGH = 24;
const TRIANGLE = 48;

/** Its address is a box too. */
export class Node {
  lowX: f64 = Infinity;
  lowY: f64 = Infinity;
  lowZ: f64 = Infinity;
  highX: f64 = -Infinity;
  highY: f64 = -Infinity;
  highZ: f64 = -Infinity;
  /** How far the centres of the boxes are spread, summed over the axes. */
  spread: f64 = 0;
  /** The axis of the widest spread, as an offset in a box, and twice the middle of that. */
  axis: usize = 0;
  doubledCut: f64 = 0;
  lower: Node | null = null;
  upper: Node | null = null;

  /** Over the boxes from one address up to another. */
  constructor(
    readonly start: usize,
    readonly end: usize,
  ) {}

  get isLeaf(): bool {
    return this.end - this.start <= LEAF_TRIANGLES * ITEM_BYTES;
  }
}

export function triangleAt(box: usize): i32 {
  return load<i32>(box, TRIANGLE);
}

export function meet(a: usize, b: usize): bool {
  const isBelow = f64x2.le(v128.load(a), v128.load(b, HIGH));
  const isAbove = f64x2.le(v128.load(b), v128.load(a, HIGH));
  return (
    i64x2.all_true(v128.and(isBelow, isAbove)) &&
    load<f64>(a, 16) <= load<f64>(b, HIGH + 16) &&
    load<f64>(b, 16) <= load<f64>(a, HIGH + 16)
  );
}

/** The tree of `count` triangles, whose boxes are widened by `margin`. */
export function plantTreeOutOfLine(first: i32, count: i32, margin: f64): Node {
  const start = heap.alloc(<usize>count * ITEM_BYTES);
  for (let triangle = first, box = start; triangle < first + count; triangle++, box += ITEM_BYTES) {
    for (let axis = 0; axis < 3; axis++) {
      const a = xyz[3 * vertices[3 * triangle] + axis];
      const b = xyz[3 * vertices[3 * triangle + 1] + axis];
      const c = xyz[3 * vertices[3 * triangle + 2] + axis];
      store<f64>(box + <usize>(8 * axis), lesser(lesser(a, b), c) - margin);
      store<f64>(box + <usize>(8 * axis), greater(greater(a, b), c) + margin, HIGH);
    }
    store<i32>(box, triangle, TRIANGLE);
  }
  return encloseOutOfLine(start, start + <usize>count * ITEM_BYTES);
}

// WebAssembly's own `min` and `max` are slow, for their care of NaN.
function lesser(a: f64, b: f64): f64 {
  return a < b ? a : b;
}

function greater(a: f64, b: f64): f64 {
  return a > b ? a : b;
}

function encloseOutOfLine(start: usize, end: usize): Node {
  // Two pairs of lanes overlap in y. Centres are doubled.
  let lowXY = f64x2.splat(Infinity);
  let highXY = f64x2.splat(-Infinity);
  let lowYZ = lowXY;
  let highYZ = highXY;
  let firstXY = lowXY;
  let lastXY = highXY;
  let firstYZ = lowXY;
  let lastYZ = highXY;
  for (let box = start; box < end; box += ITEM_BYTES) {
    lowXY = f64x2.pmin(lowXY, v128.load(box));
    lowYZ = f64x2.pmin(lowYZ, v128.load(box, 8));
    highXY = f64x2.pmax(highXY, v128.load(box, HIGH));
    highYZ = f64x2.pmax(highYZ, v128.load(box, HIGH + 8));
    const centreXY = f64x2.add(v128.load(box), v128.load(box, HIGH));
    firstXY = f64x2.pmin(firstXY, centreXY);
    lastXY = f64x2.pmax(lastXY, centreXY);
    const centreYZ = f64x2.add(v128.load(box, 8), v128.load(box, HIGH + 8));
    firstYZ = f64x2.pmin(firstYZ, centreYZ);
    lastYZ = f64x2.pmax(lastYZ, centreYZ);
  }
  const node = new Node(start, end);
  v128.store(changetype<usize>(node), lowXY);
  v128.store(changetype<usize>(node), lowYZ, 8);
  v128.store(changetype<usize>(node), highXY, HIGH);
  v128.store(changetype<usize>(node), highYZ, HIGH + 8);
  const x = f64x2.extract_lane(f64x2.sub(lastXY, firstXY), 0);
  const y = f64x2.extract_lane(f64x2.sub(lastYZ, firstYZ), 0);
  const z = f64x2.extract_lane(f64x2.sub(lastYZ, firstYZ), 1);
  node.spread = x + y + z;
  node.axis = x >= y && x >= z ? 0 : y >= z ? 8 : 16;
  const sums = node.axis === 0 ? f64x2.add(firstXY, lastXY) : f64x2.add(firstYZ, lastYZ);
  node.doubledCut = (node.axis === 16 ? f64x2.extract_lane(sums, 1) : f64x2.extract_lane(sums, 0)) / 2;
  return node;
}

export function splitOutOfLine(node: Node): void {
  const start = node.start;
  const end = node.end;
  let middle = start;
  for (let box = start; box < end; box += ITEM_BYTES) {
    if (load<f64>(box + node.axis) + load<f64>(box + node.axis, HIGH) >= node.doubledCut) continue;
    if (box !== middle) swap(box, middle);
    middle += ITEM_BYTES;
  }
  if (middle === start || middle === end) middle = start + ((end - start) / (2 * ITEM_BYTES)) * ITEM_BYTES;
  node.lower = encloseOutOfLine(start, middle);
  node.upper = encloseOutOfLine(middle, end);
}

function swap(one: usize, other: usize): void {
  const first = v128.load(one);
  const second = v128.load(one, 16);
  const third = v128.load(one, 32);
  const triangle = triangleAt(one);
  v128.store(one, v128.load(other));
  v128.store(one, v128.load(other, 16), 16);
  v128.store(one, v128.load(other, 32), 32);
  store<i32>(one, triangleAt(other), TRIANGLE);
  v128.store(other, first);
  v128.store(other, second, 16);
  v128.store(other, third, 32);
  store<i32>(other, triangle, TRIANGLE);
}
