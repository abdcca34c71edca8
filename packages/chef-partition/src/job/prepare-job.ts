import { extname } from 'node:path';
import { printDmg } from '@meshloom/gmi';
import { readDmg } from '@meshloom/gmi/node';
import { MeshloomError } from '@meshloom/mesh-core';
import { readText } from '@meshloom/mesh-core/node';
import { listSmbParts } from '@meshloom/smb-io/node';
import { parseAttributes, validateAttributes } from '@meshloom/spj-attributes';
import { type Notify, warning } from '../notices.js';
import { type ParsedSettings, parseSettings } from '../settings/parse-settings.js';
import type { Job, OutputPlan } from './job.js';
import { planFields } from './plan-fields.js';
import { planPartitioning } from './plan-partitioning.js';
import { RunFolder } from './run-folder.js';
import { declaredPairs, tabulateConditions } from './tabulate-conditions.js';

export interface JobRequest {
  readonly settingsFile: string;
  readonly folder?: string;
  readonly isDryRun: boolean;
  readonly notify: Notify;
}

const COMPRESSED = /^bz2:/i;
const SIMMETRIX_EXTENSIONS = ['.smd', '.sms', '.x_t', '.xmt_txt', '.sat'];

/** Reads and checks every input but the mesh and the restart files, which the ranks read. */
export function prepareJob(request: JobRequest): Job {
  const { isDryRun, notify } = request;
  const settingsFile = new RunFolder(request.folder).input(request.settingsFile);
  const parsed = parseSettings(readText(settingsFile), settingsFile, notify);
  const { settings } = parsed;
  refuseSimmetrixFiles(parsed);
  const folder = new RunFolder(request.folder, settings.adaptFlag ? String(settings.timeStepNumber) : '');

  const modelFile = folder.input(settings.modelFileName);
  const model = readDmg(modelFile);
  const attributeFile = folder.input(settings.attributeFileName);
  const { attributes, warnings } = parseAttributes(readText(attributeFile), attributeFile);
  const layout = { dof: settings.ensa_dof, movingMesh: settings.ensa_melas_dof > 0 };
  for (const problem of [...warnings, ...validateAttributes(attributes, model, layout)]) notify(warning(problem));

  const meshFiles = listSmbParts(folder.input(settings.meshFileName.replace(COMPRESSED, '')));
  const partitioning = planPartitioning(parsed, meshFiles.length);
  const { filterMatches, axisymmetry } = settings;
  return {
    isDryRun,
    settingsFile,
    meshFiles,
    modelFile,
    modelText: printDmg(model),
    conditions: tabulateConditions(attributes, model, layout),
    periodicity: { pairs: declaredPairs(attributes, model), filterMatches, axisymmetry },
    fields: planFields({ ...parsed, folder, attributes, inputPartCount: meshFiles.length, notify }),
    refinement: {
      rounds: settings.adaptFlag ? settings.RecursiveUR : 0,
      keepLayers: !settings.splitAllLayerEdges,
      tetrahedronize: settings.Tetrahedronize,
    },
    partitioning,
    output: planOutput(parsed, folder, partitioning.partCount),
  };
}

function refuseSimmetrixFiles({ settings, placeOf }: ParsedSettings): void {
  const formats = { modelFileName: '.dmg', attributeFileName: '.spj', meshFileName: '.smb' } as const;
  for (const [key, format] of Object.entries(formats) as [keyof typeof formats, string][]) {
    if (settings[key].endsWith('/') || !SIMMETRIX_EXTENSIONS.includes(extname(settings[key]).toLowerCase())) continue;
    throw new MeshloomError({
      ...placeOf(key),
      reason: `${key} names a file that only Simmetrix can read`,
      remedy: `Give a ${format} file.`,
    });
  }
}

function planOutput({ settings }: ParsedSettings, folder: RunFolder, partCount: number): OutputPlan {
  const { outMeshFileName: name, timeStepNumber: step } = settings;
  return {
    step,
    caseFolder: folder.output(`${partCount}-procs_case`),
    mesh:
      name === undefined
        ? undefined
        : { name: folder.output(name.replace(COMPRESSED, '')), compress: COMPRESSED.test(name) },
    writeVtk: settings.writeVTK,
    writeStepGeombc: settings.writeGeomBCFiles && step !== 0,
  };
}
