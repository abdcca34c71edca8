import { blank, Bytes, Ints } from './memory';

// The positions in `CELL_SHAPES`.
export const EDGE = 0;
export const TRIANGLE = 1;
export const QUAD = 2;
export const TET = 3;
export const PYRAMID = 4;
export const WEDGE = 5;
export const HEX = 6;
export const SHAPE_COUNT = 7;

export const NO_CORNER = 255;
const SHAPE_BYTES = 64;
/** `packShapes` fills it. */
export const SHAPES = memory.data(SHAPE_COUNT * SHAPE_BYTES);

@unmanaged
export class Shape {
  corners: u8;
  edgeCount: u8;
  faceCount: u8;
  quadCount: u8;

  @inline
  edge(k: i32): Bytes {
    return changetype<Bytes>(changetype<usize>(this) + 8 + 2 * k);
  }

  /** A triangle ends with `NO_CORNER`. */
  @inline
  face(k: i32): Bytes {
    return changetype<Bytes>(changetype<usize>(this) + 32 + 4 * k);
  }
}

export function shapeAt(shape: i32): Shape {
  return changetype<Shape>(SHAPES + shape * SHAPE_BYTES);
}

/** The cells of one shape. The host reads the first three fields. */
@unmanaged
export class Block {
  count: i32;
  vertices: Ints;
  /** The entity of the given mesh that each cell lies in. */
  origins: Ints;
  corners: i32;
  /** The order in which the cells are taken, if not their own. */
  order: Ints | null;

  open(shape: i32, capacity: i64): void {
    this.count = 0;
    this.corners = shapeAt(shape).corners;
    this.vertices = blank<i32>(capacity * this.corners);
    this.origins = blank<i32>(capacity);
    this.order = null;
  }

  @inline
  cellAt(position: i32): i32 {
    const order = this.order;
    return order ? order[position] : position;
  }

  @inline
  originAt(position: i32): i32 {
    return this.origins[this.cellAt(position)];
  }

  @inline
  cornersOf(cell: i32): Ints {
    return this.vertices.skip(cell * this.corners);
  }

  /** Gives the place for the new cell's corners. */
  @inline
  append(origin: i32): Ints {
    const cell = this.count++;
    this.origins[cell] = origin;
    return this.cornersOf(cell);
  }

  take(other: Block): void {
    memory.copy(changetype<usize>(this), changetype<usize>(other), offsetof<Block>());
  }
}

/** A block of each shape. */
@unmanaged
export class Blocks {
  @inline
  @operator('[]')
  at(shape: i32): Block {
    return changetype<Block>(changetype<usize>(this) + shape * offsetof<Block>());
  }
}

/** The mesh as it stands. */
export const cells = changetype<Blocks>(memory.data(SHAPE_COUNT * offsetof<Block>(), 4));
/** The cells that are being made of it. */
export const children = changetype<Blocks>(memory.data(SHAPE_COUNT * offsetof<Block>(), 4));
