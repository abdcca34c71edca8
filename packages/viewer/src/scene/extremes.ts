import { SHAPES } from '@meshloom/mesh-core';
import { type CellReader, centreOf, pointAt } from '@meshloom/mesh-core/geometry';
import type { Extreme } from '../scene.js';

/** Where a piece's values come from. */
export interface Origin {
  readonly cells: CellReader;
  readonly pane: number;
  readonly part?: number;
}

export interface Span {
  readonly extremes: readonly [Extreme, Extreme];
  /** Infinite if there is none. */
  readonly leastPositive: number;
}

/** Of the finite ones among `values`, which are by entity number. */
export function findSpan(values: Float64Array, origin: Origin): Span | undefined {
  let [lowest, highest] = [-1, -1];
  let [min, max, leastPositive] = [Infinity, -Infinity, Infinity];
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    if (value < min && value > -Infinity) [min, lowest] = [value, at];
    if (value > max && value < Infinity) [max, highest] = [value, at];
    if (value < leastPositive && value > 0) leastPositive = value;
  }
  if (lowest < 0 || highest < 0) return undefined;
  return { extremes: [describe(lowest, min, origin), describe(highest, max, origin)], leastPositive };
}

export function joinSpans(a: Span, b: Span): Span {
  const [[low, high], [otherLow, otherHigh]] = [a.extremes, b.extremes];
  return {
    extremes: [otherLow.value < low.value ? otherLow : low, otherHigh.value > high.value ? otherHigh : high],
    leastPositive: Math.min(a.leastPositive, b.leastPositive),
  };
}

function describe(entity: number, value: number, { cells, pane, part }: Origin): Extreme {
  const { coordinates } = cells.mesh;
  const isVertex = entity < coordinates.length / 3;
  const { shape, first } = isVertex ? { shape: 'vertex' as const, first: 0 } : cells.blockOf(entity);
  const faces = isVertex ? [] : SHAPES[shape].dimension < 3 ? [cells.cornersOf(entity)] : cells.facesOf(entity);
  return {
    value,
    title: `${shape} ${entity - first + 1}${part ? ` of part ${part}` : ''}`,
    centre: centreOf(coordinates, isVertex ? [entity] : cells.cornersOf(entity)),
    faces: faces.map((face) => face.map((corner) => pointAt(coordinates, corner))),
    pane,
  };
}
