import { type CellShape, countOf, firstOf, type Mesh, SHAPES } from '@meshloom/mesh-core';
import { concatenate, gather, sequence } from '@meshloom/mesh-core/arrays';
import { curlAlike } from '@meshloom/mesh-core/elements';
import { type Block, blocksOfDimension, cellVertices } from '@meshloom/mesh-core/mesh';
import { counted } from '@meshloom/mesh-core/text';
import { EntityTable, OWN_CORNERS } from '@meshloom/mesh-core/topology';
import { SHELL_FACES, SIDES } from '../element-types.js';
import type { BlockList, NewBlock } from './blocks.js';

const BATCH = 2 ** 12;

/** For each stored side, by its entity number less `first`: the number of an element, and which side of that it is. */
export interface SidePlaces {
  readonly first: number;
  readonly elements: Int32Array;
  readonly sides: Int32Array;
}

/** Finds a cell for each stored side. Sides that no cell has are added to `list`, as shells or bars. */
export function placeSides(mesh: Mesh, list: BlockList, top: number): SidePlaces {
  const stored = top > 1 ? blocksOfDimension(mesh, top - 1) : [];
  const found = stored.map((block) => findHosts(mesh, list, block));
  const [elements, sides] = (['elements', 'sides'] as const).map((key) =>
    concatenate([new Int32Array(0), ...found.map((own) => own[key])]),
  );
  const first = stored[0]?.first ?? 0;
  const known = list.blocks.length;
  list.add(sequence(elements.length, first).filter((_, k) => elements[k] === 0));
  for (const { entities, firstId } of list.blocks.slice(known))
    entities.forEach((entity, k) => ([elements[entity - first], sides[entity - first]] = [firstId + k, 1]));
  return { first, elements, sides };
}

/** A side is stored by its cell, so it keeps only the extra nodes that the cell has too. */
export function listLostNodes(mesh: Mesh, { blocks }: BlockList, places: SidePlaces, top: number): string[] {
  const extraNodesOf = (shape: CellShape, index: number): Int32Array => {
    const lists = mesh.cells[shape]?.extraNodes;
    return lists?.vertices.subarray(lists.offsets[index], lists.offsets[index + 1]) ?? new Int32Array(0);
  };
  return (top > 1 ? blocksOfDimension(mesh, top - 1) : []).flatMap(({ shape, first, count }) => {
    if (!mesh.cells[shape as CellShape]?.extraNodes) return [];
    const { length } = sequence(count).filter((side) => {
      const [own, element] = [extraNodesOf(shape as CellShape, side), places.elements[first + side - places.first]];
      const host = own.length > 0 && blocks.find(({ firstId, entities }) => element < firstId + entities.length);
      if (!host) return false;
      const kept = extraNodesOf(host.shape, host.entities[element - host.firstId] - firstOf(mesh, host.shape));
      return own.some((node) => !kept.includes(node));
    });
    return length > 0 ? [`some higher-order nodes of ${counted(length, `${shape} cell`)}`] : [];
  });
}

/** Of two cells, a side goes to the one that it curls out of. */
function findHosts(mesh: Mesh, list: BlockList, { vertices, corners, count }: Block): Omit<SidePlaces, 'first'> {
  const table = new EntityTable(corners, countOf(mesh, 'vertex'), count);
  const [indices, firsts] = [new Int32Array(count), new Int32Array(count)];
  for (let side = 0; side < count; side++)
    firsts[(indices[side] = table.add(vertices, side * corners, OWN_CORNERS))] = side;
  const [elements, sides] = [new Int32Array(table.count), new Int32Array(table.count)];
  const isTouched = new Uint8Array(countOf(mesh, 'vertex'));
  for (let at = 0; at < vertices.length; at++) isTouched[vertices[at]] = 1;
  const isOutward = (stored: number, cell: Int32Array, side: readonly number[]): boolean => {
    const [own, ofCell] = [
      vertices.subarray(stored * corners, (stored + 1) * corners),
      side.map((corner) => cell[corner]),
    ];
    return corners === 2 ? own[0] === ofCell[0] : curlAlike(own, ofCell);
  };

  for (const block of list.blocks) {
    const { shape, entities, firstId } = block;
    const [cells, width, first] = [cellVertices(mesh, shape), SHAPES[shape].corners, firstOf(mesh, shape)];
    for (const row of rowsTouching(mesh, block, isTouched, corners)) {
      const start = (entities[row] - first) * width;
      for (let local = 0; local < SIDES[shape].length; local++) {
        const side = SIDES[shape][local];
        let marks = 0;
        for (let k = 0; k < side.length; k++) marks += isTouched[cells[start + side[k]]];
        const index = side.length === corners && marks === corners ? table.find(cells, start, side) : -1;
        if (index < 0 || (elements[index] > 0 && !isOutward(firsts[index], cells.subarray(start), side))) continue;
        elements[index] = firstId + row;
        sides[index] = local + 1 + (list.isShell(shape) ? SHELL_FACES : 0);
      }
    }
  }
  return { elements: gather(elements, indices), sides: gather(sides, indices) };
}

/** The rows of a block whose cells have at least `least` marked corners. */
function rowsTouching(mesh: Mesh, { shape, entities }: NewBlock, isMarked: Uint8Array, least: number): number[] {
  const [cells, width, first] = [cellVertices(mesh, shape), SHAPES[shape].corners, firstOf(mesh, shape)];
  const rows: number[] = [];
  // A small function that is called often is compiled sooner than one long loop.
  for (let row = 0; row < entities.length; row += BATCH)
    addTouching(rows, entities.subarray(row, row + BATCH), row, { cells, width, first, isMarked, least });
  return rows;
}

interface Marking {
  readonly cells: Int32Array;
  readonly width: number;
  readonly first: number;
  readonly isMarked: Uint8Array;
  readonly least: number;
}

function addTouching(
  rows: number[],
  entities: Int32Array,
  firstRow: number,
  { cells, width, first, isMarked, least }: Marking,
): void {
  for (let row = 0; row < entities.length; row++) {
    const start = (entities[row] - first) * width;
    let marks = isMarked[cells[start]] + isMarked[cells[start + 1]];
    // Two corners rule out most tets.
    if (marks + width - 2 < least) continue;
    for (let at = start + 2; at < start + width; at++) marks += isMarked[cells[at]];
    if (marks >= least) rows.push(firstRow + row);
  }
}
