import { findFormat, formatOf, prepareFormat, readValidMeshFile, validateMeshFile } from '@meshloom/format-registry';
import { type Mesh, MeshloomError, type ReadMeshOptions, type WriteMeshOptions } from '@meshloom/mesh-core';
import { mayBeModel } from '../dagmc-conversion/may-be-model.js';
import type { ModelEdit } from '../dagmc/edit-model-file.js';
import { stlFilesIn } from '../dagmc/stl-folder.js';
import { type Conversion, writePlainMesh, writerOf } from '../write/write-plain-mesh.js';
import { convertAllSteps, listsSteps } from './case-steps.js';
import type * as ModelCode from './model-code.js';
import { type Transform, transformPlainMesh } from './transform-plain-mesh.js';

export interface ConvertOptions extends ReadMeshOptions, WriteMeshOptions, Transform {}

type MeshCode = Pick<typeof ModelCode, 'transformMesh' | 'writeMesh'>;

const PLAIN_CODE = { transformMesh: transformPlainMesh, writeMesh: writePlainMesh };

const isMoved = ({ scale = 1, move }: Transform): boolean => scale !== 1 || Boolean(move?.some((part) => part !== 0));

/** Converts a plain mesh. For what may be a DAGMC model, it gives the rest of the work, which needs the code for those. */
export function startConversion(
  from: string,
  to: string,
  options: ConvertOptions,
): Conversion | ((code: typeof ModelCode) => Conversion) {
  if (listsSteps(to) && options.format === undefined) {
    const convertStep = (path: string, step: number): Conversion => {
      refuseForeignOptions(from, findFormat(from, 'read')?.name, options);
      return readSource(from, path, { ...options, step }).finish(PLAIN_CODE);
    };
    return convertAllSteps(from, to, options, convertStep);
  }
  const source =
    stlFilesIn(from).length > 0 && !findFormat(from.replace(/\/+$/, ''), 'read') ? undefined : formatOf(from, 'read');
  const target = writerOf(to, options);
  refuseForeignOptions(from, source?.name, options);
  const { scale = 1, move = [0, 0, 0], step } = options;
  const { copy } = source?.name === target.name && step === undefined ? source : {};
  if (copy) {
    validateMeshFile(from, options);
    const finish = (code: MeshCode): Conversion => {
      const change = isMoved(options) ? (mesh: Mesh): Mesh => code.transformMesh(mesh, options) : undefined;
      const { files, losses = [] } = copy(from, to, { ...options, change });
      return { files: [...files], losses: [...losses] };
    };
    return isMoved(options) && target.holds?.anyTag ? finish : finish(PLAIN_CODE);
  }
  if (!source || (['stl', 'cad'].includes(source.name) && target.name === 'h5m')) {
    const edits: ModelEdit[] = [
      { kind: 'scale', factor: scale },
      { kind: 'move', by: [...move] },
    ];
    return ({ editModelFile }) => editModelFile(from, to, isMoved(options) ? edits : [], options);
  }
  const { mesh, finish } = readSource(from, to, options);
  return mayBeModel(mesh) ? finish : finish(PLAIN_CODE);
}

function readSource(
  from: string,
  to: string,
  options: ConvertOptions,
): { mesh: Mesh; finish: (code: MeshCode) => Conversion } {
  const { mesh, extras, details, format } = readValidMeshFile(from, options);
  if (mesh.coordinates.length === 0) {
    const remedy = format === 'meshb' ? 'Convert the mesh: the solution beside it goes along.' : undefined;
    throw new MeshloomError({ file: from, reason: 'the file holds no mesh', remedy });
  }
  if (options.step !== undefined && details?.step === undefined)
    throw new MeshloomError({
      file: from,
      reason: 'this file has no steps to choose from',
      remedy: 'Leave the step out.',
    });
  const finish = ({ transformMesh, writeMesh }: MeshCode): Conversion => {
    const {
      files,
      losses,
      notes: own = [],
    } = writeMesh(to, isMoved(options) ? transformMesh(mesh, options) : mesh, options);
    const notes = [...(details?.notes ?? []), ...own];
    return {
      files,
      losses: [...extras, ...losses],
      ...(notes.length > 0 && { notes }),
      ...(details?.step !== undefined && { step: details.step }),
    };
  };
  return { mesh, finish };
}

function refuseForeignOptions(file: string, format: string | undefined, options: ReadMeshOptions): void {
  const { tolerance, unit, allowOverlaps, tally } = options;
  if (format !== 'cad' && (tolerance !== undefined || unit !== undefined || allowOverlaps)) {
    const remedy =
      'Leave that option out. --scale changes the unit of a mesh, and `meshloom repair` takes a tolerance.';
    throw new MeshloomError({ file, reason: 'this is no STEP or BREP file, and so is not faceted', remedy });
  }
  if (format !== 'openmc' && tally !== undefined) {
    throw new MeshloomError({
      file,
      reason: 'this file has no tallies to choose from',
      remedy: 'Leave the tally out.',
    });
  }
}

/** `convertFile`, also for formats that must load something first. It loads the code for DAGMC only for a model. */
export async function convertFileAsync(from: string, to: string, options: ConvertOptions = {}): Promise<Conversion> {
  await prepareFormat(from, 'read');
  await prepareFormat(to.replace(/\.pvd$/i, '.vtu'), 'write', options.format);
  const started = startConversion(from, to, options);
  return typeof started === 'function' ? started(await import('./model-code.js')) : started;
}
