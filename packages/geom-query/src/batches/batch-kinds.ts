import type { Volume } from '../model/entities.js';
import { countsCrossings, findVolume, nearSideOf, pointInVolume, PROBE_DIRECTION } from '../queries/contain.js';
import type { QueryContext } from '../queries/context.js';
import { RayFirer } from '../queries/fire.js';
import { Goal } from '../trees/layout.js';
import { Ray } from '../trees/ray.js';
import type { Search } from '../trees/search.js';
import { boundsHold } from '../trees/tree.js';
import { type Column, type ColumnTypes, type Inputs, valueAt } from './columns.js';

/** Most rows are settled by one search, which runs in a block with those of other rows. */
interface RowSolver {
  /** Queues that search, if it may help. */
  ask(row: number): Search | undefined;
  /** Writes the row's answer. Where the search leaves a doubt, it makes the single query. */
  answer(row: number, search: Search | undefined): void;
}

interface BatchKind {
  /** What a row is called in messages. */
  readonly noun: string;
  readonly inputWidths: Readonly<Record<string, number>>;
  readonly defaults?: Inputs;
  readonly outputs: ColumnTypes;
  prepare(context: QueryContext, inputs: Inputs, outputs: Record<string, Column>): RowSolver;
}

const IDS = { type: Int32Array, width: 1 };
const HITS = { surfaces: IDS, distances: { type: Float64Array, width: 1 }, triangles: IDS };

/** Gives the function from a row to its volume. Neighbouring rows mostly have the same. */
function volumesOfRows({ model }: QueryContext, ids: Inputs[string]): (row: number) => Volume {
  let last: Volume | undefined;
  return (row) => (last?.id === valueAt(ids, row) ? last : (last = model.volume(valueAt(ids, row))));
}

const fireRays: BatchKind = {
  noun: 'ray',
  inputWidths: { origins: 3, directions: 3, volumes: 1, limits: 1, orientation: 1 },
  defaults: { limits: 0, orientation: 1 },
  outputs: HITS,
  prepare(context, { origins, directions, volumes, limits, orientation }, { surfaces, distances, triangles }) {
    const volumeOf = volumesOfRows(context, volumes);
    const firer = new RayFirer(context);
    const options = { limit: 0, orientation: 1 as 1 | -1 };
    const aim = (row: number): void => {
      firer.ray.setPoint(origins as Column, 3 * row).setDirection(directions as Column, 3 * row);
      options.limit = valueAt(limits, row);
      options.orientation = valueAt(orientation, row) as 1 | -1;
    };
    const fireAlone = (row: number): void => {
      aim(row);
      firer.fire(volumeOf(row), options);
    };
    return {
      ask(row) {
        aim(row);
        return firer.queue(volumeOf(row), options);
      },
      answer(row, search) {
        if (!search || !firer.settle(search)) fireAlone(row);
        const isHit = firer.triangle >= 0;
        surfaces[row] = isHit ? context.model.surfaces[firer.surfaceIndex].id : 0;
        distances[row] = isHit ? firer.distance : Infinity;
        triangles[row] = firer.triangle;
      },
    };
  },
};

const pointsInVolume: BatchKind = {
  noun: 'point',
  inputWidths: { points: 3, volumes: 1 },
  outputs: { inside: { type: Uint8Array, width: 1 } },
  prepare(context, { points, volumes }, { inside }) {
    const volumeOf = volumesOfRows(context, volumes);
    const ray = new Ray().setDirection(PROBE_DIRECTION);
    const rayOf = (row: number): Ray => ray.setPoint(points as Column, 3 * row);
    return {
      ask(row) {
        const volume = volumeOf(row);
        const tree = context.trees.ofVolume(volume);
        if (!boundsHold(tree.bounds, rayOf(row)) || countsCrossings(context, volume)) return undefined;
        return tree.queue(ray, Goal.firstHit);
      },
      answer(row, search) {
        if (search && (search.triangle < 0 || search.firstPassing !== 0)) {
          context.calls.pointInVolume++;
          inside[row] = search.triangle >= 0 && search.firstPassing > 0 ? 1 : 0;
        } else inside[row] = pointInVolume(context, volumeOf(row), rayOf(row)) ? 1 : 0;
      },
    };
  },
};

const findVolumes: BatchKind = {
  noun: 'point',
  inputWidths: { points: 3 },
  outputs: { volumes: IDS },
  prepare(context, { points }, { volumes }) {
    const ray = new Ray().setDirection(PROBE_DIRECTION);
    const rayOf = (row: number): Ray => ray.setPoint(points as Column, 3 * row);
    return {
      ask(row) {
        const tree = context.trees.ofModel();
        return boundsHold(tree.bounds, rayOf(row)) ? tree.queue(ray, Goal.firstHit) : undefined;
      },
      answer(row, search) {
        const volume = (search && nearSideOf(context.model, search)) ?? findVolume(context, rayOf(row));
        volumes[row] = volume?.id ?? 0;
      },
    };
  },
};

const closestToLocations: BatchKind = {
  noun: 'point',
  inputWidths: { points: 3, volumes: 1 },
  outputs: { ...HITS, points: { type: Float64Array, width: 3 } },
  prepare(context, inputs, { surfaces, distances, triangles, points }) {
    const volumeOf = volumesOfRows(context, inputs.volumes);
    const point = new Ray();
    return {
      ask(row) {
        return context.trees
          .ofVolume(volumeOf(row))
          .queue(point.setPoint(inputs.points as Column, 3 * row), Goal.nearest);
      },
      answer(row, search) {
        const found = search && search.triangle >= 0 ? search : undefined;
        surfaces[row] = found ? context.model.surfaces[found.surfaceIndex].id : 0;
        distances[row] = found ? found.distance : Infinity;
        triangles[row] = found ? found.triangle : -1;
        if (found) found.copyPoint(points as Float64Array, 3 * row);
        else points.fill(NaN, 3 * row, 3 * row + 3);
      },
    };
  },
};

export const BATCH_KINDS = { fireRays, pointsInVolume, findVolumes, closestToLocations };

export type BatchName = keyof typeof BATCH_KINDS;
