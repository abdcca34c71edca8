import type { Exchange } from '@meshloom/parallel';
import { deliverToNeighbours } from '@meshloom/parallel/messages';
import type { ConnectedPart, Interfaces } from './interfaces.js';

/** The list of numbers for a row of a part's `Interfaces`. */
export type RowLists = (row: number) => ArrayLike<number>;

export type PartInterfaces = Pick<ConnectedPart, 'part' | 'interfaces'>;

interface Routes {
  /** By neighbour: this part's rows of the entities that the two share. */
  readonly sent: Map<number, number[]>;
  /** For another part's row: its place among those that come from that part. */
  readonly places: Int32Array;
}

const knownRoutes = new WeakMap<Interfaces, Routes>();

/** Takes lists for each part's own rows, and gives lists for all its rows. Messages go to neighbours only. */
export async function shareRows(
  exchange: Exchange,
  parts: readonly PartInterfaces[],
  ownLists: readonly RowLists[],
): Promise<RowLists[]> {
  const messages = parts.flatMap((own, k) =>
    Array.from(routesOf(own).sent, ([to, rows]) => ({ from: own.part, to, body: pack(rows.map(ownLists[k])) })),
  );
  const inboxOf = await deliverToNeighbours(exchange, messages);
  return parts.map((own, k) => {
    const { places } = routesOf(own);
    const bodies = new Map(inboxOf(own.part).map(({ from, body }) => [from, body]));
    return (row) => {
      const body = bodies.get(own.interfaces.parts[row]);
      return body?.values.subarray(body.offsets[places[row]], body.offsets[places[row] + 1]) ?? ownLists[k](row);
    };
  });
}

/** The other parts that share an entity with a part, each with the part's own rows of those entities. */
export const neighboursOf = (part: ConnectedPart): ReadonlyMap<number, readonly number[]> => routesOf(part).sent;

/** All rows of the shared entity that has `row`. */
export function rowsLike({ offsets, rowToShared }: Interfaces, row: number): number[] {
  const rows: number[] = [];
  for (let other = offsets[rowToShared[row]]; other < offsets[rowToShared[row] + 1]; other++) rows.push(other);
  return rows;
}

function routesOf({ part, interfaces }: PartInterfaces): Routes {
  const known = knownRoutes.get(interfaces);
  if (known) return known;
  const routes = findRoutes(part, interfaces);
  knownRoutes.set(interfaces, routes);
  return routes;
}

function findRoutes(part: number, { offsets, rowToShared, parts }: Interfaces): Routes {
  const sent = new Map<number, number[]>();
  const counts = new Map<number, number>();
  const places = new Int32Array(parts.length);
  for (let row = 0; row < parts.length; row++) {
    if (parts[row] !== part) {
      counts.set(parts[row], (places[row] = counts.get(parts[row]) ?? 0) + 1);
      continue;
    }
    for (
      let other = offsets[rowToShared[row]], last = part;
      other < offsets[rowToShared[row] + 1];
      last = parts[other++]
    ) {
      const peer = parts[other];
      if (peer !== part && peer !== last && !sent.get(peer)?.push(row)) sent.set(peer, [row]);
    }
  }
  return { sent, places };
}

function pack(lists: readonly ArrayLike<number>[]): { offsets: Int32Array; values: Float64Array } {
  const offsets = new Int32Array(lists.length + 1);
  lists.forEach(({ length }, k) => (offsets[k + 1] = offsets[k] + length));
  const values = new Float64Array(offsets[lists.length]);
  lists.forEach((list, k) => values.set(list, offsets[k]));
  return { offsets, values };
}
