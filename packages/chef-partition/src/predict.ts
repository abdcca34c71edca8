import type { PartitionPlan } from '@meshloom/distributed-mesh/partitioning';
import { MeshloomError, SHAPES, type SolidShape } from '@meshloom/mesh-core';
import { maxOf, sumOf } from '@meshloom/mesh-core/arrays';
import { SOLID_SHAPES } from '@meshloom/mesh-core/mesh';
import { counted } from '@meshloom/mesh-core/text';
import { CELL_WEIGHTS } from '@meshloom/partition';
import type { Job } from './job/job.js';
import type { Survey } from './parts/survey.js';

export interface Sizes {
  readonly cells: Record<SolidShape, number>;
  /** Estimates. */
  readonly vertices: number;
  readonly diskBytes: number;
}

export interface Prediction extends Sizes {
  readonly memoryBytes: number;
}

/** PHASTA holds a block's size in bytes in a 32-bit integer. */
const LARGEST_BLOCK = 2 ** 31 - 1;
/** Below this many cells for each output part, the mesh is refined further before it is partitioned. */
const LEAST_CELLS_PER_PART = 100;

/** The master headers of a geombc and a restart, and the headers of a part's blocks. */
const SYNC_BYTES = { perFile: 2 ** 23, perPart: 30_000 };
const BZIP2_RATIO = 0.22;

const overShapes = (term: (shape: SolidShape) => number): number => sumOf(SOLID_SHAPES.map(term));
export const tetsIn = (cells: Record<SolidShape, number>): number =>
  overShapes((shape) => cells[shape] * CELL_WEIGHTS[shape]) + cells.pyramid;

export function leastCellsToPartition({ partCount }: PartitionPlan): number {
  return partCount === 1 ? 1 : LEAST_CELLS_PER_PART * partCount;
}

/** `widths` are the columns of the fields on vertices. */
export function predictSizes(job: Job, survey: Survey, widths: readonly number[]): Sizes {
  const { after: cells, before, boundaryFacesAfter } = survey;
  const {
    partitioning: { partCount },
    output,
    conditions,
  } = job;
  const fold = 2 ** job.refinement.rounds;
  const vertices = Math.round(
    fold * survey.verticesBefore +
      (tetsIn(cells) - fold * tetsIn(before)) / 6 +
      (boundaryFacesAfter * (1 - 1 / fold)) / 4,
  );
  const cellCount = overShapes((shape) => cells[shape]);
  const copies = vertices + (partCount > 1 ? 2 * partCount * (vertices / partCount) ** (2 / 3) : 0);

  const corners = overShapes((shape) => cells[shape] * SHAPES[shape].corners);
  const boundaryBytes = boundaryFacesAfter * (28 + 8 * conditions.naturalWidth + 2 * conditions.essentialWidth);
  const geombcBytes = 4 * corners + 36 * copies + boundaryBytes;
  const restartBytes = 8 * sumOf(widths) * copies;
  const sides = overShapes((shape) => cells[shape] * SHAPES[shape].faces.length);
  const faces = (sides + boundaryFacesAfter) / 2;
  const faceEdges = overShapes((shape) => cells[shape] * SHAPES[shape].edges.length) + 1.5 * boundaryFacesAfter;
  const meshBytes = 4 * (sides + faceEdges) + 8 * (cellCount + faces) + 16 * (copies + faces - cellCount) + 48 * copies;
  const diskBytes =
    geombcBytes * (output.writeStepGeombc ? 2 : 1) +
    restartBytes +
    (output.syncFiles && output.syncFiles * SYNC_BYTES.perFile + partCount * SYNC_BYTES.perPart) +
    (output.mesh ? meshBytes * (output.mesh.compress ? BZIP2_RATIO : 1) : 0) +
    (output.writeVtk ? 0.5 * (geombcBytes + restartBytes) : 0);
  return { cells, vertices, diskBytes: Math.round(diskBytes) };
}

export function refuseMorePartsThanCells(
  { settingsFile: file, partitioning: { partCount } }: Job,
  cellCount: number,
): void {
  if (partCount <= cellCount) return;
  const reason = `there would be more parts (${partCount}) than cells (${cellCount})`;
  throw new MeshloomError({ file, reason, remedy: 'Lower splitFactor or numTotParts, or refine the mesh.' });
}

/** Refuses part counts that cannot give a case. */
export function checkPartCount(job: Job, survey: Survey, { cells, vertices }: Sizes, widths: readonly number[]): void {
  const { partCount, elementImbalance, vertexImbalance } = job.partitioning;
  const { settingsFile: file, conditions } = job;
  refuseMorePartsThanCells(
    job,
    overShapes((shape) => cells[shape]),
  );
  const load = overShapes((shape) => cells[shape] * CELL_WEIGHTS[shape]);
  const columns = maxOf(widths);
  const blocksAt = (parts: number): [name: string, bytes: number][] => {
    const [cellShare, vertexShare] = parts > 1 ? [elementImbalance / parts, vertexImbalance / parts] : [1, 1];
    const ownVertices = vertices * vertexShare + (parts > 1 ? 3 * (vertices / parts) ** (2 / 3) : 0);
    const ownFaces = survey.boundaryFacesAfter * cellShare;
    return [
      ['table of natural conditions', 8 * conditions.naturalWidth * ownFaces],
      ['table of essential conditions', 8 * conditions.essentialWidth * Math.min(ownVertices, ownFaces)],
      [
        `solution, of ${columns} columns on about ${counted(Math.round(ownVertices), 'vertex', 'vertices')},`,
        8 * columns * ownVertices,
      ],
      ...SOLID_SHAPES.map((shape): [string, number] => {
        const count = Math.min(cells[shape], (load * cellShare) / CELL_WEIGHTS[shape]);
        return [`block of ${counted(Math.round(count), shape)}`, 4 * SHAPES[shape].corners * count];
      }),
    ];
  };
  const oversized = (parts: number): string | undefined =>
    blocksAt(parts)
      .sort((a, b) => b[1] - a[1])
      .find(([, bytes]) => bytes > LARGEST_BLOCK)?.[0];
  if (!oversized(partCount)) return;
  let enough = partCount;
  while (oversized(enough)) enough = Math.ceil(enough * 1.01);
  const reason = `with ${counted(partCount, 'part')}, a part's ${oversized(partCount)} would pass 2^31 bytes, which PHASTA cannot read`;
  throw new MeshloomError({ file, reason, remedy: `Use ${enough} parts or more.` });
}
