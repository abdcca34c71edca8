import { counted, listFirst } from '@meshloom/mesh-core/text';
import type { Scalar } from '../scene.js';
import { findSpan, joinSpans, type Origin, type Span } from './extremes.js';
import type { Samples } from './fields.js';

/** What the page gets of one piece, by the piece's own numbers. */
export interface Selection {
  readonly vertices: readonly number[];
  readonly facetToStored: readonly number[];
  readonly facetToSolid: readonly number[];
  readonly solids: readonly number[];
}

/** How many of each the page has. */
export interface Counts {
  vertices: number;
  facets: number;
  cells: number;
}

/** One scalar, as far as the pieces have given it. */
interface Column {
  readonly description: Omit<Samples, 'values'>;
  /** By pane. */
  readonly spans: Span[];
  readonly runs: { of: keyof Counts; start: number; offset: number; values: Float32Array }[];
}

export const MOST_VALUES = 30_000_000;
/** Of one step. */
const MOST_SCALARS = 200;
/** Quality, size, and the flow variables of a PHASTA case. */
const FEWEST_SCALARS = 8;

/** Single precision serves a pressure of 101325 ± 1 only less an offset, which would wipe out values near 0. */
function offsetFor({ extremes: [low, high] }: Span): number {
  return high.value - low.value < Math.min(Math.abs(low.value), Math.abs(high.value)) ? low.value : 0;
}

/** Collects the values that the page gets, piece by piece, and the range of all. */
export class ScalarTable {
  private readonly columns = new Map<string, Column>();
  private readonly names = new Set<string>();
  private readonly refused = new Set<string>();

  /** `before` counts what earlier pieces gave. */
  add({ values, ...description }: Samples, origin: Origin, selection: Selection, before: Counts): void {
    const { name, kind, step, isOnVertices } = description;
    const span = findSpan(values, origin);
    if (!span) return;
    if (!this.names.has(name) && this.names.size >= MOST_SCALARS) return void this.refused.add(`"${name}"`);
    this.names.add(name);
    const key = `${kind} ${isOnVertices} ${step} ${name}`;
    const column = this.columns.get(key) ?? { description, spans: [], runs: [] };
    this.columns.set(key, column);
    column.spans[origin.pane] = joinSpans(column.spans[origin.pane] ?? span, span);

    const offset = offsetFor(span);
    const keep = (of: keyof Counts, entities: readonly number[], fallbacks?: readonly number[]): void =>
      void column.runs.push({ of, start: before[of], offset, values: pickValues(values, entities, fallbacks, offset) });
    if (isOnVertices) return keep('vertices', selection.vertices);
    keep('facets', selection.facetToStored, selection.facetToSolid);
    keep('cells', selection.solids);
  }

  /** Takes as many as a page can bear. */
  finish(total: Counts, notes: Set<string>): { scalars: Scalar[]; values: Float32Array[] } {
    const scalars: Scalar[] = [];
    const values: Float32Array[] = [];
    let room = MOST_VALUES;
    for (const column of this.columns.values()) {
      const { name, step, isOnVertices } = column.description;
      const length = isOnVertices ? total.vertices : total.facets + total.cells;
      room -= length;
      if (room < 0 && scalars.length >= FEWEST_SCALARS) {
        this.refused.add(`"${name}"${step === undefined ? '' : ` of step ${step}`}`);
        continue;
      }
      const scalar = scalarOf(column);
      const joined = new Float32Array(length).fill(NaN);
      for (const run of column.runs) {
        const start = run.start + (run.of === 'cells' ? total.facets : 0);
        run.values.forEach((value, at) => (joined[start + at] = value + (run.offset - scalar.offset)));
      }
      scalars.push(scalar);
      values.push(joined);
    }
    const names = [...this.refused];
    if (names.length > 0)
      notes.add(`To keep the page small, it lacks ${counted(names.length, 'field')}: ${listFirst(names, 5)}.`);
    return { scalars, values };
  }
}

function scalarOf({ description, spans }: Column): Scalar {
  const whole = spans.reduce(joinSpans);
  return {
    ...description,
    offset: offsetFor(whole),
    min: whole.extremes[0].value,
    max: whole.extremes[1].value,
    leastPositive: whole.leastPositive < Infinity ? whole.leastPositive : undefined,
    extremes: spans.flatMap(({ extremes }) => [extremes]),
  };
}

function pickValues(
  values: Float64Array,
  entities: readonly number[],
  fallbacks: readonly number[] | undefined,
  offset: number,
): Float32Array {
  const picked = new Float32Array(entities.length);
  for (let k = 0; k < entities.length; k++) {
    let value = entities[k] >= 0 ? values[entities[k]] : NaN;
    if (Number.isNaN(value) && fallbacks && fallbacks[k] >= 0) value = values[fallbacks[k]];
    picked[k] = value - offset;
  }
  return picked;
}
