import { ints, Ints, zeros } from './arrays';
import { Assignment } from './assignment';

/** How far to look for a way around a node. */
const MOST_VISITS = 160;

/** Tells, by a short search, whether a move surely leaves both parts in as few pieces as before. */
@unmanaged
export class SplitTest {
  /** `stamp` for a visited node, and `-stamp` for a neighbour that is still to be reached. */
  private marks: Ints;
  private stamp: i32 = 0;
  private queue: Ints = ints(MOST_VISITS);

  constructor(nodeCount: i32) {
    this.marks = zeros(nodeCount);
  }

  allows(assignment: Assignment, node: i32, to: i32): bool {
    const graph = assignment.graph;
    const nodeToPart = assignment.nodeToPart;
    const stamp = ++this.stamp;
    let touches = false;
    let unreached = 0;
    for (let at = graph.offsets[node]; at < graph.offsets[node + 1]; at++) {
      const other = graph.neighbours[at];
      if (nodeToPart[other] === to) touches = true;
      if (nodeToPart[other] !== nodeToPart[node] || this.marks[other] === -stamp) continue;
      this.marks[other] = -stamp;
      this.queue[0] = other;
      unreached++;
    }
    return touches && (unreached <= 1 || this.reachesAround(assignment, node, unreached - 1));
  }

  private reachesAround(assignment: Assignment, node: i32, unreached: i32): bool {
    const graph = assignment.graph;
    const part = assignment.nodeToPart[node];
    const marks = this.marks;
    marks[node] = this.stamp;
    marks[this.queue[0]] = this.stamp;
    for (let head = 0, size = 1; head < size; head++) {
      const visited = this.queue[head];
      for (let at = graph.offsets[visited]; at < graph.offsets[visited + 1]; at++) {
        const other = graph.neighbours[at];
        if (assignment.nodeToPart[other] !== part || marks[other] === this.stamp) continue;
        if (marks[other] === -this.stamp && --unreached === 0) return true;
        if (size === MOST_VISITS) return false;
        marks[other] = this.stamp;
        this.queue[size++] = other;
      }
    }
    return false;
  }
}
