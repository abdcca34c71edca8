// The leaves of one node lie together: first their triangles, then the vertices that those share. The fewer bytes a
// leaf takes, the less a search waits for memory.
import type { FacetedModel } from '../model/faceted-model.js';
import { surfaceIndexOf } from './labels.js';
import { Box, LEAF_COUNT_MASK, Triangle } from './layout.js';

export const VERTEX_BYTES = 24;

export class LeafWriter {
  readonly #words: Uint32Array;
  readonly #doubles: Float64Array;
  /** The model's numbers of the vertices that the present leaves have. */
  readonly #vertices: number[] = [];

  constructor(
    private readonly model: FacetedModel,
    buffer: ArrayBufferLike,
    /** Where the next leaves go. */
    public end: number,
  ) {
    this.#words = new Uint32Array(buffer);
    this.#doubles = new Float64Array(buffer);
  }

  /** Of `count` links at an address, those to leaves still name boxes. Writes their triangles, and links to those. */
  write(links: number, count: number): void {
    const words = this.#words;
    const vertices = this.#vertices;
    const { surfaces, coordinates } = this.model;
    let triangle = this.end;
    let firstVertex = triangle;
    let known = 0;
    for (let lane = 0; lane < count; lane++)
      firstVertex += Triangle.bytes * (words[(links >>> 2) + lane] & LEAF_COUNT_MASK);
    for (let lane = 0; lane < count; lane++) {
      const link = words[(links >>> 2) + lane];
      const size = link & LEAF_COUNT_MASK;
      if (size > 0) words[(links >>> 2) + lane] = triangle + size;
      for (let k = 0; k < size; k++, triangle += Triangle.bytes) {
        const box = link - size + k * Box.bytes;
        const number = (words[(triangle + Triangle.number) >>> 2] = words[(box + Box.number) >>> 2]);
        const label = (words[(triangle + Triangle.label) >>> 2] = words[(box + Box.label) >>> 2]);
        const { triangles, firstTriangle } = surfaces[surfaceIndexOf(label)];
        for (let corner = 0; corner < 3; corner++) {
          const vertex = (vertices[known] = triangles[3 * (number - firstTriangle) + corner]);
          let place = 0;
          while (vertices[place] !== vertex) place++;
          if (place === known) known++;
          const offset = firstVertex + place * VERTEX_BYTES - triangle;
          words[((triangle + Triangle.corners) >>> 2) + (corner >> 1)] |= offset << (16 * (corner & 1));
        }
      }
    }
    for (let place = 0, at = firstVertex >>> 3; place < known; place++, at += 3) {
      for (let axis = 0; axis < 3; axis++) this.#doubles[at + axis] = coordinates[3 * vertices[place] + axis];
    }
    // The last bits of a link must stay free for the count.
    this.end = firstVertex + VERTEX_BYTES * known + 8 * (known & 1);
  }
}
