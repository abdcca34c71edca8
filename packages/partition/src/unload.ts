import { groupItems, listAt, maxOf } from '@meshloom/mesh-core/internal';
import type { Assignment } from './assignment.js';

const MOST_ROUNDS = 40;

/** For each part and each of its neighbours, its nodes that face that neighbour. */
type Fronts = Map<number, number[]>[];

/** Passes the excess of overloaded parts from neighbour to neighbour, to the nearest parts that have room. */
export function unload(assignment: Assignment): void {
  for (let round = 0, overload = assignment.overload; overload > 0 && round < MOST_ROUNDS; round++) {
    const fronts = findFronts(assignment);
    const grain = maxOf(assignment.graph.nodeWeights);
    for (let part = 0; part < fronts.length; part++) {
      // Room for less than a node is of use only when there is no other.
      for (const leastRoom of [grain, 0])
        while (assignment.roomIn(part) < 0 && passOn(assignment, fronts, part, leastRoom));
    }
    const left = assignment.overload;
    if (left >= overload) return;
    overload = left;
  }
}

function findFronts(assignment: Assignment): Fronts {
  const { graph, nodeToPart, caps } = assignment;
  const fronts: Fronts = Array.from(caps, () => new Map());
  for (const node of assignment.border()) {
    const own = fronts[nodeToPart[node]];
    for (let at = graph.offsets[node]; at < graph.offsets[node + 1]; at++) {
      const other = nodeToPart[graph.neighbours[at]];
      if (other !== nodeToPart[node] && !own.get(other)?.push(node)) own.set(other, [node]);
    }
  }
  return fronts;
}

/** Tries one path. Tells whether there was one. */
function passOn(assignment: Assignment, fronts: Fronts, source: number, leastRoom: number): boolean {
  const cameFrom = new Map([[source, -1]]);
  let sink = -1;
  for (let ring = [source]; ring.length > 0 && sink < 0;) {
    const outer: number[] = [];
    for (const part of ring) {
      for (const next of fronts[part].keys()) {
        if (cameFrom.has(next)) continue;
        cameFrom.set(next, part);
        outer.push(next);
        const room = assignment.roomIn(next);
        if (room > 0 && room >= leastRoom && (sink < 0 || room > assignment.roomIn(sink))) sink = next;
      }
    }
    ring = outer;
  }
  if (sink < 0) return false;
  // From the far end, so that each part has made room before it takes more.
  let amount = -assignment.roomIn(source);
  for (let to = sink; to !== source;) {
    const from = cameFrom.get(to) as number;
    const seeds = (fronts[from].get(to) ?? []).filter((node) => touches(assignment, node, to));
    amount = assignment.transfer(from, to, amount, seeds);
    if (amount === 0) return fronts[from].delete(to);
    to = from;
  }
  return true;
}

function touches({ graph, nodeToPart }: Assignment, node: number, part: number): boolean {
  for (let at = graph.offsets[node]; at < graph.offsets[node + 1]; at++)
    if (nodeToPart[graph.neighbours[at]] === part) return true;
  return false;
}

/** The last resort, for graphs in pieces and parts of a few nodes: moves the excess to parts that it does not touch. */
export function unloadAnywhere(assignment: Assignment): void {
  const { nodeToPart, caps } = assignment;
  const members = groupItems(nodeToPart, caps.length);
  for (let part = 0; part < caps.length; part++) {
    for (let moved = 1; moved > 0 && assignment.roomIn(part) < 0;) {
      const roomiest = caps.reduce(
        (best, _, other) => (assignment.roomIn(other) > assignment.roomIn(best) ? other : best),
        0,
      );
      moved = assignment.transfer(part, roomiest, -assignment.roomIn(part), listAt(members, part));
    }
  }
}

/** Gives each empty part a node of the part that has the most. */
export function fillEmptyParts(assignment: Assignment): void {
  const { nodeToPart, sizes } = assignment;
  for (let part = sizes.indexOf(0); part >= 0; part = sizes.indexOf(0)) {
    const donor = sizes.indexOf(maxOf(sizes));
    if (sizes[donor] < 2) return;
    assignment.move(nodeToPart.lastIndexOf(donor), part);
  }
}
