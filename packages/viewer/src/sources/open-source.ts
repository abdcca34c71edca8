import { formatOf } from '@meshloom/formats/internal';
import type { Legend } from '../legend.js';
import type { Source } from '../source.js';
import { type CaseQuery, openCase } from './case-source.js';
import { facetedModelOf, findModelProblems, openDagmc } from './dagmc-source.js';
import { openMesh } from './mesh-source.js';
import { findRunOfMesh } from './run-folder.js';
import { openSmb } from './smb-source.js';

/** Opens whatever a path names. */
export async function openSource(query: CaseQuery, legend: Legend): Promise<Source> {
  const { path } = query;
  const format = formatOf(path, 'read');
  if (format.name === 'phasta') return openCase(query, legend);
  if (format.name === 'smb') return openSmb(query, legend);
  const reading = format.read(path, { onWarning: (message) => legend.notes.add(message) });
  const model = facetedModelOf(reading.mesh);
  if (model)
    return { ...openDagmc(model, legend), problems: query.check ? findModelProblems(reading.mesh) : undefined };
  return openMesh(reading, { path, run: findRunOfMesh(query, legend) }, legend);
}
