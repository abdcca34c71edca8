import {
  type ByteSink,
  type Classification,
  countOf,
  findTag,
  firstOf,
  type Mesh,
  MeshloomError,
  type Shape,
  SHAPES,
  type Tag,
} from '@meshloom/mesh-core';
import {
  byShape,
  cellVertices,
  collect,
  type DerivedEntities,
  deriveEntities,
  gather,
  SIDE_SHAPES,
  type SideShape,
} from '@meshloom/mesh-core/internal';
import { BigEndianWriter } from './big-endian.js';
import {
  FILE_CELL_SHAPES,
  FILE_SHAPES,
  listedSides,
  NEWEST_VERSION,
  PARAMETERS_TAG,
  type PeerList,
  type SmbMetadata,
  type SmbPart,
} from './layout.js';

type Derived = Record<SideShape, DerivedEntities> & Partial<Record<Shape, DerivedEntities>>;

const STRAIGHT_WITHOUT_FIELDS: SmbMetadata = { coordinateShape: 'Linear', fields: [], numberings: [] };
const METADATA_VERSION = 3;

/** Writes an uncompressed `.smb` file of version 6. Stored edges and faces keep their indices; the others follow them. */
export function encodeSmb(part: SmbPart, sink: ByteSink): void {
  const { mesh, partCount, remotes = [], matches = {}, metadata = STRAIGHT_WITHOUT_FIELDS } = part;
  if (!mesh.classification) {
    throw new MeshloomError({
      reason: 'an .smb file needs a mesh that is classified on a model',
      remedy: 'Set its `classification`.',
    });
  }
  const derived: Derived = byShape(SIDE_SHAPES, (shape) => deriveEntities(mesh, shape));
  const counts = FILE_SHAPES.map((shape) => derived[shape]?.table.count ?? countOf(mesh, shape));
  const dimension =
    part.dimension ?? Math.max(...FILE_SHAPES.map((shape, k) => (counts[k] ? SHAPES[shape].dimension : 0)));
  const writer = new BigEndianWriter(sink);
  writer.integers([0, NEWEST_VERSION, dimension, partCount, ...counts]);
  writeDownward(writer, mesh, derived);
  writer.reals(mesh.coordinates);
  writer.reals(findTag(mesh, PARAMETERS_TAG)?.columns.vertex?.values ?? new Float64Array(2 * counts[0]));
  writeLinks(writer, remotes);
  writeClassification(writer, mesh, mesh.classification, derived);
  writeTags(writer, mesh);
  for (const shape of FILE_SHAPES) writeLinks(writer, matches[shape] ?? []);
  writeMetadata(writer, metadata);
  writer.flush();
}

function writeDownward(writer: BigEndianWriter, mesh: Mesh, derived: Derived): void {
  for (const shape of FILE_CELL_SHAPES) {
    const stored = cellVertices(mesh, shape);
    for (const vertices of [stored, derived[shape]?.table.vertices.subarray(stored.length) ?? new Int32Array(0)]) {
      if (shape === 'edge') writer.integers(vertices);
      else {
        const sides = listedSides(shape).map(({ shape, corners }) => ({ table: derived[shape].table, corners }));
        for (let start = 0, width = SHAPES[shape].corners; start < vertices.length; start += width) {
          for (let k = 0; k < sides.length; k++) writer.integer(sides[k].table.find(vertices, start, sides[k].corners));
        }
      }
    }
  }
}

function writeLinks(writer: BigEndianWriter, lists: readonly PeerList[]): void {
  writer.integers([lists.length, ...lists.map(({ peer }) => peer), ...lists.map(({ indices }) => indices.length)]);
  for (const { indices } of lists) writer.integers(indices);
}

function writeClassification(
  writer: BigEndianWriter,
  mesh: Mesh,
  classification: Classification,
  derived: Derived,
): void {
  const { dimensions, tags, entityToModel } = classification;
  for (const shape of FILE_SHAPES) {
    const hosts = derived[shape]?.hosts;
    const [first, count] = [firstOf(mesh, shape), hosts?.length ?? countOf(mesh, shape)];
    for (let index = 0; index < count; index++) {
      const onModel = entityToModel[hosts ? hosts[index] : first + index];
      writer.integer(tags[onModel]);
      writer.integer(dimensions[onModel]);
    }
  }
}

function writeTags(writer: BigEndianWriter, mesh: Mesh): void {
  const tags = mesh.tags.filter(({ name }) => name !== PARAMETERS_TAG);
  const isReal = (tag: Tag): boolean => Object.values(tag.columns).some(({ values }) => values instanceof Float64Array);
  writer.integer(tags.length);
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
      writer[isReal(tag) ? 'reals' : 'integers'](gather(column.values, tagged[k], tag.components));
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
  writer.integer(numberings.length);
  for (const { name, components, shape } of numberings) {
    writer.text(name);
    writer.integer(components);
    writer.text(shape);
  }
}
