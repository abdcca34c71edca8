import {
  type ByteSource,
  type Group,
  type MeshFile,
  type ReadMeshOptions,
  sourceOfBytes,
  withGroups,
} from '@meshloom/mesh-core';
import { preferHugePages, readAxes } from '@meshloom/mesh-core/arrays';
import { assembleFields, assembleMesh, ElementList } from '@meshloom/mesh-core/elements';
import { counted, describeProblem } from '@meshloom/mesh-core/text';
import { EXODUS_NODE_ORDER } from '../element-types.js';
import { Dataset } from '../netcdf/dataset.js';
import { type Piece, readBlocks } from './blocks.js';
import { SetReader } from './sets.js';
import { readVariables } from './variables.js';

export interface ExodusOptions extends ReadMeshOptions {
  /** What messages call the file. */
  readonly file?: string;
}

/** What a mesh does not hold, by the names of its variables. Some matter only if they are not the `usual` values. */
const EXTRAS: readonly { pattern: RegExp; what: string; usual?: (position: number) => number }[] = [
  { pattern: /^vals_glo_var/, what: 'the global variables' },
  { pattern: /^vals_(nset|sset|eset|fset|elset|edge|face)_var/, what: 'the variables on sets, edges and faces' },
  { pattern: /^(attrib\d|[a-z]+attrb)/, what: 'the attributes of blocks and sets' },
  { pattern: /^(edge_es|face_fs|ebconn)/, what: 'the edge blocks, edge sets and face sets' },
  { pattern: /^(assembly|blob)_entity/, what: 'the assemblies and blobs' },
  { pattern: /^dist_fact_/, what: 'the distribution factors', usual: () => 1 },
  { pattern: /^(node|elem)_num_map$/, what: 'the ids of nodes and elements', usual: (position) => position + 1 },
];

/** Reads the mesh of an Exodus II file. Higher nodes stay in the order of Exodus, which they state. */
export function decodeExodus(source: Uint8Array | ByteSource, options: ExodusOptions = {}): MeshFile {
  const { file, onWarning } = options;
  const dataset = new Dataset(source instanceof Uint8Array ? sourceOfBytes(source) : source, file);
  const { coordinates, axes, areFinite } = readCoordinates(dataset);
  const [list, vertexCount] = [new ElementList(EXODUS_NODE_ORDER), coordinates.length / 3];
  const blocks = readBlocks(dataset, list, vertexCount, axes);
  if (blocks.length > 0 && blocks.every(({ dimension }) => dimension < 0))
    dataset.fail(
      `its elements are of the type "${blocks[0].type}", which meshloom does not know`,
      'Export it with elements such as TETRA4 or HEX8.',
    );
  const sets = new SetReader(dataset, list, blocks);
  // Of two with one id, the earlier keeps it: conditions are given by the ids of sets.
  const pieces = [
    ...sets.sideSets(axes),
    ...sets.nodeSets(vertexCount),
    ...blocks.filter(({ isGroup }) => isGroup),
    ...sets.elementSets(),
  ];

  const steps = dataset.array('time_whole')?.length ?? 0;
  const step = options.step ?? steps;
  if (options.step !== undefined && !(Number.isInteger(step) && step >= 1 && step <= steps))
    dataset.fail(
      `the file has no step ${step}`,
      steps > 0 ? `Its steps go from 1 to ${steps}.` : 'It has no results. Leave the step out.',
    );
  const values = step > 0 ? readVariables(dataset, blocks, vertexCount, step) : [];

  const ofCells = [...blocks, ...pieces].filter(({ dimension }) => dimension > 0);
  const lower = ofCells.filter(({ dimension }) => dimension < sets.top).map(({ members }) => members);
  const { mesh, checked, toEntities } = assembleMesh(list, coordinates, lower);
  // A block is among the pieces too, and its list must change only once.
  new Set(ofCells.map(({ members }) => members)).forEach(toEntities);
  const groups = groupsOfPieces(pieces, (reason) => onWarning?.(describeProblem({ file, reason })));
  const extras = [
    ...blocks.flatMap(({ dimension, count, type }) =>
      dimension < 0 ? `${counted(count, 'element')} of the type "${type}"` : [],
    ),
    ...(steps > 1 && values.length > 0 ? [counted(steps - 1, 'other time step')] : []),
    ...listExtras(dataset),
  ];
  const whole = { ...mesh, ...(axes < 3 && { dimension: 2 as const }), tags: assembleFields(mesh, values) };
  return {
    mesh: withGroups(whole, groups),
    extras,
    checked: areFinite ? ['vertex', ...checked] : checked,
    details: steps > 1 ? { step } : {},
  };
}

/** Old files have all axes in one variable. */
function readCoordinates(dataset: Dataset): { coordinates: Float64Array; axes: number; areFinite: boolean } {
  const joined = dataset.array('coord');
  const arrays = joined
    ? Array<typeof joined>(Math.min(joined.shape[0] ?? 0, 3)).fill(joined)
    : ['x', 'y', 'z'].flatMap((axis) => dataset.array(`coord${axis}`) ?? []);
  if (arrays.length === 0)
    dataset.fail(
      'this is a netCDF or HDF5 file, but no Exodus mesh: it has no coordinates',
      'Give the file that holds the mesh.',
    );
  const count = arrays[0].length / (joined ? arrays.length : 1);
  if (arrays.some(({ shape }) => shape.at(-1) !== count))
    dataset.fail('the coordinates differ in number from axis to axis');
  // Going back and forth within one variable would unpack its chunks again and again.
  const all = joined?.numbers();
  const reads = arrays.map((array, axis) => (part: Float64Array, first: number) => {
    const start = axis * count + first;
    return all ? part.set(all.subarray(start, start + part.length)) : array.readInto(part, first);
  });
  const coordinates = preferHugePages(new Float64Array(3 * count));
  return { coordinates, axes: arrays.length, areFinite: readAxes(coordinates, reads) };
}

/** Blocks, side sets and element sets number themselves apart, and groups of one dimension do not. */
function groupsOfPieces(pieces: readonly Piece[], warn: (reason: string) => void): (Group & Pick<Piece, 'members'>)[] {
  const taken = new Map<string, string>();
  let spare = pieces.reduce((most, { id }) => Math.max(most, id), 0);
  return pieces.flatMap(({ id: stated, name, dimension, members: all }) => {
    const members = all.withoutGaps();
    // MOOSE repeats each side set as a node set, and the sides of a 1-D mesh are nodes.
    if (members.length === 0 || (dimension === 0 && name && taken.get(`0 ${stated}`) === name)) return [];
    const id = taken.has(`${dimension} ${stated}`) ? ++spare : stated;
    taken.set(`${dimension} ${id}`, name);
    if (id !== stated)
      warn(
        `two blocks or sets of dimension ${dimension} have the id ${stated}, so ${name ? `"${name}"` : 'the second'} became the group ${id}`,
      );
    return { dimension, id, ...(name && { name }), members };
  });
}

function listExtras(dataset: Dataset): string[] {
  return EXTRAS.flatMap(({ pattern, what, usual }) => {
    const matters = (name: string): boolean =>
      !usual ||
      dataset
        .required(name)
        .numbers()
        .some((value, position) => value !== usual(position));
    return dataset.names.some((name) => pattern.test(name) && matters(name)) ? what : [];
  });
}
