import { type CellShape, SHAPES } from '@meshloom/mesh-core';
import { lowerBound, NumberList } from '@meshloom/mesh-core/arrays';
import type { Element, ElementList, ElementRun } from '@meshloom/mesh-core/elements';
import { SHELL_FACES, SIDES } from '../element-types.js';
import type { Dataset } from '../netcdf/dataset.js';
import { type Block, listEntries, type Piece, readIndices } from './blocks.js';

/** An element of the list or, if the dimension is 0, a vertex. */
interface Member {
  readonly dimension: number;
  readonly member: number;
}

/** Reads the sets of a file. A set whose members differ in dimension gives a piece for each. */
export class SetReader {
  private readonly firstIds: number[];
  private readonly elementCount: number;
  /** The highest dimension of the elements. */
  readonly top: number;

  constructor(
    private readonly dataset: Dataset,
    private readonly list: ElementList,
    private readonly blocks: readonly Block[],
  ) {
    this.firstIds = blocks.map(({ firstId }) => firstId);
    this.elementCount = blocks.reduce((sum, { count }) => sum + count, 0);
    this.top = blocks.reduce((most, { dimension }) => Math.max(most, dimension), 0);
  }

  nodeSets(vertexCount: number): Piece[] {
    return listEntries(this.dataset, 'ns').map(({ id, name, number }) => {
      const vertices = readIndices(this.dataset, `node_ns${number}`, vertexCount, 'node');
      return { id, name, dimension: 0, members: NumberList.of(vertices) };
    });
  }

  elementSets(): Piece[] {
    return listEntries(this.dataset, 'els').flatMap((entry) => {
      const indices = readIndices(this.dataset, `elem_els${entry.number}`, this.elementCount, 'element');
      return piecesOf(entry, indices.length, (k) => this.locate(indices[k]));
    });
  }

  /** Adds the sides to the list. */
  sideSets(axes: number): Piece[] {
    const { dataset, list } = this;
    const sets = listEntries(dataset, 'ss').map((entry) => {
      const indices = readIndices(dataset, `elem_ss${entry.number}`, this.elementCount, 'element');
      const sides = dataset.integers(`side_ss${entry.number}`);
      if (sides.length !== indices.length)
        dataset.fail(`side_ss${entry.number} has ${sides.length} sides for ${indices.length} elements`);
      return { entry, indices, sides };
    });
    // SEACAS takes a triangle in space for a shell, whose edges are the sides 3 to 5. MOOSE numbers them 1 to 3.
    const ofTriangles = new Set(
      (this.top === 2 ? sets : []).flatMap(({ indices, sides }) => [
        ...new Set(sides.filter((_, k) => this.locate(indices[k]).block.type.startsWith('TRI'))),
      ]),
    );
    const hasPlainTriangles = ofTriangles.has(3) && !ofTriangles.has(4) && !ofTriangles.has(5);
    const isShell = ({ type }: Block): boolean =>
      type.includes('SHE') || (axes === 3 && type.startsWith('TRI') && !hasPlainTriangles);

    return sets.flatMap(({ entry, indices, sides }) => {
      const faces = this.addFacesOfSolids(indices, sides);
      if (faces) return { id: entry.id, name: entry.name, dimension: 2, members: faces };
      const [dimensions, members] = [new Int8Array(indices.length), new Int32Array(indices.length)];
      const added = list.addEach(indices.length, (k) => {
        const { block, member } = this.locate(indices[k]);
        const side =
          block.dimension <= 0
            ? { dimension: block.dimension, member }
            : this.sideOf(member, sides[k] - 1, isShell(block));
        if (!side)
          return dataset.fail(
            `the side set ${entry.id} names the side ${sides[k]} of the element ${indices[k] + 1}, which is a ${block.type}`,
          );
        dimensions[k] = 'shape' in side ? SHAPES[side.shape].dimension : side.dimension;
        if ('shape' in side) return side;
        members[k] = side.member;
        return undefined;
      });
      return piecesOf(entry, indices.length, (k) => ({
        dimension: dimensions[k],
        member: added[k] < 0 ? members[k] : added[k],
      }));
    });
  }

  /** The quick way, for the usual set: faces of one shape, all of linear solids. Adds nothing for any other. */
  private addFacesOfSolids(indices: Int32Array, sides: Int32Array): NumberList | undefined {
    let nodes: Int32Array | undefined;
    for (let k = 0, corners = 0; k < indices.length;) {
      const { block } = this.locate(indices[k]);
      const run = block.dimension === 3 ? this.list.runOf(block.members.at(0)) : undefined;
      if (!run || run.offsets || run.width !== SHAPES[run.shape].corners) return undefined;
      const faces = SIDES[run.shape as CellShape];
      corners ||= faces[sides[k] - 1]?.length ?? 0;
      nodes ??= new Int32Array(corners * indices.length);
      // A small function that is called often is compiled sooner than one long loop.
      const end = Math.min(k + 512, indices.length);
      const next = copyFaces(nodes, corners, indices, sides, k, end, block.firstId - 1, run, faces);
      if (next === k) return undefined;
      k = next;
    }
    const shape = nodes?.length === 3 * indices.length ? 'triangle' : 'quad';
    return nodes && NumberList.range(indices.length, this.list.add({ shape, nodes }));
  }

  private locate(index: number): Member & { block: Block } {
    const block = this.blocks[lowerBound(this.firstIds, index + 2) - 1];
    return { block, dimension: block.dimension, member: block.members.at(index + 1 - block.firstId) };
  }

  /** What exists already, or a new element. `side` counts from 0. */
  private sideOf(element: number, side: number, isShell: boolean): Member | Element | undefined {
    const { list } = this;
    const { shape, nodes } = list.at(element);
    if (side < 0) return undefined;
    if (shape === 'polyhedron') return side < nodes.length ? { dimension: 2, member: nodes[side] } : undefined;
    if (shape === 'polygon')
      return side < nodes.length ? list.sideOf(element, [side, (side + 1) % nodes.length]) : undefined;
    if (shape === 'edge' && side < 2)
      return this.top === 1 ? { dimension: 0, member: nodes[side] } : { dimension: 1, member: element };
    if (isShell && side < SHELL_FACES) return { dimension: 2, member: element };
    const corners = SIDES[shape as CellShape][isShell ? side - SHELL_FACES : side];
    return corners && shape !== 'edge' ? list.sideOf(element, corners) : undefined;
  }
}

/** Copies the faces from `k` on while they have `corners` and their cells are in the run. Gives where it stopped. */
function copyFaces(
  target: Int32Array,
  corners: number,
  indices: Int32Array,
  sides: Int32Array,
  k: number,
  end: number,
  firstIndex: number,
  { nodes, width, count }: ElementRun,
  faces: readonly (readonly number[])[],
): number {
  for (let at = k * corners; k < end; k++) {
    const row = indices[k] - firstIndex;
    const face = faces[sides[k] - 1];
    if (row < 0 || row >= count || face?.length !== corners) break;
    for (let corner = 0; corner < corners; corner++) target[at++] = nodes[row * width + face[corner]];
  }
  return k;
}

function piecesOf(
  { id, name }: Pick<Piece, 'id' | 'name'>,
  count: number,
  memberAt: (position: number) => Member,
): Piece[] {
  const byDimension: number[][] = [[], [], [], []];
  for (let position = 0; position < count; position++) {
    const { dimension, member } = memberAt(position);
    byDimension[dimension]?.push(member);
  }
  return byDimension.map((members, dimension) => ({
    id,
    name,
    dimension,
    members: NumberList.of(Int32Array.from(members)),
  }));
}
