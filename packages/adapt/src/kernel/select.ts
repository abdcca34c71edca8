import { collect, concatenate, DisjointSets, gather } from '@meshloom/mesh-core/arrays';
import { BORDER, FLAGS, MARKS_PER_TET, SAMPLE_WIDTH, SHARED, VERTEX_WIDTH } from './layout.js';
import type { Piece } from './piece.js';

type Vertices = Pick<Piece, 'coordinates' | 'rows' | 'ids' | 'orbits' | 'samples'>;

export const flagsAt = (vertex: number): number => VERTEX_WIDTH * vertex + FLAGS;

export const mayHaveCopies = ({ rows }: Piece, vertex: number): boolean =>
  (rows[flagsAt(vertex)] & (SHARED | BORDER)) !== 0;

/** Where a value stands. Unlike `collect`, it leaves nothing for V8 to compile anew for each part. */
export function positionsOf(values: Uint8Array, value: number): Int32Array {
  const positions: number[] = [];
  for (let at = values.indexOf(value); at >= 0; at = values.indexOf(value, at + 1)) positions.push(at);
  return Int32Array.from(positions);
}

function selectVertices({ coordinates, rows, ids, orbits, samples }: Vertices, vertices: Int32Array): Vertices {
  return {
    coordinates: gather(coordinates, vertices, 3),
    rows: gather(rows, vertices, VERTEX_WIDTH),
    ids: gather(ids, vertices),
    orbits: gather(orbits, vertices),
    samples: samples.length > 0 ? gather(samples, vertices, SAMPLE_WIDTH) : samples,
  };
}

/** For each vertex, bit `k` tells that a tet of side `k` has it. */
export function sidesAtVertices({ tets, ids }: Piece, tetToSide: Int32Array): Uint8Array {
  const sides = new Uint8Array(ids.length);
  for (let at = 0; at < tets.length; at++) sides[tets[at]] |= 1 << tetToSide[at >> 2];
  return sides;
}

function invert(newToOld: Int32Array, oldCount: number): Int32Array {
  const oldToNew = new Int32Array(oldCount).fill(-1);
  for (let at = 0; at < newToOld.length; at++) oldToNew[newToOld[at]] = at;
  return oldToNew;
}

function selectMarks(marks: Int32Array, tetOldToNew: Int32Array): Int32Array {
  const selected = new Int32Array(marks.length);
  let count = 0;
  for (let at = 0; at < marks.length; at += 2) {
    const tet = tetOldToNew[Math.floor(marks[at] / MARKS_PER_TET)];
    if (tet < 0) continue;
    selected[count++] = MARKS_PER_TET * tet + (marks[at] % MARKS_PER_TET);
    selected[count++] = marks[at + 1];
  }
  return selected.slice(0, count);
}

/** The tets of one side, with their vertices. */
export function selectSide(piece: Piece, tetToSide: Int32Array, vertexToSides: Uint8Array, side: number): Piece {
  const tets = collect(tetToSide.length, (tet) => tetToSide[tet] === side);
  const vertices = collect(vertexToSides.length, (vertex) => (vertexToSides[vertex] & (1 << side)) !== 0);
  const selected = selectVertices(piece, vertices);
  const ids = new Set(piece.images.length > 0 ? selected.ids : []);
  return {
    ...selected,
    tets: gather(invert(vertices, piece.ids.length), gather(piece.tets, tets, 4)),
    regions: gather(piece.regions, tets),
    marks: selectMarks(piece.marks, invert(tets, tetToSide.length)),
    images: piece.images.filter((_, at) => ids.has(piece.images[at - (at % 3)])),
  };
}

/** Joins pieces at the copies of their vertices. */
export function joinPieces(pieces: readonly Piece[]): Piece {
  if (pieces.length <= 1) return pieces[0] ?? NO_PIECE;
  const idToVertex = new Map<number, number>();
  const [vertices, tets, marks] = [[] as Vertices[], [] as Int32Array[], [] as Int32Array[]];
  let [vertexCount, tetCount] = [0, 0];
  for (const piece of pieces) {
    const firstVertex = vertexCount;
    const [oldToNew, fresh] = [new Int32Array(piece.ids.length), new Int32Array(piece.ids.length)];
    for (let vertex = 0; vertex < oldToNew.length; vertex++) {
      const hasCopies = mayHaveCopies(piece, vertex);
      oldToNew[vertex] = (hasCopies ? idToVertex.get(piece.ids[vertex]) : undefined) ?? vertexCount;
      if (oldToNew[vertex] < vertexCount) continue;
      if (hasCopies) idToVertex.set(piece.ids[vertex], vertexCount);
      fresh[vertexCount++ - firstVertex] = vertex;
    }
    vertices.push(selectVertices(piece, fresh.subarray(0, vertexCount - firstVertex)));
    tets.push(gather(oldToNew, piece.tets));
    marks.push(piece.marks.map((value, at) => (at % 2 === 0 ? value + MARKS_PER_TET * tetCount : value)));
    tetCount += piece.regions.length;
  }
  return {
    coordinates: concatenate(vertices.map(({ coordinates }) => coordinates)),
    rows: concatenate(vertices.map(({ rows }) => rows)),
    ids: concatenate(vertices.map(({ ids }) => ids)),
    orbits: concatenate(vertices.map(({ orbits }) => orbits)),
    samples: concatenate(vertices.map(({ samples }) => samples)),
    tets: concatenate(tets),
    regions: concatenate(pieces.map(({ regions }) => regions)),
    marks: concatenate(marks),
    images: withoutRepeats(concatenate(pieces.map(({ images }) => images))),
  };
}

function withoutRepeats(images: Float64Array): Float64Array {
  const seen = new Set<string>();
  const isFirst = (row: number): boolean => seen.size < seen.add(`${images[3 * row]} ${images[3 * row + 1]}`).size;
  return gather(images, collect(images.length / 3, isFirst), 3);
}

/** Takes an id for each vertex, and gives each the lowest among itself and its images. `images` has indices for ids. */
export function lowestAmongImages(ids: Float64Array, images: ArrayLike<number>): Float64Array {
  if (images.length === 0) return ids;
  const [sets, lowest] = [new DisjointSets(ids.length), ids.slice()];
  for (let at = 0; at < images.length; at += 3) sets.join(images[at], images[at + 2]);
  ids.forEach((id, vertex) => (lowest[sets.rootOf(vertex)] = Math.min(lowest[sets.rootOf(vertex)], id)));
  return lowest.map((_, vertex) => lowest[sets.rootOf(vertex)]);
}

/** Each id once, in rising order. */
export function distinctOf(ids: Float64Array): Float64Array {
  const sorted = ids.toSorted();
  return gather(
    sorted,
    collect(sorted.length, (at) => sorted[at] !== sorted[at - 1]),
  );
}

export const NO_PIECE: Piece = {
  coordinates: new Float64Array(0),
  rows: new Int32Array(0),
  ids: new Float64Array(0),
  orbits: new Float64Array(0),
  samples: new Float64Array(0),
  tets: new Int32Array(0),
  regions: new Int32Array(0),
  marks: new Int32Array(0),
  images: new Float64Array(0),
};
