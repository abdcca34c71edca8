import type { CellShape, PerShape, Tag, TagColumn } from '@meshloom/mesh-core';
import { findNonFinite } from '@meshloom/mesh-core/arrays';
import { byShape } from '@meshloom/mesh-core/mesh';
import { counted } from '@meshloom/mesh-core/text';
import { BigEndianReader } from './big-endian.js';
import {
  FILE_CELL_SHAPES,
  FILE_SHAPES,
  type FileShape,
  listedSides,
  NEWEST_VERSION,
  PARAMETERS_TAG,
  type PeerList,
  type SmbHeader,
  type SmbMetadata,
} from './layout.js';

/** A file's content as it stands there. */
export interface SmbTables {
  readonly header: SmbHeader;
  readonly downward: Record<CellShape, Int32Array>;
  readonly coordinates: Float64Array;
  readonly remotes: PeerList[];
  /** Model tag and dimension of each entity. */
  readonly classification: Record<FileShape, Int32Array>;
  readonly tags: Tag[];
  readonly matches: PerShape<PeerList[]>;
  readonly metadata?: SmbMetadata;
}

/** A sparse tag becomes a full column. This bounds how much larger than the file all columns together may get. */
const MOST_TAG_VALUES_PER_BYTE = 16;

export function readHeader(reader: BigEndianReader): SmbHeader {
  const [magic, version, dimension, partCount] = [0, 1, 2, 3].map(() => reader.unsigned());
  if (magic !== 0 && version > NEWEST_VERSION) {
    const isSms = magic >>> 8 === 0x736d73;
    const reason = isSms ? 'this is a text mesh in the unrelated "sms" format' : 'this is not an .smb mesh';
    throw reader.fault(reason, 0, 'Give a binary mesh, as PUMI writes it.');
  }
  if (version > NEWEST_VERSION) {
    throw reader.fault(
      `version ${version} of the .smb format is unknown`,
      4,
      `Versions 0 to ${NEWEST_VERSION} can be read.`,
    );
  }
  if (dimension > 3) throw reader.fault(`the mesh's dimension is ${dimension}`, 8);
  if (version > 0 && partCount === 0) throw reader.fault('the mesh has 0 parts', 12);
  return { version, dimension, partCount, counts: byShape(FILE_SHAPES, () => reader.unsigned()) };
}

export function readTables(bytes: Uint8Array, file: string): SmbTables {
  const reader = new BigEndianReader(bytes, file);
  const header = readHeader(reader);
  const { version, counts } = header;
  const downward = byShape(FILE_CELL_SHAPES, (shape) => {
    reader.section = `the ${shape} table`;
    const bounds =
      shape === 'edge' ? [counts.vertex, counts.vertex] : listedSides(shape).map((side) => counts[side.shape]);
    return reader.indices(counts[shape], bounds);
  });
  reader.section = 'the coordinates';
  const coordinates = reader.reals(3 * counts.vertex);
  const misfit = findNonFinite(coordinates);
  if (misfit >= 0) {
    const reason = `vertex ${Math.floor(misfit / 3)} has the coordinate ${coordinates[misfit]}`;
    throw reader.fault(reason, reader.offset - 8 * (coordinates.length - misfit));
  }
  const parameters = reader.reals(version >= 2 ? 2 * counts.vertex : 0);
  reader.section = 'the links to other parts';
  const remotes = readLinks(reader, counts.vertex);
  reader.section = 'the classification';
  const classification = byShape(FILE_SHAPES, (shape) => reader.integers(2 * counts[shape]));
  reader.section = 'the tags';
  const tags = readTags(reader, counts);
  if (parameters.some((value) => value !== 0)) {
    tags.push({ name: PARAMETERS_TAG, components: 2, columns: { vertex: { values: parameters } }, spread: 'none' });
  }
  reader.section = 'the periodic matches';
  const matchedShapes = version < 3 ? [] : FILE_SHAPES.filter((shape) => version > 3 || shape !== 'hex');
  const matches = byShape(matchedShapes, (shape) => readLinks(reader, counts[shape]));
  reader.section = 'the metadata';
  const metadata = version >= 5 ? readMetadata(reader) : undefined;
  if (bytes.subarray(reader.offset).some(Boolean))
    throw reader.fault(`${counted(reader.size - reader.offset, 'byte follows', 'bytes follow')} the end of the mesh`);
  return { header, downward, coordinates, remotes, classification, tags, matches, metadata };
}

function readLinks(reader: BigEndianReader, bound: number): PeerList[] {
  const peers = reader.list(() => reader.unsigned());
  const lengths = reader.list(() => reader.unsigned(), peers.length);
  return peers.map((peer, k) => ({ peer, indices: reader.indices(lengths[k], [bound]) }));
}

function readTags(reader: BigEndianReader, counts: SmbHeader['counts']): Tag[] {
  const tags = reader.list(() => {
    const type = reader.unsigned();
    if (type > 1) throw reader.fault(`a tag has the unknown type ${type}`, reader.offset - 4);
    return {
      isReal: type === 1,
      components: reader.unsigned(),
      name: reader.text(),
      columns: {} as PerShape<TagColumn>,
    };
  });
  let allowance = MOST_TAG_VALUES_PER_BYTE * reader.size + 2 ** 20;
  const emptyColumn = (
    { isReal, components, name }: (typeof tags)[number],
    count: number,
  ): Required<Pick<TagColumn, 'values' | 'present'>> => {
    allowance -= count * components;
    if (allowance < 0)
      throw reader.fault(`the tag "${name}" has ${components} components, too many for a file of this size`);
    return { values: new (isReal ? Float64Array : Int32Array)(count * components), present: new Uint8Array(count) };
  };
  for (const shape of FILE_SHAPES) {
    const lengths = reader.list(() => reader.unsigned(), tags.length);
    tags.forEach((tag, k) => {
      if (lengths[k] === 0) return;
      const { components } = tag;
      const indices = reader.indices(lengths[k], [counts[shape]]);
      const rows = tag.isReal ? reader.reals(lengths[k] * components) : reader.integers(lengths[k] * components);
      const { values, present } = emptyColumn(tag, counts[shape]);
      indices.forEach((index, row) => {
        for (let c = 0; c < components; c++) values[index * components + c] = rows[row * components + c];
        present[index] = 1;
      });
      tag.columns[shape] = present.includes(0) ? { values, present } : { values };
    });
  }
  // A tag without values keeps its type in a column of absent ones.
  for (const tag of tags)
    if (Object.keys(tag.columns).length === 0) tag.columns.vertex = emptyColumn(tag, counts.vertex);
  return tags.map(({ name, components, columns }) => ({ name, components, columns }));
}

function readMetadata(reader: BigEndianReader): SmbMetadata {
  const coordinateShape = reader.text();
  const first = reader.unsigned() | 0;
  const fields = reader.list(
    () => ({ name: reader.text(), valueType: reader.unsigned(), components: reader.unsigned(), shape: reader.text() }),
    first < 0 ? reader.unsigned() : first,
  );
  const numberings =
    first <= -3
      ? reader.list(() => ({ name: reader.text(), components: reader.unsigned(), shape: reader.text() }))
      : [];
  return { coordinateShape, fields, numberings };
}
