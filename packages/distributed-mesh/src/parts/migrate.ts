import type { Mesh } from '@meshloom/mesh-core';
import { collect, findOutside, gather, groupItems, maxOf, sumOf } from '@meshloom/mesh-core/arrays';
import { joinMeshes, sortStored, splitMesh } from '@meshloom/mesh-core/edit';
import { solidCount } from '@meshloom/mesh-core/mesh';
import type { Exchange } from '@meshloom/parallel';
import { forManyParts } from '@meshloom/parallel/many-parts';
import { mapReclaiming } from '@meshloom/parallel/memory';
import { deliver, type Message, messagesFrom, ownParts, shareAll } from '@meshloom/parallel/messages';
import { inheritInterfaces, listHeirs } from './inherit-interfaces.js';
import { type ConnectedPart, connectPart, type DistributedMesh, findInterfaces } from './interfaces.js';
import { memberWidthOf, type Records } from './match-skins.js';
import { globalIdsOf, INTERFACE_TAG, type NumberedMesh, type NumberedPart, withoutTags } from './part.js';
import { shareRows } from './share-rows.js';
import { SplitPart } from './split-part.js';

export interface MigrationOptions {
  /** How many parts there will be. */
  readonly partCount: number;
  readonly elementsPerMigration: number;
}

/** Sends each solid to its new part. Empties `mesh.parts`, so that they can be freed. */
export async function migrate(
  exchange: Exchange,
  mesh: NumberedMesh,
  destinations: readonly Int32Array[],
  options: MigrationOptions,
): Promise<DistributedMesh> {
  const { partCount, elementsPerMigration } = options;
  const receivers = mesh.parts.map((own, k) => listReceivers(own, destinations[k], partCount));
  const all = await shareAll(
    exchange,
    mesh.parts.map((part, k) => ({
      turns: Math.ceil(destinations[k].length / elementsPerMigration),
      receivers: 'interfaces' in part ? receivers[k].length : Infinity,
    })),
  );
  if (!mesh.isBare && sumOf(all.map((one) => one.receivers)) === partCount) {
    const parts = await forManyParts(partCount / exchange.size, () =>
      sendWhole(exchange, mesh as DistributedMesh, destinations, receivers, partCount),
    );
    return { ...mesh, parts, partCount };
  }
  const parts = await sendInBatches(exchange, mesh, destinations, options, maxOf(all.map(({ turns }) => turns)));
  return findInterfaces(exchange, { ...mesh, parts, partCount });
}

function listReceivers(own: NumberedPart, solidToPart: Int32Array, partCount: number): Int32Array {
  if (solidToPart.length !== solidCount(own.mesh) || findOutside(solidToPart, 0, partCount - 1) >= 0)
    throw new RangeError(`Each cell of part ${own.part} needs a part from 0 to ${partCount - 1}.`);
  const isReceiver = new Uint8Array(partCount);
  for (let solid = 0; solid < solidToPart.length; solid++) isReceiver[solidToPart[solid]] = 1;
  return collect(partCount, (part) => isReceiver[part] === 1);
}

const withoutRows = (mesh: Mesh): Mesh => withoutTags(mesh, ({ name }) => name === INTERFACE_TAG);
const emptyPartError = (part: number): RangeError => new RangeError(`Part ${part} gets no cell.`);

/** For new parts that have one sender each, which can therefore finish them. */
async function sendWhole(
  exchange: Exchange,
  mesh: DistributedMesh,
  destinations: readonly Int32Array[],
  receivers: readonly Int32Array[],
  partCount: number,
): Promise<ConnectedPart[]> {
  const [old, width] = [mesh.parts.map(({ part, interfaces }) => ({ part, interfaces })), memberWidthOf(mesh)];
  const partToGroup = new Int32Array(partCount);
  const splits = mapReclaiming(receivers, (groupToPart, k) => {
    groupToPart.forEach((part, group) => (partToGroup[part] = group));
    const own = mesh.parts.shift() as ConnectedPart;
    return new SplitPart(withoutRows(own.mesh), gather(partToGroup, destinations[k]), groupToPart.length);
  });
  const heirs = await shareRows(
    exchange,
    old,
    old.map((own, k) => listHeirs(own, splits[k], receivers[k])),
  );
  const messages = messagesFrom(receivers, function* (groupToPart): Generator<Message<[Mesh, Records]>> {
    const [[own], [split], [heirsOf]] = [old.splice(0, 1), splits.splice(0, 1), heirs.splice(0, 1)];
    const recordsOf = inheritInterfaces(own, split, { groupToPart, heirsOf, width });
    for (let group = 0; group < groupToPart.length; group++)
      yield { from: own.part, to: groupToPart[group], body: [split.meshOf(group), recordsOf(group)] };
  });
  const inboxOf = await deliver(exchange, messages);
  return mapReclaiming(ownParts(exchange, partCount), (part) => {
    const body = inboxOf(part).pop()?.body;
    if (!body) throw emptyPartError(part);
    return connectPart(part, body[0], [body[1]], width);
  });
}

/** A part sends at most `elementsPerMigration` cells in each turn. */
async function sendInBatches(
  exchange: Exchange,
  { parts, isBare = false }: NumberedMesh,
  destinations: readonly Int32Array[],
  options: MigrationOptions,
  turns: number,
): Promise<NumberedPart[]> {
  const senders = parts.splice(0).map((part, k) => packBatches(part, destinations[k], options, isBare));
  const arrivals = ownParts(exchange, options.partCount).map((part) => ({ part, messages: [] as Message<Mesh>[] }));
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
    if (pieces.length === 0) throw emptyPartError(part);
    const mesh = pieces.length === 1 ? pieces[0] : joinMeshes(pieces, pieces.map(globalIdsOf));
    // Interfaces follow the order of the skin, which must not depend on how the cells were batched.
    return { part, mesh: isBare ? mesh : sortStored(mesh, true) };
  });
}

function* packBatches(
  { part, mesh }: NumberedPart,
  solidToPart: Int32Array,
  { partCount, elementsPerMigration }: MigrationOptions,
  isBare: boolean,
): Generator<Message<Mesh>[], void> {
  const solidToPiece = new Int32Array(solidToPart.length);
  const batches: number[][] = [];
  let pieceCount = 0;
  groupItems(solidToPart, partCount).items.forEach((solid, position) => {
    if (position % elementsPerMigration === 0) batches.push([]);
    const receivers = batches[batches.length - 1];
    if (receivers[receivers.length - 1] !== solidToPart[solid]) {
      receivers.push(solidToPart[solid]);
      pieceCount++;
    }
    solidToPiece[solid] = pieceCount - 1;
  });
  const plain = withoutRows(mesh);
  const pieces = isBare
    ? splitMesh(plain, solidToPiece, pieceCount)
    : meshesOf(new SplitPart(plain, solidToPiece, pieceCount, solidToPart));
  for (const receivers of batches) yield receivers.map((to) => ({ from: part, to, body: pieces.next().value as Mesh }));
}

function* meshesOf(split: SplitPart): Generator<Mesh, void> {
  for (let group = 0; ; group++) yield split.meshOf(group);
}
