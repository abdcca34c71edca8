import { accumulate, ints, Ints, minusOnes, zeros } from './arrays';
import { Assignment } from './assignment';

/** For each pair of parts that touch, the nodes of either that face the other. Moves leave it out of date. */
@unmanaged
export class Fronts {
  count: i32 = 0;
  /** The two parts of front `f` are at `2 * f` and `2 * f + 1`. */
  parts: Ints;
  offsets: Ints;
  nodes: Ints;
  cut: i32 = 0;
  /** A node, the lower part and the higher part, for each part that a node faces. */
  private contacts: Ints;
  private contactCount: i32 = 0;

  /** Also drops from the border the nodes that have left it. */
  constructor(assignment: Assignment) {
    const offsets = assignment.graph.offsets;
    let room: i64 = 1;
    for (let k = 0; k < assignment.borderCount; k++) {
      const node = assignment.border[k];
      room += min(offsets[node + 1] - offsets[node], assignment.partCount - 1);
    }
    const mostFronts = min(room, (assignment.partCount as i64) * assignment.partCount);
    this.parts = ints(2 * mostFronts);
    this.offsets = ints(mostFronts + 1);
    this.nodes = ints(room);
    this.contacts = ints(3 * room);
    this.findContacts(assignment);
    const byHigher = this.sortContacts(null, 2, assignment.partCount);
    this.gather(this.sortContacts(byHigher, 1, assignment.partCount));
  }

  nodesOf(front: i32): Ints {
    return this.nodes.from(this.offsets[front]);
  }

  sizeOf(front: i32): i32 {
    return this.offsets[front + 1] - this.offsets[front];
  }

  private findContacts(assignment: Assignment): void {
    const graph = assignment.graph;
    const nodeToPart = assignment.nodeToPart;
    const contacts = this.contacts;
    const lastNodes = minusOnes(assignment.partCount);
    let kept = 0;
    let size = 0;
    let cut = 0;
    for (let k = 0; k < assignment.borderCount; k++) {
      const node = assignment.border[k];
      const own = nodeToPart[node];
      const sizeBefore = size;
      lastNodes[own] = node;
      for (let at = graph.offsets[node], end = graph.offsets[node + 1]; at < end; at++) {
        const other = nodeToPart[graph.neighbours[at]];
        cut += graph.edgeWeights[at & graph.weightMask] & -i32(other !== own);
        contacts[size + 2] = other;
        size += 3 * i32(lastNodes[other] !== node);
        lastNodes[other] = node;
      }
      for (let at = sizeBefore; at < size; at += 3) {
        contacts[at] = node;
        contacts[at + 1] = min(own, contacts[at + 2]);
        contacts[at + 2] = max(own, contacts[at + 2]);
      }
      assignment.border[kept] = node;
      assignment.isListed[node] = u8(size > sizeBefore);
      kept += i32(size > sizeBefore);
    }
    assignment.borderCount = kept;
    this.contactCount = size / 3;
    this.cut = cut >> 1;
  }

  /** A stable counting sort of the contacts in `order`, by one of their columns. */
  private sortContacts(order: Ints | null, column: i32, partCount: i32): Ints {
    const keys = this.contacts.from(column);
    const sorted = ints(this.contactCount);
    const next = zeros(partCount + 1);
    for (let k = 0; k < this.contactCount; k++) next[keys[3 * k] + 1]++;
    accumulate(next, partCount);
    for (let k = 0; k < this.contactCount; k++) {
      const contact = order ? order[k] : k;
      const key = keys[3 * contact];
      sorted[next[key]] = contact;
      next[key]++;
    }
    return sorted;
  }

  private gather(order: Ints): void {
    let lower = -1;
    let higher = -1;
    for (let k = 0; k < this.contactCount; k++) {
      const contact = this.contacts.from(3 * order[k]);
      this.nodes[k] = contact[0];
      if (contact[1] === lower && contact[2] === higher) continue;
      lower = contact[1];
      higher = contact[2];
      this.parts[2 * this.count] = lower;
      this.parts[2 * this.count + 1] = higher;
      this.offsets[this.count++] = k;
    }
    this.offsets[this.count] = this.contactCount;
  }
}
