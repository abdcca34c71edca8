import { firstOf, generateBox, withGroups } from '@meshloom/mesh-core';
import { collect, concatenate, sequence } from '@meshloom/mesh-core/arrays';
import { centreOf, pointAt, rowOf } from '@meshloom/mesh-core/geometry';
import { deriveEntities } from '@meshloom/mesh-core/topology';
import { findSkin } from '../src/layers/skin.ts';

const sideOf = (centre) => {
  const axis = centre.findIndex((value) => value < 1e-9 || value > 1 - 1e-9);
  return axis < 0 ? 'inner' : `${'xyz'[axis]}${Math.round(centre[axis])}`;
};

/**
 * The unit cube in tets, with the faces `x0` to `z1`. `keeps` may cut cells out, whose faces are `inner`. `nameOf` may
 * name faces otherwise, and `regionOf` the tets. `isInner` adds faces between tets.  `bend` moves the vertices afterwards.
 */
export function box(
  divisions,
  { keeps = () => true, nameOf = () => undefined, regionOf = () => 'fluid', isInner, bend } = {},
) {
  const { coordinates, cells } = generateBox({ divisions: [divisions, divisions, divisions] });
  const centreAt = (vertices, corners, cell) => centreOf(coordinates, rowOf(vertices, corners, cell));
  const tets = cells.tet.vertices.filter((_, at) => keeps(centreAt(cells.tet.vertices, 4, at >> 2)));
  const bare = { coordinates, cells: { tet: { vertices: tets } }, tags: [], sets: [] };
  const faces = deriveEntities(bare, 'triangle').table.vertices;
  const inner = faces.filter((_, at) => isInner?.(centreAt(faces, 3, Math.floor(at / 3))));
  const triangles = concatenate([findSkin(bare).triangles, inner]);
  const mesh = { ...bare, cells: { ...bare.cells, triangle: { vertices: triangles } } };
  const groupsFor = (shape, dimension, choose) => {
    const { vertices } = mesh.cells[shape];
    const names = Array.from(sequence(vertices.length / (dimension + 1)), (cell) =>
      choose(centreAt(vertices, dimension + 1, cell)),
    );
    return [...new Set(names)].sort().map((name, k) => ({
      dimension,
      id: k + 1,
      name,
      members: collect(names.length, (cell) => names[cell] === name).map((cell) => cell + firstOf(mesh, shape)),
    }));
  };
  const groups = [...groupsFor('triangle', 2, (at) => nameOf(at) ?? sideOf(at)), ...groupsFor('tet', 3, regionOf)];
  const bent = coordinates.map((value, at) => bend?.(pointAt(coordinates, Math.floor(at / 3)))[at % 3] ?? value);
  return withGroups({ ...mesh, coordinates: bent }, groups);
}
