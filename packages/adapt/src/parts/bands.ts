// A band is the tets of a part that lie within a few edges of its interface. They are adapted again in the next round.
import { collect, concatenate, gather, lowerBound } from '@meshloom/mesh-core/arrays';
import { EntityTable } from '@meshloom/mesh-core/topology';
import type { Exchange } from '@meshloom/parallel';
import { answerOnFirst } from '@meshloom/parallel/messages';
import { graphFromEdges, partitionGraph } from '@meshloom/partition';
import { SHARED } from '../kernel/layout.js';
import { distinctOf, flagsAt } from '../kernel/select.js';
import { type Forecast, workOf } from './work.js';

const IMBALANCE = 1.02;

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
  shared.forEach((vertex, node) => (vertexToNode[vertex] = node));
  const pairs = new EntityTable(2, shared.length, tets.length);
  while (takeLayer(tets, vertexToNode.slice(), vertexToNode, tetToNode, pairs) > 0);
  const works = sumWorks(predicted, tetToNode, shared.length);
  return { graph: { orbits: gather(orbits, shared), works, pairs: pairs.vertices.slice() }, tetToNode };
}

/** Gives the tets at `reached` vertices, and their corners, to a node. Notes which nodes meet. Gives the number of those tets. */
function takeLayer(
  tets: Int32Array,
  reached: Int32Array,
  vertexToNode: Int32Array,
  tetToNode: Int32Array,
  pairs: EntityTable,
): number {
  let count = 0;
  for (let tet = 0; tet < tetToNode.length; tet++) {
    if (tetToNode[tet] >= 0) continue;
    let node = -1;
    for (let corner = 4 * tet; corner < 4 * tet + 4 && node < 0; corner++) node = reached[tets[corner]];
    if (node < 0) continue;
    tetToNode[tet] = node;
    count++;
    for (let corner = 4 * tet; corner < 4 * tet + 4; corner++) {
      const other = vertexToNode[tets[corner]];
      if (other < 0) vertexToNode[tets[corner]] = node;
      else if (other !== node) pairs.locateEdge(node, other, true);
    }
  }
  return count;
}

function sumWorks(predicted: Float64Array, tetToNode: Int32Array, nodeCount: number): Float64Array {
  const works = new Float64Array(nodeCount);
  for (let tet = 0; tet < predicted.length; tet++) works[tetToNode[tet]] += workOf(predicted[tet]);
  return works;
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
