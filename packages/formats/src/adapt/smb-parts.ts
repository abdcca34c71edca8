import { chooseMetric, predictCells } from '@meshloom/adapt';
import { packModel } from '@meshloom/gmi';
import { type Capacity, countOf, firstOf, type Labels, type Mesh } from '@meshloom/mesh-core';
import { ALL_SHAPES, describeSets, entityCount, solidCount } from '@meshloom/mesh-core/mesh';
import { readBytes } from '@meshloom/mesh-core/node';
import { ThreadTeam } from '@meshloom/parallel';
import { requireOwnModel, writeParts } from '@meshloom/smb-io/format';
import { fitMesh } from '../fit/fit-mesh.js';
import { fitModel } from '../fit/model.js';
import { warnOfSplitGroups, writerOf } from '../write/write-mesh.js';
import { withDraftFolder } from './draft-folder.js';
import type { SmbEvent, SmbInput, SmbOutput } from './smb-program.js';
import type { Request, WrittenAdaptation } from './write-result.js';

/** No part of an adaptation has fewer tets, so further threads would have nothing to do. */
const LEAST_CELLS_FOR_A_THREAD = 100_000;

/** Writes the result as a folder of `.smb` parts. Their model is derived from the input, and the classification follows. */
export async function adaptIntoSmbParts(input: Mesh, to: string, request: Request): Promise<WrittenAdaptation> {
  const { threads = 1, cluster, signal, onProgress, onWarning, geometry, ...options } = request;
  const losses: string[] = [];
  // Sets stay for now, as they tell what adaptation must keep.
  const fitted = fitMesh(input, { ...(writerOf(to, {}).holds as Capacity), sets: true }, losses);
  const { mesh: classified, model, groups } = fitModel(fitted, losses, options.featureAngle);
  losses.push(...describeSets(fitted.sets.filter(({ members }) => members.length > 0)));
  const modelBytes = requireOwnModel(to, model);
  const mesh = { ...classified, labels: withMoreSides(fitted, classified) };
  const cells = Math.max(solidCount(input), options.cells ?? predictCells(input, chooseMetric(input, request)));
  const onReport = (report: unknown): void => {
    const event = report as SmbEvent;
    if (typeof event === 'string') onWarning?.(event);
    else onProgress?.(...event);
  };
  return withDraftFolder(to, async (folder) => {
    const own: SmbInput = {
      mesh,
      folder: folder(),
      geometry: geometry && packModel(geometry),
      options: { ...options, processes: cluster?.size },
    };
    const program = new URL('./adapt/smb-program.js', import.meta.url);
    const settings = {
      threads: Math.min(threads, Math.ceil(cells / (options.pieceSize ?? LEAST_CELLS_FOR_A_THREAD))),
      inputOfOthers: {},
      onReport,
      signal,
    };
    const { drafts, ...report } = await (cluster
      ? cluster.run<SmbOutput>(program, own, settings)
      : new ThreadTeam(program).run<SmbOutput>(own, settings));
    const files = writeParts(
      to,
      drafts.map((draft) => (sink) => sink(readBytes(draft))),
      modelBytes,
      { onWarning },
    );
    warnOfSplitGroups(groups, files, { onWarning });
    return { ...report, written: { files, losses: [...new Set(losses)] } };
  });
}

/** The labels of a mesh, for one that stores further edges and faces after the same ones. */
function withMoreSides(mesh: Mesh, fuller: Mesh): Labels {
  const [labels, entityToPatch] = [fuller.labels as Labels, new Int32Array(entityCount(fuller)).fill(-1)];
  for (const shape of ALL_SHAPES) {
    const first = firstOf(mesh, shape);
    entityToPatch.set(labels.entityToPatch.subarray(first, first + countOf(mesh, shape)), firstOf(fuller, shape));
  }
  return { ...labels, entityToPatch };
}
