import type { Mesh } from '@meshloom/mesh-core';
import { groupItems, listAt, type Lists } from '@meshloom/mesh-core/arrays';
import { byShape } from '@meshloom/mesh-core/mesh';
import { SIDE_SHAPES, type SideShape } from '@meshloom/mesh-core/topology';
import type { PeerList } from '@meshloom/smb-io';
import type { ConnectedPart, Interfaces } from './interfaces.js';
import { INTERFACE_TAG, interfaceRowsOf, type LinkedPart, withoutTags } from './part.js';

/** For each row of a part's interfaces, the refined entities in it. Entry `i` is the same entity in all rows of a shared entity. */
export type InterfaceLists = Record<'vertex' | SideShape, Lists>;

/** Takes the part's mesh, or a refinement of it whose stored edges and faces are sorted. */
export function listInterfaceEntities({ interfaces }: ConnectedPart, refined: Mesh): InterfaceLists {
  return byShape(['vertex', ...SIDE_SHAPES], (shape) =>
    groupItems(
      interfaceRowsOf(refined, shape).map((row) => row - 1),
      interfaces.parts.length,
    ),
  );
}

/** Lists of indices by peer. */
export class PeerLists {
  private readonly lists = new Map<number, number[]>();

  add(peer: number, indices: ArrayLike<number>, start = 0, end = indices.length): void {
    if (start === end) return;
    let list = this.lists.get(peer);
    if (!list) this.lists.set(peer, (list = []));
    for (let at = start; at < end; at++) list.push(indices[at]);
  }

  addList(peer: number, { offsets, items }: Lists, list: number): void {
    this.add(peer, items, offsets[list], offsets[list + 1]);
  }

  /** By rising peer. */
  finish(): PeerList[] {
    if (this.lists.size === 0) return [];
    const peers = [...this.lists.keys()].sort((a, b) => a - b);
    const lists = peers.map((peer) => this.lists.get(peer) as number[]);
    // Making an array takes longer than filling it, so the lists share one.
    const all = new Int32Array(lists.reduce((sum, { length }) => sum + length, 0));
    let end = 0;
    return lists.map((list, k) => {
      all.set(list, end);
      return { peer: peers[k], indices: all.subarray(end, (end += list.length)) };
    });
  }
}

/** Makes the link tables of an `.smb` file, without asking any other part. */
export function linkPart(own: ConnectedPart, partCount: number, mesh: Mesh, inRows: InterfaceLists): LinkedPart {
  const { part, interfaces } = own;
  const remotes = new PeerLists();
  addCopies(remotes, part, interfaces, inRows.vertex.offsets, inRows.vertex.items);
  const pairs = pairPeriodicRows(part, interfaces);
  const matches = byShape(['vertex', ...SIDE_SHAPES], (shape) =>
    pairs.length > 0 ? listMatches(own, partCount, pairs, inRows[shape]) : [],
  );
  return { part, mesh: withoutTags(mesh, ({ name }) => name === INTERFACE_TAG), remotes: remotes.finish(), matches };
}

/** The vertices of row `r` are the `items` from `starts[r]` up to `starts[r + 1]`. */
function addCopies(
  remotes: PeerLists,
  part: number,
  interfaces: Interfaces,
  starts: Int32Array,
  items: Int32Array,
): void {
  const { offsets, rowToShared, parts, images } = interfaces;
  for (let a = 0; a < parts.length; a++) {
    const end = offsets[rowToShared[a] + 1];
    if (starts[a] === starts[end]) continue;
    for (let b = a + 1; b < end; b++) {
      const own = parts[a] === part ? a : b;
      if (parts[own] === part && images[a] === images[b])
        remotes.add(parts[a + b - own], items, starts[own], starts[own + 1]);
    }
  }
}

/** Each pair of rows of a periodic entity of which the part has one, as its own row and the other. */
function pairPeriodicRows(part: number, { offsets, rowToShared, parts, images }: Interfaces): number[][] {
  const pairs: number[][] = [];
  for (let row = 1; row < images.length; row++) {
    if (images[row] === images[row - 1] || rowToShared[row] !== rowToShared[row - 1]) continue;
    const end = offsets[rowToShared[row] + 1];
    for (let a = offsets[rowToShared[row]]; a < end; a++) {
      for (let b = a + 1; b < end; b++)
        if (parts[a] === part || parts[b] === part) pairs.push(parts[a] === part ? [a, b] : [b, a]);
    }
    row = end;
  }
  return pairs;
}

function listMatches(
  { part, interfaces }: ConnectedPart,
  partCount: number,
  pairs: number[][],
  inRows: Lists,
): PeerList[] {
  const [across, within] = [new PeerLists(), new PeerLists()];
  for (const [own, other] of pairs) {
    const [mine, theirs] = [listAt(inRows, own), listAt(inRows, other)];
    if (interfaces.parts[other] !== part) across.add(interfaces.parts[other], mine);
    else {
      within.add(
        part,
        mine.map((index, k) => Math.min(index, theirs[k])),
      );
      within.add(
        partCount,
        mine.map((index, k) => Math.max(index, theirs[k])),
      );
    }
  }
  return [...across.finish(), ...within.finish()];
}
