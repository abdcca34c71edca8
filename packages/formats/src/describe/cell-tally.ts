import { type CellBatch, type Mesh, type PerShape, type Point, type Shape, SHAPES } from '@meshloom/mesh-core';
import { endOfProgression, sequence } from '@meshloom/mesh-core/arrays';
import { CellReader, centreOf, measureCells, rateCells } from '@meshloom/mesh-core/geometry';
import {
  ALL_SHAPES,
  type Block,
  blocksOf,
  labelsOfMesh,
  topBlocksOf,
  withPatchesAsGroups,
} from '@meshloom/mesh-core/mesh';

export interface GroupDescription {
  readonly dimension: number;
  readonly id: number;
  readonly name: string | null;
  /** How many cells it has, or vertices if its dimension is 0. */
  readonly cells: number;
  /** Their length, area or volume, by their corners. */
  readonly measure: number;
}

/** The scaled Jacobian of the cells of the highest dimension, as `cellQualities` gives it. */
export interface QualityDescription {
  /** The upper end of each bin. The first bin has the flat and inverted cells. */
  readonly bins: number[];
  /** For each shape, the number of cells in each bin. */
  readonly histogram: PerShape<number[]>;
  /** `number` counts from 1 among the cells of the shape. Null if no cell is rated. */
  readonly worst: {
    readonly shape: Shape;
    readonly number: number;
    readonly quality: number;
    readonly position: Point;
  } | null;
}

const BINS = 10;
/** Cells are measured and rated this many at a time. */
const BATCH = 2 ** 12;

type Sum = { -readonly [Key in keyof GroupDescription]: GroupDescription[Key] };

/** Sums up the groups and the quality of a whole mesh, or of its cells batch by batch. */
export class CellTally {
  private readonly sums = new Map<number, Sum>();
  private readonly histogram: PerShape<number[]> = {};
  private readonly seen: PerShape<number> = {};
  private readonly values = new Float64Array(BATCH);
  private ownCorners: Int32Array = new Int32Array(0);
  private worst: QualityDescription['worst'] = null;
  private highestDimension = 0;
  private isOfReferences = false;

  addMesh(mesh: Mesh): this {
    const { groups, patches, entityToPatch } = withPatchesAsGroups(mesh, labelsOfMesh(mesh), [1, 2, 3]);
    for (const { dimension, id, name = null } of groups)
      this.sums.set(4 * id + dimension, { dimension, id, name, cells: 0, measure: 0 });
    const sumsOfPatches = patches.map(({ dimension, groups: ids }) =>
      ids.flatMap((id) => this.sums.get(4 * id + dimension) ?? []),
    );
    const cells = new CellReader(mesh);
    for (const block of blocksOf(mesh, ALL_SHAPES)) {
      const sumsOf = (patch: number): Sum[] =>
        patch >= 0 && (block.shape !== 'vertex' || patches[patch].dimension === 0) ? sumsOfPatches[patch] : [];
      this.measure(cells, block, entityToPatch.subarray(block.first, block.first + block.count), sumsOf);
    }
    for (const block of topBlocksOf(mesh)) this.rate(cells, block);
    return this;
  }

  /** Batches of a higher dimension must come first. */
  addBatch({ shape, corners, references }: CellBatch): void {
    const [{ dimension }, count] = [SHAPES[shape], corners.length / 3];
    if (this.ownCorners.length !== count) this.ownCorners = sequence(count);
    const mesh = { coordinates: corners, cells: { [shape]: { vertices: this.ownCorners } }, tags: [], sets: [] };
    const [cells, [block]] = [new CellReader(mesh), topBlocksOf(mesh)];
    if (!block) return;
    this.measure(cells, block, references, (id) => {
      const sum = this.sums.get(4 * id + dimension) ?? { dimension, id, name: null, cells: 0, measure: 0 };
      this.sums.set(4 * id + dimension, sum);
      return [sum];
    });
    this.isOfReferences = true;
    this.highestDimension = Math.max(this.highestDimension, dimension);
    if (dimension === this.highestDimension) this.rate(cells, block);
  }

  get groups(): GroupDescription[] {
    const all = [...this.sums.values()]
      .filter(({ cells }) => cells > 0)
      .sort((a, b) => a.dimension - b.dimension || a.id - b.id);
    // As in `labelsOfMesh`, the reference 0 is no group on edges, nor on faces if all have it.
    const hasFaceGroups = all.some(({ dimension, id }) => dimension === 2 && id !== 0);
    return all.filter(({ dimension, id }) => !this.isOfReferences || id !== 0 || dimension >= (hasFaceGroups ? 2 : 3));
  }

  get quality(): QualityDescription {
    return {
      bins: Array.from({ length: BINS + 1 }, (_, bin) => bin / BINS),
      histogram: this.histogram,
      worst: this.worst,
    };
  }

  /** Adds each cell of a block to the sums that its key has. */
  private measure(cells: CellReader, block: Block, keys: Int32Array, sumsOf: (key: number) => readonly Sum[]): void {
    for (let start = 0, end; start < keys.length; start = end) {
      end = endOfProgression(keys, start, 0, Math.min(keys.length, start + BATCH));
      const sums = sumsOf(keys[start]);
      if (sums.length === 0) continue;
      const sizes = this.values.subarray(0, sums[0].dimension > 0 ? end - start : 0);
      measureCells(sizes, cells, block, start);
      for (const sum of sums) {
        sum.cells += end - start;
        sum.measure = addMagnitudes(sum.measure, sizes);
      }
    }
  }

  private rate(cells: CellReader, block: Block): void {
    const { shape, first, count } = block;
    for (let start = 0; start < count; start += BATCH) {
      const qualities = this.values.subarray(0, count - start);
      rateCells(qualities, cells, block, start);
      if (start === 0 && Number.isNaN(qualities[0])) return;
      const [bins, before] = [(this.histogram[shape] ??= new Array<number>(BINS + 1).fill(0)), this.seen[shape] ?? 0];
      const worst = addToBins(bins, qualities);
      this.seen[shape] = before + qualities.length;
      if (this.worst && this.worst.quality <= qualities[worst]) continue;
      const position = centreOf(cells.mesh.coordinates, cells.cornersOf(first + start + worst));
      this.worst = { shape, number: before + worst + 1, quality: qualities[worst], position };
    }
  }
}

function addMagnitudes(sum: number, values: Float64Array): number {
  for (let at = 0; at < values.length; at++) sum += Math.abs(values[at]);
  return sum;
}

/** Gives the position of the worst. */
function addToBins(bins: number[], qualities: Float64Array): number {
  let worst = 0;
  for (let at = 0; at < qualities.length; at++) {
    bins[qualities[at] > 0 ? Math.min(Math.ceil(qualities[at] * BINS), BINS) : 0]++;
    if (qualities[at] < qualities[worst]) worst = at;
  }
  return worst;
}
