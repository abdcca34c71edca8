import { on, once } from 'node:events';
import type { MessagePort } from 'node:worker_threads';
import type { Exchange } from './exchange.js';
import { buffersOf, decode, encode, type Frames } from './frames.js';
import type { Links, RelayedMail } from './protocol.js';

type Transport = Pick<Exchange, 'size' | 'allToAll'>;

export function connect(rank: number, links: Links): Transport {
  return 'peers' in links ? connectPeers(rank, links.peers) : connectRelay(rank, links.relay, links.size);
}

function connectPeers(rank: number, peers: readonly (MessagePort | undefined)[]): Transport {
  const inboxes = peers.map((peer) => peer && on(peer, 'message'));
  return {
    size: peers.length,
    allToAll<T>(outgoing: readonly T[]): Promise<T[]> {
      peers.forEach((peer, to) => peer?.postMessage(outgoing[to]));
      const own = outgoing[rank];
      return Promise.all(inboxes.map(async (inbox) => (inbox ? ((await inbox.next()).value as [T])[0] : own)));
    },
  };
}

/** Most ranks have nothing for each other, so an empty list travels as no message at all. */
const isEmptyList = (value: unknown): boolean => Array.isArray(value) && value.length === 0;

function connectRelay(rank: number, relay: MessagePort, size: number): Transport {
  return {
    size,
    async allToAll<T>(outgoing: readonly T[]): Promise<T[]> {
      const encoded = new Map<T, Frames>();
      const frames = outgoing.map((value, to): Frames => {
        if (to === rank || isEmptyList(value)) return [];
        if (!encoded.has(value)) encoded.set(value, encode(value));
        return encoded.get(value) as Frames;
      });
      relay.postMessage(frames, buffersOf(frames));
      const [{ incoming }] = (await once(relay, 'message')) as [RelayedMail];
      return incoming.map((own, from) => {
        if (from === rank) return outgoing[rank];
        return (own.length > 0 ? decode(own.splice(0)) : []) as T;
      });
    },
  };
}
