import {
  countOf,
  type EntityKind,
  firstOf,
  type Mesh,
  MeshloomError,
  type Tag,
  type TagValues,
} from '@meshloom/mesh-core';
import { findOutside } from '@meshloom/mesh-core/arrays';
import { ALL_SHAPES, FIXED_SHAPES } from '@meshloom/mesh-core/mesh';

/** Fails unless the arrays of a mesh fit each other, since the file would hold zeros, or ids that point nowhere. */
export function checkMesh(mesh: Mesh, file?: string): void {
  const fault = findFault(mesh);
  if (fault) throw new MeshloomError({ file, reason: `the mesh cannot be written: ${fault}` });
}

function findFault(mesh: Mesh): string | undefined {
  const broken = ALL_SHAPES.find((shape) => !Number.isInteger(countOf(mesh, shape)));
  if (broken) return `its last ${broken} is incomplete`;
  const { cells, sets, tags } = mesh;
  const [vertices, entities] = [countOf(mesh, 'vertex'), firstOf(mesh, 'set') + sets.length];
  return [
    ...FIXED_SHAPES.flatMap((shape) =>
      [cells[shape], cells[shape]?.extraNodes].map((lists) => findStray(`some ${shape}`, lists?.vertices, vertices)),
    ),
    findStray('some polygon', cells.polygon?.vertices, vertices),
    findStray('some polyhedron', cells.polyhedron?.faces, entities),
    ...sets.map(
      ({ members, children, parents }, index) =>
        findStray(`the set ${index}`, members, entities) ??
        findStray(`a link of the set ${index}`, children, sets.length) ??
        findStray(`a link of the set ${index}`, parents, sets.length),
    ),
    ...tags.map((tag) => findTagFault(mesh, tag, entities)),
  ].find(Boolean);
}

function findTagFault(mesh: Mesh, { name, type, components, columns }: Tag, entities: number): string | undefined {
  for (const [kind, { values, offsets, present }] of Object.entries(columns)) {
    const count = kind === 'set' ? mesh.sets.length : countOf(mesh, kind as Exclude<EntityKind, 'set'>);
    const rows = offsets ? offsets.length - 1 : values.length / components;
    if (rows !== count || (present && present.length !== count)) {
      return `the tag "${name}" does not have a row for each ${kind}, of which there are ${count}`;
    }
    const stray = type === 'handle' && findStray(`the tag "${name}"`, values, entities, -1);
    if (stray) return stray;
  }
  return undefined;
}

function findStray(owner: string, numbers: TagValues | undefined, end: number, first = 0): string | undefined {
  const at = numbers ? findOutside(numbers as Int32Array, first, end - 1) : -1;
  return at < 0 ? undefined : `${owner} names ${numbers?.[at]}, but only 0 to ${end - 1} exist`;
}
