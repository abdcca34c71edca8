import { groupItems } from '@meshloom/mesh-core/arrays';
import { numberEdges, triangleOfSide } from '../check/edges.js';
import type { ModelDraft } from './draft.js';

/** The surfaces that meet along an edge, rising. */
interface Junction {
  readonly surfaces: readonly number[];
  /** For each surface, 1 if its triangles run along the edge, and -1 if against it. */
  readonly senses: readonly number[];
}

/** A chain of edges along which the same surfaces meet. */
export interface Curve extends Junction {
  /** In order. A loop ends with its first. */
  readonly vertices: readonly number[];
}

/** The edges on the border of some surface. Each runs as the first of its surfaces does. */
interface Borders {
  readonly tails: number[];
  readonly heads: number[];
  /** Edges that are alike have the same object. */
  readonly junctions: Junction[];
}

/** The borders of all surfaces, cut where the surfaces beside them change. A closed surface has none. */
export function traceCurves(draft: ModelDraft): Curve[] {
  const { tails, heads, junctions } = findBorders(draft);
  const [degrees, leaving, arriving] = [0, 1, 2].map(() => new Int32Array(draft.coordinates.length / 3));
  for (let edge = 0; edge < tails.length; edge++) {
    degrees[tails[edge]]++;
    degrees[heads[edge]]++;
    leaving[tails[edge]] = arriving[heads[edge]] = edge + 1;
  }
  const isPassed = (vertex: number): boolean =>
    degrees[vertex] === 2 &&
    leaving[vertex] * arriving[vertex] > 0 &&
    junctions[leaving[vertex] - 1] === junctions[arriving[vertex] - 1];
  const isTraced = new Uint8Array(tails.length);
  const curves: Curve[] = [];
  const trace = (start: number): void => {
    const vertices = [tails[start]];
    for (let edge = start; !isTraced[edge]; edge = leaving[heads[edge]] - 1) {
      isTraced[edge] = 1;
      vertices.push(heads[edge]);
      if (!isPassed(heads[edge])) break;
    }
    curves.push({ vertices, ...junctions[start] });
  };
  for (let edge = 0; edge < tails.length; edge++) if (!isPassed(tails[edge])) trace(edge);
  // What is left are loops.
  for (let edge = isTraced.indexOf(0); edge >= 0; edge = isTraced.indexOf(0, edge)) trace(edge);
  return curves;
}

function findBorders({ coordinates, triangles, triangleToSurface }: ModelDraft): Borders {
  const { table, sideToEdge } = numberEdges(triangles, coordinates.length / 3);
  const { offsets, items } = groupItems(sideToEdge, table.count);
  const { vertices: ends } = table;
  const surfaceOf = (side: number): number => triangleToSurface[triangleOfSide(side)];
  const borders: Borders = { tails: [], heads: [], junctions: [] };
  const known = new Map<string, Junction>();
  /** The sides of one edge that have no partner in their own surface, by surface. */
  const unpaired: number[] = [];
  for (let edge = 0; edge < table.count; edge++) {
    const start = offsets[edge];
    const end = offsets[edge + 1];
    if (end - start === 2 && surfaceOf(items[start]) === surfaceOf(items[start + 1])) continue;
    let count = 0;
    for (let at = start; at < end; at++) {
      const surface = surfaceOf(items[at]);
      let place = 0;
      while (place < count && surfaceOf(unpaired[place]) < surface) place++;
      if (place < count && surfaceOf(unpaired[place]) === surface) unpaired.copyWithin(place, place + 1, count--);
      else {
        for (let later = count++; later > place; later--) unpaired[later] = unpaired[later - 1];
        unpaired[place] = items[at];
      }
    }
    if (count === 0 || ends[2 * edge] === ends[2 * edge + 1]) continue;
    const tail = triangles[unpaired[0]];
    let key = '';
    for (let k = 0; k < count; k++) key += (triangles[unpaired[k]] === tail ? '+' : '-') + surfaceOf(unpaired[k]);
    let junction = known.get(key);
    if (!junction) {
      const sides = unpaired.slice(0, count);
      junction = { surfaces: sides.map(surfaceOf), senses: sides.map((side) => (triangles[side] === tail ? 1 : -1)) };
      known.set(key, junction);
    }
    borders.tails.push(tail);
    borders.heads.push(ends[2 * edge] + ends[2 * edge + 1] - tail);
    borders.junctions.push(junction);
  }
  return borders;
}
