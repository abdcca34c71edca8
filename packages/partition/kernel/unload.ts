import { flags, Flags, Groups, ints, Ints, zeros } from './arrays';
import { Assignment } from './assignment';
import { Fronts } from './fronts';
import { Mover } from './mover';

const MOST_ROUNDS = 40;

/** Passes the excess of overloaded parts from neighbour to neighbour, to the nearest parts that have room. */
export function unload(assignment: Assignment, mover: Mover): void {
  let overload = assignment.overload();
  for (let round = 0; overload > 0 && round < MOST_ROUNDS; round++) {
    const mark = markArena();
    const routes = new Routes(assignment, mover);
    for (let part = 0; part < assignment.partCount; part++) {
      // Room for less than a node is of use only when there is no other.
      while (assignment.roomIn(part) < 0 && routes.passOn(part, assignment.graph.heaviest));
      while (assignment.roomIn(part) < 0 && routes.passOn(part, 0));
    }
    releaseArena(mark);
    const left = assignment.overload();
    if (left >= overload) return;
    overload = left;
  }
}

/** The graph of the parts. Lane `2 * f + side` crosses front `f`, from `fronts.parts[lane]` to `fronts.parts[lane ^ 1]`. */
@unmanaged
class Routes {
  private fronts: Fronts;
  /** By the part that they leave. */
  private lanes: Groups;
  private isBlocked: Flags;
  /** Of the current search: the parts reached, and the lane into each. */
  private queue: Ints;
  private arrivals: Ints;
  private stamps: Ints;
  private stamp: i32 = 0;

  constructor(
    private assignment: Assignment,
    private mover: Mover,
  ) {
    const partCount = assignment.partCount;
    const fronts = new Fronts(assignment);
    this.fronts = fronts;
    this.lanes = new Groups(fronts.parts, 2 * fronts.count, partCount);
    this.isBlocked = flags(2 * fronts.count);
    this.queue = ints(partCount);
    this.arrivals = ints(partCount);
    this.stamps = zeros(partCount);
  }

  /** Tries one path. Tells whether there was one. */
  passOn(source: i32, leastRoom: f64): bool {
    const sink = this.findSink(source, leastRoom);
    if (sink < 0) return false;
    const fronts = this.fronts;
    const excess = this.assignment.excessOf(source);
    // From the far end, so that each part has made room before it takes more.
    for (let to = sink; to !== source;) {
      const lane = this.arrivals[to];
      const from = fronts.parts[lane];
      const wanted = from === source ? excess : excess - this.assignment.roomIn(from);
      if (wanted > 0) {
        this.mover.begin(this.assignment, from, to);
        this.mover.offerFront(fronts.nodesOf(lane >> 1), fronts.sizeOf(lane >> 1), 0);
        if (this.mover.transfer(wanted) === 0) {
          this.isBlocked[lane] = 1;
          break;
        }
      }
      if (this.assignment.roomIn(from) <= 0) break;
      to = from;
    }
    return true;
  }

  /** Of the nearest parts with room, the one with the most; or -1. */
  private findSink(source: i32, leastRoom: f64): i32 {
    const assignment = this.assignment;
    this.stamps[source] = ++this.stamp;
    this.queue[0] = source;
    let sink = -1;
    for (let head = 0, size = 1; head < size && sink < 0;) {
      for (const ringEnd = size; head < ringEnd; head++) {
        const part = this.queue[head];
        for (let at = this.lanes.offsets[part]; at < this.lanes.offsets[part + 1]; at++) {
          const lane = this.lanes.items[at];
          const next = this.fronts.parts[lane ^ 1];
          if (this.isBlocked[lane] || this.stamps[next] === this.stamp) continue;
          this.stamps[next] = this.stamp;
          this.arrivals[next] = lane;
          this.queue[size++] = next;
          const room = assignment.roomIn(next);
          if (room > 0 && room >= leastRoom && (sink < 0 || room > assignment.roomIn(sink))) sink = next;
        }
      }
    }
    return sink;
  }
}
