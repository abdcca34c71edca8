import { extname } from 'node:path';
import { COMPRESSED, type Notify, type ParsedSettings, type RunFolder } from '@meshloom/adapt-inp/settings';
import { findFormat } from '@meshloom/format-registry';
import { type Model, nameOfEntity, parseDmg, parseModelGroups } from '@meshloom/gmi';
import { MeshloomError } from '@meshloom/mesh-core';
import { readText } from '@meshloom/mesh-core/node';
import { isSimmetrixFile, SIMMETRIX_REMEDY } from '@meshloom/mesh-core/text';
import { findModelOf } from '@meshloom/smb-io/format';
import { listSmbParts } from '@meshloom/smb-io/node';
import type { Domain } from './job.js';

const extensionOf = (path: string): string => (path.endsWith('/') ? '' : extname(path).toLowerCase());

/** Whether a mesh is one of an open tool, from which its model is derived. */
export const isImported = (path: string): boolean =>
  !['smb', 'phasta'].includes(findFormat(path, 'read')?.name ?? 'smb');

/** Whether a model's file holds more than topology. Any name that no loader takes is a `.dmg`. */
export async function holdsGeometry(path: string): Promise<boolean> {
  if (['', '.dmg'].includes(extensionOf(path))) return false;
  return (await import('@meshloom/gmi/node')).hasModelLoader(path);
}

export async function loadDomain(parsed: ParsedSettings, folder: RunFolder, notify: Notify): Promise<Domain> {
  refuseSimmetrixFiles(parsed);
  const { settings, placeOf } = parsed;
  const meshName = folder.input(settings.meshFileName.replace(COMPRESSED, ''));
  const named = settings.modelFileName === undefined ? undefined : folder.input(settings.modelFileName);
  const modelFile = isImported(meshName) ? named : (named ?? findModelOf(meshName));
  const hasGeometry = await holdsGeometry(modelFile ?? '');
  if (isImported(meshName)) {
    // The other formats load only now, which a run on .smb files would feel.
    const domain = await (await import('./import-mesh.js')).importMesh(meshName, { ...parsed, folder, notify });
    if (modelFile !== undefined && !hasGeometry) requireSameTags(domain, modelFile);
    return domain;
  }
  if (modelFile === undefined) {
    throw new MeshloomError({
      ...placeOf('meshFileName'),
      reason: 'modelFileName must be given for an .smb mesh that has no model.dmg in its folder',
      remedy: 'Add a line such as "modelFileName model.dmg".',
    });
  }
  const given = hasGeometry ? { model: await loadGeometry(modelFile), groups: [] } : readModel(modelFile);
  return { modelFile, ...given, meshFiles: listSmbParts(meshName) };
}

export async function loadGeometry(file: string): Promise<Model> {
  return (await import('@meshloom/gmi/node')).loadModel(file);
}

function readModel(file: string): Pick<Domain, 'model' | 'groups'> {
  const text = readText(file);
  return { model: parseDmg(text, file), groups: parseModelGroups(text) };
}

/** A `.dmg` with other tags means that the `.spj` was written for those, and would hit the wrong faces. */
function requireSameTags({ model, meshFiles }: Domain, file: string): void {
  const given = parseDmg(readText(file), file);
  const missing = (from: Model, other: Model): string[] =>
    from
      .entities()
      .filter(({ dimension, tag }) => dimension >= 2 && !other.find(dimension, tag))
      .map(nameOfEntity);
  const [odd] = [...missing(model, given), ...missing(given, model)];
  if (odd === undefined) return;
  throw new MeshloomError({
    file,
    reason: `this model does not fit ${meshFiles[0]}: only one of them has ${odd}`,
    remedy: 'Leave modelFileName out, and use the ids that "meshloom init" lists for the mesh.',
  });
}

function refuseSimmetrixFiles({ settings, placeOf }: ParsedSettings): void {
  const formats = { modelFileName: '.dmg', attributeFileName: '.spj', meshFileName: '.smb' } as const;
  for (const [key, format] of Object.entries(formats) as [keyof typeof formats, string][]) {
    if (!isSimmetrixFile(settings[key] ?? '')) continue;
    throw new MeshloomError({
      ...placeOf(key),
      reason: `${key} names a file that only Simmetrix can read`,
      remedy: `Give a ${format} file. ${SIMMETRIX_REMEDY}`,
    });
  }
}
