import { NO_CORNER } from './cells';
import { allocate, Bytes, filled, Ints } from './memory';
import { vertexCount } from './vertices';

/** An edge or a face, in the list of its lowest vertex. An edge ends before `near`. */
@unmanaged
export class Side {
  next: Side;
  /** An edge's other end, a triangle's highest vertex, or the one opposite a quad's lowest. */
  far: i32;
  origin: i32;
  /** For the table's user. It starts as 0. */
  value: i32;
  /** A face's neighbours of the lowest vertex, in rising order. A triangle's second is `far`. */
  near: i32;
  last: i32;
}

/** Follows the last side of a list. */
export const END = changetype<Side>(0);

/** As an origin: the side is only looked for. */
export const LOOK_UP = -1;

/** How many sides all tables have got. */
export let sidesAdded = 0;

/** Edges, triangles or quads. Each vertex has a sorted list, so their order follows from that of the vertices alone. */
@unmanaged
export class SideTable {
  static open(): SideTable {
    return changetype<SideTable>(filled<i32>(vertexCount, 0));
  }

  @inline
  firstAt(vertex: i32): Side {
    return this.headOf(vertex).next;
  }

  /** Adds the edge if it is new, unless `origin` is `LOOK_UP`. */
  @inline
  edge(a: i32, b: i32, origin: i32): Side | null {
    const far = max(a, b);
    let before = this.headOf(min(a, b));
    let side = before.next;
    while (side !== END && side.far < far) {
      before = side;
      side = side.next;
    }
    if (side !== END && side.far === far) return side;
    return origin === LOOK_UP ? null : insert(before, offsetof<Side>('near'), far, origin);
  }

  /** Like `edge`, for the face on some of a cell's `corners`. */
  face(corners: Ints, face: Bytes, origin: i32): Side | null {
    const a = corners[face[0]];
    const b = corners[face[1]];
    const c = corners[face[2]];
    if (face[3] === NO_CORNER) {
      const lowest = min(a, min(b, c));
      const highest = max(a, max(b, c));
      return this.locate(lowest, highest, a ^ b ^ c ^ lowest ^ highest, highest, origin);
    }
    const d = corners[face[3]];
    return min(a, c) < min(b, d)
      ? this.locate(min(a, c), max(a, c), min(b, d), max(b, d), origin)
      : this.locate(min(b, d), max(b, d), min(a, c), max(a, c), origin);
  }

  private locate(lowest: i32, far: i32, near: i32, last: i32, origin: i32): Side | null {
    let before = this.headOf(lowest);
    for (let side = before.next; side !== END; side = side.next) {
      const order = side.far !== far ? side.far - far : side.near !== near ? side.near - near : side.last - last;
      if (order === 0) return side;
      if (order > 0) break;
      before = side;
    }
    if (origin === LOOK_UP) return null;
    const added = insert(before, offsetof<Side>(), far, origin);
    added.near = near;
    added.last = last;
    return added;
  }

  /** It has a `next` only. */
  @inline
  private headOf(vertex: i32): Side {
    return changetype<Side>(changetype<usize>(this) + 4 * (vertex as usize));
  }
}

function insert(before: Side, bytes: i32, far: i32, origin: i32): Side {
  const side = changetype<Side>(allocate(bytes));
  side.next = before.next;
  side.far = far;
  side.origin = origin;
  side.value = 0;
  before.next = side;
  sidesAdded++;
  return side;
}

/** Writes the corners of a side of the `lowest` vertex, from there toward its lower neighbour. */
export function putCorners(corners: Ints, count: i32, lowest: i32, side: Side): void {
  corners[0] = lowest;
  corners[1] = count === 2 ? side.far : side.near;
  if (count > 2) corners[2] = side.far;
  if (count > 3) corners[3] = side.last;
}
