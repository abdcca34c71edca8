import type { TagValues } from '@meshloom/mesh-core';
import type { H5mRows, H5mTable, Table } from '../tables/table.js';

/** Runs that are closer than this many values are read in one call. */
const SMALL_GAP = 64;
const LONGEST_JOINT_READ = 2 ** 15;

/** Consecutive rows or ids. A list of runs rises, and has no overlaps. */
export type Run = Required<H5mRows>;

export function lengthOf(runs: readonly Run[]): number {
  return runs.reduce((sum, { count }) => sum + count, 0);
}

/** Puts any runs in order, and joins those that touch. */
export function mergeRuns(runs: readonly Run[]): Run[] {
  const merged: { first: number; count: number }[] = [];
  for (const { first, count } of runs.toSorted((a, b) => a.first - b.first)) {
    const last = merged.at(-1);
    if (last && first <= last.first + last.count) last.count = Math.max(last.count, first + count - last.first);
    else if (count > 0) merged.push({ first, count });
  }
  return merged;
}

/** Of numbers in any order. */
export function runsOf(numbers: Float64Array | Int32Array): Run[] {
  const runs: { first: number; count: number }[] = [];
  let last = { first: -Infinity, count: 0 };
  for (const number of numbers.slice().sort()) {
    if (number > last.first + last.count) runs.push((last = { first: number, count: 1 }));
    else last.count = number + 1 - last.first;
  }
  return runs;
}

/** The rows of `runs`, end to end. */
export function readRuns<T extends TagValues>(source: H5mTable<T>, runs: readonly Run[]): T {
  const table = source as Table<T>;
  const { width } = table;
  if (runs.length === 1) return table.readValues(runs[0].first * width, runs[0].count * width);
  const values = table.allocate(lengthOf(runs) * width);
  let done = 0;
  for (const group of groupNearRuns(runs, width)) {
    const [{ first }, last] = [group[0], group[group.length - 1]];
    const joint = group.length > 1 && table.read({ first, count: last.first + last.count - first });
    for (const run of group) {
      const target = values.subarray(done, (done += run.count * width));
      const start = (run.first - first) * width;
      if (joint) target.set(joint.subarray(start, start + target.length));
      else table.readInto(target, first * width);
    }
  }
  return values;
}

function groupNearRuns(runs: readonly Run[], width: number): Run[][] {
  const groups: Run[][] = [];
  let [start, end] = [-Infinity, -Infinity];
  for (const run of runs) {
    const isNear =
      (run.first - end) * width <= SMALL_GAP && (run.first + run.count - start) * width <= LONGEST_JOINT_READ;
    if (!isNear) groups.push([]);
    const group = groups[groups.length - 1];
    group.push(run);
    start = group[0].first;
    end = run.first + run.count;
  }
  return groups;
}
