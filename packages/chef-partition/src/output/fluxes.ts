import { type Notify, warning } from '@meshloom/adapt-inp/settings';
import { modelEntitiesOf } from '@meshloom/distributed-mesh/parts';
import { fluxWeights } from '@meshloom/fields/faces';
import type { Mesh, Point } from '@meshloom/mesh-core';
import { sumOf } from '@meshloom/mesh-core/arrays';
import { areaVectorOf, dot, norm } from '@meshloom/mesh-core/geometry';
import type { EssentialTable, Geombc } from '@meshloom/phasta-io';
import { leadingPositions, VELOCITY_BITS, VELOCITY_SLOT } from '@meshloom/phasta-io/solver';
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

/** What is known of a model face's normal velocity. */
const [UNSEEN, OPEN, FIXED, IN_PLANE, PLUG] = [0, 1, 2, 3, 4];

/** The cells of a boundary block, and the `positions` of their boundary face. A triangle repeats its last. */
interface FaceRows {
  readonly vertices: Int32Array;
  readonly corners: number;
  readonly positions: Uint8Array;
  readonly entities: Int32Array;
}

/** Measures the conditions as they are written. */
export function measureFluxes(
  { ofEntity }: ConditionTables,
  mesh: Mesh,
  outerFaces: readonly OuterFaces[],
  { essential, boundary }: Geombc,
): FluxShare[] {
  const [{ coordinates }, vertexToModel] = [mesh, modelEntitiesOf(mesh)];
  const { vertexToRow, codes, values, width } = essential;
  const shares = new Map<number, FluxShare>();
  const states = new Uint8Array(ofEntity.length);
  const meet = (entity: number): void => {
    const { velocity, plug } = ofEntity[entity];
    states[entity] = plug ? PLUG : velocity === 'plane' ? IN_PLANE : velocity ? FIXED : OPEN;
    shares.set(entity, { entity, flux: 0, plugFlux: 0, headOnFlux: 0 });
  };
  // The vertices of a model entity share a velocity that does not vary.
  const velocities = new Map<number, Point>();
  const velocityAt = (vertex: number): Point => {
    const entity = vertexToModel[vertex];
    const key = ofEntity[entity].varies.essential ? vertex : -1 - entity;
    if (!velocities.has(key)) {
      const row = vertexToRow[vertex];
      const fixed = row < 0 ? undefined : fixedVelocityOf({ code: codes[row], values: values.subarray(row * width) });
      velocities.set(key, fixed?.velocity ?? [0, 0, 0]);
    }
    return velocities.get(key) as Point;
  };
  const addFace = (entity: number, corners: readonly number[]): void => {
    const share = shares.get(entity) as FluxShare;
    const area = areaVectorOf(coordinates, corners);
    const ofQuad = corners.length === 4 ? fluxWeights(coordinates, corners) : undefined;
    for (let k = 0; k < corners.length; k++)
      share.flux -= ofQuad ? dot(ofQuad[k], velocityAt(corners[k])) : dot(area, velocityAt(corners[k])) / 3;
    const { plug } = ofEntity[entity];
    if (!plug) return;
    share.plugFlux -= dot(plug, area);
    share.headOnFlux += norm(plug) * norm(area);
  };
  for (const [k, faces] of outerFaces.entries()) {
    const [{ block, face, entities }, { vertices }] = [faces, boundary[k]];
    const [a, b, c, d = c] = leadingPositions(block.shape, face);
    const rows = { vertices, corners: block.corners, positions: Uint8Array.of(a, b, c, d), entities };
    for (const row of findFlows(rows, coordinates, essential, states, meet))
      addFace(entities[row], cornersOfOuterFace(faces, row));
  }
  for (const share of shares.values()) if (states[share.entity] === OPEN) share.flux = NaN;
  return [...shares.values()];
}

/** The few rows through which something may flow. A model face that leaves its plane turns out `OPEN`. */
function findFlows(
  faces: FaceRows,
  xyz: Float64Array,
  essential: EssentialTable,
  states: Uint8Array,
  meet: (entity: number) => void,
): number[] {
  const { vertices, corners, positions, entities } = faces;
  const { vertexToRow, codes, values, width } = essential;
  const rows: number[] = [];
  for (let row = 0; row < entities.length; row++) {
    if (states[entities[row]] === UNSEEN) meet(entities[row]);
    const state = states[entities[row]];
    if (state === OPEN) continue;
    let hasSpeed = state === PLUG;
    // A corner that has one plane only tells it. The others have this face's plane among theirs.
    let plane = -1;
    for (let k = 3; k >= 0; k--) {
      const own = vertexToRow[vertices[row * corners + positions[k]]];
      if (own < 0) continue;
      const start = own * width + VELOCITY_SLOT;
      const axes = codes[own] & VELOCITY_BITS;
      if (values[start + 3] !== 0 || values[start + 7] !== 0) hasSpeed = true;
      if (axes !== 0 && (axes & (axes - 1)) === 0) plane = start;
    }
    if (state === IN_PLANE && plane >= 0 && isTilted(faces, row, xyz, values, plane)) states[entities[row]] = OPEN;
    else if (hasSpeed) rows.push(row);
  }
  return rows;
}

/** Whether a face does not stand at right angles to the direction at `values[start]`. */
function isTilted(
  { vertices, corners, positions }: FaceRows,
  row: number,
  xyz: Float64Array,
  values: Float64Array,
  start: number,
): boolean {
  // The diagonals span the area. In a triangle, two edges do.
  const a = 3 * vertices[row * corners + positions[0]];
  const b = 3 * vertices[row * corners + positions[1]];
  const c = 3 * vertices[row * corners + positions[2]];
  const d = 3 * vertices[row * corners + positions[3]];
  const ux = xyz[c] - xyz[a];
  const uy = xyz[c + 1] - xyz[a + 1];
  const uz = xyz[c + 2] - xyz[a + 2];
  const vx = xyz[d] - xyz[b];
  const vy = xyz[d + 1] - xyz[b + 1];
  const vz = xyz[d + 2] - xyz[b + 2];
  const x = uy * vz - uz * vy;
  const y = uz * vx - ux * vz;
  const z = ux * vy - uy * vx;
  const tx = values[start + 1] * z - values[start + 2] * y;
  const ty = values[start + 2] * x - values[start] * z;
  const tz = values[start] * y - values[start + 1] * x;
  return !(tx * tx + ty * ty + tz * tz <= PARALLEL * (x * x + y * y + z * z));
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
