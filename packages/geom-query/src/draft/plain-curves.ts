// The twin of kernel/facets/curves.ts, for models that do not fit the kernel.
import { listAt } from '@meshloom/mesh-core/arrays';
import { groupSides, nextSide, triangleOfSide } from '../check/edges.js';

/** The edges on the border of some surface. Each runs as the first of its surfaces does. */
interface Borders {
  readonly tails: Int32Array;
  readonly heads: Int32Array;
  /** For each edge, the surfaces that end there, rising: 2 × the surface, plus 1 if it runs against the edge. */
  readonly offsets: Int32Array;
  readonly items: Int32Array;
}

export function traceCurvesPlainly(
  corners: Int32Array,
  triangleToSurface: Int32Array,
  vertexCount: number,
): Int32Array[] {
  const borders = findBorders(corners, triangleToSurface);
  const { tails, heads, offsets, items } = borders;
  const vertexToOnward = linkBorders(borders, vertexCount);
  const isTraced = new Uint8Array(tails.length);
  const [ends, vertices, rows] = [2, 2, 3].map((width) => new Int32Array(width * tails.length));
  let [at, vertexEnd, row] = [0, 0, 0];
  // What the first pass leaves are loops.
  for (let pass = 0; pass < 2; pass++) {
    for (let start = 0; start < tails.length; start++) {
      if (isTraced[start] || (pass === 0 && vertexToOnward[tails[start]] >= 0)) continue;
      vertices[vertexEnd++] = tails[start];
      for (let edge = start; edge >= 0 && !isTraced[edge]; edge = vertexToOnward[heads[edge]]) {
        isTraced[edge] = 1;
        ends[at++] = tails[edge];
        ends[at++] = vertices[vertexEnd++] = heads[edge];
      }
      rows.set([vertexEnd, offsets[start], offsets[start + 1]], 3 * row++);
    }
  }
  return [ends, vertices, rows.subarray(0, 3 * row), items];
}

function findBorders(corners: Int32Array, triangleToSurface: Int32Array): Borders {
  const edgeToSides = groupSides(corners, { triangleToSurface });
  const surfaceOf = (side: number): number => triangleToSurface[triangleOfSide(side)];
  const [tails, heads, offsets] = [0, 1, 2].map(() => new Int32Array(edgeToSides.offsets.length));
  const items = new Int32Array(edgeToSides.items.length);
  let count = 0;
  for (let edge = 0; edge < edgeToSides.offsets.length - 1; edge++) {
    const unpaired: number[] = [];
    for (const side of listAt(edgeToSides, edge)) {
      const partner = unpaired.findIndex((other) => surfaceOf(other) === surfaceOf(side));
      if (partner < 0) unpaired.push(side);
      else unpaired.splice(partner, 1);
    }
    const [first] = unpaired.sort((a, b) => surfaceOf(a) - surfaceOf(b));
    if (unpaired.length === 0 || corners[first] === corners[nextSide(first)]) continue;
    tails[count] = corners[first];
    heads[count] = corners[nextSide(first)];
    const uses = unpaired.map((side) => 2 * surfaceOf(side) + Number(corners[side] !== corners[first]));
    items.set(uses, offsets[count]);
    offsets[count + 1] = offsets[count] + uses.length;
    count++;
  }
  return { tails: tails.subarray(0, count), heads: heads.subarray(0, count), offsets, items };
}

/** For each vertex that a curve passes, the edge that leaves it. The others have -1. */
function linkBorders(borders: Borders, vertexCount: number): Int32Array {
  const { tails, heads } = borders;
  const degrees = new Int32Array(vertexCount);
  const [leaving, vertexToOnward] = [0, 1].map(() => new Int32Array(vertexCount).fill(-1));
  tails.forEach((tail, edge) => {
    degrees[tail]++;
    degrees[heads[edge]]++;
    leaving[tail] = edge;
  });
  heads.forEach((head, edge) => {
    if (degrees[head] !== 2 || leaving[head] < 0) return;
    const [own, next] = [listAt(borders, edge), listAt(borders, leaving[head])];
    if (own.length === next.length && own.every((use, k) => use === next[k])) vertexToOnward[head] = leaving[head];
  });
  return vertexToOnward;
}
