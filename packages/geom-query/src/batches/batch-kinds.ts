import { findVolume, pointInVolume, PROBE_DIRECTION } from '../queries/contain.js';
import type { QueryContext } from '../queries/context.js';
import { RayFirer } from '../queries/fire.js';
import { surfaceIndexOf } from '../trees/labels.js';
import { Ray } from '../trees/ray.js';
import { type Column, type ColumnTypes, type Inputs, valueAt } from './columns.js';

export interface BatchKind {
  /** What a row is called in messages. */
  readonly noun: string;
  readonly inputWidths: Readonly<Record<string, number>>;
  readonly defaults?: Inputs;
  readonly outputs: ColumnTypes;
  /** Gives the function that answers one row. */
  prepare(context: QueryContext, inputs: Inputs, outputs: Record<string, Column>): (row: number) => void;
}

const IDS = { type: Int32Array, width: 1 };
const HITS = { surfaces: IDS, distances: { type: Float64Array, width: 1 }, triangles: IDS };

const fireRays: BatchKind = {
  noun: 'ray',
  inputWidths: { origins: 3, directions: 3, volumes: 1, limits: 1, orientation: 1 },
  defaults: { limits: 0, orientation: 1 },
  outputs: HITS,
  prepare(context, { origins, directions, volumes, limits, orientation }, { surfaces, distances, triangles }) {
    const { model } = context;
    const firer = new RayFirer(context);
    const options = { limit: 0, orientation: 1 as 1 | -1 };
    return (row) => {
      firer.ray.setPoint(origins as Column, 3 * row).setDirection(directions as Column, 3 * row);
      options.limit = valueAt(limits, row);
      options.orientation = valueAt(orientation, row) as 1 | -1;
      const isHit = firer.fire(model.volume(valueAt(volumes, row)), options);
      surfaces[row] = isHit ? model.surfaces[firer.surfaceIndex].id : 0;
      distances[row] = isHit ? firer.distance : Infinity;
      triangles[row] = isHit ? firer.triangle : -1;
    };
  },
};

const pointsInVolume: BatchKind = {
  noun: 'point',
  inputWidths: { points: 3, volumes: 1 },
  outputs: { inside: { type: Uint8Array, width: 1 } },
  prepare(context, { points, volumes }, { inside }) {
    const ray = new Ray().setDirection(PROBE_DIRECTION);
    return (row) => {
      const volume = context.model.volume(valueAt(volumes, row));
      inside[row] = Number(pointInVolume(context, volume, ray.setPoint(points as Column, 3 * row)));
    };
  },
};

const findVolumes: BatchKind = {
  noun: 'point',
  inputWidths: { points: 3 },
  outputs: { volumes: IDS },
  prepare(context, { points }, { volumes }) {
    const ray = new Ray().setDirection(PROBE_DIRECTION);
    return (row) => {
      volumes[row] = findVolume(context, ray.setPoint(points as Column, 3 * row))?.id ?? 0;
    };
  },
};

const closestToLocations: BatchKind = {
  noun: 'point',
  inputWidths: { points: 3, volumes: 1 },
  outputs: { ...HITS, points: { type: Float64Array, width: 3 } },
  prepare({ model, trees }, inputs, { surfaces, distances, triangles, points }) {
    const point = new Ray();
    return (row) => {
      const tree = trees.ofVolume(model.volume(valueAt(inputs.volumes, row)));
      const triangle = tree.nearest(point.setPoint(inputs.points as Column, 3 * row));
      surfaces[row] = triangle < 0 ? 0 : model.surfaces[surfaceIndexOf(tree.label)].id;
      distances[row] = triangle < 0 ? Infinity : tree.distance;
      triangles[row] = triangle;
      if (triangle < 0) points.fill(NaN, 3 * row, 3 * row + 3);
      else tree.copyNearestPoint(points as Float64Array, 3 * row);
    };
  },
};

export const BATCH_KINDS = { fireRays, pointsInVolume, findVolumes, closestToLocations };

export type BatchName = keyof typeof BATCH_KINDS;
