import { SHAPES } from '@meshloom/mesh-core';
import { collect, concatenate, gather, NumberList, sumOf } from '@meshloom/mesh-core/arrays';
import type { ElementList, ElementRun } from '@meshloom/mesh-core/elements';
import { EntityTable, OWN_CORNERS } from '@meshloom/mesh-core/topology';
import { runsOf } from './runs.js';
import { indicesInBox } from './structured.js';
import type { Base, Zone } from './zone.js';

/** Faces, or edges in 2-D, that only one cell of their zone has. */
export interface OuterSides {
  readonly sides: Int32Array;
  /** The cell that has each. */
  readonly cells: Int32Array;
}

/** A cell that may have an outer side. */
interface Candidate {
  readonly run: ElementRun;
  readonly rows: Int32Array;
}

/** Finds the outer sides of a zone, or only those `among` some of its vertices. Those that the file lacks become elements. */
export function findOuterSides(base: Base, zone: Zone, among?: readonly Int32Array[]): OuterSides {
  const { list, dimension } = base;
  const isMarked = new Uint8Array(zone.firstVertex + zone.vertexCount);
  const marked = among ?? borderOf(zone);
  if (marked) for (const vertices of marked) for (const vertex of vertices) isMarked[vertex] = 1;
  else isMarked.fill(1, zone.firstVertex);
  const runs = runsOf(zone.cells, list) as ElementRun[];
  const candidates = runs
    .filter(({ offsets }) => !offsets)
    .map((run) => ({ run, rows: rowsTouching(run, isMarked, dimension) }));
  const found = [
    ...(dimension === 3 ? [3, 4] : dimension === 2 ? [2] : []).map((corners) =>
      sidesOfCells(list, zone, candidates, corners, isMarked),
    ),
    facesOfPolyhedra(
      list,
      runs.filter(({ shape }) => shape === 'polyhedron'),
    ),
  ];
  return { sides: concatenate(found.map(({ sides }) => sides)), cells: concatenate(found.map(({ cells }) => cells)) };
}

function borderOf({ sizes, firstVertex }: Zone): Int32Array[] | undefined {
  return sizes?.flatMap((size, axis) =>
    [0, size - 1].map((end) => {
      const [low, high] = [sizes.map(() => 0), sizes.map((other) => other - 1)].map((corner) => corner.with(axis, end));
      return indicesInBox(sizes, low, high).map((index) => firstVertex + index);
    }),
  );
}

function rowsTouching({ nodes, width, count }: ElementRun, isMarked: Uint8Array, least: number): Int32Array {
  return collect(count, (row) => {
    let marks = 0;
    for (let at = row * width; at < (row + 1) * width; at++) marks += isMarked[nodes[at]];
    return marks >= least;
  });
}

function sidesOfCells(
  list: ElementList,
  zone: Zone,
  candidates: readonly Candidate[],
  corners: number,
  isMarked: Uint8Array,
): OuterSides {
  const sidesOf = ({ shape }: ElementRun): (readonly number[])[] =>
    SHAPES[shape][corners === 2 ? 'edges' : 'faces'].filter(({ length }) => length === corners);
  const capacity = sumOf(candidates.map(({ run, rows }) => rows.length * sidesOf(run).length));
  const table = new EntityTable(corners, capacity > 0 ? isMarked.length : 0, capacity);
  const [owners, locals, isShared] = [new Int32Array(capacity), new Uint8Array(capacity), new Uint8Array(capacity)];
  for (const { run, rows } of candidates) {
    const [{ nodes, width, first }, sides] = [run, sidesOf(run)];
    for (const row of rows) {
      for (let local = 0; local < sides.length; local++) {
        let marks = 0;
        for (let k = 0; k < corners; k++) marks += isMarked[nodes[row * width + sides[local][k]]];
        if (marks < corners) continue;
        const known = table.count;
        const side = table.add(nodes, row * width, sides[local]);
        if (side < known) isShared[side] = 1;
        owners[side] = first + row;
        locals[side] = local;
      }
    }
  }
  const stored = new Map<number, number>();
  for (const element of capacity > 0 ? NumberList.join(zone.sides).toArray() : []) {
    const { shape, nodes } = list.at(element);
    if ((SHAPES[shape].corners || nodes.length) === corners) stored.set(table.find(nodes, 0, OWN_CORNERS), element);
  }
  const outer = collect(table.count, (side) => !isShared[side]);
  const added = list.addEach(outer.length, (k) => {
    const [side, cell] = [outer[k], owners[outer[k]]];
    return stored.has(side) ? undefined : list.sideOf(cell, sidesOf(list.runOf(cell))[locals[side]]);
  });
  zone.sides.push(NumberList.of(added).withoutGaps());
  return { sides: outer.map((side, k) => stored.get(side) ?? added[k]), cells: gather(owners, outer) };
}

function facesOfPolyhedra(list: ElementList, runs: readonly ElementRun[]): OuterSides {
  // For each element: 0 if no cell has it, the cell plus 1 if one has, and else -1.
  const owners = new Int32Array(runs.length > 0 ? list.count : 0);
  for (const { first, count } of runs)
    for (let cell = first; cell < first + count; cell++)
      for (const face of list.at(cell).nodes) owners[face] = owners[face] ? -1 : cell + 1;
  const sides = collect(owners.length, (face) => owners[face] > 0);
  return { sides, cells: sides.map((face) => owners[face] - 1) };
}
