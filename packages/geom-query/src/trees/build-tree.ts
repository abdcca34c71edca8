import { type Bounds, minus, plus, scaled } from '@meshloom/mesh-core/geometry';
import type { Surface } from '../model/entities.js';
import type { FacetedModel } from '../model/faceted-model.js';
import { alignedToNode, type Arena } from './arena.js';
import { labelOf } from './labels.js';
import { Box, FETCHED_BYTES, Header, NODE_BYTES, NODE_LINKS, Triangle } from './layout.js';
import { Tree } from './tree.js';
import { LeafWriter, VERTEX_BYTES } from './write-leaves.js';

export interface TreeContents {
  readonly surfaces: readonly Surface[];
  /** Of each surface. */
  readonly senses: readonly number[];
}

/** Two to four units in the last place of a single: more than rounding to one can lose. */
const SINGLE_SLACK = 2.4e-7;
const LARGE_BYTES = 1 << 22;

export function triangleCountOf(surfaces: readonly Surface[]): number {
  return surfaces.reduce((sum, { triangles }) => sum + triangles.length / 3, 0);
}

/** Each node has four links, so there is at most one for three triangles. */
export function mostBytesOfTree(triangleCount: number): number {
  const nodeCount = Math.floor(triangleCount / 3);
  const leafBytes = triangleCount * (Triangle.bytes + 3 * VERTEX_BYTES) + 8 * (nodeCount + 1);
  return (
    alignedToNode(Header.bytes + triangleCount * Box.bytes) +
    alignedToNode(nodeCount * NODE_BYTES + leafBytes + FETCHED_BYTES)
  );
}

/** Gives the centre, and then the scale. */
function writeFrame(buffer: ArrayBufferLike, tree: number, { min, max }: Bounds): Float64Array {
  const frame = new Float64Array(buffer, tree + Header.centre, 4);
  const centre = scaled(plus(min, max), 0.5);
  const radius = Math.max(...minus(max, centre), ...minus(centre, min));
  frame.set([...centre, 1 / Math.max(radius, 1e-100)]);
  return frame;
}

/** Writes the box of each of a surface's triangles, rounded outward. */
function writeBoxes(
  xyz: Float64Array,
  surface: Surface,
  label: number,
  frame: Float64Array,
  boxes: Float32Array,
): void {
  const { triangles, firstTriangle } = surface;
  const integers = new Int32Array(boxes.buffer, boxes.byteOffset, boxes.length);
  for (let first = 0, box = 0; first < triangles.length; first += 3, box += Box.bytes / 4) {
    for (let axis = 0; axis < 3; axis++) {
      const a = (xyz[3 * triangles[first] + axis] - frame[axis]) * frame[3];
      const b = (xyz[3 * triangles[first + 1] + axis] - frame[axis]) * frame[3];
      const c = (xyz[3 * triangles[first + 2] + axis] - frame[axis]) * frame[3];
      const low = Math.min(a, b, c);
      const high = Math.max(a, b, c);
      boxes[box + axis] = low - Math.abs(low) * SINGLE_SLACK;
      boxes[box + 4 + axis] = high + Math.abs(high) * SINGLE_SLACK;
    }
    integers[box + Box.number / 4] = firstTriangle + first / 3;
    integers[box + Box.label / 4] = label;
  }
}

/** It needs no memory beside the tree's own. */
export function buildTree(model: FacetedModel, { surfaces, senses }: TreeContents, arena: Arena): Tree {
  const count = triangleCountOf(surfaces);
  const bounds = model.boundsOfSurfaces(surfaces);
  const buffer = arena.reserve(mostBytesOfTree(count));
  const address = arena.top;
  const nodes = (arena.top = alignedToNode(address + Header.bytes + count * Box.bytes));
  // Without triangles the header stays zero, and a search finds no root.
  if (count > 0) {
    const frame = writeFrame(buffer, address, bounds);
    let next = address + Header.bytes;
    surfaces.forEach((surface, k) => {
      const boxes = new Float32Array(buffer, next, ((surface.triangles.length / 3) * Box.bytes) / 4);
      writeBoxes(model.coordinates, surface, labelOf(surface.index, senses[k]), frame, boxes);
      next += boxes.byteLength;
    });
    const nodesEnd = arena.kernel.exports.buildTree(address, count, nodes) >>> 0;
    const leaves = new LeafWriter(model, buffer, nodesEnd);
    leaves.write(address + Header.root, 1);
    for (let node = nodes; node < nodesEnd; node += NODE_BYTES) leaves.write(node + NODE_LINKS, 4);
    arena.kernel.exports.linkGrandchildren(nodes, nodesEnd);
    arena.top = alignedToNode(leaves.end);
    new Int32Array(buffer, address + Header.isLarge)[0] = Number(arena.top - nodes > LARGE_BYTES);
  }
  const tree = new Tree(arena.kernel, address, bounds);
  new Float64Array(buffer, address + Header.margin, 2).set(tree.marginTerms);
  return tree;
}
