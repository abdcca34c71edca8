import { type ByteSink, type CellShape, type Classification, countOf, type Mesh, SHAPES } from '@meshloom/mesh-core';
import { type KernelMemory, lendKernels } from '@meshloom/mesh-core/kernel';
import { type Block, blocksOf, byShape, CELL_SHAPES } from '@meshloom/mesh-core/mesh';
import { SIDE_SHAPES, type SideShape, sidesOfShape } from '@meshloom/mesh-core/topology';
import { openKernel } from './kernel.js';

/** How many edges, triangles and quads a mesh has, stored or not. */
export type SideCounts = Readonly<Record<SideShape, number>>;

/** The model entity of each of some entities, or of all alike. */
export type Models = Int32Array | { readonly model: number; readonly length: number };

export interface ListedSides {
  readonly counts: SideCounts;
  readonly models: Record<SideShape, Models[]>;
}

type Addresses = 'TABLES' | 'FACES' | 'batchVertices' | 'batchModels' | 'batchRows' | 'modelPairs';

interface Kernel extends Record<Addresses, { readonly value: number }> {
  readonly memory: KernelMemory;
  openSides(vertexCount: number, modelCount: number, batchSize: number): void;
  noteUses(length: number, batch: number): void;
  startBatch(batch: number, mostEdges: number, mostTriangles: number, mostQuads: number): void;
  addStored(corners: number, count: number): void;
  addSolids(corners: number, faceCount: number, count: number): void;
  isOnOneModel(count: number): boolean;
  classify(count: number): void;
}

const BATCH_CELLS = 4096;
const TABLE_WORDS = 9;
const NO_CORNER = 255;

const withKernel = lendKernels(() => openKernel<Kernel>());

const words = ({ memory }: Kernel, address: number, length: number): Int32Array =>
  new Int32Array(memory.buffer, address >>> 0, length);
const bytes = ({ memory }: Kernel, address: number, length: number): Uint8Array =>
  new Uint8Array(memory.buffer, address >>> 0, length);

/**
 * Numbers all edges and faces, the stored ones first, and passes the file's rows of each shape to `take` as they arise.
 * An edge or face that is not stored lies on the model entity of the first cell that has it.
 */
export function listSides(mesh: Mesh, take: (shape: CellShape, rows: Uint8Array) => void): ListedSides {
  const batches = blocksOf(mesh, CELL_SHAPES).flatMap(splitIntoBatches);
  return withKernel((kernel) => {
    kernel.openSides(countOf(mesh, 'vertex'), 0, BATCH_CELLS);
    const load = ({ vertices }: Block): void =>
      words(kernel, kernel.batchVertices.value, vertices.length).set(vertices);
    batches.forEach((batch, k) => {
      load(batch);
      kernel.noteUses(batch.vertices.length, k);
    });
    const tableOf = (shape: SideShape): Int32Array =>
      words(kernel, kernel.TABLES.value + 4 * TABLE_WORDS * SIDE_SHAPES.indexOf(shape), TABLE_WORDS);
    const models = byShape(SIDE_SHAPES, (): Models[] => []);
    batches.forEach((batch, k) => {
      const { shape, corners, count, first } = batch;
      const { dimension, faces } = SHAPES[shape];
      const [mostEdges, mostTriangles, mostQuads] = SIDE_SHAPES.map((side) => count * sidesOfShape(shape, side).length);
      kernel.startBatch(k, mostEdges, mostTriangles, mostQuads);
      load(batch);
      const ownModels = words(kernel, kernel.batchModels.value, count);
      ownModels.set(mesh.classification?.entityToModel.subarray(first, first + count) ?? []);
      if (dimension < 3) kernel.addStored(corners, count);
      else {
        const table = faces.flatMap((face) => [0, 1, 2, 3].map((corner) => face[corner] ?? NO_CORNER));
        bytes(kernel, kernel.FACES.value, table.length).set(table);
        kernel.addSolids(corners, faces.length, count);
        take(shape, bytes(kernel, kernel.batchRows.value, 4 * faces.length * count));
      }
      const model = kernel.isOnOneModel(count) ? ownModels[0] : undefined;
      for (const side of SIDE_SHAPES) {
        const [, rows, sideModels, length] = tableOf(side);
        if (side === shape && length < count) throw new RangeError(`The mesh stores one ${shape} twice.`);
        if (length === 0) continue;
        take(side, bytes(kernel, rows, 4 * SHAPES[side].corners * length));
        models[side].push(model === undefined ? words(kernel, sideModels, length).slice() : { model, length });
      }
    });
    return { counts: byShape(SIDE_SHAPES, (shape) => tableOf(shape)[0]), models };
  });
}

/** Counts a mesh's edges and faces, stored or not. */
export function countSides(mesh: Mesh): SideCounts {
  return listSides(mesh, () => undefined).counts;
}

function splitIntoBatches(block: Block<CellShape>): Block<CellShape>[] {
  return Array.from({ length: Math.ceil(block.count / BATCH_CELLS) }, (_, k) => {
    const [start, end] = [k * BATCH_CELLS, Math.min((k + 1) * BATCH_CELLS, block.count)];
    const vertices = block.vertices.subarray(start * block.corners, end * block.corners);
    return { ...block, vertices, count: end - start, first: block.first + start };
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
      }
    }
    flush();
  });
}
