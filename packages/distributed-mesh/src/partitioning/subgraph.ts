import { concatenate, DisjointSets, gather, groupItems, lowerBound } from '@meshloom/mesh-core/arrays';
import type { Message } from '@meshloom/parallel/messages';
import { type Graph, graphFromEdges } from '@meshloom/partition';
import { countVertices } from './count-vertices.js';
import type { SubgraphShare } from './subgraph-share.js';
import { numberVertices } from './vertex-uses.js';

/** The contracted dual graph of some neighbouring parts. Its nodes are those of the pieces' shares, piece after piece. */
export class Subgraph {
  readonly weights: Float64Array;
  /** The subgraph's parts, in rising order. */
  readonly parts: Int32Array;
  /** Each node's position in `parts`. */
  readonly start: Int32Array;
  private readonly shares: readonly SubgraphShare[];
  /** By piece: what to add to the piece's number of a node to get its number here. */
  private readonly shifts = new Map<number, number>();
  private readonly pairs: Int32Array;
  private builtGraph?: Graph;

  constructor(
    private readonly messages: readonly Message<SubgraphShare>[],
    private readonly fold: number,
  ) {
    this.shares = messages.map(({ body }) => body);
    this.weights = concatenate(this.shares.map(({ weights }) => weights));
    const nodeToPart = concatenate(this.shares.map(({ parts }) => parts));
    this.parts = Int32Array.from(new Set(nodeToPart)).sort();
    this.start = nodeToPart.map((part) => lowerBound(this.parts, part));
    let nodeCount = 0;
    for (const { from, body } of messages) {
      this.shifts.set(from, nodeCount - body.firstNode);
      nodeCount += body.weights.length;
    }
    this.pairs = concatenate(messages.map((message) => this.shiftPairs(message)));
  }

  get graph(): Graph {
    const pairWeights = (): Int32Array => concatenate(this.shares.map((share) => share.pairWeights));
    return (this.builtGraph ??= graphFromEdges(this.weights, this.pairs, pairWeights()));
  }

  get centres(): Float64Array {
    return concatenate(this.shares.map(({ centres }) => centres));
  }

  /** How many connected sets of nodes there are. */
  countComponents(): number {
    const sets = new DisjointSets(this.weights.length);
    let count = this.weights.length;
    for (let at = 0; at < this.pairs.length; at += 2) if (sets.join(this.pairs[at], this.pairs[at + 1])) count--;
    return count;
  }

  /** Needs `withVertices`. */
  vertexCounter(partCount: number): (nodeToPart: Int32Array) => Float64Array {
    const { shares, pairs, fold } = this;
    const nodeTerms = concatenate(shares.map((share) => share.nodeTerms));
    const pairTerms = concatenate(shares.map((share) => share.pairTerms));
    const uses = shares.flatMap(({ vertexUses }) => vertexUses ?? []);
    const { useToVertex, count } = numberVertices(uses);
    const useToNode = concatenate(
      uses.map(({ nodes }, k) => nodes.map((node) => node + this.shiftOf(this.messages[k].from))),
    );
    const { offsets, items } = groupItems(useToVertex, count);
    const nodesAroundVertices = { offsets, items: gather(useToNode, items) };
    const terms = { fold, nodeTerms, pairs, pairTerms, nodesAroundVertices };
    return (nodeToPart) => countVertices(terms, nodeToPart, partCount);
  }

  /** Cuts a value for each node into the shares of the pieces. */
  answers(which: number, values: Int32Array): Message<Int32Array>[] {
    return this.messages.map(({ from, body }) => {
      const first = body.firstNode + this.shiftOf(from);
      return { from: which, to: from, body: values.slice(first, first + body.weights.length) };
    });
  }

  private shiftOf(piece: number): number {
    return this.shifts.get(piece) as number;
  }

  private shiftPairs({ from, body: { pairs, pairPieces } }: Message<SubgraphShare>): Int32Array {
    const [shifted, own] = [new Int32Array(pairs.length), this.shiftOf(from)];
    for (let edge = 0; edge < pairPieces.length; edge++) {
      shifted[2 * edge] = pairs[2 * edge] + own;
      shifted[2 * edge + 1] = pairs[2 * edge + 1] + (pairPieces[edge] === from ? own : this.shiftOf(pairPieces[edge]));
    }
    return shifted;
  }
}
