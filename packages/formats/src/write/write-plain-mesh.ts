import { formatOf } from '@meshloom/format-registry';
import { type Format, type Mesh, MeshloomError, type WriteMeshOptions } from '@meshloom/mesh-core';
import { CELL_SHAPES, type ModelGroup } from '@meshloom/mesh-core/mesh';
import { describeProblem } from '@meshloom/mesh-core/text';
import type { Remarks } from '../dagmc-conversion/for-format.js';
import { fitMesh } from '../fit/fit-mesh.js';
import { fitModel } from '../fit/model.js';

export interface Conversion {
  readonly files: string[];
  /** What the files cannot hold. */
  readonly losses: string[];
  /** What was assumed or converted, in sentences. Left out if there is nothing to tell. */
  readonly notes?: string[];
  /** The time step that was read, of a source that has several. */
  readonly step?: number;
  /** The time steps that a `.pvd` or `.pht` lists. */
  readonly steps?: number[];
}

const REFUSALS = {
  version: 'only libMeshb files have versions to choose from',
  binary: 'this format is not binary by choice',
} as const;

/** `writeMesh`, without the code for DAGMC models. */
export function writePlainMesh(
  path: string,
  source: Mesh,
  options: WriteMeshOptions = {},
  { losses, notes }: Remarks = { losses: [], notes: [] },
): Conversion {
  const { holds = { shapes: CELL_SHAPES }, write } = writerOf(path, options);
  const fitted = fitMesh(source, holds, losses);
  const { mesh = fitted, model, groups = [] } = holds.classification === 'with model' ? fitModel(fitted, losses) : {};
  const { files, losses: own = [] } = write(path, mesh, { ...options, model });
  warnOfSplitGroups(groups, files, options);
  return { files: [...files], losses: [...new Set([...losses, ...own])], ...(notes.length > 0 && { notes }) };
}

/** The last of `files` is the model. */
export function warnOfSplitGroups(
  groups: readonly ModelGroup[],
  files: readonly string[],
  options: WriteMeshOptions,
): void {
  for (const { dimension, id, tags } of groups.filter((group) => group.dimension >= 2)) {
    if (tags.length === 1 && tags[0] === id) continue;
    const reason = `${dimension === 2 ? 'face' : 'region'} ${id} has the tags ${tags.join(', ')} in this model`;
    options.onWarning?.(
      describeProblem({ file: files.at(-1), reason, remedy: `meshloom takes ${id} for all; PUMI needs each.` }),
    );
  }
}

/** The format to write a path in. It is an error if it does not take the options. */
export function writerOf(path: string, options: WriteMeshOptions): Format & Required<Pick<Format, 'write'>> {
  const format = formatOf(path, 'write', options.format);
  for (const option of ['version', 'binary'] as const) {
    if (options[option] === undefined || options[option] === false || format.options?.includes(option)) continue;
    throw new MeshloomError({ file: path, reason: REFUSALS[option], remedy: 'Leave that option out.' });
  }
  return format;
}
