import { fieldOfTag, type FieldValues } from '@meshloom/fields';
import { kindOf, type Mesh, MeshloomError, type Tag } from '@meshloom/mesh-core';
import { concatenate } from '@meshloom/mesh-core/arrays';
import { blocksOf, FACE_SHAPES, holdsNumbers } from '@meshloom/mesh-core/mesh';
import { didYouMean } from '@meshloom/mesh-core/text';

export interface NamedField {
  readonly name: string;
  readonly components: number;
  readonly isVector: boolean;
  /** On all vertices or all solids. */
  readonly inVolume?: FieldValues;
  /** On all stored triangles and then quads. */
  readonly onFaces?: Float64Array;
  /** Integers are mostly ids, whose mean says nothing. */
  readonly isReal: boolean;
}

export function listFields(mesh: Mesh): NamedField[] {
  return mesh.tags.filter(holdsNumbers).flatMap((tag) => {
    const { name, components, columns } = tag;
    const [inVolume, onFaces] = [fieldOfTag(mesh, tag), valuesOnFaces(mesh, tag)];
    const isReal = Object.values(columns).every(({ values }) => values instanceof Float64Array);
    return inVolume || onFaces
      ? { name, components, isVector: kindOf(tag) === 'vector', inVolume, onFaces, isReal }
      : [];
  });
}

function valuesOnFaces(mesh: Mesh, { columns }: Tag): Float64Array | undefined {
  const own = blocksOf(mesh, FACE_SHAPES).map(({ shape }) => columns[shape]);
  if (own.length === 0 || own.some((column) => !column || column.present?.includes(0))) return undefined;
  return concatenate(own.map((column) => Float64Array.from(column?.values ?? [])));
}

/** The fields of these names or, without names, all that hold real numbers. */
export function chooseFields(fields: readonly NamedField[], names?: readonly string[]): NamedField[] {
  return names ? names.map((name) => requireField(fields, name)) : fields.filter(({ isReal }) => isReal);
}

export function requireField(fields: readonly NamedField[], name: string): NamedField {
  const field = fields.find((other) => other.name === name);
  if (field) return field;
  const names = fields.map((other) => other.name);
  const remedy = describeFields(fields) + didYouMean(name, names);
  throw new MeshloomError({ reason: `there is no field "${name}"`, remedy });
}

export function describeFields(fields: readonly NamedField[]): string {
  return fields.length > 0
    ? `The fields are ${fields.map(({ name }) => `"${name}"`).join(', ')}.`
    : 'The mesh has no fields.';
}
