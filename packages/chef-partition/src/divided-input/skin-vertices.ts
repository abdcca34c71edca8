// Finds the vertices on the skin of a mesh whose solids pass by once, with two numbers for each vertex.
//
// Each solid adds a hash of each of its faces to the face's corners, with the sign of the face's direction. Two solids
// of one patch on opposite sides of a face cancel. So the sums stay non-zero just where the mesh ends, changes its
// patch or is folded, but for a chance of 2^-64 at each vertex.
import type { SolidRun } from '@meshloom/gmsh-io/solids';
import { SHAPES } from '@meshloom/mesh-core';
import { curlOf } from '@meshloom/mesh-core/validation';

const SEEDS = [0x243f6a88, 0x13198a2e];

function mix(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  value = Math.imul(value ^ (value >>> 13), 0xc2b2ae35);
  return value ^ (value >>> 16);
}

export class SkinVertices {
  private readonly sums: Int32Array;

  constructor(vertexCount: number) {
    this.sums = new Int32Array(2 * vertexCount);
  }

  /** The solids must not be in mirror order. */
  add({ shape, vertices, patches }: SolidRun): void {
    const [{ sums }, { corners, faces }] = [this, SHAPES[shape]];
    const hashes = new Int32Array(2 * corners);
    for (let cell = 0, start = 0; cell < patches.length; cell++, start += corners) {
      for (let k = 0; k < 2 * corners; k++) hashes[k] = mix(vertices[start + (k >> 1)] ^ SEEDS[k & 1]);
      for (let side = 0; side < faces.length; side++) {
        const face = faces[side];
        let first = patches[cell];
        let second = patches[cell];
        for (let k = 0; k < face.length; k++) {
          first = (first + hashes[2 * face[k]]) | 0;
          second = (second + hashes[2 * face[k] + 1]) | 0;
        }
        const sign = curlOf(vertices, start, face);
        first = Math.imul(sign, mix(first));
        second = Math.imul(sign, mix(second));
        for (let k = 0; k < face.length; k++) {
          sums[2 * vertices[start + face[k]]] += first;
          sums[2 * vertices[start + face[k]] + 1] += second;
        }
      }
    }
  }

  /** 1 for each vertex on the skin. */
  marks(): Uint8Array {
    const { sums } = this;
    return new Uint8Array(sums.length / 2).map((_, vertex) => Number((sums[2 * vertex] | sums[2 * vertex + 1]) !== 0));
  }
}
