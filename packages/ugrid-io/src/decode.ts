import {
  type ByteSource,
  type CellShape,
  type FileOptions,
  type Group,
  type Mesh,
  type MeshFile,
  type PerShape,
  type Shape,
  SHAPES,
  sourceOfBytes,
  type TagColumn,
} from '@meshloom/mesh-core';
import {
  type CornerRules,
  gather,
  permuteCorners,
  preferHugePages,
  readCorners,
  readPoints,
  sequence,
  sumOf,
} from '@meshloom/mesh-core/arrays';
import { byShape, labelsOfMesh, REFERENCE_TAG } from '@meshloom/mesh-core/mesh';
import { counted } from '@meshloom/mesh-core/text';
import { binaryKindOf, FACES, PYRAMID_FROM_FILE, SOLIDS } from './layout.js';
import { parseMapbc } from './mapbc.js';
import { BinaryNumbers, type Numbers, readIntegers, TextNumbers } from './numbers.js';

export interface UgridDecodeOptions extends FileOptions {
  /** The file's name. Its ending tells the kind, as in `wing.lb8.ugrid`. Default: text. */
  readonly file?: string;
  /** The text of the `.mapbc` file, and what messages call it. */
  readonly mapbc?: string;
  readonly mapbcFile?: string;
}

/** The mesh so far. */
interface Draft {
  readonly numbers: Numbers;
  readonly vertexCount: number;
  readonly counts: PerShape<number>;
  readonly cells: Mesh['cells'];
  readonly ids: PerShape<TagColumn>;
  readonly checked: Shape[];
}

/** Reads a UGRID file. The ids of faces, and of volumes if it has any, become groups. */
export function decodeUgrid(content: Uint8Array | ByteSource, options: UgridDecodeOptions = {}): MeshFile {
  const { file = 'mesh.ugrid' } = options;
  const [source, kind] = [content instanceof Uint8Array ? sourceOfBytes(content) : content, binaryKindOf(file)];
  const numbers = kind ? new BinaryNumbers(source, file, kind) : new TextNumbers(source, file);
  const header = readIntegers(numbers, 7, 'the header');
  if (header.some((count) => count < 0)) throw numbers.fault(`the header has a negative count: ${header.join(' ')}`);
  const shapes = [...FACES, ...SOLIDS];
  const counts = byShape(shapes, (shape) => header[1 + shapes.indexOf(shape)]);
  const draft: Draft = { numbers, vertexCount: header[0], counts, cells: {}, ids: {}, checked: [] };

  const length = numbers.fitting(3 * draft.vertexCount, numbers.realSize, 'the coordinates');
  const coordinates = preferHugePages(new Float64Array(length));
  if (readPoints(coordinates, (part) => numbers.reals(part))) draft.checked.push('vertex');
  for (const shape of FACES) readCells(draft, shape, counts[shape]);
  readIds(draft, FACES);
  for (const shape of SOLIDS) readCells(draft, shape, counts[shape]);
  const extras = readOptionalRecords(draft);

  const isPlane = draft.cells.edge && coordinates.every((value, at) => at % 3 < 2 || value === 0);
  const mesh: Mesh = { coordinates, cells: draft.cells, tags: [], sets: [], ...(isPlane && { dimension: 2 }) };
  const labels = labelsOfMesh({ ...mesh, tags: [{ name: REFERENCE_TAG, components: 1, columns: draft.ids }] });
  const groups = nameBoundaries(labels.groups, draft.cells.edge ? 1 : 2, options);
  return {
    mesh: { ...mesh, labels: { ...labels, groups } },
    extras,
    checked: draft.checked,
    details: { sets: groups.length },
  };
}

function readCells(draft: Draft, shape: CellShape, count: number): void {
  const [{ numbers }, what] = [draft, `the ${shape} list`];
  const length = numbers.fitting(count * SHAPES[shape].corners, numbers.integerSize, what);
  addCells(draft, shape, length, (part) => numbers.integers(part, what));
}

function addCells(draft: Draft, shape: CellShape, length: number, read: CornerRules['read']): void {
  if (length === 0) return;
  const [{ numbers, vertexCount }, width] = [draft, SHAPES[shape].corners];
  const fail = (index: number, position: number): never => {
    const cell = `${shape} ${Math.floor(position / width) + 1} of the list that is read here`;
    const reason = `${cell} has the index ${index}, which is out of range: there are ${counted(vertexCount, 'node')}`;
    throw numbers.fault(reason, 'Indices count from 1. Check the counts at the start of the file.');
  };
  const listed = preferHugePages(new Int32Array(length));
  if (readCorners(listed, { width, vertexCount, read, fail })) draft.checked.push(shape);
  draft.cells[shape] = { vertices: shape === 'pyramid' ? permuteCorners(listed, PYRAMID_FROM_FILE) : listed };
}

function readIds({ numbers, counts, ids }: Draft, shapes: readonly CellShape[]): void {
  for (const shape of shapes)
    if (counts[shape]) ids[shape] = { values: readIntegers(numbers, counts[shape], `the ${shape} ids`) };
}

/**
 * After a volume may come the number of boundary-layer tets, and an id for each cell. Then, as after a surface, two
 * flags for each face and two reals for each node. A plane grid lists its edges instead. Only the size tells which.
 */
function readOptionalRecords(draft: Draft): string[] {
  const { numbers, counts, vertexCount } = draft;
  const { integerSize, realSize } = numbers;
  const [faces, solids] = [FACES, SOLIDS].map((shapes) => sumOf(shapes.map((shape) => counts[shape] ?? 0)));
  const [flags, reals, rest] = [faces * integerSize, vertexCount * realSize, numbers.measureRest()];
  const surfaceSizes = [0, flags, 2 * flags, 2 * flags + reals, 2 * flags + 2 * reals];
  const listOf = (size: number): string[] => (size > 0 ? ["AFLR3's flags and spacings of the surface"] : []);
  if (rest === 0) return [];
  if (solids === 0 && readEdges(draft, rest)) return [];
  const start = (solids > 0 ? [1 + solids, 1, 0] : [0]).find((count) =>
    surfaceSizes.includes(rest - count * integerSize),
  );
  if (start === undefined)
    throw numbers.fault('more numbers follow than the header states, and they are none of the optional records');
  const [layerTets = 0] = readIntegers(numbers, Math.min(start, 1), 'the boundary layer');
  if (start > 1) readIds(draft, SOLIDS);
  return [...(layerTets > 0 ? ['the number of boundary-layer tets'] : []), ...listOf(rest - start * integerSize)];
}

/** A count, then two nodes and an id for each edge. */
function readEdges(draft: Draft, rest: number): boolean {
  const { numbers } = draft;
  const count = (rest / numbers.integerSize - 1) / 3;
  if (!Number.isInteger(count) || numbers.peekInteger() !== count) return false;
  const rows = readIntegers(numbers, 1 + 3 * count, 'the edges').subarray(1);
  const ends = gather(
    rows,
    sequence(2 * count).map((at) => at + (at >> 1)),
  );
  addCells(draft, 'edge', ends.length, (part, at) => part.set(ends.subarray(at, at + part.length)));
  if (count > 0) draft.ids.edge = { values: rows.filter((_, at) => at % 3 === 2) };
  return true;
}

function nameBoundaries(groups: readonly Group[], dimension: number, options: UgridDecodeOptions): Group[] {
  const { mapbc, mapbcFile = 'mesh.mapbc', onWarning } = options;
  const sorted = groups.toSorted((a, b) => a.dimension - b.dimension || a.id - b.id);
  if (mapbc === undefined) return sorted;
  const listed = new Map(parseMapbc(mapbc, mapbcFile).map((group) => [group.id, group]));
  const missing = sorted.find((group) => group.dimension === dimension && !listed.has(group.id));
  if (missing)
    onWarning?.(
      `${mapbcFile}: the mesh's boundary ${missing.id} is not listed. Check that the file belongs to this mesh.`,
    );
  return sorted.map((group) => (group.dimension === dimension ? { ...listed.get(group.id), ...group } : group));
}
