import { preferHugePages } from '../arrays/huge-pages.js';
import { type FaceList, type Faces, lengthened } from './face-list.js';

// A cell's state is one byte. Bit k tells that it has the face opposite its corner k, and bit k + 4 that this face curls
// the wrong way. Its first triangle becomes the base, opposite corner 3, so the last bit is free for faces of no tet.
const HAS_OTHER_FACES = 0x80;
const isTet = (state: number): boolean => (state & 0x8f) === 0x0f;
/** The corners of the face opposite each corner, curling outward. */
const SIDES = [
  [1, 2, 3],
  [2, 0, 3],
  [0, 1, 3],
  [2, 1, 0],
];
/** Takes faces from `first` on, and stops at one that lies beside a cell from `room` on. */
type FaceTaker = (faces: Faces, first: number, room: number) => number;

/** Builds tets while their faces stream by. It hands the faces of all other cells on to `others`. */
export class TetBuilder {
  private corners: Int32Array;
  private states: Uint8Array;
  private takeFaces: FaceTaker;

  constructor(
    expectedCells: number,
    private readonly others: FaceList,
  ) {
    this.corners = preferHugePages(new Int32Array(4 * expectedCells));
    this.states = new Uint8Array(expectedCells);
    this.takeFaces = faceTaker(this.corners, this.states, others);
  }

  add(faces: Faces): void {
    const { owners, neighbours } = faces;
    for (let face = 0; (face = this.takeFaces(faces, face, this.states.length)) < owners.length;)
      this.makeRoom(Math.max(owners[face], neighbours[face]) + 1);
  }

  /** The corners of the tets, in the order of their cells, and 1 for each cell that is one. That is left out if all are. */
  finish(): { tets: Int32Array; cellCount: number; isTet?: Uint8Array } {
    const { corners, states } = this;
    const { owners, neighbours } = this.others.faces;
    for (const cells of [owners, neighbours])
      for (let face = 0; face < cells.length; face++) if (cells[face] >= 0) states[cells[face]] |= HAS_OTHER_FACES;
    let cellCount = states.length;
    while (cellCount > 0 && states[cellCount - 1] === 0) cellCount--;
    let count = 4 * countFoursOfTets(states);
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

  private makeRoom(cellCount: number): void {
    this.corners = lengthened(this.corners, 8 * cellCount);
    this.states = lengthened(this.states, 2 * cellCount);
    this.takeFaces = faceTaker(this.corners, this.states, this.others);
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

/** How many fours of tets the cells start with. */
function countFoursOfTets(states: Uint8Array): number {
  const fours = new Int32Array(states.buffer, 0, states.length >> 2);
  let count = 0;
  while (count < fours.length && (fours[count] & 0x8f8f8f8f) === 0x0f0f0f0f) count++;
  return count;
}

/**
 * The bits of state that a triangle gives a tet, or 0 if it is no side. The index has two bits for each of its corners:
 * 0 for the tip, and else 1 more than the corner of the base.
 */
function tabulateSides(): Uint8Array {
  const table = new Uint8Array(64);
  SIDES.slice(0, 3).forEach((side, opposite) => {
    for (let turn = 0; turn < 3; turn++) {
      const [u, v, w] = side.map((_, k) => (side[(k + turn) % 3] + 1) & 3);
      table[w | (v << 2) | (u << 4)] = 0x01 << opposite;
      table[u | (v << 2) | (w << 4)] = 0x11 << opposite;
    }
  });
  return table;
}

/** V8 compiles the constants of a closure into its code, which makes this faster than a method. */
function faceTaker(cellCorners: Int32Array, cellStates: Uint8Array, others: FaceList): FaceTaker {
  const [corners, states, placesToBits] = [cellCorners, cellStates, tabulateSides()];

  /** Gives a cell a triangle that curls into it, if that is a face of one tet with those that it has. */
  const take = (cell: number, u: number, v: number, w: number): boolean => {
    const state = states[cell];
    const at = cell << 2;
    if (state === 0) {
      corners[at] = u;
      corners[(at + 1) | 0] = v;
      corners[(at + 2) | 0] = w;
      states[cell] = 0x08;
      return true;
    }
    const a = corners[at];
    const b = corners[at | 1];
    const c = corners[at | 2];
    // Branches here would be guessed wrong half of the time.
    const places =
      +(u === a) |
      (+(u === b) << 1) |
      (+(u === c) * 3) |
      ((+(v === a) | (+(v === b) << 1) | (+(v === c) * 3)) << 2) |
      ((+(w === a) | (+(w === b) << 1) | (+(w === c) * 3)) << 4);
    const bits = placesToBits[places];
    const tip = u ^ v ^ w ^ a ^ b ^ c ^ corners[at | ((bits & 7) >> 1)];
    const hasTip = (0 - (state & 7)) >> 31;
    if (bits === 0 || ((state & bits) | ((corners[at | 3] ^ tip) & hasTip)) !== 0) return false;
    corners[(at + 3) | 0] = tip;
    states[cell] = state | bits;
    return true;
  };

  const takeTriangles = ({ offsets, vertices, owners, neighbours }: Faces, first: number, room: number): number => {
    const { length } = owners;
    for (let face = first, start = offsets[first]; face < length; face++, start = (start + 3) | 0) {
      const owner = owners[face];
      const neighbour = neighbours[face];
      if (owner >= room || neighbour >= room || offsets[(face + 1) | 0] !== ((start + 3) | 0)) return face;
      const u = vertices[start];
      const v = vertices[(start + 1) | 0];
      const w = vertices[(start + 2) | 0];
      if (u === v || v === w || w === u) return face;
      const ownerLeft = owner >= 0 && !take(owner, w, v, u) ? owner : -1;
      const neighbourLeft = neighbour >= 0 && !take(neighbour, u, v, w) ? neighbour : -1;
      if ((ownerLeft & neighbourLeft) >= 0) others.add(vertices, start, start + 3, ownerLeft, neighbourLeft);
    }
    return length;
  };

  return (faces, first, room) => {
    const { offsets, vertices, owners, neighbours } = faces;
    let face = first;
    for (; (face = takeTriangles(faces, face, room)) < owners.length; face++) {
      if (owners[face] >= room || neighbours[face] >= room) break;
      if ((owners[face] & neighbours[face]) >= 0)
        others.add(vertices, offsets[face], offsets[face + 1], owners[face], neighbours[face]);
    }
    return face;
  };
}
