import { collect, concatenate, lowerBound } from '../arrays/index-arrays.js';
import { endOfProgression, shiftWithin } from '../arrays/ranges.js';
import type { GroupWithMembers } from '../mesh/groups.js';
import { blocksOf, blocksOfDimension, entityCount, firstOf, type Mesh } from '../mesh/mesh.js';
import { CELL_SHAPES, type CellShape, SHAPES } from '../mesh/shapes.js';

/** A writer gets nodes about this many at a time. */
const BATCH = 2 ** 16;

/** Cells that have one shape and `width` nodes each. */
export interface CellsOfType {
  readonly shape: CellShape;
  readonly width: number;
  readonly entities: Int32Array;
}

/** Shares out the cells of a dimension: each goes to the first of `groups` that has it, or else to a last piece. */
export function splitByGroup(
  mesh: Mesh,
  groups: readonly GroupWithMembers[],
  dimension: number,
): { readonly group?: GroupWithMembers; readonly entities: Int32Array }[] {
  const isTaken = new Uint8Array(entityCount(mesh));
  const pieces = groups
    .filter((group) => group.dimension === dimension)
    .map((group) => ({ group, entities: take(group.members, isTaken) }));
  const rest = blocksOfDimension(mesh, dimension).flatMap(({ first, count }) =>
    isTaken.subarray(first, first + count).includes(0) ? freeIn(isTaken, first, count) : [],
  );
  return [...pieces, ...(rest.length > 0 ? [{ entities: concatenate(rest) }] : [])].filter(
    ({ entities }) => entities.length > 0,
  );
}

const areConsecutive = (numbers: Int32Array): boolean => endOfProgression(numbers, 0, 1) === numbers.length;

function take(members: Int32Array, isTaken: Uint8Array): Int32Array {
  const places = isTaken.subarray(members[0], members[0] + members.length);
  if (areConsecutive(members) && !places.includes(1)) {
    places.fill(1);
    return members;
  }
  let overlaps = 0;
  for (let at = 0; at < members.length; at++) overlaps |= isTaken[members[at]];
  const own = overlaps ? members.filter((member) => !isTaken[member]) : members;
  for (let at = 0; at < own.length; at++) isTaken[own[at]] = 1;
  return own;
}

function freeIn(isTaken: Uint8Array, first: number, count: number): Int32Array {
  const free = new Int32Array(count);
  let size = 0;
  for (let entity = first; entity < first + count; entity++) if (!isTaken[entity]) free[size++] = entity;
  return free.subarray(0, size);
}

/** Sorts rising entity numbers by shape and number of nodes. Polygons, polyhedra and knives are left out. */
export function splitByType(mesh: Mesh, cells: Int32Array): CellsOfType[] {
  return blocksOf(mesh, CELL_SHAPES).flatMap(({ shape, corners, first, count }) => {
    const entities = cells.subarray(lowerBound(cells, first), lowerBound(cells, first + count));
    const offsets = mesh.cells[shape]?.extraNodes?.offsets;
    if (!offsets) return entities.length > 0 ? { shape, width: corners, entities } : [];
    const widths = entities.map((entity) => corners + offsets[entity - first + 1] - offsets[entity - first]);
    return Array.from(new Set(widths), (width) => {
      return { shape, width, entities: collect(widths.length, (k) => widths[k] === width).map((k) => entities[k]) };
    });
  });
}

/** The nodes of cells, counted from 1, in batches that last until the next. Each cell begins with `prefix`, if given. */
export function* nodesOfCells(mesh: Mesh, cells: CellsOfType, prefix?: number): Generator<Int32Array> {
  const stride = cells.width + (prefix === undefined ? 0 : 1);
  const step = Math.min(Math.ceil(BATCH / stride), cells.entities.length);
  const batch = new Int32Array(step * stride).fill(prefix ?? 0);
  for (let done = 0; done < cells.entities.length; done += step) {
    const entities = cells.entities.subarray(done, done + step);
    copyNodes(mesh, { ...cells, entities }, batch, stride);
    yield batch.subarray(0, entities.length * stride);
  }
}

function copyNodes(mesh: Mesh, { shape, width, entities }: CellsOfType, target: Int32Array, stride: number): void {
  const { vertices, extraNodes } = mesh.cells[shape] as NonNullable<Mesh['cells']['tet']>;
  const [first, { corners }] = [firstOf(mesh, shape), SHAPES[shape]];
  if (stride === corners && areConsecutive(entities)) {
    const [start, length] = [(entities[0] - first) * corners, entities.length * corners];
    target.set(vertices.subarray(start, start + length));
    return void shiftWithin(target.subarray(0, length), 0, 2 ** 31 - 2, 1);
  }
  for (let row = 0; row < entities.length; row++) {
    const index = entities[row] - first;
    let at = (row + 1) * stride - width;
    for (let k = 0; k < corners; k++) target[at++] = vertices[index * corners + k] + 1;
    if (extraNodes)
      for (let k = extraNodes.offsets[index]; k < extraNodes.offsets[index + 1]; k++)
        target[at++] = extraNodes.vertices[k] + 1;
  }
}
