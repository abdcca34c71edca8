import { SHAPES } from '../mesh/shapes.js';
import { type Block, blocksOfDimension, countOf, type Mesh } from '../mesh/mesh.js';

const TETS_AT_ONCE = 1024;

/** Spreads each bit of a word over all. */
function scramble(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x7feb352d);
  const twice = Math.imul(once ^ (once >>> 15), 0x846ca68b);
  return twice ^ (twice >>> 16);
}

/**
 * 1 at the corners of outer faces, and of faces between solids that differ in one of `dividers`. Polyhedra do not count.
 * Each solid folds a hash of each face into the face's corners, where those of two like solids cancel. That is several
 * times faster than a table of all faces. A corner is missed once in 2^32, and another `seed` misses others.
 */
export function markSkinVertices(mesh: Mesh, dividers: readonly Int32Array[] = [], seed = 0): Uint8Array {
  const marks = new Int32Array(countOf(mesh, 'vertex'));
  const keys = marks.map((_, vertex) => scramble((vertex + 1) ^ scramble(seed)));
  for (const block of blocksOfDimension(mesh, 3)) {
    if (block.shape !== 'tet' && block.shape !== 'polyhedron') foldSolids(marks, keys, block, dividers);
    // A small function that is called often is compiled sooner than one long loop.
    for (let start = 0; block.shape === 'tet' && start < block.count; start += TETS_AT_ONCE)
      foldTets(marks, keys, block, dividers, start);
  }
  const isMarked = new Uint8Array(marks.length);
  for (let vertex = 0; vertex < marks.length; vertex++) if (marks[vertex] !== 0) isMarked[vertex] = 1;
  return isMarked;
}

function saltOf(dividers: readonly Int32Array[], solid: number): number {
  let salt = 0;
  for (let k = 0; k < dividers.length; k++) salt = (Math.imul(salt, 0x9e3779b1) + dividers[k][solid]) | 0;
  return salt;
}

function foldSolids(marks: Int32Array, keys: Int32Array, block: Block, dividers: readonly Int32Array[]): void {
  const { shape, first, count, vertices } = block;
  const { corners, faces } = SHAPES[shape];
  for (let index = 0, start = 0; index < count; index++, start += corners) {
    const salt = saltOf(dividers, first + index);
    for (const face of faces) {
      let sum = salt;
      for (let k = 0; k < face.length; k++) sum = (sum + keys[vertices[start + face[k]]]) | 0;
      const hash = scramble(sum);
      for (let k = 0; k < face.length; k++) marks[vertices[start + face[k]]] ^= hash;
    }
  }
}

/** The same, for the shape of most large meshes: a corner lies in every face but the opposite one. */
function foldTets(
  marks: Int32Array,
  keys: Int32Array,
  block: Block,
  dividers: readonly Int32Array[],
  start: number,
): void {
  const { first, count, vertices } = block;
  for (let index = start, end = Math.min(start + TETS_AT_ONCE, count); index < end; index++) {
    const a = vertices[4 * index];
    const b = vertices[4 * index + 1];
    const c = vertices[4 * index + 2];
    const d = vertices[4 * index + 3];
    const sum = (saltOf(dividers, first + index) + keys[a] + keys[b] + keys[c] + keys[d]) | 0;
    const facingA = scramble((sum - keys[a]) | 0);
    const facingB = scramble((sum - keys[b]) | 0);
    const facingC = scramble((sum - keys[c]) | 0);
    const facingD = scramble((sum - keys[d]) | 0);
    marks[a] ^= facingB ^ facingC ^ facingD;
    marks[b] ^= facingA ^ facingC ^ facingD;
    marks[c] ^= facingA ^ facingB ^ facingD;
    marks[d] ^= facingA ^ facingB ^ facingC;
  }
}
