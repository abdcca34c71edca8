import { collect } from '../arrays/index-arrays.js';
import { NumberList } from '../arrays/number-list.js';
import { shiftedParts } from '../arrays/ranges.js';
import type { GroupWithList } from '../mesh/groups.js';
import { blocksOf, blocksOfDimension, cellVertices, entityCount, firstOf, type Mesh } from '../mesh/mesh.js';
import { CELL_SHAPES, type CellShape, SHAPES } from '../mesh/shapes.js';

/** A writer gets nodes about this many at a time. */
const BATCH = 2 ** 16;

/** Cells that have one shape and `width` nodes each. */
export interface CellsOfType {
  readonly shape: CellShape;
  readonly width: number;
  readonly entities: NumberList;
}

interface Piece {
  readonly group?: GroupWithList;
  readonly entities: NumberList;
}

/** Shares out the cells of a dimension: each goes to the first of `groups` that has it, or else to a last piece. */
export function splitByGroup(mesh: Mesh, groups: readonly GroupWithList[], dimension: number): Piece[] {
  const own = groups.filter((group) => group.dimension === dimension);
  const blocks = blocksOfDimension(mesh, dimension).map(({ first, count }) => NumberList.range(count, first));
  return (splitRanges(own, blocks) ?? splitLists(own, blocks, entityCount(mesh))).filter(
    ({ entities }) => entities.length > 0,
  );
}

const restOf = (lists: readonly NumberList[]): Piece[] =>
  lists.length > 0 ? [{ entities: NumberList.join(lists) }] : [];

/** Nothing unless the groups are ranges that do not overlap. */
function splitRanges(groups: readonly GroupWithList[], blocks: readonly NumberList[]): Piece[] | undefined {
  const ranges = groups.map(({ members }) => members).sort((a, b) => a.at(0) - b.at(0));
  const starts = [0, ...ranges.map((range) => range.at(0) + range.length)];
  if (!ranges.every(({ first = -1 }, k) => first >= starts[k])) return undefined;
  const gaps = blocks.flatMap((block) => starts.map((start, k) => block.between(start, ranges[k]?.first ?? Infinity)));
  return [
    ...groups.map((group) => ({ group, entities: group.members })),
    ...restOf(gaps.filter(({ length }) => length > 0)),
  ];
}

function splitLists(groups: readonly GroupWithList[], blocks: readonly NumberList[], total: number): Piece[] {
  const isTaken = new Uint8Array(total);
  const pieces = groups.map((group) => ({ group, entities: NumberList.of(take(group.members.toArray(), isTaken)) }));
  return [...pieces, ...restOf(blocks.map((block) => NumberList.of(freeIn(isTaken, block.at(0), block.length))))];
}

function take(members: Int32Array, isTaken: Uint8Array): Int32Array {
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
export function splitByType(mesh: Mesh, cells: NumberList): CellsOfType[] {
  return blocksOf(mesh, CELL_SHAPES).flatMap(({ shape, corners, first, count }) => {
    const entities = cells.between(first, first + count);
    const offsets = mesh.cells[shape]?.extraNodes?.offsets;
    if (!offsets) return entities.length > 0 ? { shape, width: corners, entities } : [];
    const widths = entities.toArray().map((entity) => corners + offsets[entity - first + 1] - offsets[entity - first]);
    return Array.from(new Set(widths), (width) => {
      const rows = collect(widths.length, (row) => widths[row] === width);
      return { shape, width, entities: NumberList.of(rows.map((row) => entities.at(row))) };
    });
  });
}

/** The nodes of cells, counted from 1, in batches that last until the next. Each cell begins with `prefix`, if given. */
export function* nodesOfCells(mesh: Mesh, cells: CellsOfType, prefix?: number): Generator<Int32Array> {
  const { shape, width, entities } = cells;
  const stride = width + (prefix === undefined ? 0 : 1);
  if (stride === SHAPES[shape].corners && entities.first !== undefined) {
    const start = (entities.first - firstOf(mesh, shape)) * width;
    return yield* shiftedParts(cellVertices(mesh, shape).subarray(start, start + entities.length * width), 1);
  }
  const step = Math.min(Math.ceil(BATCH / stride), entities.length);
  const batch = new Int32Array(step * stride).fill(prefix ?? 0);
  for (let done = 0; done < entities.length; done += step) {
    const own = entities.toArray().subarray(done, done + step);
    copyNodes(mesh, cells, own, batch, stride);
    yield batch.subarray(0, own.length * stride);
  }
}

function copyNodes(
  mesh: Mesh,
  { shape, width }: CellsOfType,
  entities: Int32Array,
  target: Int32Array,
  stride: number,
): void {
  const { vertices, extraNodes } = mesh.cells[shape] as NonNullable<Mesh['cells']['tet']>;
  const [first, { corners }] = [firstOf(mesh, shape), SHAPES[shape]];
  for (let row = 0; row < entities.length; row++) {
    const index = entities[row] - first;
    let at = (row + 1) * stride - width;
    for (let k = 0; k < corners; k++) target[at++] = vertices[index * corners + k] + 1;
    if (extraNodes)
      for (let k = extraNodes.offsets[index]; k < extraNodes.offsets[index + 1]; k++)
        target[at++] = extraNodes.vertices[k] + 1;
  }
}
