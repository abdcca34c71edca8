import type { Mesh } from '@meshloom/mesh-core';
import { groupItems, maxOf } from '@meshloom/mesh-core/arrays';
import { joinMeshes, sortStored, splitMesh, storeSkin } from '@meshloom/mesh-core/edit';
import type { Exchange } from '@meshloom/parallel';
import { mapReclaiming } from '@meshloom/parallel/memory';
import { deliver, type Message, messagesFrom, ownParts, shareAll } from '@meshloom/parallel/messages';
import { globalIdsOf, INTERFACE_TAG, type NumberedPart, withoutTags } from './part.js';

export interface MigrationOptions {
  /** How many parts there will be. */
  readonly partCount: number;
  readonly elementsPerMigration: number;
}

/** Sends each solid to its new part, a part sending at most `elementsPerMigration` at a time. Empties `parts`, so that they can be freed. */
export async function migrate(
  exchange: Exchange,
  parts: NumberedPart[],
  destinations: readonly Int32Array[],
  { partCount, elementsPerMigration }: MigrationOptions,
  isBare = false,
): Promise<NumberedPart[]> {
  const turns = maxOf(
    await shareAll(
      exchange,
      destinations.map(({ length }) => Math.ceil(length / elementsPerMigration)),
    ),
  );
  const senders = parts
    .splice(0)
    .map((part, k) => packBatches(part, destinations[k], partCount, elementsPerMigration, isBare));
  const arrivals = ownParts(exchange, partCount).map((part) => ({ part, messages: [] as Message<Mesh>[] }));
  for (let turn = 0; turn < turns; turn++) {
    const inboxOf = await deliver(
      exchange,
      messagesFrom(senders, (sender) => sender.next().value ?? []),
    );
    for (const { part, messages } of arrivals) for (const message of inboxOf(part)) messages.push(message);
  }
  senders.length = 0;
  return mapReclaiming(arrivals, ({ part, messages }) => {
    const pieces = messages
      .splice(0)
      .sort((a, b) => a.from - b.from)
      .map(({ body }) => body);
    if (pieces.length === 0) throw new RangeError(`Part ${part} gets no cell.`);
    const mesh = pieces.length === 1 ? pieces[0] : joinMeshes(pieces, pieces.map(globalIdsOf));
    // Interfaces follow the order of the skin, which must not depend on how the cells were batched.
    return { part, mesh: isBare ? mesh : sortStored(mesh, true) };
  });
}

function* packBatches(
  { part, mesh }: NumberedPart,
  solidToPart: Int32Array,
  partCount: number,
  batchSize: number,
  isBare: boolean,
): Generator<Message<Mesh>[], void> {
  const solidToPiece = new Int32Array(solidToPart.length);
  const batches: number[][] = [];
  let pieceCount = 0;
  groupItems(solidToPart, partCount).items.forEach((solid, position) => {
    if (position % batchSize === 0) batches.push([]);
    const receivers = batches[batches.length - 1];
    if (receivers.at(-1) !== solidToPart[solid]) {
      receivers.push(solidToPart[solid]);
      pieceCount++;
    }
    solidToPiece[solid] = pieceCount - 1;
  });
  const plain = withoutTags(mesh, ({ name }) => name === INTERFACE_TAG);
  // The new parts' skins are stored here, where the sides of the faces are known already.
  const withSkins = isBare ? plain : storeSkin(plain, (solid, other) => solidToPart[solid] !== solidToPart[other]);
  const pieces = splitMesh(withSkins, solidToPiece, pieceCount);
  for (const receivers of batches) yield receivers.map((to) => ({ from: part, to, body: pieces.next().value as Mesh }));
}
