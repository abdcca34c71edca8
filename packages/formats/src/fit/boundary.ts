import { type Capacity, type CellShape, countOf, firstOf, type Mesh, SHAPES } from '@meshloom/mesh-core';
import { collect, concatenate, gather, sumOf } from '@meshloom/mesh-core/arrays';
import { selectCells, withoutTwins } from '@meshloom/mesh-core/edit';
import { type Block, byShape, CELL_SHAPES, FACE_SHAPES, isLinear, topBlocksOf } from '@meshloom/mesh-core/mesh';
import { counted } from '@meshloom/mesh-core/text';
import { SIDE_SHAPES, type SideShape, sidesOfShape, startEntities } from '@meshloom/mesh-core/topology';
import { type DerivedBlock, deriveMesh } from '@meshloom/mesh-core/transfer';

/** Keeps one of stored edges or faces that have the same vertices. */
export function fitTwins(mesh: Mesh, losses: string[]): Mesh {
  const distinct = withoutTwins(mesh);
  const twins = SIDE_SHAPES.reduce((sum, shape) => sum + countOf(mesh, shape) - countOf(distinct, shape), 0);
  if (twins > 0) losses.push(`${counted(twins, 'edge or face', 'edges or faces')} that repeat others`);
  return distinct;
}

/** Stores each outer face, or edge in 2-D, curling outward. `outer` are their entity numbers. */
export function fitBoundary(source: Mesh, holds: Capacity, losses: string[]): { mesh: Mesh; outer: Int32Array } {
  const dimension = SHAPES[topBlocksOf(source)[0]?.shape ?? 'vertex'].dimension;
  const sideShapes: readonly SideShape[] = dimension === 3 ? FACE_SHAPES : ['edge'];
  if (!holds.boundary || dimension < 2 || !isLinear(source) || !holds.shapes.includes(sideShapes[0]))
    return { mesh: source, outer: new Int32Array(0) };
  const distinct = fitTwins(source, losses);
  const cells = byShape(CELL_SHAPES, (shape) => selectCells(distinct, shape));
  const outerIndices = sideShapes.map((shape) => {
    const { isOuter, ...sides } = listSides(distinct, shape);
    const stored = countOf(distinct, shape);
    const kept = collect(isOuter.length, (side) => isOuter[side] === 1 || (side < stored && holds.boundary !== 'only'));
    const inner = stored - kept.filter((side) => side < stored).length;
    if (inner > 0) losses.push(`${counted(inner, shape)} inside the mesh`);
    cells[shape] = {
      vertices: gather(sides.vertices, kept, SHAPES[shape].corners),
      origins: gather(sides.origins, kept),
    };
    return collect(kept.length, (index) => isOuter[kept[index]] === 1);
  });
  if (holds.boundary === 'only' && dimension === 3 && cells.edge.origins.length > 0) {
    losses.push(counted(cells.edge.origins.length, 'edge'));
    cells.edge = selectCells(distinct, 'edge', new Int32Array(0));
  }
  const mesh = deriveMesh(distinct, { cells });
  const outer = outerIndices.map((indices, k) => {
    const first = firstOf(mesh, sideShapes[k]);
    return indices.map((index) => first + index);
  });
  return { mesh, outer: concatenate(outer) };
}

/**
 * The stored sides and then the others. One that only one cell has takes that cell's order of corners. Inner sides that
 * are not stored get no corners, as pages that stay untouched cost no memory.
 */
function listSides(mesh: Mesh, shape: SideShape): DerivedBlock & { isOuter: Uint8Array } {
  const blocks = topBlocksOf(mesh) as Block<CellShape>[];
  const room = sumOf(blocks.map((block) => block.count * sidesOfShape(block.shape, shape).length));
  const { table, hosts } = startEntities(mesh, shape, room);
  const [stored, { corners: width }] = [table.count, table];
  const [uses, locals] = [new Uint8Array(hosts.length), new Uint8Array(hosts.length)];
  const storedToCell = new Int32Array(stored);
  for (const { shape: cellShape, vertices, corners, count, first } of blocks) {
    const sides = sidesOfShape(cellShape, shape);
    for (let cell = 0; cell < count; cell++) {
      for (let local = 0; local < sides.length; local++) {
        const side = table.add(vertices, cell * corners, sides[local]);
        if (uses[side] > 0) uses[side] = 2;
        else {
          uses[side] = 1;
          locals[side] = local;
          (side < stored ? storedToCell : hosts)[side] = first + cell;
        }
      }
    }
  }
  const [vertices, isOuter] = [new Int32Array(table.count * width), new Uint8Array(table.count)];
  vertices.set(selectCells(mesh, shape).vertices);
  for (const { shape: cellShape, vertices: own, corners, count, first } of blocks) {
    const sides = sidesOfShape(cellShape, shape);
    for (let side = uses.indexOf(1); side >= 0; side = uses.indexOf(1, side + 1)) {
      const cell = (side < stored ? storedToCell : hosts)[side] - first;
      if (cell < 0 || cell >= count) continue;
      isOuter[side] = 1;
      sides[locals[side]].forEach((corner, k) => (vertices[side * width + k] = own[cell * corners + corner]));
    }
  }
  return { vertices, origins: hosts, isOuter };
}
