// The faces of a solid curl outward, so two solids on opposite sides of a face list it in opposite directions. A face
// that is listed twice in one direction thus tells of a fold, of a repeated solid, or of more than two solids at a face.
import { preferHugePages } from '../arrays/huge-pages.js';
import type { Block } from '../mesh/mesh.js';
import { SHAPES, type SolidShape } from '../mesh/shapes.js';
import type { Cell } from './places.js';

export interface Fold {
  readonly cells: readonly [Cell, Cell];
  /** The vertices of the face. */
  readonly face: readonly number[];
}

type SolidBlock = Block<SolidShape>;

/** 1 if the face on these `corners` runs from its lowest vertex to the lower neighbour, and else -1. */
export function curlOf(vertices: ArrayLike<number>, start: number, corners: readonly number[]): 1 | -1 {
  const { length } = corners;
  let lowest = 0;
  for (let k = 1; k < length; k++) if (vertices[start + corners[k]] < vertices[start + corners[lowest]]) lowest = k;
  const next = vertices[start + corners[(lowest + 1) % length]];
  return next < vertices[start + corners[(lowest + length - 1) % length]] ? 1 : -1;
}

/** Two solids on one side of their face, if there are any. Solids that `isExempt` count for nothing. */
export function findFold(
  blocks: readonly SolidBlock[],
  vertexCount: number,
  isExempt: (block: SolidBlock, index: number) => boolean,
): Fold | undefined {
  const suspects = findSuspects(blocks, vertexCount);
  const listed = new Map<string, Cell>();
  for (const block of suspects.size > 0 ? blocks : []) {
    const { shape, vertices, corners, count } = block;
    for (let index = 0, start = 0; index < count; index++, start += corners) {
      for (const local of SHAPES[shape].faces) {
        let lowest = vertexCount;
        for (const corner of local) lowest = Math.min(lowest, vertices[start + corner]);
        if (!suspects.has(lowest) || isExempt(block, index)) continue;
        const face = local.map((corner) => vertices[start + corner]);
        const key = face.map((_, k) => face[(face.indexOf(lowest) + k) % face.length]).join();
        const earlier = listed.get(key);
        if (earlier) return { cells: [earlier, { shape, index }], face };
        listed.set(key, { shape, index });
      }
    }
  }
  return undefined;
}

/** Enough to find a fold among false alarms and flat solids, and few enough for a map of their faces. */
const MOST_SUSPECTS = 2 ** 16;

/**
 * The vertices that are the lowest of two faces with one hash. Sorting hashes by that vertex takes a fraction of the
 * time and memory of numbering the faces.
 */
function findSuspects(blocks: readonly SolidBlock[], vertexCount: number): Set<number> {
  const ends = new Uint32Array(vertexCount);
  for (const run of runsOf(blocks)) {
    if (run.shape === 'tet') countFacesOfTets(ends, run);
    else for (const face of SHAPES[run.shape].faces) countFaces(ends, run, face);
  }
  let [total, most] = [0, 0];
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const count = ends[vertex];
    ends[vertex] = total;
    total += count;
    if (count > most) most = count;
  }
  const hashes = preferHugePages(new Int32Array(total));
  for (const run of runsOf(blocks)) {
    if (run.shape === 'tet') placeHashesOfTets(hashes, ends, run);
    else for (const face of SHAPES[run.shape].faces) placeHashes(hashes, ends, run, face);
  }
  return findRepeats(hashes, ends, most);
}

type Run = Pick<SolidBlock, 'shape' | 'vertices' | 'corners'>;

/** A run of cells stays in the cache while each of their faces has its turn. */
function* runsOf(blocks: readonly SolidBlock[]): Generator<Run> {
  for (const { shape, vertices, corners } of blocks)
    for (let start = 0, step = 1024 * corners; start < vertices.length; start += step)
      yield { shape, vertices: vertices.subarray(start, start + step), corners };
}

/** Which of two vertices is lower cannot be predicted, so it pays not to branch on it. */
const lower = (a: number, b: number): number => b + ((a - b) & ((a - b) >> 31));

function countFaces(counts: Uint32Array, { vertices, corners }: Run, [i, j, k, l = k]: readonly number[]): void {
  for (let at = 0; at < vertices.length; at += corners)
    counts[lower(lower(vertices[at + i], vertices[at + j]), lower(vertices[at + k], vertices[at + l]))]++;
}

/** All four faces in one pass, since tets are most of a large mesh. */
function countFacesOfTets(counts: Uint32Array, { vertices }: Run): void {
  for (let at = 0; at < vertices.length; at += 4) {
    const a = vertices[at];
    const b = vertices[at + 1];
    const c = vertices[at + 2];
    const d = vertices[at + 3];
    counts[lower(lower(a, b), c)]++;
    counts[lower(lower(a, b), d)]++;
    counts[lower(lower(c, d), a)]++;
    counts[lower(lower(c, d), b)]++;
  }
}

function scramble(vertex: number): number {
  const mixed = Math.imul(vertex + 1, 0x9e3779b1);
  const hash = Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
  return hash ^ (hash >>> 13);
}

/** Takes the edge's first vertex scrambled. */
const hashOfEdge = (from: number, to: number): number => Math.imul(from, (to << 1) | 1);

/** A sum over a face's directed edges depends on its direction, but not on the corner that it starts at. */
function placeHashes(
  hashes: Int32Array,
  next: Uint32Array,
  { vertices, corners }: Run,
  [i, j, k, l = k]: readonly number[],
): void {
  for (let at = 0; at < vertices.length; at += corners) {
    const a = vertices[at + i];
    const b = vertices[at + j];
    const c = vertices[at + k];
    const d = vertices[at + l];
    const hash =
      hashOfEdge(scramble(a), b) +
      hashOfEdge(scramble(b), c) +
      hashOfEdge(scramble(d), a) +
      (l === k ? 0 : hashOfEdge(scramble(c), d));
    hashes[next[lower(lower(a, b), lower(c, d))]++] = hash;
  }
}

function placeHashesOfTets(hashes: Int32Array, next: Uint32Array, { vertices }: Run): void {
  for (let at = 0; at < vertices.length; at += 4) {
    const a = vertices[at];
    const b = vertices[at + 1];
    const c = vertices[at + 2];
    const d = vertices[at + 3];
    const fromA = scramble(a);
    const fromB = scramble(b);
    const fromC = scramble(c);
    const fromD = scramble(d);
    hashes[next[lower(lower(a, b), c)]++] = hashOfEdge(fromA, c) + hashOfEdge(fromC, b) + hashOfEdge(fromB, a);
    hashes[next[lower(lower(a, b), d)]++] = hashOfEdge(fromA, b) + hashOfEdge(fromB, d) + hashOfEdge(fromD, a);
    hashes[next[lower(lower(c, d), a)]++] = hashOfEdge(fromA, d) + hashOfEdge(fromD, c) + hashOfEdge(fromC, a);
    hashes[next[lower(lower(c, d), b)]++] = hashOfEdge(fromB, c) + hashOfEdge(fromC, d) + hashOfEdge(fromD, b);
  }
}

/** The vertices whose run of `hashes` holds one twice. No run is longer than `most`. */
function findRepeats(hashes: Int32Array, ends: Uint32Array, most: number): Set<number> {
  const suspects = new Set<number>();
  const mask = 2 ** Math.ceil(Math.log2(2 * most + 1024)) - 1;
  // A slot holds a position plus one. Those of earlier runs count as empty, so the table is never cleared.
  const slots = new Uint32Array(mask + 1);
  for (let vertex = 0, start = 0; vertex < ends.length && suspects.size < MOST_SUSPECTS; start = ends[vertex++]) {
    for (let at = start, end = ends[vertex]; at < end; at++) {
      let slot = (hashes[at] ^ (hashes[at] >>> 16)) & mask;
      while (slots[slot] > start && hashes[slots[slot] - 1] !== hashes[at]) slot = (slot + 1) & mask;
      if (slots[slot] > start) suspects.add(vertex);
      slots[slot] = at + 1;
    }
  }
  return suspects;
}
