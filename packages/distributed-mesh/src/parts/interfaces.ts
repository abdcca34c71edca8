import { countOf, firstOf, type Mesh, type PerShape, type TagColumn, withTag } from '@meshloom/mesh-core';
import { SIDE_SHAPES } from '@meshloom/mesh-core/topology';
import type { Exchange } from '@meshloom/parallel';
import { mapReclaiming } from '@meshloom/parallel/memory';
import { deliver, type Message, messagesFrom } from '@meshloom/parallel/messages';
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
    const interfaces = unpackInterfaces(answersAt(part).splice(0), width);
    return { part, interfaces, mesh: tagInterfaceRows(mesh, part, interfaces) };
  });
  return { ...numbered, parts: connected };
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

function unpackInterfaces(messages: readonly Message<Records>[], width: number): Interfaces {
  let [sharedCount, rowCount] = [0, 0];
  for (const { body } of messages)
    for (let at = 0; at < body.length; at += 1 + width * body[at], sharedCount++) rowCount += body[at];
  const offsets = new Int32Array(sharedCount + 1);
  const [rowToShared, parts, entities] = [new Int32Array(rowCount), new Int32Array(rowCount), new Int32Array(rowCount)];
  const isPeriodic = width > IMAGE;
  // Without images these three are all zero, and share their memory.
  const angles = new Float64Array(rowCount);
  const images = isPeriodic ? new Int32Array(rowCount) : new Int32Array(angles.buffer, 0, rowCount);
  const ties = isPeriodic ? new Int32Array(rowCount) : images;
  let [shared, row] = [0, 0];
  for (const { body } of messages) {
    for (let at = 0; at < body.length; offsets[++shared] = row) {
      for (let left = body[at++]; left > 0; left--, at += width, row++) {
        rowToShared[row] = shared;
        parts[row] = body[at + PART];
        entities[row] = body[at + ENTITY];
        if (!isPeriodic) continue;
        images[row] = body[at + IMAGE];
        ties[row] = body[at + TIE];
        angles[row] = body[at + ANGLE];
      }
    }
  }
  return { offsets, rowToShared, parts, entities, images, ties, angles };
}

function tagInterfaceRows(mesh: Mesh, part: number, { parts, entities }: Interfaces): Mesh {
  const rows = new Int32Array(firstOf(mesh, 'tet'));
  for (let row = 0; row < parts.length; row++) if (parts[row] === part) rows[entities[row]] = row + 1;
  const columns: PerShape<TagColumn> = {};
  for (const shape of ['vertex', ...SIDE_SHAPES] as const) {
    columns[shape] = { values: rows.subarray(firstOf(mesh, shape), firstOf(mesh, shape) + countOf(mesh, shape)) };
  }
  return withTag(mesh, { name: INTERFACE_TAG, components: 1, columns, spread: 'host' });
}
