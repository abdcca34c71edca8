// A band is the tets of a part that lie within a few edges of its interface. They are adapted again in the next round.
import { collect, concatenate, gather, groupItems, lowerBound } from '@meshloom/mesh-core/arrays';
import { EntityTable } from '@meshloom/mesh-core/topology';
import type { Exchange } from '@meshloom/parallel';
import { answerOnFirst } from '@meshloom/parallel/messages';
import { graphFromEdges, partitionGraph } from '@meshloom/partition';
import type { Outcome } from '../kernel/kernel.js';
import { BORDER, FAR_DEPTH, FINISHED, SHARED } from '../kernel/layout.js';
import type { Piece } from '../kernel/piece.js';
import { distinctOf, flagsAt, NO_PIECE, selectSide, sidesAtVertices } from '../kernel/select.js';
import { type Forecast, workOf } from './work.js';

const [DONE, BAND] = [0, 1];
const IMBALANCE = 1.02;

export function splitOffBand({ piece, depths }: Outcome): { done: Piece; band: Piece } {
  const tetToSide = new Int32Array(piece.regions.length);
  for (let at = 0; at < piece.tets.length; at++) if (depths[piece.tets[at]] < FAR_DEPTH) tetToSide[at >> 2] = BAND;
  if (!tetToSide.includes(BAND)) return { done: piece, band: NO_PIECE };
  const vertexToSides = sidesAtVertices(piece, tetToSide);
  depths.forEach((depth, vertex) => {
    if (depth >= FAR_DEPTH - 1) piece.rows[flagsAt(vertex)] |= FINISHED;
    else piece.rows[flagsAt(vertex)] &= ~FINISHED;
    if (vertexToSides[vertex] === ((1 << DONE) | (1 << BAND))) piece.rows[flagsAt(vertex)] |= BORDER;
  });
  const [done, band] = [DONE, BAND].map((side) => selectSide(piece, tetToSide, vertexToSides, side));
  return { done, band };
}

/** A band's share of the graph of the interfaces. A node is a shared vertex, with the tets that lie nearest to it. */
interface InterfaceGraph {
  readonly orbits: Float64Array;
  readonly works: Float64Array;
  readonly pairs: Int32Array;
}

/**
 * Chooses new parts of equal work for the tets of all bands, at most `partCount`. The tets around a shared vertex and
 * around its images stay together, so the old interfaces lie inside the new parts, and new ones only cross them.
 */
export async function assignBands(
  exchange: Exchange,
  bands: readonly Forecast[],
  partCount: number,
): Promise<Int32Array[]> {
  if (partCount === 1) return bands.map(({ predicted }) => new Int32Array(predicted.length));
  const graphs = bands.map(graphOf);
  const nodeToPart = await answerOnFirst(
    exchange,
    graphs.map(({ graph }) => graph),
    (all) => cutInterfaces(all, partCount),
  );
  return graphs.map(({ tetToNode }, k) => gather(nodeToPart[k], tetToNode));
}

function graphOf({ piece: { tets, rows, orbits }, predicted }: Forecast): {
  graph: InterfaceGraph;
  tetToNode: Int32Array;
} {
  const shared = collect(orbits.length, (vertex) => (rows[flagsAt(vertex)] & SHARED) !== 0);
  const [vertexToNode, tetToNode] = [orbits, predicted].map(({ length }) => new Int32Array(length).fill(-1));
  const [queue, works] = [new Int32Array(orbits.length), new Float64Array(shared.length)];
  const [{ offsets, items }, pairs] = [groupItems(tets, orbits.length), new EntityTable(2, shared.length, tets.length)];
  shared.forEach((vertex, node) => (vertexToNode[(queue[node] = vertex)] = node));
  for (let next = 0, end = shared.length; next < end; next++) {
    const node = vertexToNode[queue[next]];
    for (let at = offsets[queue[next]]; at < offsets[queue[next] + 1]; at++) {
      const tet = items[at] >> 2;
      if (tetToNode[tet] >= 0) continue;
      tetToNode[tet] = node;
      works[node] += workOf(predicted[tet]);
      for (let corner = 4 * tet; corner < 4 * tet + 4; corner++) {
        const other = vertexToNode[tets[corner]];
        if (other < 0) vertexToNode[(queue[end++] = tets[corner])] = node;
        else if (other !== node) pairs.locateEdge(node, other, true);
      }
    }
  }
  return { graph: { orbits: gather(orbits, shared), works, pairs: pairs.vertices.slice() }, tetToNode };
}

/** Gives the parts of each graph's nodes. Parts that would get no tet are left out of the numbering. */
function cutInterfaces(graphs: readonly InterfaceGraph[], partCount: number): Int32Array[] {
  const orbits = distinctOf(concatenate(graphs.map((graph) => graph.orbits)));
  const nodes = graphs.map((graph) => Int32Array.from(graph.orbits, (orbit) => lowerBound(orbits, orbit)));
  const works = new Float64Array(orbits.length);
  graphs.forEach((graph, k) => graph.works.forEach((work, own) => (works[nodes[k][own]] += work)));
  const pairs = concatenate(graphs.map((graph, k) => gather(nodes[k], graph.pairs)));
  const graph = graphFromEdges(
    works.map((work) => work + workOf(0)),
    pairs,
  );
  const nodeToPart = partitionGraph(graph, Math.min(partCount, orbits.length), { imbalance: IMBALANCE });
  const used = [...new Set(nodeToPart.filter((_, node) => works[node] > 0))];
  return nodes.map((own) => own.map((node) => used.indexOf(nodeToPart[node])));
}
