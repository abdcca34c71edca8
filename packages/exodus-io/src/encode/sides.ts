import { type CellShape, countOf, firstOf, type Mesh } from '@meshloom/mesh-core';
import { concatenate, gather, lowerBound, markIndices, NumberList, sequence } from '@meshloom/mesh-core/arrays';
import { curlAlike } from '@meshloom/mesh-core/elements';
import { type Block, blocksOf, blocksOfDimension } from '@meshloom/mesh-core/mesh';
import { counted } from '@meshloom/mesh-core/text';
import { cellsTouching, EntityTable, OWN_CORNERS } from '@meshloom/mesh-core/topology';
import { SHELL_FACES, SIDES } from '../element-types.js';
import type { BlockList } from './blocks.js';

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
  if (elements.includes(0))
    list.add(NumberList.range(elements.length, first).filter((side) => elements[side - first] === 0));
  for (const { entities, firstId } of list.blocks.slice(known))
    entities.toArray().forEach((entity, k) => ([elements[entity - first], sides[entity - first]] = [firstId + k, 1]));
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
      const kept = extraNodesOf(host.shape, host.entities.at(element - host.firstId) - firstOf(mesh, host.shape));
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
  const isTouched = markIndices(countOf(mesh, 'vertex'), [vertices]);
  const isOutward = (stored: number, cell: Int32Array, side: readonly number[]): boolean => {
    const [own, ofCell] = [
      vertices.subarray(stored * corners, (stored + 1) * corners),
      side.map((corner) => cell[corner]),
    ];
    return corners === 2 ? own[0] === ofCell[0] : curlAlike(own, ofCell);
  };

  for (const cells of blocksOf(mesh, [...new Set(list.blocks.map(({ shape }) => shape))])) {
    const [{ shape, first }, touching] = [cells, cellsTouching(cells, isTouched, corners)];
    const [all, firstSide] = [SIDES[shape], 1 + (list.isShell(shape) ? SHELL_FACES : 0)];
    const visit = (cell: number, element: number): void => {
      for (let local = 0, start = cell * cells.corners; local < all.length; local++) {
        const side = all[local];
        let marks = 0;
        for (let k = 0; k < side.length; k++) marks += isTouched[cells.vertices[start + side[k]]];
        const index = side.length === corners && marks === corners ? table.find(cells.vertices, start, side) : -1;
        if (index < 0 || (elements[index] > 0 && !isOutward(firsts[index], cells.vertices.subarray(start), side)))
          continue;
        elements[index] = element;
        sides[index] = firstSide + local;
      }
    };
    let isTouching: Uint8Array | undefined;
    for (const { entities, firstId } of list.blocks.filter((block) => block.shape === shape)) {
      if (entities.first === undefined) {
        const isNear = (isTouching ??= markIndices(cells.count, [touching]));
        entities.toArray().forEach((entity, row) => isNear[entity - first] && visit(entity - first, firstId + row));
        continue;
      }
      const start = entities.first - first;
      for (let at = lowerBound(touching, start); touching[at] < start + entities.length; at++)
        visit(touching[at], firstId + touching[at] - start);
    }
  }
  return { elements: gather(elements, indices), sides: gather(sides, indices) };
}
