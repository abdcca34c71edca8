import type { ModelDraft } from '@meshloom/geom-query/models';
import { listAt } from '@meshloom/mesh-core/arrays';
import { BoxTree } from '@meshloom/mesh-core/spatial';
import { cornersOf, type NewTriangle, nextSide, replaceTriangles, triangleOfSide } from '../draft/triangles.js';
import { type OpenEdge, type Openings, openEdgesByVolume } from './open-edges.js';
import type { RepairContext } from './repair-context.js';

/** A vertex beside an edge. */
interface Junction {
  readonly vertex: number;
  readonly open: OpenEdge;
  /** From 0 at the edge's lower vertex to 1 at its higher one. */
  readonly share: number;
  readonly gap: number;
}

/** Splits each open edge at the open vertices of its volume for which it is the nearest, up to `reach`. */
export function closeTJunctions(
  draft: ModelDraft,
  openings: Openings,
  reach: number,
  context: RepairContext,
): ModelDraft {
  const edgeToJunctions = new Map<number, Junction[]>();
  for (const edges of openEdgesByVolume(draft, openings)) {
    for (const junction of findJunctions(draft, openings, edges, reach)) {
      const { vertex, open, gap } = junction;
      const known = edgeToJunctions.get(open.edge) ?? [];
      edgeToJunctions.set(open.edge, known);
      if (known.some((other) => other.vertex === vertex)) continue;
      known.push(junction);
      context.log.note('t-junction', draft, triangleOfSide(open.side), gap, vertex);
    }
  }
  if (edgeToJunctions.size === 0) return draft;
  const sideToVertices = new Map<number, number[]>();
  for (const [edge, junctions] of edgeToJunctions) {
    const rising = junctions.sort((a, b) => a.share - b.share).map(({ vertex }) => vertex);
    for (const side of listAt(openings.edgeToSides, edge)) {
      sideToVertices.set(side, draft.triangles[side] < draft.triangles[nextSide(side)] ? rising : rising.toReversed());
    }
  }
  const split = new Set(Array.from(sideToVertices.keys(), triangleOfSide));
  const parts: NewTriangle[] = [];
  for (const parent of split) {
    const [a, b, c] = cornersOf(draft, parent);
    const [ab, bc, ca] = [0, 1, 2].map((k) => sideToVertices.get(3 * parent + k) ?? []);
    subdivide([a, b, c], [ab, bc, ca], (corners) =>
      parts.push({ corners, surface: draft.triangleToSurface[parent], parent }),
    );
  }
  return replaceTriangles(draft, split, parts);
}

function findJunctions(
  draft: ModelDraft,
  { edgeToSides }: Openings,
  edges: readonly OpenEdge[],
  reach: number,
): Junction[] {
  const { coordinates: xyz, triangles } = draft;
  const vertices = new Int32Array(new Set(edges.flatMap(({ from, to }) => [from, to]))).sort();
  const boxes = new Float64Array(6 * (edges.length + vertices.length));
  for (let axis = 0; axis < 3; axis++) {
    edges.forEach(({ from, to }, k) => {
      boxes[6 * k + axis] = Math.min(xyz[3 * from + axis], xyz[3 * to + axis]) - reach;
      boxes[6 * k + 3 + axis] = Math.max(xyz[3 * from + axis], xyz[3 * to + axis]) + reach;
    });
    vertices.forEach((vertex, k) => {
      boxes[6 * (edges.length + k) + axis] = boxes[6 * (edges.length + k) + 3 + axis] = xyz[3 * vertex + axis];
    });
  }
  const tree = new BoxTree(boxes);
  const nearest = new Map<number, Junction>();
  tree.visitPairs(tree.addNode(0, edges.length), tree.addNode(edges.length), (first, second) => {
    const [open, vertex] = [edges[first], vertices[second - edges.length]];
    if (vertex === open.from || vertex === open.to) return;
    const junction = junctionOf(xyz, vertex, open);
    if (!junction || junction.gap > Math.min(reach, nearest.get(vertex)?.gap ?? reach)) return;
    const isApex = listAt(edgeToSides, open.edge).some((side) => triangles[nextSide(nextSide(side))] === vertex);
    if (!isApex) nearest.set(vertex, junction);
  });
  return [...nearest.values()];
}

/** Only where the vertex sees the edge at an obtuse angle, so that no two vertices are put into each other's edges. */
function junctionOf(xyz: Float64Array, vertex: number, open: OpenEdge): Junction | undefined {
  const [low, high, at] = [3 * Math.min(open.from, open.to), 3 * Math.max(open.from, open.to), 3 * vertex];
  let [squaredLength, along, angle, squaredGap] = [0, 0, 0, 0];
  for (let axis = 0; axis < 3; axis++) {
    squaredLength += (xyz[high + axis] - xyz[low + axis]) ** 2;
    along += (xyz[at + axis] - xyz[low + axis]) * (xyz[high + axis] - xyz[low + axis]);
    angle += (xyz[low + axis] - xyz[at + axis]) * (xyz[high + axis] - xyz[at + axis]);
  }
  if (!(angle < 0)) return undefined;
  const share = along / squaredLength;
  for (let axis = 0; axis < 3; axis++) {
    squaredGap += (xyz[at + axis] - xyz[low + axis] - share * (xyz[high + axis] - xyz[low + axis])) ** 2;
  }
  return { vertex, open, share, gap: Math.sqrt(squaredGap) };
}

type Triple<T> = readonly [T, T, T];

/** Fans the vertices on one edge to the opposite corner. The outer two parts take over those on the other edges. */
function subdivide(
  corners: Triple<number>,
  between: Triple<readonly number[]>,
  emit: (corners: Triple<number>) => void,
): void {
  const start = between.findIndex(({ length }) => length > 0);
  if (start < 0) return emit(corners);
  const [a, b, c] = [0, 1, 2].map((k) => corners[(start + k) % 3]);
  const [ab, bc, ca] = [0, 1, 2].map((k) => between[(start + k) % 3]);
  const chain = [a, ...ab, b];
  for (let k = 0; k <= ab.length; k++) {
    subdivide([chain[k], chain[k + 1], c], [[], k === ab.length ? bc : [], k === 0 ? ca : []], emit);
  }
}
