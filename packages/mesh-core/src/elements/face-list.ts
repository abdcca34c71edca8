import { allocateLike, type NumberArray } from '../arrays/index-arrays.js';

/** Faces as finite-volume solvers store them. Each curls out of its owner, and into its neighbour. */
export interface Faces {
  /** Face `k` has the vertices from `offsets[k]` up to `offsets[k + 1]`. */
  readonly offsets: Int32Array;
  readonly vertices: Int32Array;
  /** A cell for each face, or -1. */
  readonly owners: Int32Array;
  readonly neighbours: Int32Array;
}

/** Collects faces. */
export class FaceList {
  private count = 0;
  private offsets: Int32Array = new Int32Array(1);
  private vertices: Int32Array = new Int32Array(0);
  private owners: Int32Array = new Int32Array(0);
  private neighbours: Int32Array = new Int32Array(0);

  /** The first face makes room for `most`. Pages that stay untouched cost no memory. */
  constructor(private readonly most: number) {}

  /** Adds the face whose vertices are those of `source` from `start` up to `end`. */
  add(source: ArrayLike<number>, start: number, end: number, owner: number, neighbour: number): void {
    const face = this.count++;
    if (face === this.owners.length) {
      const more = Math.max(this.most - face, face, 1);
      [this.offsets, this.owners, this.neighbours] = [this.offsets, this.owners, this.neighbours].map((old) =>
        lengthened(old, old.length + more),
      );
    }
    let at = this.offsets[face];
    if (at + end - start > this.vertices.length)
      this.vertices = lengthened(this.vertices, Math.max(4 * this.most, 2 * (at + end - start)));
    for (let from = start; from < end; from++) this.vertices[at++] = source[from];
    this.offsets[face + 1] = at;
    this.owners[face] = owner;
    this.neighbours[face] = neighbour;
  }

  /** Views of the faces so far. */
  get faces(): Faces {
    const { count, offsets } = this;
    return {
      offsets: offsets.subarray(0, count + 1),
      vertices: this.vertices.subarray(0, offsets[count]),
      owners: this.owners.subarray(0, count),
      neighbours: this.neighbours.subarray(0, count),
    };
  }
}

export const cornersOfFace = ({ offsets, vertices }: Faces, face: number): Int32Array =>
  vertices.subarray(offsets[face], offsets[face + 1]);

export function lengthened<T extends NumberArray>(values: T, length: number): T {
  const longer = allocateLike(values, length);
  longer.set(values);
  return longer;
}
