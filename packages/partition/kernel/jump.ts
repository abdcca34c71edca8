// Moves to parts that a node does not touch.
import { Groups } from './arrays';
import { Assignment } from './assignment';
import { Mover } from './mover';

/** The last resort, for graphs in pieces and parts of a few nodes: gives each excess to the part with the most room. */
export function unloadAnywhere(assignment: Assignment, mover: Mover): void {
  if (assignment.overload() === 0) return;
  const mark = markArena();
  const members = membersOf(assignment);
  for (let part = 0; part < assignment.partCount; part++) {
    while (assignment.roomIn(part) < 0) {
      let roomiest = 0;
      for (let other = 1; other < assignment.partCount; other++)
        if (assignment.roomIn(other) > assignment.roomIn(roomiest)) roomiest = other;
      if (assignment.roomIn(roomiest) <= 0) break;
      mover.begin(assignment, part, roomiest);
      for (let at = members.offsets[part]; at < members.offsets[part + 1]; at++)
        if (assignment.nodeToPart[members.items[at]] === part) mover.offer(members.items[at]);
      if (mover.transfer(assignment.excessOf(part)) === 0) break;
    }
  }
  releaseArena(mark);
}

/** Gives each empty part a node of the heaviest part that can spare one. */
export function fillEmptyParts(assignment: Assignment): void {
  const mark = markArena();
  const sizes = assignment.sizes;
  let members: Groups | null = null;
  for (let part = 0; part < assignment.partCount; part++) {
    if (sizes[part] > 0) continue;
    if (!members) members = membersOf(assignment);
    let donor = -1;
    for (let other = 0; other < assignment.partCount; other++) {
      if (sizes[other] < 2) continue;
      if (donor < 0 || assignment.roomIn(other) < assignment.roomIn(donor)) donor = other;
    }
    if (donor < 0) break;
    let at = members.offsets[donor];
    while (at < members.offsets[donor + 1] && assignment.nodeToPart[members.items[at]] !== donor) at++;
    if (at < members.offsets[donor + 1]) assignment.move(members.items[at], part);
  }
  releaseArena(mark);
}

function membersOf(assignment: Assignment): Groups {
  return new Groups(assignment.nodeToPart, assignment.graph.nodeCount, assignment.partCount);
}
