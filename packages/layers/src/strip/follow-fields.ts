// Where the vertices of a mesh without layers, or with new ones, take their values in the mesh with the old layers.
import { fieldOfTag, interpolate, PointLocator, positionsOf } from '@meshloom/fields';
import { countOf, findTag, type Mesh, type Point, type Tag } from '@meshloom/mesh-core';
import { allocateLike, groupItems } from '@meshloom/mesh-core/arrays';
import { advance, minus, plus, pointAt, rowOf } from '@meshloom/mesh-core/geometry';
import { blocksOf, cellVertices, SOLID_SHAPES } from '@meshloom/mesh-core/mesh';
import { searchTriangles } from '@meshloom/mesh-core/spatial';
import { spreadMoves } from '../layers/spread.js';
import type { WedgeStack } from './find-stacks.js';

/** The point of the old wall that is nearest to a point, and the top of the layers above it. */
export type WallProbe = (point: Point) => { foot: Point; top: Point };

export function probeWall({ coordinates }: Mesh, stacks: readonly WedgeStack[]): WallProbe {
  const feet = Int32Array.from(stacks.flatMap(({ levels }) => [...levels.subarray(0, 3)]));
  const search = searchTriangles(coordinates, feet);
  return (point) => {
    const { triangle: stack, weights } = search(point);
    const placeIn = (corners: Int32Array): Point =>
      corners.reduce<Point>((sum, corner, k) => advance(sum, pointAt(coordinates, corner), weights[k]), [0, 0, 0]);
    return { foot: placeIn(rowOf(feet, 3, stack)), top: placeIn(stacks[stack].levels.subarray(-3)) };
  };
}

/** Where the vertices of a stripped mesh will be once layers have pushed them. */
export function pushedPositions({ coordinates, cells }: Mesh, wall: Int32Array, probe: WallProbe): Float64Array {
  const [mesh, moves] = [{ coordinates, cells, tags: [], sets: [] }, new Float64Array(coordinates.length)];
  for (const vertex of wall) {
    const { foot, top } = probe(pointAt(coordinates, vertex));
    moves.set(minus(top, foot), 3 * vertex);
  }
  spreadMoves(mesh, groupItems(cellVertices(mesh, 'tet'), countOf(mesh, 'vertex')), wall, new Map(), moves);
  return coordinates.map((value, at) => value + moves[at]);
}

/**
 * The mesh with the fields of `layered` on its vertices and solids. On a curved wall, old and new triangles lie further
 * apart than the first layers are high. So a stack takes its values as if it stood on the old wall.
 */
export function withFieldsOf(layered: Mesh, probe: WallProbe, mesh: Mesh, stacks: readonly WedgeStack[]): Mesh {
  const [shifted, shifts] = [mesh.coordinates.slice(), new Map<number, Point>()];
  for (const { levels } of stacks) {
    levels.forEach((vertex, at) => {
      const foot = pointAt(mesh.coordinates, levels[at % 3]);
      if (at < 3 && !shifts.has(vertex)) shifts.set(vertex, minus(probe(foot).foot, foot));
      shifted.set(plus(pointAt(mesh.coordinates, vertex), shifts.get(levels[at % 3]) as Point), 3 * vertex);
    });
  }
  const locator = new PointLocator(layered);
  const [atVertices, atCells] = (['vertices', 'cells'] as const).map((on) => {
    let found: ReturnType<PointLocator['locate']> | undefined;
    return () => (found ??= locator.locate(positionsOf({ ...mesh, coordinates: shifted }, on)));
  });
  const tags = mesh.tags.map((tag): Tag => {
    const old = findTag(layered, tag.name);
    if (!old) return tag;
    const [{ vertex, ...others }, columns] = [old.columns, { ...tag.columns }];
    const onVertices = vertex?.values instanceof Float64Array && fieldOfTag(layered, { ...old, columns: { vertex } });
    if (onVertices) columns.vertex = { values: interpolate(layered, onVertices, atVertices()) };
    const onCells = others.tet && fieldOfTag(layered, { ...old, columns: others });
    if (!onCells || !others.tet) return { ...tag, columns };
    const all = interpolate(layered, onCells, atCells());
    for (const { shape, offset, count } of blocksOf(mesh, SOLID_SHAPES)) {
      const values = allocateLike(others.tet.values, count * tag.components);
      values.set(all.subarray(offset * tag.components, (offset + count) * tag.components));
      columns[shape] = { values };
    }
    return { ...tag, columns };
  });
  return { ...mesh, tags };
}
