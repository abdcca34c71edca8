import type { LinkedPart } from '@meshloom/distributed-mesh';
import { PeerLists } from '@meshloom/distributed-mesh/parts';
import { countOf } from '@meshloom/mesh-core';
import { concatenate, groupItems, listAt, sequence } from '@meshloom/mesh-core/arrays';
import { byShape } from '@meshloom/mesh-core/mesh';
import { SIDE_SHAPES } from '@meshloom/mesh-core/topology';
import type { Frame } from './divided-input.js';

export const FRAME_SHAPES = ['vertex', ...SIDE_SHAPES] as const;

/** The indices in the frame of a part's vertices, edges and faces. */
export type FrameIndices = Record<(typeof FRAME_SHAPES)[number], Int32Array>;

type Copy = readonly [part: number, index: number];

/** The link tables of all parts, as their `.smb` files would have them. One copy of a periodic entity has its matches. */
export function linkParts(frame: Frame, parts: readonly FrameIndices[]): Pick<LinkedPart, 'remotes' | 'matches'>[] {
  const remotes = parts.map(() => new PeerLists());
  const matches = byShape(FRAME_SHAPES, (shape) => {
    const lists = parts.map((indices) => indices[shape]);
    const { offsets, items } = groupItems(concatenate(lists), countOf(frame.mesh, shape));
    const copyToPart = concatenate(lists.map(({ length }, part) => new Int32Array(length).fill(part)));
    const copyToIndex = concatenate(lists.map(({ length }) => sequence(length)));
    const copiesOf = (entity: number): Copy[] =>
      Array.from(listAt({ offsets, items }, entity), (copy) => [copyToPart[copy], copyToIndex[copy]]);
    for (let vertex = 0; shape === 'vertex' && vertex < offsets.length - 1; vertex++) {
      const copies = offsets[vertex + 1] - offsets[vertex] > 1 ? copiesOf(vertex) : [];
      for (const [part, index] of copies)
        for (const [peer] of copies) if (peer !== part) remotes[part].add(peer, [index]);
    }
    const tables = parts.map(() => new PeerLists());
    const [masters, slaves] = frame.matches[shape] ?? [];
    masters?.indices.forEach((master, k) => {
      const [[part, index], [peer, counterpart]] = [master, slaves.indices[k]].map((entity) => copiesOf(entity)[0]);
      tables[part].add(peer, [index]);
      tables[peer].add(peer === part ? parts.length : part, [counterpart]);
    });
    return tables;
  });
  return remotes.map((lists, part) => ({
    remotes: lists.finish(),
    matches: byShape(FRAME_SHAPES, (shape) => matches[shape][part].finish()),
  }));
}
