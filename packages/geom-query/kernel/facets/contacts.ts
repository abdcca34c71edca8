// Finds the triangles of two surfaces that meet.
import { Meeting, Reach } from '../../src/kernel/facet-codes';
import { Ints, report } from './arrays';
import { heightAbove, vertices } from './facets';
import { meetingOfOutOfLine } from './meeting';
import { ITEM_BYTES, meet, Node, plantTreeOutOfLine, splitOutOfLine, triangleAt } from './triangle-tree';

let corners = changetype<Ints>(0);
/** The first triangle of each surface, and the end of the last. */
let surfaceStarts = changetype<Ints>(0);
let trees = changetype<StaticArray<Node | null>>(0);
let margin = 0.0;
let leastDepth = 0.0;
/** See `visitMeetings`. */
let firstReach = 0;
let secondReach = 0;

/** Triangles touch if they come within twice `widening`. */
export function prepareContacts(cornerPositions: Ints, starts: Ints, widening: f64, depth: f64): void {
  corners = cornerPositions;
  surfaceStarts = starts;
  trees = new StaticArray<Node | null>(starts.length);
  margin = widening;
  leastDepth = depth;
}

/**
 * Reports the triangles of two surfaces, or of one, that meet. Two that have only an edge in common are reported if one
 * reaches beyond the other's plane by `leastDepth`, on a side that its surface's `Reach` names.
 */
export function visitMeetings(first: i32, second: i32, reachOfFirst: i32, reachOfSecond: i32): void {
  firstReach = reachOfFirst;
  secondReach = reachOfSecond;
  if (first === second) visitWithin(treeOf(first));
  else visitPairs(treeOf(first), treeOf(second));
}

function treeOf(surface: i32): Node {
  const start = surfaceStarts[surface];
  if (!trees[surface]) trees[surface] = plantTreeOutOfLine(start, surfaceStarts[surface + 1] - start, margin);
  return trees[surface] as Node;
}

function visitWithin(node: Node): void {
  if (node.isLeaf) return visitLeavesOutOfLine(node, node);
  if (!node.lower) splitOutOfLine(node);
  visitWithin(node.lower as Node);
  visitWithin(node.upper as Node);
  visitPairs(node.lower as Node, node.upper as Node);
}

function visitPairs(first: Node, second: Node): void {
  while (meet(changetype<usize>(first), changetype<usize>(second))) {
    if (!first.isLeaf && (second.isLeaf || first.spread >= second.spread)) {
      if (!first.lower) splitOutOfLine(first);
      visitPairs(first.lower as Node, second);
      first = first.upper as Node;
    } else if (!second.isLeaf) {
      if (!second.lower) splitOutOfLine(second);
      visitPairs(first, second.lower as Node);
      second = second.upper as Node;
    } else return visitLeavesOutOfLine(first, second);
  }
}

function visitLeavesOutOfLine(first: Node, second: Node): void {
  for (let a = first.start; a < first.end; a += ITEM_BYTES) {
    if (!meet(a, changetype<usize>(second))) continue;
    for (let b = first === second ? a + ITEM_BYTES : second.start; b < second.end; b += ITEM_BYTES) {
      if (!meet(a, b)) continue;
      const one = triangleAt(a);
      const another = triangleAt(b);
      const meeting = meetingOfOutOfLine(corners, one, another, 2 * margin);
      if (meeting === Meeting.none) continue;
      if (meeting === Meeting.other || reaches(one, another, firstReach) || reaches(another, one, secondReach))
        report(one, another, meeting);
    }
  }
}

function reaches(triangle: i32, plane: i32, reach: i32): bool {
  for (let side = 3 * triangle; reach !== 0 && side < 3 * triangle + 3; side++) {
    const height = heightAbove(plane, vertices[side]);
    if (abs(height) > leastDepth && reach & (height < 0 ? Reach.behind : Reach.inFront)) return true;
  }
  return false;
}
