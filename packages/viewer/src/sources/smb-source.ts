import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { countOf } from '@meshloom/mesh-core';
import { markIndices } from '@meshloom/mesh-core/arrays';
import { entityCount } from '@meshloom/mesh-core/mesh';
import { counted } from '@meshloom/mesh-core/text';
import type { DecodedSmbPart } from '@meshloom/smb-io';
import { filesOf } from '@meshloom/smb-io/format';
import { readSmb } from '@meshloom/smb-io/node';
import { tolerate } from '../attempt.js';
import type { Legend } from '../legend.js';
import { addToSurvey, type Piece, type Source, startSurvey } from '../source.js';
import { ModelNames, type NamedModel } from './model-names.js';
import { labelParts } from './part-labels.js';
import { findRunOfMesh, type RunQuery } from './run-folder.js';
import { readModel, readRunModel } from './run-model.js';

/** A PUMI mesh. Its parts are read twice, to hold only one at a time. */
export async function openSmb(query: RunQuery, legend: Legend): Promise<Source> {
  const files = filesOf(query.path);
  const run = findRunOfMesh(query, legend);
  const named = await (run ? readRunModel(run) : readModelBeside(query.path, files[0])).catch(
    tolerate((message) => legend.notes.add(`The model's names and conditions are left out. ${message}`)),
  );
  const names = new ModelNames(legend, named ?? { groups: [] }, run);
  const only = files.length === 1 ? readSmb(files[0]) : undefined;
  if (only && only.partCount > 1)
    legend.notes.add(
      `This file is one of ${counted(only.partCount, 'part')}. To see all, name the mesh as in adapt.inp.`,
    );

  const survey = startSurvey();
  for (const file of files) {
    const { mesh, remotes } = only ?? readSmb(file);
    addToSurvey(survey, mesh, only ? undefined : linksOf({ mesh, remotes }));
  }
  function* pieces(): Generator<Piece> {
    if (only)
      return yield {
        mesh: only.mesh,
        labels: { ...names.label(only.mesh), part: labelParts(only.mesh, only.mesh, legend) },
      };
    for (const [position, file] of files.entries()) {
      const { mesh, remotes } = readSmb(file);
      const part = new Int32Array(entityCount(mesh)).fill(legend.addPart(position + 1, position));
      yield { mesh, labels: { ...names.label(mesh), part }, isLinked: linksOf({ mesh, remotes }), part: position + 1 };
    }
  }
  return { survey, pieces: pieces() };
}

function linksOf({ mesh, remotes }: Pick<DecodedSmbPart, 'mesh' | 'remotes'>): Uint8Array {
  return markIndices(
    countOf(mesh, 'vertex'),
    remotes.map(({ indices }) => indices),
  );
}

/** Under the names that `convert` and PUMI's tools give it. */
async function readModelBeside(meshName: string, firstFile: string): Promise<NamedModel | undefined> {
  const namesakes = [/\.smb$/i, /\d+\.smb$/i].map((ending) => meshName.replace(ending, '.dmg'));
  const file = [...namesakes, join(dirname(firstFile), 'model.dmg')].find(
    (path) => path !== meshName && existsSync(path),
  );
  return file === undefined ? undefined : readModel(file);
}
