// Each function has a reader fill one part after another in the kernel's memory, checks the part while it is in the
// processor's cache, and copies it to its place. So a long array passes through main memory once.
import { BATCH_BYTES } from './batch-size.js';
import { numberKernel } from './number-kernel.js';
import { shiftWithin } from './ranges.js';

/** Comparing all pairs of nodes pays for linear cells only. */
const WIDEST_CHECKED = 8;

/** Fills `part` with the numbers from the one at `position` on. It is called in order. */
type Read<T> = (part: T, position: number) => unknown;

export interface CornerRules {
  /** The nodes of each cell. */
  readonly width: number;
  /** The file counts its vertices from 1 to this. */
  readonly vertexCount: number;
  /** The index that its vertex 1 gets. Default 0. */
  readonly firstVertex?: number;
  readonly read: Read<Int32Array>;
  /** Hears of the first number that is out of range. */
  readonly fail: (number: number, position: number) => never;
}

/** Fills `target` with the nodes of cells, as indices. True if it is sure that no cell has a node twice. */
export function readCorners(
  target: Int32Array,
  { width, vertexCount, firstVertex = 0, read, fail }: CornerRules,
): boolean {
  const kernel = numberKernel(target.byteLength);
  const [most, isNarrow] = [BATCH_BYTES / 4, width > 0 && width <= WIDEST_CHECKED];
  const step = isNarrow ? most - (most % width) : most;
  let areDistinct = kernel !== undefined && isNarrow;
  for (let at = 0; at < target.length; at += step) {
    const count = Math.min(step, target.length - at);
    const part = kernel ? kernel.part.subarray(0, count) : target.subarray(at, at + count);
    read(part, at);
    const isShifted = areDistinct;
    areDistinct &&= kernel?.shiftCorners(part.byteOffset, count, width, -1, vertexCount) === 1;
    if (areDistinct && firstVertex > 0) kernel?.add(part.byteOffset, count, firstVertex);
    if (!areDistinct) {
      if (isShifted) kernel?.add(part.byteOffset, count, 1);
      const stray = shiftWithin(part, 1, vertexCount, firstVertex - 1);
      if (stray >= 0) fail(part[stray], at + stray);
    }
    if (kernel) target.set(part, at);
  }
  return areDistinct;
}

/** Fills `target` with coordinates. True if it is sure that all are finite. */
export function readPoints(target: Float64Array, read: Read<Float64Array>): boolean {
  const kernel = numberKernel(target.byteLength);
  if (!kernel) read(target, 0);
  let areFinite = kernel !== undefined;
  for (let at = 0; kernel && at < target.length; at += kernel.realPart.length) {
    const part = kernel.realPart.subarray(0, target.length - at);
    read(part, at);
    areFinite &&= kernel.areFinite(part.byteOffset, part.length) === 1;
    target.set(part, at);
  }
  return areFinite;
}

/** `readPoints`, for a file that stores each axis apart. An axis without a reader is 0. */
export function readAxes(target: Float64Array, reads: readonly Read<Float64Array>[]): boolean {
  const [kernel, total, step] = [numberKernel(target.byteLength), target.length / 3, Math.floor(BATCH_BYTES / 24)];
  const axes = kernel?.realPart ?? new Float64Array(3 * Math.min(step, total));
  let areFinite = kernel !== undefined;
  for (let first = 0; first < total; first += step) {
    const count = Math.min(step, total - first);
    reads.forEach((read, axis) => read(axes.subarray(axis * count, (axis + 1) * count), first));
    axes.fill(0, reads.length * count, 3 * count);
    if (kernel) {
      kernel.joinAxes(count);
      areFinite &&= kernel.areFinite(kernel.reals.byteOffset, 3 * count) === 1;
      target.set(kernel.reals.subarray(0, 3 * count), 3 * first);
    } else for (let at = 0; at < 3 * count; at++) target[3 * first + at] = axes[(at % 3) * count + Math.floor(at / 3)];
  }
  return areFinite;
}

/**
 * Splits rows of up to 8 words and a label, which `read` gives by the number of their first row, into `target` and
 * `labels`. With `vertexCount`, the words are corners from 1, and become indices. False if one is out of range or
 * repeated, and where the kernel does not run: the caller then goes the plain way.
 */
export function readLabelledRows(
  target: Int32Array,
  labels: Int32Array,
  read: Read<Int32Array>,
  vertexCount?: number,
): boolean {
  const [kernel, width] = [numberKernel(target.byteLength), target.length / labels.length];
  if (!kernel || !(width >= 1 && width <= 8)) return false;
  for (let first = 0, step = Math.floor(BATCH_BYTES / 4 / (width + 1)); first < labels.length; first += step) {
    const [rows, { integers }] = [Math.min(step, labels.length - first), kernel];
    read(kernel.part.subarray(0, rows * (width + 1)), first);
    kernel.splitOffLabels(rows, width);
    if (vertexCount !== undefined && !kernel.shiftCorners(integers.byteOffset, rows * width, width, -1, vertexCount))
      return false;
    target.set(integers.subarray(0, rows * width), first * width);
    labels.set(kernel.labels.subarray(0, rows), first);
  }
  return true;
}
