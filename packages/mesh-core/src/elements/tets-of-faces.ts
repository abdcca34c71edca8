import { type FaceList, type Faces, lengthened } from './face-list.js';

// A cell's state is one byte. Bit k tells that it has the face opposite its corner k, and bit k + 4 that this face curls
// the wrong way. Its first triangle becomes the base, opposite corner 3.
const BASE = 8;
const ALL_FACES = 15;
const HAS_OTHER_FACES = 128;
/** The corners of the face opposite each corner, curling outward. */
const SIDES = [
  [1, 2, 3],
  [2, 0, 3],
  [0, 1, 3],
  [2, 1, 0],
];

/** Builds tets while their faces stream by. It hands the faces of all other cells on to `others`. */
export class TetBuilder {
  private corners: Int32Array;
  private states: Uint8Array;

  constructor(
    expectedCells: number,
    private readonly others: FaceList,
  ) {
    this.corners = new Int32Array(4 * expectedCells);
    this.states = new Uint8Array(expectedCells);
  }

  add(faces: Faces): void {
    for (let face = 0; (face = this.addFrom(faces, face)) < faces.owners.length;) {
      const cellCount = 2 * Math.max(faces.owners[face], faces.neighbours[face]) + 1;
      this.corners = lengthened(this.corners, 4 * cellCount);
      this.states = lengthened(this.states, cellCount);
    }
  }

  /** The corners of the tets, in the order of their cells, and 1 for each cell that is one. That is left out if all are. */
  finish(): { tets: Int32Array; cellCount: number; isTet?: Uint8Array } {
    const { corners, states } = this;
    const { owners, neighbours } = this.others.faces;
    for (const cells of [owners, neighbours])
      for (let face = 0; face < cells.length; face++) if (cells[face] >= 0) states[cells[face]] |= HAS_OTHER_FACES;
    let cellCount = states.length;
    while (cellCount > 0 && states[cellCount - 1] === 0) cellCount--;
    let count = 0;
    while (count < cellCount && isTet(states[count])) count++;
    if (count === states.length) return { tets: corners, cellCount };

    for (let cell = count; cell < cellCount; cell++) {
      if (!isTet(states[cell])) this.handOn(cell);
      else {
        for (let k = 0; k < 4; k++) corners[4 * count + k] = corners[4 * cell + k];
        count++;
      }
    }
    const tets = corners.slice(0, 4 * count);
    if (count === cellCount) return { tets, cellCount };
    return { tets, cellCount, isTet: states.subarray(0, cellCount).map((state) => Number(isTet(state))) };
  }

  /** Stops at a face of a cell that has no room yet. */
  private addFrom({ offsets, vertices, owners, neighbours }: Faces, first: number): number {
    const { corners, states } = this;
    const room = states.length;
    let start = offsets[first];
    for (let face = first; face < owners.length; face++) {
      const end = offsets[face + 1];
      let owner = owners[face];
      let neighbour = neighbours[face];
      if (owner >= room || neighbour >= room) return face;
      if (end - start === 3) {
        const u = vertices[start];
        const v = vertices[start + 1];
        const w = vertices[start + 2];
        if (u !== v && v !== w && w !== u) {
          if (owner >= 0 && take(corners, states, owner, w, v, u)) owner = -1;
          if (neighbour >= 0 && take(corners, states, neighbour, u, v, w)) neighbour = -1;
        }
      }
      if ((owner & neighbour) >= 0) this.others.add(vertices, start, end, owner, neighbour);
      start = end;
    }
    return owners.length;
  }

  /** The triangles that a cell took before it proved to be no tet. */
  private handOn(cell: number): void {
    const state = this.states[cell];
    for (let k = 0; k < 4; k++) {
      if ((state & (1 << k)) === 0) continue;
      const side = SIDES[k].map((corner) => this.corners[4 * cell + corner]);
      this.others.add(k < 3 && state & (16 << k) ? side.reverse() : side, 0, 3, cell, -1);
    }
  }
}

const isTet = (state: number): boolean => (state & (ALL_FACES | HAS_OTHER_FACES)) === ALL_FACES;

/** Gives a cell a triangle that curls into it, if that is a face of one tet with those that it has. */
function take(corners: Int32Array, states: Uint8Array, cell: number, u: number, v: number, w: number): boolean {
  const state = states[cell];
  const at = cell << 2;
  if (state === 0) {
    corners[at] = u;
    corners[at + 1] = v;
    corners[at + 2] = w;
    states[cell] = BASE;
    return true;
  }
  const a = corners[at];
  const b = corners[at + 1];
  const c = corners[at + 2];
  // Turn the triangle so that it ends with the vertex that is off the base.
  let p = u;
  let q = v;
  let tip = w;
  if (w === a || w === b || w === c) {
    if (v === a || v === b || v === c) {
      if (u === a || u === b || u === c) return false;
      p = v;
      q = w;
      tip = u;
    } else {
      p = w;
      q = u;
      tip = v;
    }
  }
  let bits = 0;
  if (p === a) bits = q === c ? 0x02 : q === b ? 0x44 : 0;
  else if (p === b) bits = q === a ? 0x04 : q === c ? 0x11 : 0;
  else if (p === c) bits = q === b ? 0x01 : q === a ? 0x22 : 0;
  if (bits === 0 || (state & bits) !== 0) return false;
  if (state === BASE) corners[at + 3] = tip;
  else if (corners[at + 3] !== tip) return false;
  states[cell] = state | bits;
  return true;
}
