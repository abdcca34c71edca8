import type { ModelProblem, ModelProblemKind } from '@meshloom/geom-query';
import {
  draftOfMesh,
  findMissingLinks,
  meshOfDraft,
  type ModelDraft,
  sizeOfModel,
  statedTolerance,
} from '@meshloom/geom-query/models';
import { type Mesh, MeshloomError } from '@meshloom/mesh-core';
import { radians } from '@meshloom/mesh-core/geometry';
import { dropEmptySurfaces, filledSurfacesOf } from '../draft/surfaces.js';
import type { ChangeLog, RepairChange } from './change-log.js';
import { fillHoles } from './fill-holes.js';
import { joinVolumes } from './join-volumes.js';
import { adoptSurfaces, mendSenses } from './mend-senses.js';
import { findOpenings } from './open-edges.js';
import { orient } from './orient.js';
import { RepairContext } from './repair-context.js';
import { returnToCurves } from './return-to-curves.js';
import { sealCracks } from './seal-cracks.js';
import { unfoldSlivers, withNeighbours } from './unfold-slivers.js';
import { type Examined, untangle } from './untangle.js';

export interface RepairOptions {
  /**
   * The farthest that anything may move. By default ten times the faceting tolerance, and at least 1e-4 of the model's
   * size. Only a tolerance that is given closes a gap between two volumes.
   */
  readonly tolerance?: number;
  /** Whether flat faces that touch in a part only are cut, so that they share that part. */
  readonly imprint?: boolean;
}

export interface Repair {
  /** The mesh that was given, if nothing has changed. */
  readonly mesh: Mesh;
  readonly tolerance: number;
  readonly changes: RepairChange[];
  readonly largestMove: number;
  /** What `checkModel` still finds in the geometry. Materials are no concern of a repair. */
  readonly problems: ModelProblem[];
}

const [FACETING_FACTOR, SIZE_FACTOR] = [10, 1e-4];
const FULL_FOLD = radians(155);
/** What sealing may cause, if it reaches across details of the model. */
const SEALING_FAULTS: readonly ModelProblemKind[] = [
  'open-edge',
  'flipped-triangle',
  'wrong-sense',
  'self-intersection',
];
/** A second try has half the reach of the largest move before it, down to this share of the tolerance. */
const [MOST_RETRIES, LEAST_REACH] = [3, 1e-3];

/** Makes each volume of a model closed and facing outward, and lets volumes that touch share a surface. */
export function repairModel(mesh: Mesh, options: RepairOptions = {}): Repair {
  const { draft: start, model } = draftOfMesh(mesh);
  const [faceting, size] = [statedTolerance(mesh) ?? 0, sizeOfModel(model)];
  const usual = Math.max(FACETING_FACTOR * faceting, SIZE_FACTOR * size);
  const { tolerance = Number(usual.toPrecision(2)) } = options;
  if (!(tolerance >= 0 && tolerance < Infinity)) {
    throw new MeshloomError({ reason: `the tolerance cannot be ${tolerance}`, remedy: 'Give a length of 0 or more.' });
  }
  const plan = { extent: options.imprint ? 'planes' : 'faces', closesGaps: options.tolerance !== undefined } as const;
  // Two facetings of one face differ by up to twice their tolerance. What is deeper is an overlap.
  const depth = options.tolerance ?? Math.min(tolerance, Math.max(2 * faceting, SIZE_FACTOR * size));
  const mend = (reach: number): Examined & { log: ChangeLog } => {
    const context = new RepairContext(tolerance);
    const closed = context.within(reach, (sealing) => closeVolumes(mendSenses(start, model, sealing), sealing));
    const joined = context.within(depth, (joining) => joinVolumes(closed, plan, joining));
    return { ...untangle(joined, context), log: context.log };
  };
  const isSealed = ({ problems }: Examined): boolean => !problems.some(({ kind }) => SEALING_FAULTS.includes(kind));
  const first = mend(tolerance);
  let last = first;
  for (let retry = 0; retry < MOST_RETRIES && !isSealed(last); retry++) {
    if (last.log.largestMove <= LEAST_REACH * tolerance || countOpenEdges(last) > countOpenEdges(first)) break;
    last = mend(last.log.largestMove / 2);
  }
  const { draft, problems, log } = isSealed(last) ? last : first;
  const { changes, largestMove } = log;
  if (changes.length > 0) return { mesh: meshOfDraft(draft), problems, tolerance, changes, largestMove };
  return { mesh, problems: [...problems, ...findMissingLinks(start.source, model)], tolerance, changes, largestMove };
}

const countOpenEdges = ({ problems }: Examined): number =>
  problems.reduce((sum, { kind, count }) => sum + (kind === 'open-edge' ? count : 0), 0);

/** Seals, fills and orients. */
export function closeVolumes(start: ModelDraft, context: RepairContext): ModelDraft {
  const { wasOpen, ...sealed } = sealCracks(start, context);
  let { draft, openings } = sealed;
  const isCracked = draft !== start;
  if (openings.count > 0) {
    draft = adoptSurfaces(draft, context);
    draft = fillHoles(draft, findOpenings(draft), context);
    openings = findOpenings(draft, openings);
  }
  // A surface that was one flat sliver has gone.
  if (isCracked && openings.count === 0) draft = dropEmptySurfaces(draft, filledSurfacesOf(start));
  draft = orient(returnToCurves(draft, context), context);
  return isCracked ? unfoldSlivers(draft, withNeighbours(draft, wasOpen), FULL_FOLD, context) : draft;
}
