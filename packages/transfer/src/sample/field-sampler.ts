import { fieldOfTag, type FieldValues, interpolate, PointLocator } from '@meshloom/fields';
import type { Mesh, Point } from '@meshloom/mesh-core';
import { addTo, concatenate, gather, maxOf, sumOf } from '@meshloom/mesh-core/arrays';
import {
  boundsOfPoints,
  diagonalOf,
  emptyBounds,
  joinBounds,
  pointAt,
  widenBounds,
} from '@meshloom/mesh-core/geometry';
import { BoxTree } from '@meshloom/mesh-core/spatial';
import { counted } from '@meshloom/mesh-core/text';
import type { Exchange } from '@meshloom/parallel';
import { deliver, type Message, messagesFrom, shareAll } from '@meshloom/parallel/messages';
import type { PartedInput } from './inputs.js';
import { readSourcePieces, type SampledField, type SourceOptions, type SourcePieces } from './source-pieces.js';
import { type DistanceRule, guardUnits } from './units.js';

export interface SamplerOptions extends SourceOptions, Omit<DistanceRule, 'file'> {}

/** The points that lay outside the source, and took the value at its nearest point. Equal points count once. */
export interface OutsidePoints {
  readonly vertices: number;
  /** Their centres count. */
  readonly cells: number;
  readonly largestDistance: number;
}

/** The points of one of this rank's parts of the target. */
export interface PartPoints {
  readonly part: number;
  readonly points: Float64Array;
}

/** A row of each field for each point, and the point's distance from where that row comes from. */
interface Samples {
  readonly distances: Float64Array;
  readonly values: readonly Float64Array[];
}

type Place = FieldValues['on'];
/** Picks the pieces to ask about a point that is not yet found inside. `distance` is the least that is known so far. */
type Router = (point: Point, distance: number) => readonly number[];

/** Of a piece's diagonal. It is more than a locator takes for rounding. */
const BOX_MARGIN = 1e-7;

/**
 * Interpolates the fields of a mesh in parts at the points of another. Points travel to the pieces of the source whose
 * boxes hold them, and values travel back. A point's value depends on its position alone, so its copies agree.
 */
export class FieldSampler {
  readonly fields: readonly SampledField[];
  readonly skipped: readonly string[];
  private readonly boxes: BoxTree;
  private readonly root: number;
  private readonly query = new Float64Array(6);
  private readonly locators: PointLocator[];
  private readonly outside = { vertices: new Set<string>(), cells: new Set<string>(), largestDistance: 0 };

  private constructor(
    private readonly exchange: Exchange,
    private readonly source: SourcePieces,
    private readonly checkDistance: (distance: number, point: Point) => void,
  ) {
    ({ fields: this.fields, skipped: this.skipped } = source);
    const widened = source.bounds.map((box) => boundsOfPoints([box.min, box.max], BOX_MARGIN * diagonalOf(box)));
    this.boxes = new BoxTree(Float64Array.from(widened.flatMap(({ min, max }) => [...min, ...max])));
    this.root = this.boxes.addNode();
    this.locators = source.own.map(({ mesh }) => new PointLocator(mesh));
  }

  /** Reads this rank's share of the source. `targets` are this rank's parts of the new mesh, or of a coarser form of it. */
  static async open(
    exchange: Exchange,
    input: PartedInput,
    targets: readonly Mesh[],
    options: SamplerOptions,
  ): Promise<FieldSampler> {
    const source = await readSourcePieces(exchange, input, options);
    const targetBounds = await shareAll(
      exchange,
      targets.map(({ coordinates }) => widenBounds(emptyBounds(), coordinates)),
    );
    const [from, to] = [source.bounds, targetBounds].map((all) =>
      joinBounds(all.filter(({ min, max }) => min[0] <= max[0])),
    );
    return new FieldSampler(exchange, source, guardUnits(from, to, { ...options, file: input.path }));
  }

  /** Gives each of `parts` the values of the `fields` that are `on` vertices or cells. All ranks must call it together. */
  async sample(parts: readonly PartPoints[], on: Place): Promise<(readonly Float64Array[])[]> {
    const fields = this.fields.filter((field) => field.on === on);
    const best = parts.map(({ points }): Samples => ({
      distances: new Float64Array(points.length / 3).fill(Infinity),
      values: fields.map(({ components }) => new Float64Array((points.length / 3) * components)),
    }));
    const ask = (search: Search, route: Router): Promise<void> => this.ask(parts, best, { on, search }, route);
    await ask('inside', (point) => this.piecesAround(point, 0));
    // The nearest box gives an outside point a first distance. Only the boxes within that can hold something nearer.
    await ask('first nearest', (point) => [this.nearestPiece(point)]);
    await ask('nearer', (point, distance) => {
      const asked = this.nearestPiece(point);
      return this.piecesAround(point, distance).filter((piece) => piece !== asked);
    });
    best.forEach(({ distances }, k) => {
      const largest = maxOf(distances);
      if (largest > 0) this.checkDistance(largest, pointAt(parts[k].points, distances.indexOf(largest)));
      this.outside.largestDistance = Math.max(this.outside.largestDistance, largest);
    });
    return best.map(({ values }) => values);
  }

  /** Over all calls of `sample` on all ranks. All ranks must call it together. */
  async countOutside(): Promise<OutsidePoints> {
    const { vertices, cells, largestDistance } = this.outside;
    const all = await shareAll(this.exchange, [{ vertices: vertices.size, cells: cells.size, largestDistance }]);
    return all.reduce((sum, own) => ({
      vertices: sum.vertices + own.vertices,
      cells: sum.cells + own.cells,
      largestDistance: Math.max(sum.largestDistance, own.largestDistance),
    }));
  }

  /** Keeps the answers that come from nearer than those before. Of equals, the lowest piece counts. */
  private async ask(
    parts: readonly PartPoints[],
    best: readonly Samples[],
    question: Question,
    route: Router,
  ): Promise<void> {
    const asked = parts.map(({ points }, k) => listByPiece(points, best[k].distances, route));
    const pointsAt = await deliver(
      this.exchange,
      messagesFrom(parts, ({ part, points }, k) =>
        Array.from(asked[k], ([to, rows]) => ({ from: part, to, body: gather(points, rows, 3) })),
      ),
    );
    const answersAt = await deliver(
      this.exchange,
      messagesFrom(this.source.own, ({ piece }, k) => this.answer(k, pointsAt(piece).splice(0), question)),
    );
    parts.forEach(({ part }, k) => {
      for (const { from, body } of answersAt(part)) keepNearer(best[k], body, asked[k].get(from) as Int32Array);
    });
  }

  /** A locator is fastest with all points at once. */
  private answer(k: number, messages: readonly Message<Float64Array>[], { on, search }: Question): Message<Samples>[] {
    if (messages.length === 0) return [];
    const { piece, mesh } = this.source.own[k];
    const points = concatenate(messages.map(({ body }) => body));
    const locations = this.locators[k].locate(points, { nearest: search !== 'inside' });
    // Equal points meet here, whichever parts they come from.
    if (search === 'first nearest')
      locations.distances.forEach((distance, row) => distance > 0 && this.outside[on].add(pointAt(points, row).join()));
    const fields = this.fields.filter((field) => field.on === on);
    const values = fields.map(({ name }) => interpolate(mesh, fieldOfTag(mesh, name) as FieldValues, locations));
    let end = 0;
    return messages.map(({ from, body }) => {
      const first = end;
      end += body.length / 3;
      const rowsOf = (all: Float64Array, width: number): Float64Array => all.slice(first * width, end * width);
      const own = values.map((all, field) => rowsOf(all, fields[field].components));
      return { from: piece, to: from, body: { distances: rowsOf(locations.distances, 1), values: own } };
    });
  }

  private piecesAround(point: Point, reach: number): number[] {
    for (let axis = 0; axis < 3; axis++) {
      this.query[axis] = point[axis] - reach;
      this.query[axis + 3] = point[axis] + reach;
    }
    return this.boxes.search(this.root, this.query);
  }

  private nearestPiece(point: Point): number {
    return this.boxes.nearest(this.root, point, (piece) => {
      const { min, max } = this.source.bounds[piece];
      return sumOf(point.map((x, axis) => Math.max(min[axis] - x, x - max[axis], 0) ** 2));
    });
  }
}

type Search = 'inside' | 'first nearest' | 'nearer';

interface Question {
  readonly on: Place;
  readonly search: Search;
}

function listByPiece(points: Float64Array, distances: Float64Array, route: Router): Map<number, Int32Array> {
  const lists = new Map<number, number[]>();
  for (let row = 0; row < distances.length; row++) {
    if (distances[row] === 0) continue;
    for (const piece of route(pointAt(points, row), distances[row])) addTo(lists, piece, row);
  }
  return new Map(Array.from(lists, ([piece, rows]) => [piece, Int32Array.from(rows)]));
}

function keepNearer(best: Samples, answer: Samples, rows: Int32Array): void {
  const widths = answer.values.map(({ length }) => length / rows.length);
  for (let at = 0; at < rows.length; at++) {
    if (!(answer.distances[at] < best.distances[rows[at]])) continue;
    best.distances[rows[at]] = answer.distances[at];
    for (let field = 0; field < widths.length; field++) {
      const width = widths[field];
      for (let k = 0; k < width; k++) best.values[field][rows[at] * width + k] = answer.values[field][at * width + k];
    }
  }
}

/** A sentence for the user, or undefined if no point was outside. */
export function describeOutside({ vertices, cells, largestDistance }: OutsidePoints): string | undefined {
  const counts = [vertices > 0 && counted(vertices, 'vertex'), cells > 0 && counted(cells, 'cell centre')];
  if (vertices + cells === 0) return undefined;
  return `${counts.filter(Boolean).join(' and ')} lay outside the source, by up to ${largestDistance.toPrecision(3)}, and took the nearest value`;
}
