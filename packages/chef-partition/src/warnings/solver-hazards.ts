import { type Notify, warning } from '@meshloom/adapt-inp/settings';
import type { RefinablePart } from '@meshloom/distributed-mesh/parts';
import { countOf } from '@meshloom/mesh-core';
import { formatPoint } from '@meshloom/mesh-core/geometry';
import type { Field } from '@meshloom/phasta-io';
import {
  describeHazard,
  findHazards,
  hasTooManyBlocks,
  type Hazard,
  joinHazards,
  type PartHazards,
} from '@meshloom/phasta-io/solver';
import type { Job } from '../job/job.js';
import { buildFields } from '../output/build-fields.js';
import { buildGeombc } from '../output/build-geombc.js';
import { findOuterFaces } from '../output/outer-faces.js';
import type { PointConditions } from '../output/point-conditions.js';
import { asItIs } from '../parts/refine-part.js';
import type { Prediction } from '../predict.js';

/** What tetrahedronizing removes. */
const OF_OTHER_CELLS: readonly Hazard[] = ['pyramid triangle', 'hex face'];
/** Those that a position helps to mend. */
const WITH_A_PLACE: readonly Hazard[] = [...OF_OTHER_CELLS, 'surf ID'];

/** For a dry run: the hazards that an input part passes on to the case. */
export function foreseeInPart(
  job: Job,
  part: RefinablePart,
  varying?: PointConditions,
  interpolated?: readonly Field[],
): PartHazards {
  const periodicMasters = new Int32Array(countOf(part.mesh, 'vertex')).fill(-1);
  const communication = { tasks: [], periodicMasters, slaveAngles: new Map() };
  const geombc = buildGeombc(job, { ...part, outerFaces: findOuterFaces(asItIs(part)), communication, varying });
  const { sightings, isDriven } = findHazards(
    geombc,
    buildFields(job, part.mesh, varying, interpolated)[0],
    job.solver,
  );
  const vanishing = ['too many blocks', ...(job.refinement.tetrahedronize ? OF_OTHER_CELLS : [])];
  return { sightings: sightings.filter(({ hazard }) => !vanishing.includes(hazard)), isDriven };
}

/** For a dry run: the hazards that only the output's parts would show. */
export function foreseeInCase(job: Job, { cells }: Prediction, isPeriodic: boolean): PartHazards {
  const { partCount } = job.partitioning;
  const hazards: [Hazard, boolean][] = [
    [
      'too many blocks',
      hasTooManyBlocks(
        Object.values(cells).map((count) => count / partCount),
        job.solver,
      ),
    ],
    ['periodic', isPeriodic],
    ['axisymmetry', isPeriodic && job.periodicity.axisymmetry],
  ];
  return { sightings: hazards.flatMap(([hazard, holds]) => (holds ? [{ hazard, count: 1 }] : [])), isDriven: false };
}

export function warnOfHazards({ solver, varying }: Job, parts: readonly PartHazards[], notify: Notify): void {
  // The geombc files have the time 0 only, at which a pulse may be at rest.
  const isDriven = varying?.attributes.some(({ inflow, period }) => inflow ?? period) ?? false;
  for (const { hazard, at } of joinHazards(isDriven ? [...parts, { sightings: [], isDriven }] : parts)) {
    const text = describeHazard(hazard, solver);
    const place = at && WITH_A_PLACE.includes(hazard) ? `at ${formatPoint(at)}, ` : '';
    if (text) notify(warning({ ...text, reason: place + text.reason }));
  }
}
