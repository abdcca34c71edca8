import type { Mesh } from '@meshloom/mesh-core';
import { groupItems, listAt, type Lists } from '@meshloom/mesh-core/arrays';
import { byShape } from '@meshloom/mesh-core/mesh';
import { SIDE_SHAPES, type SideShape } from '@meshloom/mesh-core/topology';
import type { PeerList } from '@meshloom/smb-io';
import type { ConnectedPart } from './interfaces.js';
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
    const lists = [...this.lists].sort(([a], [b]) => a - b);
    // Making an array takes longer than filling it, so the lists share one.
    const all = new Int32Array(lists.reduce((sum, [, list]) => sum + list.length, 0));
    let end = 0;
    return lists.map(([peer, list]) => {
      all.set(list, end);
      return { peer, indices: all.subarray(end, (end += list.length)) };
    });
  }
}

/** Makes the link tables of an `.smb` file, without asking any other part. */
export function linkPart(
  { part, interfaces }: ConnectedPart,
  partCount: number,
  mesh: Mesh,
  inRows: InterfaceLists,
): LinkedPart {
  const { offsets, parts, images } = interfaces;
  const remotes = new PeerLists();
  const tables = (['vertex', ...SIDE_SHAPES] as const).map((shape) => ({
    shape,
    across: new PeerLists(),
    within: new PeerLists(),
  }));
  for (let shared = 0; shared + 1 < offsets.length; shared++) {
    const start = offsets[shared];
    const end = offsets[shared + 1];
    let isPeriodic = false;
    for (let row = start + 1; row < end; row++) isPeriodic ||= images[row] !== images[start];
    for (let a = start; a < end; a++) {
      for (let b = a + 1; b < end; b++) {
        if (parts[a] !== part && parts[b] !== part) continue;
        const own = parts[a] === part ? a : b;
        const other = a + b - own;
        if (images[a] === images[b]) remotes.addList(parts[other], inRows.vertex, own);
        if (!isPeriodic) continue;
        for (const { shape, across, within } of tables) {
          const [mine, theirs] = [listAt(inRows[shape], own), listAt(inRows[shape], other)];
          if (parts[other] !== part) across.add(parts[other], mine);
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
      }
    }
  }
  const matches = Object.fromEntries(
    tables.map(({ shape, across, within }) => [shape, [...across.finish(), ...within.finish()]]),
  );
  return { part, mesh: withoutTags(mesh, ({ name }) => name === INTERFACE_TAG), remotes: remotes.finish(), matches };
}
