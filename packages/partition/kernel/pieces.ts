import { flags, Flags, Groups, Ints, minusOnes, reals, Reals } from './arrays';
import { Assignment } from './assignment';
import { DisjointSets } from './disjoint-sets';

/** How much more an edge counts if it leads to a part with room for the piece. */
const ROOM_BONUS: f64 = 3;

/** The connected pieces of all parts. */
@unmanaged
class Pieces {
  private count: i32;
  private nodeToPiece: Ints;
  /** The nodes, piece after piece. */
  private nodes: Ints;
  private offsets: Ints;
  private weights: Reals;

  constructor(
    private assignment: Assignment,
    sets: DisjointSets,
  ) {
    const graph = assignment.graph;
    const nodeToPiece = sets.number();
    const weights = reals(sets.count);
    for (let node = 0; node < graph.nodeCount; node++) weights[nodeToPiece[node]] += graph.nodeWeights[node];
    const members = new Groups(nodeToPiece, graph.nodeCount, sets.count);
    this.count = sets.count;
    this.nodeToPiece = nodeToPiece;
    this.nodes = members.items;
    this.offsets = members.offsets;
    this.weights = weights;
  }

  /** Moves each piece that its part can do without to the neighbour that it touches most. Tells whether any moved. */
  joinStrays(): bool {
    const stays = this.chooseStaying();
    const ties = reals(this.assignment.partCount);
    let hasMoved = false;
    // A stray among strays waits until one of those has moved.
    for (let isStuck = false; !isStuck;) {
      isStuck = true;
      for (let piece = 0; piece < this.count; piece++) {
        if (stays[piece] || !this.join(piece, stays, ties)) continue;
        stays[piece] = 1;
        hasMoved = true;
        isStuck = false;
      }
    }
    return hasMoved;
  }

  private partOf(piece: i32): i32 {
    return this.assignment.nodeToPart[this.nodes[this.offsets[piece]]];
  }

  /** Each part's heaviest piece stays. So do more, in a component of the graph that those parts cannot hold. */
  private chooseStaying(): Flags {
    const assignment = this.assignment;
    const mains = minusOnes(assignment.partCount);
    const stays = flags(this.count);
    for (let piece = 0; piece < this.count; piece++) {
      const part = this.partOf(piece);
      if (mains[part] < 0 || this.weights[piece] > this.weights[mains[part]]) mains[part] = piece;
    }
    const components = this.findComponents();
    const pieceToComponent = components.number();
    const homeless = reals(components.count);
    for (let piece = 0; piece < this.count; piece++) {
      const part = this.partOf(piece);
      stays[piece] = u8(mains[part] === piece);
      homeless[pieceToComponent[piece]] +=
        this.weights[piece] - (stays[piece] ? assignment.caps[part] + assignment.slack : 0);
    }
    for (let piece = 0; piece < this.count; piece++) {
      const component = pieceToComponent[piece];
      if (component !== pieceToComponent[mains[this.partOf(piece)]] && homeless[component] > 0) stays[piece] = 1;
    }
    return stays;
  }

  /** The pieces, by their component of the graph. */
  private findComponents(): DisjointSets {
    const assignment = this.assignment;
    const graph = assignment.graph;
    const components = new DisjointSets(this.count);
    for (let k = 0; k < assignment.borderCount && components.count > 1; k++) {
      const node = assignment.border[k];
      for (let at = graph.offsets[node]; at < graph.offsets[node + 1]; at++)
        components.unite(this.nodeToPiece[node], this.nodeToPiece[graph.neighbours[at]]);
    }
    return components;
  }

  /** `ties` is zero for each part, before and after. */
  private join(piece: i32, stays: Flags, ties: Reals): bool {
    const assignment = this.assignment;
    const graph = assignment.graph;
    let best = -1;
    for (let k = this.offsets[piece]; k < this.offsets[piece + 1]; k++) {
      const node = this.nodes[k];
      for (let at = graph.offsets[node]; at < graph.offsets[node + 1]; at++) {
        if (!stays[this.nodeToPiece[graph.neighbours[at]]]) continue;
        const part = assignment.nodeToPart[graph.neighbours[at]];
        const bonus = assignment.roomIn(part) >= this.weights[piece] ? ROOM_BONUS : 1;
        ties[part] += bonus * graph.edgeWeights[at & graph.weightMask];
        if (best < 0 || ties[part] > ties[best]) best = part;
      }
    }
    if (best < 0) return false;
    for (let k = this.offsets[piece]; k < this.offsets[piece + 1]; k++) {
      const node = this.nodes[k];
      for (let at = graph.offsets[node]; at < graph.offsets[node + 1]; at++)
        ties[assignment.nodeToPart[graph.neighbours[at]]] = 0;
      assignment.move(node, best);
    }
    return true;
  }
}

/** Puts parts in one piece, whatever that does to their loads. Tells whether anything moved. */
export function joinStrayPieces(assignment: Assignment): bool {
  const mark = markArena();
  const sets = findPieces(assignment);
  const hasMoved =
    sets.count > assignment.partCount - assignment.countEmptyParts() && new Pieces(assignment, sets).joinStrays();
  releaseArena(mark);
  return hasMoved;
}

export function countPieces(assignment: Assignment): i32 {
  const mark = markArena();
  const count = findPieces(assignment).count;
  releaseArena(mark);
  return count;
}

function findPieces(assignment: Assignment): DisjointSets {
  const sets = new DisjointSets(assignment.graph.nodeCount);
  for (let node = 0; node < assignment.graph.nodeCount; node++) linkToEarlier(assignment, sets, node);
  return sets;
}

/** Nearly always, all earlier neighbours in the part point to one root already. */
function linkToEarlier(assignment: Assignment, sets: DisjointSets, node: i32): void {
  const graph = assignment.graph;
  const neighbours = graph.neighbours;
  const nodeToPart = assignment.nodeToPart;
  const parents = sets.parents;
  const part = nodeToPart[node];
  let lowest = node;
  let highest = -1;
  for (let at = graph.offsets[node], end = graph.offsets[node + 1]; at < end; at++) {
    const other = neighbours[at];
    const ignored = (i32(other < node) & i32(nodeToPart[other] === part)) - 1;
    const parent = parents[other] | ignored;
    lowest = min(lowest as u32, parent as u32);
    highest = max(highest, parent);
  }
  if (lowest === highest) {
    parents[node] = parents[lowest];
    sets.count--;
    return;
  }
  for (let at = graph.offsets[node], end = graph.offsets[node + 1]; at < end; at++)
    if (neighbours[at] < node && nodeToPart[neighbours[at]] === part) sets.unite(node, neighbours[at]);
}
