import { type Notify, warning } from '@meshloom/adapt-inp/settings';
import { fluxWeights } from '@meshloom/fields/faces';
import type { Point } from '@meshloom/mesh-core';
import { sumOf } from '@meshloom/mesh-core/arrays';
import { areaVectorOf, cross, dot, norm } from '@meshloom/mesh-core/geometry';
import type { EssentialTable } from '@meshloom/phasta-io';
import { VELOCITY_BITS, VELOCITY_SLOT } from '@meshloom/phasta-io/solver';
import { fixedVelocityOf } from '@meshloom/spj-attributes/rows';
import type { ConditionTables } from '../job/job.js';
import { cornersOfOuterFace, type OuterFaces } from './outer-faces.js';

/** The volume that the velocity conditions put through a face in unit time. It is positive into the domain. */
export interface FaceFlux {
  /** As the `.spj` file knows the face. */
  readonly id: number;
  readonly name?: string;
  /** At the time 0. */
  readonly flux: number;
  /** Over a period, if the velocity depends on time. */
  readonly overTime?: { readonly mean: number; readonly min: number; readonly max: number };
}

/** One part's share of a model face. */
export interface FluxShare {
  readonly entity: number;
  /** NaN if the conditions leave the normal velocity open. */
  flux: number;
  /** What a uniform velocity would carry if it also held on the rim, and if it stood at right angles to the face too. */
  plugFlux: number;
  headOnFlux: number;
}

const LARGEST_RIM_LOSS = 0.02;
/** A sliding lid or a closed far field carries less than this share of the head-on flux, and is no inlet. */
const GRAZING = 0.01;
/** The squared sine of the angle up to which a face counts as lying in a `comp1` plane. */
const PARALLEL = 1e-12;

/** Measures the conditions as they are written. */
export function measureFluxes(
  { ofEntity }: ConditionTables,
  coordinates: Float64Array,
  outerFaces: readonly OuterFaces[],
  essential: EssentialTable,
): FluxShare[] {
  const shares = new Map<number, FluxShare>();
  const { vertexToRow, codes, values, width } = essential;
  const hasSpeed = (vertex: number): boolean => {
    const at = vertexToRow[vertex] * width + VELOCITY_SLOT;
    return vertexToRow[vertex] >= 0 && (values[at + 3] !== 0 || values[at + 7] !== 0);
  };
  const velocities = new Map<number, Point>();
  const velocityAt = (vertex: number): Point => {
    let velocity = velocities.get(vertex);
    if (velocity) return velocity;
    const row = vertexToRow[vertex];
    const fixed = row < 0 ? undefined : fixedVelocityOf({ code: codes[row], values: values.subarray(row * width) });
    velocities.set(vertex, (velocity = fixed?.velocity ?? [0, 0, 0]));
    return velocity;
  };
  const addFace = (share: FluxShare, corners: number[], plug?: Point): void => {
    const weights = fluxWeights(coordinates, corners);
    for (let k = 0; k < weights.length; k++) share.flux -= dot(weights[k], velocityAt(corners[k]));
    if (!plug) return;
    const area = areaVectorOf(coordinates, corners);
    share.plugFlux -= dot(plug, area);
    share.headOnFlux += norm(plug) * norm(area);
  };
  for (const faces of outerFaces) {
    for (let row = 0; row < faces.entities.length; row++) {
      const entity = faces.entities[row];
      const { velocity, plug } = ofEntity[entity];
      let share = shares.get(entity);
      if (!share) shares.set(entity, (share = { entity, flux: velocity ? 0 : NaN, plugFlux: 0, headOnFlux: 0 }));
      if (Number.isNaN(share.flux)) continue;
      const corners = cornersOfOuterFace(faces, row);
      if (velocity === 'plane' && !liesInPlane(essential, coordinates, corners)) share.flux = NaN;
      if (corners.some(hasSpeed) || plug?.some(Boolean)) addFace(share, corners, plug);
    }
  }
  return [...shares.values()];
}

/** Judges by a corner that has one plane only. The others have this face's plane among theirs. */
function liesInPlane(
  { vertexToRow, codes, values, width }: EssentialTable,
  xyz: Float64Array,
  corners: number[],
): boolean {
  for (let k = 0; k < corners.length; k++) {
    const row = vertexToRow[corners[k]];
    const axes = codes[row] & VELOCITY_BITS;
    if (axes === 0 || (axes & (axes - 1)) !== 0) continue;
    const at = row * width + VELOCITY_SLOT;
    const area = areaVectorOf(xyz, corners);
    const tilt = cross([values[at], values[at + 1], values[at + 2]], area);
    return dot(tilt, tilt) <= PARALLEL * dot(area, area);
  }
  return true;
}

/** Adds up the parts' shares for each face whose normal velocity is fixed, and warns of plugs that lose to their rim. */
export function summarizeFluxes(
  { namedFaces, ofEntity }: ConditionTables,
  shares: readonly FluxShare[],
  overTime: readonly FaceFlux['overTime'][],
  notify: Notify,
): FaceFlux[] {
  const sharesOf = ofEntity.map((): FluxShare[] => []);
  for (const share of shares) sharesOf[share.entity].push(share);
  return namedFaces.flatMap(({ id, name, entities }, face) => {
    const own = entities.flatMap((entity) => sharesOf[entity]);
    const [flux, plugFlux, headOnFlux] = (['flux', 'plugFlux', 'headOnFlux'] as const).map((key) =>
      sumOf(own.map((share) => share[key])),
    );
    if (own.length === 0 || Number.isNaN(flux)) return [];
    const isPlug = entities.every((entity) => ofEntity[entity].plug) && Math.abs(plugFlux) > GRAZING * headOnFlux;
    const loss = 1 - flux / plugFlux;
    if (isPlug && loss > LARGEST_RIM_LOSS) {
      const [actual, ideal] = [flux, plugFlux].map((value) => Number(value.toPrecision(4)));
      const target = name === undefined ? id : `"${name}"`;
      const reason = `the plug on face ${target} loses ${(100 * loss).toFixed(0)}% of its flow to its rim, where other conditions win: it carries ${actual} instead of ${ideal}`;
      notify(
        warning({
          reason,
          remedy: `To get the whole flow, write "inflow: ${id} 2 ${ideal} plug", or "parabolic", in place of its comp3.`,
        }),
      );
    }
    return {
      id,
      ...(name !== undefined && { name }),
      flux: flux + 0,
      ...(overTime[face] && { overTime: overTime[face] }),
    };
  });
}
