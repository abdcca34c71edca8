import type { QueryContext } from '../queries/context.js';
import { RayFirer } from '../queries/fire.js';
import type { Kernel } from '../trees/kernel.js';
import { Fired } from '../trees/layout.js';
import { type BlockSolver, type Column, type Inputs, valueAt, volumesOfRows } from './columns.js';

/** The kernel takes a block's rays and gives their answers as whole arrays. Those that it leaves in doubt are fired singly. */
export class RayBlocks implements BlockSolver {
  row = 0;
  readonly #firer: RayFirer;
  readonly #volumeOf: ReturnType<typeof volumesOfRows>;
  /** Whether all rows have the same volume, limit and orientation. */
  readonly #isUniform: boolean;
  #kernel?: Kernel;

  constructor(
    private readonly context: QueryContext,
    private readonly inputs: Inputs,
    private readonly outputs: Record<string, Column>,
  ) {
    this.#firer = new RayFirer(context);
    this.#volumeOf = volumesOfRows(context, inputs.volumes);
    this.#isUniform = [inputs.volumes, inputs.limits, inputs.orientation].every((input) => typeof input === 'number');
  }

  solve(start: number, end: number): void {
    if (start === 0 || !this.#isUniform) this.#kernel = this.#aim(start, end);
    if (!this.#kernel) {
      for (let row = start; row < end; row++) this.#fireAlone(row);
      return;
    }
    const { rays, exports } = this.#kernel;
    const { origins, directions } = this.inputs as Record<string, Column>;
    // A loop is faster than `set`, which copies into shared memory word by word, with care for other threads.
    for (let at = 3 * start, k = 0; at < 3 * end; at++, k++) {
      rays.origins[k] = origins[at];
      rays.directions[k] = directions[at];
    }
    exports.fireTogether(end - start);
    const { surfaces, distances, triangles } = this.outputs;
    const { model, calls } = this.context;
    for (let row = start; row < end; row++) {
      const outcome = rays.outcomes[row - start];
      if (outcome === Fired.doubtful) this.#fireAlone(row);
      else {
        calls.rayFire++;
        surfaces[row] = outcome === Fired.missed ? 0 : model.surfaces[outcome].id;
        // The sum is never -0.
        distances[row] = outcome === Fired.missed ? Infinity : rays.distances[row - start] + 0;
        triangles[row] = rays.triangles[row - start];
      }
    }
  }

  /** Gives each search of the block its tree and span. Gives no kernel if the trees lie in several memories. */
  #aim(start: number, end: number): Kernel | undefined {
    const { limits, orientation } = this.inputs;
    let kernel: Kernel | undefined;
    for (this.row = start; this.row < end; this.row++) {
      const tree = this.context.trees.ofVolume(this.#volumeOf(this.row));
      if (tree.kernel !== (kernel ??= tree.kernel)) return undefined;
      this.#firer.aim(kernel.block[this.row - start], tree, valueAt(limits, this.row), valueAt(orientation, this.row));
    }
    return kernel;
  }

  #fireAlone(row: number): void {
    const { origins, directions, limits, orientation } = this.inputs;
    const { surfaces, distances, triangles } = this.outputs;
    const firer = this.#firer;
    this.row = row;
    firer.ray.setPoint(origins as Column, 3 * row).setDirection(directions as Column, 3 * row);
    firer.fire(this.#volumeOf(row), { limit: valueAt(limits, row), orientation: valueAt(orientation, row) as 1 | -1 });
    const isHit = firer.triangle >= 0;
    surfaces[row] = isHit ? this.context.model.surfaces[firer.surfaceIndex].id : 0;
    distances[row] = isHit ? firer.distance : Infinity;
    triangles[row] = firer.triangle;
  }
}
