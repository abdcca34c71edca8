import {
  type ByteSink,
  type CellShape,
  type Classification,
  countOf,
  findTag,
  firstOf,
  type Mesh,
  MeshloomError,
  SHAPES,
  type Tag,
} from '@meshloom/mesh-core';
import { collect, gather, sumOf } from '@meshloom/mesh-core/arrays';
import { byShape, keepNumericTags, requireLinear, solidCount } from '@meshloom/mesh-core/mesh';
import { SIDE_SHAPES } from '@meshloom/mesh-core/topology';
import { BigEndianWriter } from './big-endian.js';
import {
  FILE_CELL_SHAPES,
  FILE_SHAPES,
  type FileShape,
  NEWEST_VERSION,
  PARAMETERS_TAG,
  type PeerList,
  type SmbMetadata,
  type SmbPart,
} from './layout.js';
import {
  countSides,
  type Families,
  type ListedSides,
  listSides,
  type Models,
  type SideCounts,
  writeClassification,
} from './list-sides.js';

/** What spares the writer of a large mesh time or memory. */
export interface Shortcuts {
  readonly countSides?: () => SideCounts;
  readonly families?: Families;
  /** Gives a sink that writes from an offset in the file on. */
  readonly sinkAt?: (offset: number) => ByteSink;
  /** Is told that the file will have at least this many bytes. */
  readonly reserve?: (size: number) => void;
}

const STRAIGHT_WITHOUT_FIELDS: SmbMetadata = { coordinateShape: 'Linear', fields: [], numberings: [] };
const METADATA_VERSION = 3;
const HEADER_BYTES = 48;
/** The tables of a mesh of up to this many solids wait in memory for their turn. A file can also be written out of turn. */
const MOST_HELD = { inStream: 2 ** 21, inFile: 2 ** 16 };

/** Writes an uncompressed `.smb` file of version 6. Stored edges and faces keep their indices; the others follow them. */
export function encodeSmb(part: SmbPart, sink: ByteSink): void {
  encodeWithShortcuts(part, sink, {});
}

export function encodeWithShortcuts(part: SmbPart, sink: ByteSink, shortcuts: Shortcuts): void {
  const { mesh } = part;
  requireLinear(mesh);
  if (!mesh.classification) {
    throw new MeshloomError({
      reason: 'an .smb file needs a mesh that is classified on a model',
      remedy: 'Set its `classification`.',
    });
  }
  const isLarge = solidCount(mesh) > MOST_HELD.inFile;
  const { sinkAt, families } = shortcuts;
  const counts = isLarge ? (shortcuts.countSides?.() ?? (sinkAt && countSides(mesh))) : undefined;
  if (counts) shortcuts.reserve?.(leastSizeOf(mesh, counts));
  const { sides, rest } =
    counts && sinkAt ? placeTables(part, counts, sinkAt, families) : streamTables(part, counts, sink, families);
  if (counts && SIDE_SHAPES.some((shape) => counts[shape] !== sides.counts[shape]))
    throw new RangeError('The mesh has other numbers of edges and faces than were foretold.');
  writeRest(rest, part, mesh.classification, sides);
}

interface Tables {
  readonly sides: ListedSides;
  /** For what follows the tables. */
  readonly rest: BigEndianWriter;
}

const countIn = (mesh: Mesh, sides: Partial<Record<FileShape, number>>, shape: FileShape): number =>
  sides[shape] ?? countOf(mesh, shape);

/** Of a table's rows. */
const widthOf = (shape: CellShape): number =>
  SHAPES[shape].dimension < 3 ? SHAPES[shape].corners : SHAPES[shape].faces.length;

/** The bytes of the tables, the coordinates and parameters, and the classification. */
function leastSizeOf(mesh: Mesh, sides: SideCounts): number {
  return sumOf(
    FILE_SHAPES.map((shape) => (8 + (shape === 'vertex' ? 40 : 4 * widthOf(shape))) * countIn(mesh, sides, shape)),
  );
}

function writeHeader(writer: BigEndianWriter, { mesh, dimension, partCount }: SmbPart, sides: SideCounts): void {
  const counts = FILE_SHAPES.map((shape) => countIn(mesh, sides, shape));
  const highest = Math.max(...FILE_SHAPES.map((shape, k) => (counts[k] ? SHAPES[shape].dimension : 0)));
  writer.integers([0, NEWEST_VERSION, dimension ?? highest, partCount, ...counts]);
}

/** Writes the tables of all shapes at once, each at its place. */
function placeTables(
  part: SmbPart,
  counts: SideCounts,
  sinkAt: (offset: number) => ByteSink,
  families?: Families,
): Tables {
  const header = new BigEndianWriter(sinkAt(0));
  writeHeader(header, part, counts);
  header.end();
  let offset = HEADER_BYTES;
  const writers = byShape(FILE_CELL_SHAPES, (shape) => {
    const writer = new BigEndianWriter(sinkAt(offset));
    offset += 4 * widthOf(shape) * countIn(part.mesh, counts, shape);
    return writer;
  });
  const sides = listSides(part.mesh, (shape, rows) => writers[shape].bytes(rows), families);
  for (const shape of FILE_CELL_SHAPES) writers[shape].end();
  return { sides, rest: new BigEndianWriter(sinkAt(offset)) };
}

/** Writes the tables in turn. If the mesh is too large to hold them, its sides are listed anew for each. */
function streamTables(part: SmbPart, known: SideCounts | undefined, sink: ByteSink, families?: Families): Tables {
  const { mesh } = part;
  const writer = new BigEndianWriter(sink);
  const held = solidCount(mesh) <= MOST_HELD.inStream ? byShape(FILE_CELL_SHAPES, (): Uint8Array[] => []) : undefined;
  const list = (due?: CellShape): ListedSides =>
    listSides(mesh, (shape, rows) => (shape === due ? writer.bytes(rows) : held?.[shape].push(rows.slice())), families);
  let sides = known ? undefined : list();
  const counts = known ?? (sides as ListedSides).counts;
  writeHeader(writer, part, counts);
  for (const shape of FILE_CELL_SHAPES.filter((own) => countIn(mesh, counts, own) > 0)) {
    if (sides && held) for (const rows of held[shape].splice(0)) writer.bytes(rows);
    else sides = list(shape);
  }
  return { sides: sides as ListedSides, rest: writer };
}

function writeRest(writer: BigEndianWriter, part: SmbPart, classification: Classification, sides: ListedSides): void {
  const { mesh, remotes = [], matches = {}, metadata = STRAIGHT_WITHOUT_FIELDS } = part;
  writer.reals(mesh.coordinates);
  const parameters = findTag(mesh, PARAMETERS_TAG)?.columns.vertex?.values ?? [];
  writer.reals(parameters instanceof Float64Array ? parameters : Float64Array.from(parameters));
  writer.zeros(8 * (2 * countOf(mesh, 'vertex') - parameters.length));
  writeLinks(writer, remotes);
  const ofSides: Partial<Record<FileShape, Models[]>> = sides.models;
  const models = FILE_SHAPES.flatMap((shape) => {
    const first = firstOf(mesh, shape);
    return ofSides[shape] ?? [classification.entityToModel.subarray(first, first + countOf(mesh, shape))];
  });
  writeClassification((rows) => writer.bytes(rows), models, classification);
  writeTags(writer, mesh);
  for (const shape of FILE_SHAPES) writeLinks(writer, matches[shape] ?? []);
  writeMetadata(writer, metadata);
  writer.end();
}

function writeLinks(writer: BigEndianWriter, lists: readonly PeerList[]): void {
  writer.integers([lists.length, ...lists.map(({ peer }) => peer), ...lists.map(({ indices }) => indices.length)]);
  for (const { indices } of lists) writer.integers(indices);
}

function writeTags(writer: BigEndianWriter, mesh: Mesh): void {
  const tags = keepNumericTags(mesh).mesh.tags.filter(({ name }) => name !== PARAMETERS_TAG);
  const isReal = (tag: Tag): boolean => Object.values(tag.columns).some(({ values }) => values instanceof Float64Array);
  writer.integers([tags.length]);
  for (const tag of tags) {
    writer.integers([Number(isReal(tag)), tag.components]);
    writer.text(tag.name);
  }
  for (const shape of FILE_SHAPES) {
    const tagged = tags.map(({ columns: { [shape]: column } }) =>
      collect(column ? countOf(mesh, shape) : 0, (index) => column?.present?.[index] !== 0),
    );
    writer.integers(tagged.map(({ length }) => length));
    tags.forEach((tag, k) => {
      const column = tag.columns[shape];
      if (!column) return;
      writer.integers(tagged[k]);
      const rows = gather(column.values, tagged[k], tag.components);
      if (isReal(tag)) writer.reals(new Float64Array(rows));
      else writer.integers(new Int32Array(rows));
    });
  }
}

function writeMetadata(writer: BigEndianWriter, { coordinateShape, fields, numberings }: SmbMetadata): void {
  writer.text(coordinateShape);
  writer.integers([-METADATA_VERSION, fields.length]);
  for (const { name, valueType, components, shape } of fields) {
    writer.text(name);
    writer.integers([valueType, components]);
    writer.text(shape);
  }
  writer.integers([numberings.length]);
  for (const { name, components, shape } of numberings) {
    writer.text(name);
    writer.integers([components]);
    writer.text(shape);
  }
}
