import type { ConnectedPart } from '@meshloom/distributed-mesh';
import { PeerLists } from '@meshloom/distributed-mesh/parts';
import { listAt, type Lists } from '@meshloom/mesh-core/arrays';
import type { Task } from '@meshloom/phasta-io';

/** How a part's vertices are tied to their masters. */
export interface Communication {
  readonly tasks: Task[];
  /** For each vertex, its master if that is another vertex of this part, and otherwise -1. */
  readonly periodicMasters: Int32Array;
  /** The periodic slaves, each with the angle that turns it onto its master. */
  readonly slaveAngles: Map<number, number>;
}

/** Ties each shared vertex to one master, in the part with the least load. `inRows` lists the vertices in each row. */
export function planCommunication(
  { part, interfaces }: ConnectedPart,
  inRows: Lists,
  vertexCount: number,
  loads: readonly number[],
): Communication {
  const { offsets, parts, images, ties, angles } = interfaces;
  const [asMaster, asSlave] = [new PeerLists(), new PeerLists()];
  const periodicMasters = new Int32Array(vertexCount).fill(-1);
  const slaveAngles = new Map<number, number>();
  for (let shared = 0; shared + 1 < offsets.length; shared++) {
    const start = offsets[shared];
    const end = offsets[shared + 1];
    if (inRows.offsets[start] === inRows.offsets[end]) continue;
    for (let row = start; row < end; row++) {
      let master = -1;
      let isPeriodic = false;
      for (let other = start; other < end; other++) {
        if (ties[other] !== ties[row]) continue;
        isPeriodic ||= images[other] !== images[row];
        if (master < 0 || loads[parts[other]] < loads[parts[master]]) master = other;
      }
      if (row === master || (parts[row] !== part && parts[master] !== part)) continue;
      if (parts[row] !== part) asMaster.addList(parts[row], inRows, master);
      else if (parts[master] !== part) asSlave.addList(parts[master], inRows, row);
      else
        listAt(inRows, row).forEach((slave, k) => (periodicMasters[slave] = inRows.items[inRows.offsets[master] + k]));
      if (isPeriodic) for (const slave of listAt(inRows, row)) slaveAngles.set(slave, angles[master] - angles[row]);
    }
  }
  const tasksOf = (lists: PeerLists, holdsMasters: boolean): Task[] =>
    lists.finish().map(({ peer, indices }) => ({ tag: 0, holdsMasters, peer, vertices: indices }));
  return { tasks: [...tasksOf(asMaster, true), ...tasksOf(asSlave, false)], periodicMasters, slaveAngles };
}
