import { countOf, type Mesh } from '@meshloom/mesh-core';
import { NumberList, sumOf } from '@meshloom/mesh-core/arrays';
import { type CellsOfType, nodesOfCells, splitByGroup, splitByType } from '@meshloom/mesh-core/elements';
import type { GroupWithList } from '@meshloom/mesh-core/mesh';
import { ELEMENT_TYPES, MIXED, NFACE, NGON } from '../element-types.js';
import { FaceNumbering, type GrowingLists } from './polyhedra.js';
import { type Data, integers } from './tree.js';

/** An `Elements_t`. */
export interface NewSection {
  readonly group?: GroupWithList;
  readonly dimension: number;
  readonly code: number;
  readonly count: number;
  readonly connectivity: Data;
  readonly offsets?: readonly number[];
  /** Its cells in their order. Empty for the faces that only solids need. */
  readonly entities: NumberList;
}

export const isPolyhedral = (mesh: Mesh): boolean => countOf(mesh, 'polygon') + countOf(mesh, 'polyhedron') > 0;

/** In the order of their ids. Each group is one section, as SU2 and FUN3D need for boundaries. */
export function listSections(mesh: Mesh, groups: readonly GroupWithList[]): NewSection[] {
  const ofShapes = (dimension: number): NewSection[] =>
    splitByGroup(mesh, groups, dimension).flatMap(({ group, entities }) => {
      const types = splitByType(mesh, entities);
      return (group ? [types] : types.map((type) => [type])).map((own) => ({
        group,
        dimension,
        ...standardSection(mesh, own),
      }));
    });
  if (!isPolyhedral(mesh)) return [3, 2, 1].flatMap(ofShapes);
  // Readers do not expect standard shapes beside polyhedra.
  const numbering = new FaceNumbering(mesh);
  const ofLists = (
    dimension: number,
    { items, offsets }: GrowingLists,
    entities: NumberList,
    group?: GroupWithList,
  ): NewSection => {
    return {
      group,
      dimension,
      code: dimension === 2 ? NGON : NFACE,
      entities,
      count: offsets.length - 1,
      connectivity: integers(items),
      offsets,
    };
  };
  const faces = splitByGroup(mesh, groups, 2).map(({ group, entities }) =>
    ofLists(2, numbering.listFaces(entities.toArray()), entities, group),
  );
  const solids = splitByGroup(mesh, groups, 3).map(({ group, entities }) =>
    ofLists(3, numbering.listSolids(entities.toArray()), entities, group),
  );
  const derived = ofLists(2, numbering.derived, NumberList.range(0, 0));
  return [...faces, ...(derived.count > 0 ? [derived] : []), ...solids, ...ofShapes(1)];
}

function standardSection(mesh: Mesh, types: readonly CellsOfType[]): Omit<NewSection, 'dimension'> {
  const codes = types.map(
    ({ shape, width }) => ELEMENT_TYPES.find((type) => type.shape === shape && type.width === width)?.code as number,
  );
  const isMixed = types.length > 1;
  const entities = NumberList.join(types.map((type) => type.entities));
  const length = sumOf(types.map(({ width, entities: own }) => own.length * (isMixed ? width + 1 : width)));
  function* values(): Generator<Int32Array> {
    for (const [k, type] of types.entries()) yield* nodesOfCells(mesh, type, isMixed ? codes[k] : undefined);
  }
  return {
    code: isMixed ? MIXED : codes[0],
    count: entities.length,
    entities,
    connectivity: { type: 'I4', sizes: [length], values },
  };
}
