import type { ConnectedPart, Interfaces } from '@meshloom/distributed-mesh';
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
  { offsets, items }: Lists,
  vertexCount: number,
  loads: readonly number[],
): Communication {
  const ties = new Ties(part, interfaces, { offsets, items }, vertexCount);
  for (let shared = 0; shared + 1 < interfaces.offsets.length; shared++) {
    const start = interfaces.offsets[shared];
    const end = interfaces.offsets[shared + 1];
    if (offsets[start] < offsets[end]) ties.addShared(start, end, loads);
  }
  const tasksOf = (lists: PeerLists, holdsMasters: boolean): Task[] =>
    lists.finish().map(({ peer, indices }) => ({ tag: 0, holdsMasters, peer, vertices: indices }));
  const { asMaster, asSlave, periodicMasters, slaveAngles } = ties;
  return { tasks: [...tasksOf(asMaster, true), ...tasksOf(asSlave, false)], periodicMasters, slaveAngles };
}

class Ties {
  readonly asMaster = new PeerLists();
  readonly asSlave = new PeerLists();
  readonly periodicMasters: Int32Array;
  readonly slaveAngles = new Map<number, number>();

  constructor(
    private readonly part: number,
    private readonly interfaces: Interfaces,
    private readonly inRows: Lists,
    vertexCount: number,
  ) {
    this.periodicMasters = new Int32Array(vertexCount).fill(-1);
  }

  /** Takes the rows of one shared entity. */
  addShared(start: number, end: number, loads: readonly number[]): void {
    const { part, inRows } = this;
    const { parts, images, ties } = this.interfaces;
    for (let row = start, master = -1, isPeriodic = false; row < end; row++) {
      if (master < 0 || ties[master] !== ties[row]) {
        master = -1;
        isPeriodic = false;
        for (let other = start; other < end; other++) {
          if (ties[other] !== ties[row]) continue;
          isPeriodic ||= images[other] !== images[row];
          if (master < 0 || loads[parts[other]] < loads[parts[master]]) master = other;
        }
      }
      if (row === master || (parts[row] !== part && parts[master] !== part)) continue;
      const own = parts[row] === part ? row : master;
      if (parts[row] !== parts[master])
        (own === row ? this.asSlave : this.asMaster).addList(parts[row + master - own], inRows, own);
      if (isPeriodic && own === row) this.addPeriodicSlaves(row, master);
    }
  }

  private addPeriodicSlaves(row: number, master: number): void {
    const { parts, angles } = this.interfaces;
    const masters = listAt(this.inRows, master);
    listAt(this.inRows, row).forEach((slave, k) => {
      if (parts[master] === this.part) this.periodicMasters[slave] = masters[k];
      this.slaveAngles.set(slave, angles[master] - angles[row]);
    });
  }
}
