import { integrationWeights } from '@meshloom/fields';
import { fluxWeights, sampleFace } from '@meshloom/fields/faces';
import { type Face, type Groups, type Label, namedGroupsOf, orWholeMesh } from '@meshloom/formats/cases';
import { countOf, type Mesh, MeshloomError, type Point } from '@meshloom/mesh-core';
import { gather, lowerBound, sumOf } from '@meshloom/mesh-core/arrays';
import { norm } from '@meshloom/mesh-core/geometry';
import { blocksOf, requireLinear, SOLID_SHAPES } from '@meshloom/mesh-core/mesh';
import { type Flow, type Loads, loadsOn } from './forces.js';
import { chooseFields, describeFields, listFields, type NamedField, requireField } from './named-fields.js';
import { type FieldMeasures, summarize } from './statistics.js';

export interface MeasureOptions {
  /** The names of the fields to list. Default: all that hold real numbers. */
  readonly fields?: readonly string[];
  /** Dynamic. With it, outer faces get their force and moment. */
  readonly viscosity?: number;
  /** The centre of moments. Default: the origin. */
  readonly about?: Readonly<Point>;
  /** The names of these fields, if they are not `velocity` or `U`, and `pressure` or `p`. */
  readonly velocity?: string;
  readonly pressure?: string;
}

export interface GroupMeasures extends Label {
  /** The number of the mesh's faces or solids. */
  readonly cells: number;
  /** The area or the volume. */
  readonly size: number;
  readonly fields: Readonly<Record<string, FieldMeasures>>;
}

export interface FaceMeasures extends GroupMeasures, Partial<Loads> {
  /** Of the velocity, positive into the domain. */
  readonly flux?: number;
}

export interface MeshMeasures {
  readonly faces: readonly FaceMeasures[];
  readonly regions: readonly GroupMeasures[];
}

/** Measures each group of faces and of solids. A mesh without groups counts as one face and one region, of id 0. */
export function measureMesh(mesh: Mesh, options: MeasureOptions = {}): MeshMeasures {
  requireLinear(mesh);
  return measureInGroups(mesh, namedGroupsOf(mesh), options);
}

export function measureInGroups(mesh: Mesh, groups: Groups, options: MeasureOptions): MeshMeasures {
  const all = listFields(mesh);
  const fields = chooseFields(all, options.fields);
  const velocity = findRole(all, options.velocity, /^(velocity|u)$/i, true);
  const flow = options.viscosity === undefined ? undefined : flowOf(all, velocity, options);
  const { faces, regions } = orWholeMesh(mesh, groups);
  const vertexOldToNew = new Int32Array(countOf(mesh, 'vertex')).fill(-1);
  return {
    faces: faces.map(({ members, ...label }) => {
      const { size, measure } = integralsOver(mesh, members);
      const flux = velocity && measure(velocity)?.flux;
      const loads = flow && members.every(({ isOuter }) => isOuter) ? loadsOn(mesh, members, flow) : {};
      const sizes = { ...label, cells: members.length, size };
      return { ...sizes, ...(flux !== undefined && { flux }), ...loads, fields: byName(fields, measure) };
    }),
    regions: regions.map(({ members, ...label }) => ({
      ...label,
      ...measureRegion(mesh, members, fields, vertexOldToNew),
    })),
  };
}

function byName(
  fields: readonly NamedField[],
  measure: (field: NamedField) => FieldMeasures | undefined,
): GroupMeasures['fields'] {
  return Object.fromEntries(fields.map((field) => [field.name, measure(field)]).filter(([, measures]) => measures));
}

function findRole(
  fields: readonly NamedField[],
  name: string | undefined,
  usual: RegExp,
  isVector: boolean,
): NamedField | undefined {
  const fits = ({ components }: NamedField): boolean => components === (isVector ? 3 : 1);
  if (name === undefined) return fields.find((field) => usual.test(field.name) && fits(field));
  const field = requireField(fields, name);
  if (fits(field)) return { ...field, isVector };
  throw new MeshloomError({
    reason: `the field "${name}" is no ${isVector ? 'vector' : 'scalar'}`,
    remedy: describeFields(fields),
  });
}

function flowOf(fields: readonly NamedField[], velocity: NamedField | undefined, options: MeasureOptions): Flow {
  const { viscosity = NaN, about = [0, 0, 0] } = options;
  if (!(viscosity >= 0 && viscosity < Infinity)) throw new MeshloomError({ reason: 'the viscosity must be 0 or more' });
  const pressure = findRole(fields, options.pressure, /^(pressure|p)$/i, false)?.inVolume;
  if (pressure && velocity?.inVolume?.on === 'vertices')
    return { pressure, velocity: velocity.inVolume, viscosity, about };
  throw new MeshloomError({
    reason: `a force needs ${pressure ? 'a velocity on the vertices' : 'a pressure'}, and the mesh has none`,
    remedy: `${describeFields(fields)} Name the right ones with --pressure and --velocity.`,
  });
}

/** Every corner of every face counts as one row, so that fields on vertices, faces and solids are treated alike. */
function integralsOver(
  { coordinates }: Mesh,
  faces: readonly Face[],
): { size: number; measure: (field: NamedField) => FieldMeasures | undefined } {
  const weights = faces.flatMap(({ corners }) => {
    const samples = sampleFace(coordinates, corners);
    return corners.map((_, k) => sumOf(samples.map(({ shares, areaVector }) => shares[k] * norm(areaVector))));
  });
  const outward = faces.flatMap(({ corners }) => fluxWeights(coordinates, corners));
  const rowsOf = {
    vertices: faces.flatMap(({ corners }) => corners),
    cells: faces.flatMap(({ corners, cell }) => corners.map(() => cell)),
    faces: faces.flatMap(({ corners, stored }) => corners.map(() => stored)),
  };
  const measure = ({ components, isVector, inVolume, onFaces }: NamedField): FieldMeasures | undefined => {
    const usesFaces = inVolume?.on !== 'vertices' && onFaces && !rowsOf.faces.includes(-1);
    const [values, rows] = usesFaces ? [onFaces, rowsOf.faces] : [inVolume?.values, inVolume && rowsOf[inVolume.on]];
    if (!values || !rows || rows.includes(-1)) return undefined;
    const measures = summarize({ components, values }, { rows, weights }, isVector);
    if (!isVector || components !== 3) return measures;
    let flux = 0;
    rows.forEach((row, k) => outward[k].forEach((weight, axis) => (flux -= weight * values[3 * row + axis])));
    return { ...measures, flux };
  };
  return { size: sumOf(weights), measure };
}

/** `vertexOldToNew` is scratch, all -1 before and after, so that the work follows the region's size and not the mesh's. */
function measureRegion(
  mesh: Mesh,
  members: Int32Array,
  fields: readonly NamedField[],
  vertexOldToNew: Int32Array,
): Omit<GroupMeasures, keyof Label> {
  const vertexNewToOld: number[] = [];
  const renumber = (old: number): number =>
    vertexOldToNew[old] < 0 ? (vertexOldToNew[old] = vertexNewToOld.push(old) - 1) : vertexOldToNew[old];
  const cells: Mesh['cells'] = {};
  for (const { shape, vertices, corners, offset, count } of blocksOf(mesh, SOLID_SHAPES)) {
    const own = members.subarray(lowerBound(members, offset), lowerBound(members, offset + count));
    cells[shape] = {
      vertices: gather(
        vertices,
        own.map((cell) => cell - offset),
        corners,
      ).map(renumber),
    };
  }
  for (const old of vertexNewToOld) vertexOldToNew[old] = -1;
  const rows = { vertices: Int32Array.from(vertexNewToOld), cells: members };
  const region = { coordinates: gather(mesh.coordinates, rows.vertices, 3), cells, tags: [], sets: [] };
  const weights = { vertices: integrationWeights(region, 'vertices'), cells: integrationWeights(region, 'cells') };
  const measure = ({ inVolume: field, isVector }: NamedField): FieldMeasures | undefined =>
    field && summarize(field, { rows: rows[field.on], weights: weights[field.on] }, isVector);
  return { cells: members.length, size: sumOf(weights.cells), fields: byName(fields, measure) };
}
