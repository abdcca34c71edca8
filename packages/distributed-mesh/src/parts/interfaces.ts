import { countOf, firstOf, type Mesh, type PerShape, type TagColumn, withTag } from '@meshloom/mesh-core';
import { concatenate } from '@meshloom/mesh-core/arrays';
import { SIDE_SHAPES } from '@meshloom/mesh-core/topology';
import type { Exchange } from '@meshloom/parallel';
import { mapReclaiming } from '@meshloom/parallel/memory';
import { deliver, messagesFrom } from '@meshloom/parallel/messages';
import {
  ANGLE,
  describeSkin,
  ENTITY,
  IMAGE,
  matchKeys,
  memberWidthOf,
  PART,
  type Records,
  TIE,
} from './match-skins.js';
import { INTERFACE_TAG, type NumberedMesh, type NumberedPart } from './part.js';

export type { NumberedMesh };

/**
 * A part's table of *shared entities*: the vertices, edges and faces that have copies in other parts, or periodic
 * images. Each copy and each image is one row. All parts list shared entities, and the rows of each, in the same order.
 */
export interface Interfaces {
  /** Shared entity `s` has the rows from `offsets[s]` up to `offsets[s + 1]`, by rising part. */
  readonly offsets: Int32Array;
  readonly rowToShared: Int32Array;
  readonly parts: Int32Array;
  /** The entity number in the row's own part. */
  readonly entities: Int32Array;
  /** Equal for copies, and only for them. */
  readonly images: Int32Array;
  /** Equal for the rows that have one value in the solver. */
  readonly ties: Int32Array;
  /** About +z. */
  readonly angles: Float64Array;
}

/** A numbered part whose entities carry their row of `interfaces`. */
export interface ConnectedPart extends NumberedPart {
  readonly interfaces: Interfaces;
}

/** This rank's parts of a mesh. Each knows where the copies and images of its entities are. */
export interface DistributedMesh extends NumberedMesh {
  readonly parts: ConnectedPart[];
}

/** Tells each part where the copies and images of its entities are. */
export async function findInterfaces(exchange: Exchange, numbered: NumberedMesh): Promise<DistributedMesh> {
  const { parts, partCount, isPeriodic } = numbered;
  const width = memberWidthOf(numbered);
  const isAlone = partCount === 1 && !isPeriodic;
  const recordsAt = await deliver(exchange, isAlone ? [] : messagesFrom(parts, (part) => describeSkin(part, numbered)));
  const answers = messagesFrom(parts, ({ part }) => matchKeys(recordsAt(part).splice(0), width));
  const answersAt = await deliver(exchange, answers);
  const connected = mapReclaiming(parts, ({ part, mesh }) => {
    const records = answersAt(part).splice(0);
    return connectPart(
      part,
      mesh,
      records.map(({ body }) => body),
      width,
    );
  });
  return { ...numbered, parts: connected };
}

/** Takes a part's shared entities, each as a count and then as many members of `width` columns. */
export function connectPart(part: number, mesh: Mesh, records: readonly Records[], width: number): ConnectedPart {
  const interfaces = unpackInterfaces(records.length > 0 ? concatenate(records) : new Int32Array(0), width);
  return { part, interfaces, mesh: tagInterfaceRows(mesh, part, interfaces) };
}

/** The row of another part's copy of the entity in `row`, or -1. */
export function otherCopyOf({ offsets, rowToShared, images }: Interfaces, row: number): number {
  for (let other = offsets[rowToShared[row]]; other < offsets[rowToShared[row] + 1]; other++) {
    if (other !== row && images[other] === images[row]) return other;
  }
  return -1;
}

/** Whether another part has a copy of the entity with this value of the interface tag. */
export function isShared(interfaces: Interfaces, tagValue: number): boolean {
  return tagValue > 0 && otherCopyOf(interfaces, tagValue - 1) >= 0;
}

/** Without images, three columns of all parts are zero. */
let zeros = new ArrayBuffer(0);

function unpackInterfaces(records: Records, width: number): Interfaces {
  const sharedCount = countShared(records, width);
  const rowCount = (records.length - sharedCount) / width;
  // Making an array takes longer than filling it, so the columns share one.
  const columns = new Int32Array(3 * rowCount + sharedCount + 1);
  const isPeriodic = width > IMAGE;
  if (!isPeriodic && zeros.byteLength < 8 * rowCount) zeros = new ArrayBuffer(16 * rowCount);
  const images = isPeriodic ? new Int32Array(rowCount) : new Int32Array(zeros, 0, rowCount);
  const interfaces = {
    offsets: columns.subarray(3 * rowCount),
    rowToShared: columns.subarray(0, rowCount),
    parts: columns.subarray(rowCount, 2 * rowCount),
    entities: columns.subarray(2 * rowCount, 3 * rowCount),
    images,
    ties: isPeriodic ? new Int32Array(rowCount) : images,
    angles: isPeriodic ? new Float64Array(rowCount) : new Float64Array(zeros, 0, rowCount),
  };
  fillRows(interfaces, records, width);
  return interfaces;
}

function countShared(records: Records, width: number): number {
  let count = 0;
  for (let at = 0; at < records.length; at += 1 + width * records[at]) count++;
  return count;
}

function fillRows(interfaces: Interfaces, records: Records, width: number): void {
  const { offsets, rowToShared, parts, entities, images, ties, angles } = interfaces;
  for (let at = 0, shared = 0, row = 0; at < records.length; offsets[++shared] = row) {
    for (let left = records[at++]; left > 0; left--, at += width, row++) {
      rowToShared[row] = shared;
      parts[row] = records[at + PART];
      entities[row] = records[at + ENTITY];
      if (width <= IMAGE) continue;
      images[row] = records[at + IMAGE];
      ties[row] = records[at + TIE];
      angles[row] = records[at + ANGLE];
    }
  }
}

function tagInterfaceRows(mesh: Mesh, part: number, interfaces: Interfaces): Mesh {
  const rows = new Int32Array(firstOf(mesh, 'tet'));
  noteOwnRows(rows, part, interfaces);
  const columns: PerShape<TagColumn> = {};
  let first = 0;
  for (const shape of ['vertex', ...SIDE_SHAPES] as const)
    columns[shape] = { values: rows.subarray(first, (first += countOf(mesh, shape))) };
  return withTag(mesh, { name: INTERFACE_TAG, components: 1, columns, spread: 'host' });
}

function noteOwnRows(rows: Int32Array, part: number, { parts, entities }: Interfaces): void {
  for (let row = 0; row < parts.length; row++) if (parts[row] === part) rows[entities[row]] = row + 1;
}
