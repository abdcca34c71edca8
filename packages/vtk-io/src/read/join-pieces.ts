import { MeshloomError } from '@meshloom/mesh-core';
import { collect, concatenate, findOutside, gather, groupBy } from '@meshloom/mesh-core/arrays';
import { weldPoints } from '@meshloom/mesh-core/spatial';
import { POLYHEDRON } from '../grid/cell-types.js';
import { type DataArray, facesOf, type Grid, pointsOf } from '../grid/grid.js';
import { joinLists } from './poly-data.js';

/** Fails unless the indices and the arrays of a piece fit its points and cells. */
export function checkPiece(grid: Grid, file: string): Grid {
  const fail = (reason: string): never => {
    throw new MeshloomError({ file, reason, remedy: 'The file is damaged. Export it again.' });
  };
  const count = grid.points.length / 3;
  visitPoints(grid, (points) => {
    if (!points) return fail('the faces of a polyhedron do not fit their counts');
    const stray = findOutside(points, 0, count - 1);
    if (stray >= 0) fail(`a cell has the point ${points[stray]}, and the file has ${count} points`);
  });
  const places = [
    [grid.pointData, count, 'points'],
    [grid.cellData, grid.types.length, 'cells'],
  ] as const;
  for (const [arrays, tuples, noun] of places) {
    const odd = arrays.find(({ values, components }) => values.length !== tuples * components);
    if (odd) fail(`the array "${odd.name}" has ${odd.values.length / odd.components} rows, for ${tuples} ${noun}`);
  }
  return grid;
}

/** Shows all points of cells, and none of the counts within polyhedra. */
function visitPoints(grid: Grid, visit: (points: Int32Array | undefined) => void): void {
  if (!grid.types.includes(POLYHEDRON)) return visit(grid.connectivity);
  grid.types.forEach((type, cell) => {
    const list = pointsOf(grid, cell);
    for (const points of type === POLYHEDRON ? (facesOf(list) ?? [undefined]) : [list]) visit(points);
  });
}

/** Makes one grid of the pieces, which it uses up. Points of different pieces at one position become one. */
export function joinPieces(all: readonly Grid[]): Grid {
  const pieces = all.filter(({ points }) => points.length > 0);
  if (pieces.length <= 1) return pieces[0] ?? all[0];
  const points = concatenate(pieces.map((piece) => piece.points));
  const { oldToNew: pointToPlace, coordinates } = weldPoints(points);
  const [placeToPoint, placeToPiece] = [0, 1].map(() => new Int32Array(coordinates.length / 3).fill(-1));
  const [isKept, oldToNew] = [new Uint8Array(pointToPlace.length), new Int32Array(pointToPlace.length)];
  let [old, count] = [0, 0];
  pieces.forEach((piece, number) => {
    const first = old;
    for (; old < first + piece.points.length / 3; old++) {
      const place = pointToPlace[old];
      // Points that coincide within a piece, as on a baffle, stay apart.
      isKept[old] = Number(placeToPoint[place] < 0 || placeToPiece[place] === number);
      oldToNew[old] = isKept[old] ? count++ : placeToPoint[place];
      if (placeToPoint[place] < 0) placeToPoint[place] = oldToNew[old];
      placeToPiece[place] = number;
    }
    visitPoints(piece, (own) => own?.forEach((point, at) => (own[at] = oldToNew[first + point])));
  });
  const kept = collect(isKept.length, (point) => isKept[point] === 1);
  const extras = new Set(all.flatMap((piece) => piece.extras ?? []));
  const pointData = joinData(
    pieces.map((piece) => piece.pointData),
    extras,
  );
  return {
    points: gather(points, kept, 3),
    types: concatenate(pieces.map(({ types }) => types)),
    ...joinLists(pieces),
    pointData: pointData.map((array) => ({ ...array, values: gather(array.values, kept, array.components) })),
    cellData: joinData(
      pieces.filter(({ types }) => types.length > 0).map((piece) => piece.cellData),
      extras,
    ),
    fieldData: pieces[0].fieldData,
    extras: [...extras],
  };
}

function joinData(pieces: readonly (readonly DataArray[])[], extras: Set<string>): DataArray[] {
  const byName = groupBy(pieces.flat(), ({ name }) => name);
  return [...byName.values()].flatMap((arrays) => {
    if (arrays.length !== pieces.length || arrays.some(({ components }) => components !== arrays[0].components)) {
      extras.add(`the array "${arrays[0].name}", in which the pieces differ`);
      return [];
    }
    const isReal = arrays.some(({ values }) => values instanceof Float64Array);
    return {
      ...arrays[0],
      values: concatenate(arrays.map(({ values }) => (isReal ? new Float64Array(values) : values))),
    };
  });
}
