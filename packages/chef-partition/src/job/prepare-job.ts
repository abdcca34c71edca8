import { parseSettings } from '@meshloom/adapt-inp/parse';
import { type Notify, RunFolder, UNIFORM_REFINEMENT, warning } from '@meshloom/adapt-inp/settings';
import { printDmg, printModelGroups } from '@meshloom/gmi';
import { readText } from '@meshloom/mesh-core/node';
import { findSolverInput, recoverKilledRuns } from '@meshloom/phasta-io/case-files';
import { parseAttributes, validateAttributes } from '@meshloom/spj-attributes';
import type { Job } from './job.js';
import { loadDomain } from './load-domain.js';
import { planFields } from './plan-fields.js';
import { planLayers } from './plan-layers.js';
import { planOutput } from './plan-output.js';
import { planPartitioning } from './plan-partitioning.js';
import { planSnap } from './plan-snap.js';
import { planSpan } from './plan-span.js';
import { planVarying } from './plan-varying.js';
import { declaredPairs, tabulateConditions } from './tabulate-conditions.js';

export interface JobRequest {
  readonly settingsFile: string;
  readonly folder?: string;
  readonly isDryRun: boolean;
  readonly notify: Notify;
}

/** Reads and checks every input but `.smb` and restart files, which the ranks read. */
export async function prepareJob(request: JobRequest): Promise<Job> {
  const { isDryRun, notify } = request;
  const settingsFile = new RunFolder(request.folder).input(request.settingsFile);
  const parsed = parseSettings(readText(settingsFile), settingsFile, notify);
  const { settings } = parsed;
  const folder = new RunFolder(request.folder, settings.adaptFlag ? String(settings.timeStepNumber) : '');

  if (!isDryRun) recoverKilledRuns(folder.output('.'), (problem) => notify(warning(problem)));
  const { meshFiles, modelFile, model, groups, importedPart, divided, frame } = await loadDomain(
    parsed,
    folder,
    notify,
  );
  const attributeFile = folder.input(settings.attributeFileName);
  const { attributes, warnings } = parseAttributes(readText(attributeFile), attributeFile, groups);
  const layout = { dof: settings.ensa_dof, movingMesh: settings.ensa_melas_dof > 0 };
  for (const problem of [...warnings, ...validateAttributes(attributes, model, layout)]) notify(warning(problem));

  const inputPartCount = divided ? 1 : meshFiles.length;
  const partitioning = { ...planPartitioning(parsed, inputPartCount), ...(divided && { isLocal: false }) };
  const { filterMatches, axisymmetry } = settings;
  const adapts = settings.adaptFlag && settings.AdaptStrategy !== UNIFORM_REFINEMENT;
  const rounds = settings.adaptFlag && !adapts ? settings.RecursiveUR : 0;
  const addsVertices = adapts || rounds > 0;
  const modelText = printDmg(model) + printModelGroups(groups);
  const isUnnamed = modelFile === meshFiles[0] || settings.modelFileName === undefined;
  const output = planOutput({
    ...parsed,
    folder,
    partCount: partitioning.partCount,
    model: { file: modelFile, text: modelText, isUnnamed },
    notify,
  });
  const conditions = tabulateConditions(attributes, { model, groups }, layout);
  const layers = planLayers(parsed, { model, groups }, notify);
  const varying = await planVarying({ ...parsed, attributes, attributeFile, layout });
  const periodicity = { pairs: declaredPairs(attributes, model), filterMatches, axisymmetry };
  const fields = planFields({ ...parsed, folder, attributes, inputPartCount, notify });
  const surfaces = await planSnap({ ...parsed, folder, addsVertices, model, notify });
  const adaptation = adapts
    ? (await import('./plan-adaptation.js')).planAdaptation({
        ...parsed,
        restart: fields.restart,
        conditions,
        surfaces,
      })
    : undefined;
  return {
    isDryRun,
    settingsFile,
    meshFiles,
    modelFile,
    modelText,
    importedPart,
    divided,
    frame,
    conditions,
    varying,
    periodicity,
    fields,
    adaptation,
    layers,
    refinement: {
      rounds,
      keepLayers: !settings.splitAllLayerEdges,
      span: planSpan(parsed, rounds, notify),
      tetrahedronize: settings.Tetrahedronize,
    },
    addsVertices: addsVertices || layers !== undefined,
    snap: adapts ? undefined : surfaces,
    partitioning,
    output,
    solver: findSolverInput(output.caseFolder),
  };
}
