import { sumOf } from '@meshloom/mesh-core/arrays';
import { shareAll } from '@meshloom/parallel/messages';
import { contract } from './contraction.js';
import type { Loads, PartitionRun } from './partition-run.js';
import { visitSubgraphs } from './subgraphs.js';

export interface PartLoads extends Loads {
  /** Its connected sets of cells. */
  readonly components: Float64Array;
}

/**
 * Each part is a subgraph of its own, with one node for each connected set of its cells in each piece. Only
 * `diffuse` balances vertices, so they are counted for it alone.
 */
export async function measureLoads(run: PartitionRun, cellToPart: readonly Int32Array[]): Promise<PartLoads> {
  const { exchange, pieces, partCount } = run;
  const contractions = pieces.map((piece, k) => contract(piece, cellToPart[k]));
  const plan = {
    subgraphCount: partCount,
    partToSubgraph: Int32Array.from({ length: partCount }, (_, part) => part),
    withVertices: run.balancer === 'diffuse',
  };
  const { results } = await visitSubgraphs(run, contractions, plan, (subgraph) => [
    sumOf(subgraph.weights),
    plan.withVertices ? subgraph.vertexCounter(1)(subgraph.start)[0] : 1,
    subgraph.countComponents(),
  ]);
  const rows = await shareAll(exchange, results);
  const [weights, vertices, components] = [0, 1, 2].map((column) =>
    Float64Array.from(rows, (row) => row?.[column] ?? 0),
  );
  return { weights, vertices, components };
}
