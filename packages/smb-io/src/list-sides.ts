import {
  type ByteSink,
  type CellShape,
  type Classification,
  countOf,
  type Mesh,
  type PerShape,
  SHAPES,
  type SolidShape,
} from '@meshloom/mesh-core';
import { bytesOf, maxOf } from '@meshloom/mesh-core/arrays';
import { type KernelMemory, lendKernels } from '@meshloom/mesh-core/kernel';
import { type Block, blocksOf, byShape, CELL_SHAPES } from '@meshloom/mesh-core/mesh';
import { SIDE_SHAPES, type SideShape, sidesOfShape } from '@meshloom/mesh-core/topology';
import { MOST_PATTERNS, PATTERN_BYTES } from './constants.js';
import { openKernel } from './kernel.js';

/** How many edges, triangles and quads a mesh has, stored or not. */
export type SideCounts = Readonly<Record<SideShape, number>>;

/** The model entity of each of some entities, or of all alike. */
export type Models = Int32Array | { readonly model: number; length: number };

export interface ListedSides {
  readonly counts: SideCounts;
  readonly models: Record<SideShape, Models[]>;
}

/**
 * Tells that the solids come in families, each of which fills one cell of a coarser, conforming mesh: its parent. The
 * sides within an edge or a face of a parent must all be stored, or none.
 */
export interface Families {
  /**
   * Up to 4,096 rows of 256 bytes, which must never change: the numbers of cells and of vertices; for each vertex, a bit for each face of the parent that holds
   * it; and the corners of the cells, as places among those vertices. All families list their vertices in one order.
   */
  readonly patterns: Uint8Array;
  /** All solids, in the order of their blocks: how many make up some families, and the row of each family's pattern. */
  readonly batches: readonly { readonly shape: SolidShape; readonly count: number; readonly patterns: Uint16Array }[];
}

interface Batch extends Pick<Block<CellShape>, 'shape' | 'corners' | 'vertices' | 'count' | 'first'> {
  readonly patterns?: Uint16Array;
}

type Addresses =
  'patterns' | 'batchPatterns' | 'TABLES' | 'FACES' | 'batchVertices' | 'batchModels' | 'batchRows' | 'modelPairs';

interface Kernel extends Record<Addresses, { readonly value: number }> {
  readonly memory: KernelMemory;
  openSides(vertexCount: number, modelCount: number, batchSize: number): void;
  noteUses(length: number, batch: number): void;
  startBatch(batch: number, mostEdges: number, mostTriangles: number, mostQuads: number, families: number): void;
  addStored(corners: number, count: number): void;
  addSolids(corners: number, faceCount: number, count: number): void;
  dropPlans(): void;
  addFamilies(corners: number, faceCount: number, familyCount: number): void;
  isOnOneModel(count: number): boolean;
  classify(count: number): void;
}

const BATCH_CELLS = 4096;
const TABLE_WORDS = 11;
const NO_CORNER = 255;

/** A larger kernel would add to the peak of what follows the file. */
const MOST_KEPT_BYTES = 2 ** 24;

const withKernel = lendKernels(() => openKernel<Kernel>(), MOST_KEPT_BYTES);

const words = ({ memory }: Kernel, address: number, length: number): Int32Array =>
  new Int32Array(memory.buffer, address >>> 0, length);
const bytes = ({ memory }: Kernel, address: number, length: number): Uint8Array =>
  new Uint8Array(memory.buffer, address >>> 0, length);

/**
 * Numbers all edges and faces, the stored ones first, and passes the file's rows of each shape to `take` as they arise.
 * An edge or face that is not stored lies on the model entity of the first cell that has it.
 */
export function listSides(
  mesh: Mesh,
  take: (shape: CellShape, rows: Uint8Array) => void,
  families?: Families,
): ListedSides {
  const batches = blocksOf(mesh, CELL_SHAPES).flatMap((block) => splitIntoBatches(block, families));
  return withKernel((kernel) => {
    const batchSize = maxOf([BATCH_CELLS, ...batches.map(({ count }) => count)]);
    kernel.openSides(countOf(mesh, 'vertex'), 0, batchSize);
    if (families) loadPatterns(kernel, families.patterns);
    batches.forEach(({ vertices }, k) => {
      words(kernel, kernel.batchVertices.value, vertices.length).set(vertices);
      kernel.noteUses(vertices.length, k);
    });
    const tableOf = (side: number): Int32Array =>
      words(kernel, kernel.TABLES.value + 4 * TABLE_WORDS * side, TABLE_WORDS);
    const models = byShape(SIDE_SHAPES, (): Models[] => []);
    batches.forEach((batch, k) => {
      const { shape, count } = batch;
      addBatch(kernel, batch, k, mesh.classification);
      if (SHAPES[shape].dimension === 3)
        take(shape, bytes(kernel, kernel.batchRows.value, 4 * SHAPES[shape].faces.length * count));
      const model = kernel.isOnOneModel(count) ? words(kernel, kernel.batchModels.value, 1)[0] : undefined;
      SIDE_SHAPES.forEach((side, position) => {
        const { 1: rows, 2: sideModels, 3: length } = tableOf(position);
        if (side === shape && length < count) throw new RangeError(`The mesh stores one ${shape} twice.`);
        if (length === 0) return;
        take(side, bytes(kernel, rows, 4 * SHAPES[side].corners * length));
        const last = models[side].at(-1);
        if (model === undefined) models[side].push(words(kernel, sideModels, length).slice());
        else if (last && 'model' in last && last.model === model) last.length += length;
        else models[side].push({ model, length });
      });
    });
    return { counts: byShape(SIDE_SHAPES, (shape) => tableOf(SIDE_SHAPES.indexOf(shape))[0]), models };
  });
}

const loadedPatterns = new WeakMap<Kernel, Uint8Array>();

/** Many small parts have the same patterns, which the kernel then works out once. */
function loadPatterns(kernel: Kernel, patterns: Uint8Array): void {
  const loaded = loadedPatterns.get(kernel);
  const start = loaded?.buffer === patterns.buffer && loaded.byteOffset === patterns.byteOffset ? loaded.length : 0;
  if (start === 0) kernel.dropPlans();
  bytes(kernel, kernel.patterns.value, MOST_PATTERNS * PATTERN_BYTES)
    .subarray(start)
    .set(patterns.subarray(start));
  loadedPatterns.set(kernel, patterns);
}

/** What the kernel is told of a shape: how many edges, triangles and quads it has, and four corners for each face. */
const described: PerShape<{ readonly sides: readonly number[]; readonly faces: Uint8Array }> = {};

function addBatch(kernel: Kernel, batch: Batch, position: number, classification?: Classification): void {
  const { shape, vertices, corners, count, first, patterns } = batch;
  const { sides, faces } = (described[shape] ??= {
    sides: SIDE_SHAPES.map((side) => sidesOfShape(shape, side).length),
    faces: Uint8Array.from(SHAPES[shape].faces.flatMap((face) => [0, 1, 2, 3].map((k) => face[k] ?? NO_CORNER))),
  });
  kernel.startBatch(position, count * sides[0], count * sides[1], count * sides[2], patterns?.length ?? 0);
  words(kernel, kernel.batchVertices.value, vertices.length).set(vertices);
  if (classification)
    words(kernel, kernel.batchModels.value, count).set(classification.entityToModel.subarray(first, first + count));
  if (SHAPES[shape].dimension < 3) return kernel.addStored(corners, count);
  bytes(kernel, kernel.FACES.value, faces.length).set(faces);
  if (!patterns) return kernel.addSolids(corners, faces.length / 4, count);
  bytes(kernel, kernel.batchPatterns.value, patterns.byteLength).set(bytesOf(patterns));
  kernel.addFamilies(corners, faces.length / 4, patterns.length);
}

/** Counts a mesh's edges and faces, stored or not. */
export function countSides(mesh: Mesh): SideCounts {
  return listSides(mesh, () => undefined).counts;
}

function splitIntoBatches(block: Block<CellShape>, families?: Families): Batch[] {
  const { shape, corners } = block;
  const sizes: readonly Pick<Batch, 'count' | 'patterns'>[] =
    families && SHAPES[shape].dimension === 3
      ? families.batches.filter((batch) => batch.shape === shape)
      : Array.from({ length: Math.ceil(block.count / BATCH_CELLS) }, (_, k) => ({
          count: Math.min(BATCH_CELLS, block.count - k * BATCH_CELLS),
        }));
  let end = 0;
  return sizes.map(({ count, patterns }) => {
    const [first, vertices] = [block.first + end, block.vertices.subarray(end * corners, (end += count) * corners)];
    return { shape, corners, vertices, count, first, patterns };
  });
}

/** Writes the tag and the dimension of each model entity in `lists`. */
export function writeClassification(
  sink: ByteSink,
  lists: readonly Models[],
  { tags, dimensions }: Classification,
): void {
  withKernel((kernel) => {
    kernel.openSides(0, tags.length, BATCH_CELLS);
    const pairs = words(kernel, kernel.modelPairs.value, 2 * tags.length);
    for (let model = 0; model < tags.length; model++) {
      pairs[2 * model] = tags[model];
      pairs[2 * model + 1] = dimensions[model];
    }
    const batch = words(kernel, kernel.batchModels.value, 8 * BATCH_CELLS);
    let filled = 0;
    const flush = (): void => {
      kernel.classify(filled);
      sink(bytes(kernel, kernel.batchRows.value, 8 * filled));
      filled = 0;
    };
    for (const list of lists) {
      for (let start = 0; start < list.length;) {
        const count = Math.min(list.length - start, batch.length - filled);
        if ('model' in list) batch.fill(list.model, filled, filled + count);
        else batch.set(list.subarray(start, start + count), filled);
        [start, filled] = [start + count, filled + count];
        if (filled === batch.length) flush();
        // The rows of a whole batch on one model entity serve again.
        for (; 'model' in list && count === batch.length && start + count <= list.length; start += count)
          sink(bytes(kernel, kernel.batchRows.value, 8 * count));
      }
    }
    flush();
  });
}
