import { statSync } from 'node:fs';
import { notice } from '@meshloom/adapt-inp/settings';
import { findFormat, prepareFormat } from '@meshloom/format-registry';
import { readModelledMesh } from '@meshloom/formats/models';
import { reclaimMemory } from '@meshloom/parallel/memory';
import { matchPeriodicLinks } from '@meshloom/smb-io/format';
import type { Division } from '../divided-input/divide-input.js';
import { findRestart, type RestartRequest } from './find-restart.js';
import type { Domain } from './job.js';
import { planPartitioning } from './plan-partitioning.js';

type ImportRequest = Omit<RestartRequest, 'inputPartCount'>;

/** A Gmsh file of fewer solids is read whole. */
const LEAST_SOLIDS_TO_DIVIDE = 1_000_000;
/** A tet of a binary file takes this much, and one of a large text no less. */
const LEAST_BYTES_PER_SOLID = 20;
const SOLIDS_PER_PART = 125_000;

/** Reads the mesh of an open tool, and derives its model. */
export async function importMesh(file: string, request: ImportRequest): Promise<Domain> {
  const { settings, notify } = request;
  await prepareFormat(file, 'read');
  const onWarning = (message: string): void => notify({ level: 'warning', message });
  const options = { featureAngle: settings.featureAngle, onWarning };
  const countParts = (solidCount: number): number => countInputParts(solidCount, request);
  const division = isLargeGmshFile(file)
    ? (await import('../divided-input/divide-input.js')).divideInput(file, { ...options, countParts })
    : undefined;
  const { wasCurved, partCount, ...domain } = division ?? readWhole(file, options);
  reclaimMemory();
  if (wasCurved)
    notify(notice({ file, reason: 'the mesh is of second order or higher; only the corners of its cells are used' }));
  if (('frame' in domain ? domain.frame : domain.importedPart)?.matches.vertex?.length) {
    const remedy = 'To tie only the faces that "periodic slave" names, set filterMatches 1.';
    notify(notice({ file, reason: 'the mesh has periodic links between faces', remedy }));
  }
  return { ...domain, meshFiles: Array<string>(partCount).fill(file), modelFile: file };
}

function readWhole(
  file: string,
  options: Parameters<typeof readModelledMesh>[1],
): Omit<Division, 'divided' | 'frame'> & Pick<Domain, 'importedPart'> {
  const { mesh, model, groups, periodicLinks, wasCurved } = readModelledMesh(file, options);
  const matches = matchPeriodicLinks(mesh, periodicLinks);
  const importedPart = { part: 0, mesh: { ...mesh, tags: [] }, remotes: [], matches };
  return { model, groups, wasCurved, partCount: 1, importedPart };
}

function isLargeGmshFile(file: string): boolean {
  const size = statSync(file, { throwIfNoEntry: false })?.size ?? 0;
  return size >= LEAST_BYTES_PER_SOLID * LEAST_SOLIDS_TO_DIVIDE && findFormat(file, 'read')?.name === 'gmsh';
}

/** A power of two, which usual numbers of ranks share evenly. */
function countInputParts(solidCount: number, request: ImportRequest): number {
  const outputParts = planPartitioning(request, 1).partCount;
  if (solidCount < LEAST_SOLIDS_TO_DIVIDE || outputParts === 1 || needsOrderOfFile(request)) return 1;
  const count = 2 ** Math.round(Math.log2(solidCount / SOLIDS_PER_PART));
  // As many parts as the output has would only be balanced, and not cut anew.
  return count === outputParts ? 2 * count : count;
}

/** A restart without a geombc beside it is in the order of the whole mesh. */
function needsOrderOfFile(request: ImportRequest): boolean {
  const { SolutionMigration, interpolateFrom } = request.settings;
  if (!SolutionMigration || interpolateFrom !== undefined) return false;
  return !findRestart({ ...request, inputPartCount: 1, notify: () => undefined }).geombcFiles;
}
