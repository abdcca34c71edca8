import { countsCrossings, findVolume, nearSideOf, pointInVolume, PROBE_DIRECTION } from '../queries/contain.js';
import type { QueryContext } from '../queries/context.js';
import { Goal } from '../trees/layout.js';
import { Ray } from '../trees/ray.js';
import type { Search } from '../trees/search.js';
import { boundsHold } from '../trees/tree.js';
import { type BlockSolver, type Column, type ColumnTypes, type Inputs, volumesOfRows } from './columns.js';
import { RayBlocks } from './fire-rays.js';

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
  prepare(context: QueryContext, inputs: Inputs, outputs: Record<string, Column>): BlockSolver;
}

const IDS = { type: Int32Array, width: 1 };
const HITS = { surfaces: IDS, distances: { type: Float64Array, width: 1 }, triangles: IDS };

function rowByRow({ trees }: QueryContext, solver: RowSolver): BlockSolver {
  const searches: (Search | undefined)[] = [];
  return {
    row: 0,
    solve(start, end) {
      try {
        for (this.row = start; this.row < end; this.row++) searches[this.row - start] = solver.ask(this.row);
      } finally {
        for (const kernel of trees.kernels) kernel.runBlock();
      }
      for (this.row = start; this.row < end; this.row++) solver.answer(this.row, searches[this.row - start]);
    },
  };
}

const fireRays: BatchKind = {
  noun: 'ray',
  inputWidths: { origins: 3, directions: 3, volumes: 1, limits: 1, orientation: 1 },
  defaults: { limits: 0, orientation: 1 },
  outputs: HITS,
  prepare: (context, inputs, outputs) => new RayBlocks(context, inputs, outputs),
};

const pointsInVolume: BatchKind = {
  noun: 'point',
  inputWidths: { points: 3, volumes: 1 },
  outputs: { inside: { type: Uint8Array, width: 1 } },
  prepare(context, { points, volumes }, { inside }) {
    const volumeOf = volumesOfRows(context, volumes);
    const ray = new Ray().setDirection(PROBE_DIRECTION);
    const rayOf = (row: number): Ray => ray.setPoint(points as Column, 3 * row);
    return rowByRow(context, {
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
    });
  },
};

const findVolumes: BatchKind = {
  noun: 'point',
  inputWidths: { points: 3 },
  outputs: { volumes: IDS },
  prepare(context, { points }, { volumes }) {
    const ray = new Ray().setDirection(PROBE_DIRECTION);
    const rayOf = (row: number): Ray => ray.setPoint(points as Column, 3 * row);
    return rowByRow(context, {
      ask(row) {
        const tree = context.trees.ofModel();
        return boundsHold(tree.bounds, rayOf(row)) ? tree.queue(ray, Goal.firstHit) : undefined;
      },
      answer(row, search) {
        const volume = (search && nearSideOf(context.model, search)) ?? findVolume(context, rayOf(row));
        volumes[row] = volume?.id ?? 0;
      },
    });
  },
};

const closestToLocations: BatchKind = {
  noun: 'point',
  inputWidths: { points: 3, volumes: 1 },
  outputs: { ...HITS, points: { type: Float64Array, width: 3 } },
  prepare(context, inputs, { surfaces, distances, triangles, points }) {
    const volumeOf = volumesOfRows(context, inputs.volumes);
    const point = new Ray();
    return rowByRow(context, {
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
    });
  },
};

export const BATCH_KINDS = { fireRays, pointsInVolume, findVolumes, closestToLocations };

export type BatchName = keyof typeof BATCH_KINDS;
