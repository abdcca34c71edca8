import { warning } from '@meshloom/adapt-inp/settings';
import {
  interfaceRowsOf,
  isShared,
  modelEntitiesOf,
  PERIODIC_COMPONENTS,
  PERIODIC_TAG,
  type RefinablePart,
} from '@meshloom/distributed-mesh/parts';
import { parseModelGroups } from '@meshloom/gmi';
import { findTag, firstOf } from '@meshloom/mesh-core';
import { addTo } from '@meshloom/mesh-core/arrays';
import { FACE_SHAPES } from '@meshloom/mesh-core/mesh';
import { deriveFaces } from '@meshloom/mesh-core/topology';
import { gatherAtFirst } from '@meshloom/parallel/messages';
import { carriesFlow, describeHazard } from '@meshloom/phasta-io/solver';
import type { Context } from '../context.js';

/** An outer mesh face that stands for its model face. Faces that are periodic images have the same `tie`. */
interface Witness {
  /** A position among the model's entities. */
  readonly entity: number;
  readonly tie: number;
}

/** The column of the periodic tag that names what a face is tied to. */
const TIE_COLUMN = 2;
const MOST_NAMED = 8;

/**
 * Warns of outer model faces without a condition, and of periodic ones with an inflow or outflow. The first worker learns
 * whether any are periodic.
 */
export async function reviewOuterFaces(context: Context, parts: readonly RefinablePart[]): Promise<boolean> {
  const witnesses = lowestTies((await gatherAtFirst(context.exchange, parts.map(findWitnesses))).flat());
  const tieToEntities = new Map<number, number[]>();
  for (const { entity, tie } of witnesses) addTo(tieToEntities, tie, entity);
  const pairs = [...tieToEntities].flatMap(([tie, entities]) =>
    tie < Infinity && entities.length > 1 ? [entities] : [],
  );
  const periodic = new Set(pairs.flat());
  const { ofEntity } = context.job.conditions;
  const name = namerOf(context);

  const bare = [...new Set(witnesses.map(({ entity }) => entity))].filter((entity) => {
    const { essential, natural, conflict, varies } = ofEntity[entity];
    return (
      !periodic.has(entity) && !essential?.code && !natural?.code && !conflict && !varies.essential && !varies.natural
    );
  });
  const names = [...new Set(bare.map(name))];
  if (names.length > 0) {
    const reason = `${names.length > 1 ? 'these outer faces have' : 'this outer face has'} no condition: ${listOf(names)}`;
    context.notify(warning({ ...describeHazard('no condition', {}), reason }));
  }
  for (const faces of pairs) {
    const flowing = faces.filter(
      (face) =>
        (ofEntity[face].varies.essential && ofEntity[face].velocity === 'point') ||
        carriesFlow(ofEntity[face].natural?.code ?? 0, [ofEntity[face].essential ?? { code: 0, values: [] }]),
    );
    if (flowing.length === 0) continue;
    const reason = `${faces.map(name).join(' and ')} are tied as periodic, yet an inflow or outflow condition is on ${flowing.length > 1 ? 'both' : name(flowing[0])}`;
    context.notify(warning({ ...describeHazard('periodic flow', {}), reason }));
  }
  return pairs.length > 0;
}

function findWitnesses({ mesh, interfaces }: RefinablePart): Witness[] {
  const witnesses = FACE_SHAPES.flatMap((shape) => {
    const [{ solids }, onModel] = [deriveFaces(mesh, shape), modelEntitiesOf(mesh).subarray(firstOf(mesh, shape))];
    const periodic = findTag(mesh, PERIODIC_TAG)?.columns[shape];
    const found: Witness[] = [];
    interfaceRowsOf(mesh, shape).forEach((row, face) => {
      if (solids[2 * face] < 0 || solids[2 * face + 1] >= 0 || isShared(interfaces, row)) return;
      const isPeriodic = periodic && periodic.present?.[face] !== 0;
      const tie = isPeriodic ? periodic.values[face * PERIODIC_COMPONENTS + TIE_COLUMN] : Infinity;
      if (isPeriodic || found.at(-1)?.entity !== onModel[face]) found.push({ entity: onModel[face], tie });
    });
    return found;
  });
  return lowestTies(witnesses);
}

/** For each model face in turn, its witnesses of the lowest tie: two if it is its own periodic image. */
function lowestTies(witnesses: readonly Witness[]): Witness[] {
  const lowest = new Map<number, Witness[]>();
  for (const witness of witnesses) {
    const known = lowest.get(witness.entity);
    if (!known || witness.tie < known[0].tie) lowest.set(witness.entity, [witness]);
    else if (witness.tie === known[0].tie && witness.tie < Infinity) known.push(witness);
  }
  return [...lowest.values()].flat().sort((a, b) => a.entity - b.entity);
}

/** Calls a model face as an `.spj` does: `face 3 (inlet)`. */
function namerOf({ job, entities }: Context): (entity: number) => string {
  const groups = parseModelGroups(job.modelText).filter(({ dimension }) => dimension === 2);
  const tagToGroup = new Map(groups.flatMap((group) => group.tags.map((tag) => [tag, group] as const)));
  return (entity) => {
    const { tag } = entities[entity];
    const { id = tag, name } = tagToGroup.get(tag) ?? {};
    return `face ${id}${name ? ` (${name})` : ''}`;
  };
}

function listOf(names: readonly string[]): string {
  const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '';
  return names.slice(0, MOST_NAMED).join(', ') + more;
}
