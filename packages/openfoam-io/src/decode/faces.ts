import { type Faces, lengthened } from '@meshloom/mesh-core/elements';
import { counted } from '@meshloom/mesh-core/text';
import type { FoamFile, LabelList } from './foam-file.js';

/** So many faces stay in the processor's cache. */
const BATCH = 2 ** 13;

/** Reads the files `faces`, `owner` and `neighbour` side by side, so that none is held whole. */
export class FaceFiles {
  readonly count: number;
  /** The length of `neighbour`. Old versions list the outer faces too, with the neighbour -1. */
  readonly neighbourCount: number;
  private readonly corners: CornerLists;
  private readonly owners: LabelList;
  private readonly neighbours: LabelList;

  constructor(faces: FoamFile, owner: FoamFile, neighbour: FoamFile, pointCount: number) {
    this.corners = faces.isCompact ? compactLists(faces, pointCount) : plainLists(faces, pointCount);
    const count = (this.count = this.corners.count);
    [this.owners, this.neighbours] = [owner, neighbour].map((file) => {
      const cells = file.openLabels(count);
      if (cells.length === count || (cells.length < count && file === neighbour)) return cells;
      throw file.fault(
        `the list has ${counted(cells.length, 'cell')}, and the mesh has ${counted(count, 'face')}`,
        'The files are not of one mesh.',
      );
    });
    this.neighbourCount = this.neighbours.length;
  }

  /** The first `innerCount` faces must have a neighbour, and the others none. Each batch overwrites the last. */
  *batches(innerCount: number): Generator<Faces> {
    const { count, neighbourCount } = this;
    const [offsets, allOwners, allNeighbours] = [BATCH + 1, BATCH, BATCH].map((length) => new Int32Array(length));
    const cells = { end: count, what: `the cells of ${counted(count, 'face')}` };
    const none = { least: -1, end: 0, what: 'the neighbour of a face in a patch' };
    for (let first = 0; first < count; first += BATCH) {
      const size = Math.min(BATCH, count - first);
      const [owners, neighbours] = [allOwners.subarray(0, size), allNeighbours.subarray(0, size)];
      const vertices = this.corners.read(offsets.subarray(0, size + 1), first);
      const [inner, listed] = [innerCount, neighbourCount].map((end) => Math.max(end - first, 0));
      this.owners.read(owners, cells);
      this.neighbours.read(neighbours.subarray(0, inner), cells);
      this.neighbours.read(neighbours.subarray(inner, listed), none);
      yield { offsets, vertices, owners, neighbours: neighbours.fill(-1, listed) };
    }
  }
}

interface CornerLists {
  readonly count: number;
  /** Fills `offsets` for the next faces, of which the first is the face `first`, and gives their points. */
  read(offsets: Int32Array, first: number): Int32Array;
}

/** One list of where each face starts, and one of the points of all. */
function compactLists(file: FoamFile, pointCount: number): CornerLists {
  const starts = file.fork().openLabels();
  file.openLabels().skip();
  const points = file.openLabels();
  const misfit = (): Error => file.fault('the starts of the faces do not fit their points');
  const [next, range] = [new Int32Array(1), { end: pointCount, what: counted(pointCount, 'point') }];
  if (starts.length > 0) starts.read(next);
  if (starts.length === 0 || next[0] !== 0 || (starts.length === 1 && points.length > 0)) throw misfit();
  let vertices = new Int32Array(0);
  return {
    count: starts.length - 1,
    read(offsets, first) {
      const size = offsets.length - 1;
      starts.read(offsets.subarray(1));
      const [start, end] = [next[0], offsets[size]];
      if (end > points.length || (first + offsets.length === starts.length && end < points.length)) throw misfit();
      const small = countFrom(offsets, start);
      if (small >= 0) throw file.fault(`face ${first + small} has fewer than 3 points`);
      if (end - start > vertices.length) vertices = new Int32Array(2 * (end - start));
      points.read(vertices.subarray(0, end - start), range);
      next[0] = end;
      return vertices;
    },
  };
}

/** Has `offsets` count from `start`. Gives the first face with too few points, or -1. */
function countFrom(offsets: Int32Array, start: number): number {
  for (let at = 1, last = 0; at < offsets.length; at++) {
    const end = offsets[at] - start;
    if (end - last < 3) return at - 1;
    offsets[at] = last = end;
  }
  return -1;
}

/** Each face is a list of its own, as `3(0 1 2)`. */
function plainLists(file: FoamFile, pointCount: number): CornerLists {
  const count = file.count('faces', 4);
  file.expect('(');
  if (count === 0) file.endList();
  const range = { end: pointCount, what: counted(pointCount, 'point') };
  let vertices: Int32Array = new Int32Array(4 * BATCH);
  return {
    count,
    read(offsets, first) {
      const size = offsets.length - 1;
      for (let face = 0; face < size; face++) {
        if (!file.holdsBinary && (face = file.plainLists(offsets, vertices, face, pointCount)) === size) break;
        const points = file.openLabels();
        if (points.length < 3) throw file.fault(`face ${first + face} has fewer than 3 points`);
        const end = (offsets[face + 1] = offsets[face] + points.length);
        if (end > vertices.length - BATCH) vertices = lengthened(vertices, 2 * (end + BATCH));
        points.read(vertices.subarray(offsets[face], end), range);
      }
      if (first + size === count) file.endList();
      return vertices;
    },
  };
}
