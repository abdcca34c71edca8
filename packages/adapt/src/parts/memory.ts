import { totalmem } from 'node:os';
import { type Mesh, MeshloomError } from '@meshloom/mesh-core';
import { solidCount } from '@meshloom/mesh-core/mesh';

/** What becomes of a result: the first process `keeps` it whole, all keep their parts of it, or it is written as it comes. */
export interface Holding {
  /** Default: `whole`. */
  readonly keeps?: 'whole' | 'parts' | 'nothing';
  /** Default 1. */
  readonly processes?: number;
}

// Fitted to the peak resident memory of runs of 0.5 to 6 million tets.
const BYTES_AT_START = 150e6;
const BYTES_PER_NEW_TET = { whole: 200, parts: 300, nothing: 100 };
const BYTES_PER_OLD_CELL = 400;
/** The keys of marks are 32-bit integers, and so are the numbers of the cells in a file. */
const MOST_TETS = { whole: 100e6, parts: 2e9, nothing: 2e9 };

/** About how much memory the process needs that reads a mesh and has it adapted. */
export function predictMemory(mesh: Mesh, newTets: number, { keeps = 'whole', processes = 1 }: Holding = {}): number {
  const columns = mesh.tags.reduce((sum, { components, columns: own }) => sum + components * (own.vertex ? 0.5 : 1), 0);
  const ofResult = newTets * (BYTES_PER_NEW_TET[keeps] + (keeps === 'nothing' ? 0 : 8 * columns));
  return Math.round(
    BYTES_AT_START + ofResult / (keeps === 'whole' ? 1 : processes) + solidCount(mesh) * BYTES_PER_OLD_CELL,
  );
}

export function requireMemory(mesh: Mesh, newTets: number, holding: Holding = {}): void {
  const [needed, mostTets] = [predictMemory(mesh, newTets, holding), MOST_TETS[holding.keeps ?? 'whole']];
  const available = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  if (needed <= available && newTets <= mostTets) return;
  const inGiB = (bytes: number): string => Number((bytes / 2 ** 30).toPrecision(2)).toLocaleString('en-US');
  const count = `the sizes ask for about ${Number(newTets.toPrecision(2)).toLocaleString('en-US')} tets`;
  throw new MeshloomError({
    reason:
      needed <= available
        ? `${count}, and ${mostTets.toLocaleString('en-US')} is the most`
        : `${count}, which need ${inGiB(needed)} GiB of memory, and this machine has ${inGiB(available)}`,
    remedy: `Check that the sizes are in the mesh's unit. Then raise the least size, or ask for a number of cells.${
      (holding.keeps ?? 'whole') === 'whole' ? ' A .meshb file is written in parts, and needs less.' : ''
    }`,
  });
}
