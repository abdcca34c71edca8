import {
  draftOfMesh,
  isBoundaryName,
  meshOfDraft,
  type ModelDraft,
  modelOfDraft,
  nameAll,
  sizeOfModel,
  statedTolerance,
} from '@meshloom/geom-query/models';
import type { Mesh } from '@meshloom/mesh-core';
import { volumesOf } from '../draft/surfaces.js';
import { type JoinPlan, joinVolumes } from '../repair/join-volumes.js';
import { RepairContext } from '../repair/repair-context.js';

export interface JoinOptions {
  /** The ids of the volumes that were added. With it, they are joined to the others only. */
  readonly volumes?: Iterable<number>;
  /** Is told of each boundary condition that is taken off a surface, because that now lies between two volumes. */
  readonly onWarning?: (message: string) => void;
}

/** Two facetings of one face differ by up to twice their tolerance, and rounding by less than this share of the size. */
const [FACETING_FACTOR, SIZE_FACTOR] = [2, 1e-6];

/** Makes one shared surface of each two that coincide throughout, as they may after `mergeModels`. */
export function joinSurfaces(mesh: Mesh, options: JoinOptions = {}): Mesh {
  const { draft } = draftOfMesh(mesh);
  const added = options.volumes && new Set(options.volumes);
  const volumeToPiece = added && draft.volumes.map(({ id }) => Number(added.has(id)));
  const joined = joinPieces(draft, { extent: 'surfaces', volumeToPiece }, options);
  return joined === draft ? mesh : meshOfDraft(joined);
}

export function joinPieces(
  draft: ModelDraft,
  plan: JoinPlan,
  { onWarning }: Pick<JoinOptions, 'onWarning'>,
): ModelDraft {
  const faceting = (draft.source && statedTolerance(draft.source)) ?? 0;
  const tolerance = Math.max(FACETING_FACTOR * faceting, SIZE_FACTOR * sizeOfModel(modelOfDraft(draft)));
  const joined = joinVolumes(draft, plan, new RepairContext(tolerance));
  if (joined === draft) return draft;
  const countOf = ({ surfaces }: ModelDraft, surface: number): number =>
    surfaces[surface] ? volumesOf(surfaces[surface]).length : 1;
  const groups = joined.groups.flatMap((group) => {
    if (!isBoundaryName(group.names[0] ?? '')) return group;
    const inner = new Set(
      group.surfaces.filter((surface) => countOf(joined, surface) === 2 && countOf(draft, surface) < 2),
    );
    if (inner.size === 0) return group;
    const ids = Array.from(inner, (surface) => joined.surfaces[surface].id).sort((a, b) => a - b);
    onWarning?.(`"${group.names[0]}" was taken off ${nameAll('surface', ids)}, where two volumes now meet.`);
    const surfaces = group.surfaces.filter((surface) => !inner.has(surface) && countOf(joined, surface) > 0);
    return surfaces.length + group.volumes.length > 0 ? { ...group, surfaces } : [];
  });
  return { ...joined, groups };
}
