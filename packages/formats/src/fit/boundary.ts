import { type Capacity, type CellShape, countOf, firstOf, type Mesh, SHAPES } from '@meshloom/mesh-core';
import { collect, concatenate, gather, lowerBound, sumOf } from '@meshloom/mesh-core/arrays';
import { selectCells, withoutTwins } from '@meshloom/mesh-core/edit';
import {
  type Block,
  blocksOf,
  byShape,
  CELL_SHAPES,
  cellVertices,
  FACE_SHAPES,
  isLinear,
  topBlocksOf,
} from '@meshloom/mesh-core/mesh';
import { counted } from '@meshloom/mesh-core/text';
import {
  cellsTouching,
  EntityTable,
  markSkinVertices,
  OWN_CORNERS,
  SIDE_SHAPES,
  type SideShape,
  sidesOfShape,
  startEntities,
} from '@meshloom/mesh-core/topology';
import { type DerivedBlock, deriveMesh } from '@meshloom/mesh-core/transfer';

/** Keeps one of stored edges or faces that have the same vertices. */
export function fitTwins(mesh: Mesh, losses: string[]): Mesh {
  const counts = blocksOf(mesh, SIDE_SHAPES).map(({ vertices, corners, count }) => {
    const table = new EntityTable(corners, countOf(mesh, 'vertex'), count);
    for (let index = 0; index < count; index++) table.add(vertices, index * corners, OWN_CORNERS);
    return count - table.count;
  });
  if (sumOf(counts) === 0) return mesh;
  losses.push(`${counted(sumOf(counts), 'edge or face', 'edges or faces')} that repeat others`);
  return withoutTwins(mesh);
}

/** Stores each outer face, or edge in 2-D, curling outward. `outer` are their entity numbers. */
export function fitBoundary(source: Mesh, holds: Capacity, losses: string[]): { mesh: Mesh; outer: Int32Array } {
  const dimension = SHAPES[topBlocksOf(source)[0]?.shape ?? 'vertex'].dimension;
  const sideShapes: readonly SideShape[] = dimension === 3 ? FACE_SHAPES : ['edge'];
  if (!holds.boundary || dimension < 2 || !isLinear(source) || !holds.shapes.includes(sideShapes[0]))
    return { mesh: source, outer: new Int32Array(0) };
  const distinct = fitTwins(source, losses);
  const listAll = (isOnSkin: Uint8Array): Sides[] => sideShapes.map((shape) => listSides(distinct, shape, isOnSkin));
  const nearSkin = dimension === 3 ? listAll(markSkinVertices(distinct)) : undefined;
  // A mark is missed once in 2^32, which leaves a hole.
  const all = nearSkin && isClosed(nearSkin) ? nearSkin : listAll(new Uint8Array(countOf(distinct, 'vertex')).fill(1));
  const changed: Partial<Record<CellShape, DerivedBlock>> = {};
  let keepsNumbers = true;
  const outerIndices = sideShapes.map((shape, k) => {
    const { isOuter, ...sides } = all[k];
    const stored = countOf(distinct, shape);
    const kept = collect(isOuter.length, (side) => isOuter[side] === 1 || (side < stored && holds.boundary !== 'only'));
    const inner = stored - lowerBound(kept, stored);
    if (inner > 0) losses.push(`${counted(inner, shape)} inside the mesh`);
    if (inner > 0 || kept.length > stored) keepsNumbers = false;
    const vertices = gather(sides.vertices, kept, SHAPES[shape].corners);
    if (stored + kept.length > 0) changed[shape] = { vertices, origins: gather(sides.origins, kept) };
    return collect(kept.length, (index) => isOuter[kept[index]] === 1);
  });
  if (holds.boundary === 'only' && dimension === 3 && countOf(distinct, 'edge') > 0) {
    losses.push(counted(countOf(distinct, 'edge'), 'edge'));
    changed.edge = selectCells(distinct, 'edge', new Int32Array(0));
    keepsNumbers = false;
  }
  const turned = Object.entries(changed).map(([shape, { vertices }]) => [shape, { vertices }]);
  const mesh: Mesh = keepsNumbers
    ? { ...distinct, cells: { ...distinct.cells, ...Object.fromEntries(turned) } }
    : deriveMesh(distinct, { cells: byShape(CELL_SHAPES, (shape) => changed[shape] ?? selectCells(distinct, shape)) });
  const outer = outerIndices.map((indices, k) => {
    const first = firstOf(mesh, sideShapes[k]);
    return indices.map((index) => first + index);
  });
  return { mesh, outer: concatenate(outer) };
}

interface Sides extends DerivedBlock {
  readonly width: number;
  readonly isOuter: Uint8Array;
}

/** Whether the hashes of the edges of all outer faces cancel. */
function isClosed(all: readonly Sides[]): boolean {
  let sum = 0;
  for (const { vertices, width, isOuter } of all) {
    for (let side = 0, start = 0; side < isOuter.length; side++, start += width) {
      for (
        let k = 0, before = vertices[start + width - 1];
        isOuter[side] && k < width;
        before = vertices[start + k++]
      ) {
        const own = vertices[start + k];
        const mixed = Math.imul(Math.min(before, own) + Math.imul(Math.max(before, own), 0x9e3779b1), 0x85ebca6b);
        sum ^= Math.imul(mixed ^ (mixed >>> 15), 0x7feb352d);
      }
    }
  }
  return sum === 0;
}

/** The stored sides, and then the others whose corners are all marked. An outer side takes its cell's order of corners. */
function listSides(mesh: Mesh, shape: SideShape, isOnSkin: Uint8Array): Sides {
  const width = SHAPES[shape].corners;
  const blocks = (topBlocksOf(mesh) as Block<CellShape>[]).flatMap((block) => {
    const sides = sidesOfShape(block.shape, shape);
    return sides.length > 0 ? { ...block, sides, cells: cellsTouching(block, isOnSkin, width) } : [];
  });
  const { table, hosts } = startEntities(
    mesh,
    shape,
    sumOf(blocks.map(({ cells, sides }) => cells.length * sides.length)),
  );
  const stored = table.count;
  const [uses, locals] = [new Uint8Array(hosts.length), new Uint8Array(hosts.length)];
  const storedToCell = new Int32Array(stored);
  for (const { vertices, corners, first, sides, cells } of blocks) {
    cells.forEach((cell) => {
      for (let local = 0; local < sides.length; local++) {
        let marks = 0;
        for (let k = 0; k < width; k++) marks += isOnSkin[vertices[cell * corners + sides[local][k]]];
        if (marks < width) continue;
        const side = table.add(vertices, cell * corners, sides[local]);
        if (uses[side] > 0) uses[side] = 2;
        else {
          uses[side] = 1;
          locals[side] = local;
          (side < stored ? storedToCell : hosts)[side] = first + cell;
        }
      }
    });
  }
  const [vertices, isOuter] = [new Int32Array(table.count * width), new Uint8Array(table.count)];
  vertices.set(cellVertices(mesh, shape));
  for (const { vertices: own, corners, count, first, sides } of blocks) {
    for (let side = 0; side < table.count; side++) {
      const cell = (side < stored ? storedToCell : hosts)[side] - first;
      if (uses[side] !== 1 || cell < 0 || cell >= count) continue;
      isOuter[side] = 1;
      for (let k = 0; k < width; k++) vertices[side * width + k] = own[cell * corners + sides[locals[side]][k]];
    }
  }
  return { vertices, origins: hosts, width, isOuter };
}
