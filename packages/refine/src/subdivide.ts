import {
  type CellShape,
  countOf,
  type FaceShape,
  firstOf,
  type Mesh,
  SHAPES,
  type SolidShape,
} from '@meshloom/mesh-core';
import { collect, preferHugePages, sumOf } from '@meshloom/mesh-core/arrays';
import { byShape, CELL_SHAPES, cellVertices, FACE_SHAPES, requireLinear } from '@meshloom/mesh-core/mesh';
import type { FaceSides } from '@meshloom/mesh-core/topology';
import type { DerivedBlock, Midpoints } from '@meshloom/mesh-core/transfer';
import { BATCH_CELLS } from './constants.js';
import { mendDiagonals } from './diagonals.js';
import { type Kernel, withKernel } from './kernel.js';

export interface SubdivideOptions {
  readonly rounds: number;
  /** As in `RefineOptions`. */
  readonly wholeEdges?: Int32Array;
  /** Whether those are the edges along a `Span`. */
  readonly keepsSpan?: boolean;
  /** After the rounds. */
  readonly tetrahedronize?: boolean;
  /** Whether the diagonals of quads in the stored face with this entity number must start at their lowest vertex. */
  readonly isPinned?: (entity: number) => boolean;
  /** Orders the solids along a front, before any round. Children follow their parents. */
  readonly sweeps?: boolean;
  /** Numbers the vertices in the order in which the solids use them. */
  readonly renumbers?: boolean;
  /** Stores the edges of stored faces, and sorts the stored edges and faces by their vertices before those are renumbered. */
  readonly sortsSkin?: boolean;
  readonly listsMidpoints?: boolean;
  readonly onStep?: (step: 'tetrahedronize' | 'reorder') => void;
}

/** The bare result of subdividing a mesh. */
export interface Subdivided {
  readonly coordinates: Float64Array;
  /** All shapes, also those without cells. */
  readonly cells: Record<CellShape, DerivedBlock>;
  /** For each entity number, that of the old entity in which it lies. The origins in `cells` are parts of it. */
  readonly origins: Int32Array;
  /** With `listsMidpoints`: the new vertices of each round, and of the cut, before they are renumbered. */
  readonly midpoints: readonly Midpoints[][];
  /** With `renumbers`. */
  readonly vertexOldToNew?: Int32Array;
  /** With `sortsSkin`: the solids beside the stored faces. */
  readonly faceSides?: Record<FaceShape, Pick<FaceSides, 'solids' | 'localFaces'>>;
  /** Absent without a round, if the cut was mended, if a family has several shapes, or if too many differ. */
  readonly families?: Families;
}

/** A family is the solids that the last round and the cut made of one parent. `@meshloom/smb-io` describes the arrays. */
interface Families {
  readonly patterns: Uint8Array;
  readonly batches: readonly { readonly shape: SolidShape; readonly count: number; readonly patterns: Uint16Array }[];
}

const [QUAD, TET, PYRAMID] = (['quad', 'tet', 'pyramid'] as const).map((shape) => CELL_SHAPES.indexOf(shape));
const NONE = new Int32Array(0);
const BATCH_VERTICES = 4096;

/** Refines a mesh and cuts it into tets. The solids of the last round are made batch by batch, straight into the result. */
export function subdivide(mesh: Mesh, options: SubdivideOptions): Subdivided {
  requireLinear(mesh);
  // Nearly all meshes can be cut without looking ahead.
  return attempt(mesh, options, false) ?? (attempt(mesh, options, true) as Subdivided);
}

/** Without `mends`, it gives up at a solid that cannot be cut as it is. */
function attempt(mesh: Mesh, options: SubdivideOptions, mends: boolean): Subdivided | undefined {
  return withKernel((kernel) => {
    const { calls } = kernel;
    const { rounds, wholeEdges = NONE, tetrahedronize, renumbers, onStep } = options;
    const midpoints: Midpoints[][] = [];
    const step = (work: () => void): void => {
      const [vertex, at] = [calls.vertexCount.value, calls.ancestryLength.value];
      work();
      if (options.listsMidpoints) midpoints.push(readMidpoints(kernel, vertex, at));
    };
    load(kernel, mesh, options);
    if (options.sweeps) calls.sweep();
    const pairs = kernel.store(wholeEdges);
    for (let round = 1; round <= rounds; round++) {
      if (round > 1) calls.carryOut(CELL_SHAPES.length);
      step(() => {
        const stray = 2 * calls.planRound(pairs, wholeEdges.length / 2, options.keepsSpan ?? false);
        if (stray >= 0)
          throw new RangeError(`No edge joins the vertices ${wholeEdges[stray]} and ${wholeEdges[stray + 1]}.`);
      });
    }
    calls.carryOut(TET);
    if (tetrahedronize) {
      onStep?.('tetrahedronize');
      if (mends) step(() => mendCut(kernel, options));
      else step(() => calls.startCut(0, 0, false));
      calls.cutQuads();
    }
    if (renumbers) onStep?.('reorder');
    if (options.sortsSkin) calls.sortSkin();
    if (renumbers) calls.startNumbers(rounds === 0 && options.sweeps ? countOf(mesh, 'vertex') : 0);
    const parents = sumOf(
      CELL_SHAPES.map((_, shape) => (shape < TET ? 0 : kernel.block('cells', shape).origins.length)),
    );
    if (rounds > 0 && !mends) kernel.startPatterns(parents);
    const result = unload(kernel, options, mends);
    return result && { ...result, midpoints };
  });
}

/** For a shorter array, getting at the system call takes longer than huge pages save. */
const mapIfLong = <T extends ArrayBufferView>(array: T): T =>
  array.byteLength < 2 ** 24 ? array : preferHugePages(array);

function load(kernel: Kernel, mesh: Mesh, { listsMidpoints = false }: SubdivideOptions): void {
  const { calls } = kernel;
  calls.release();
  calls.stopPatterns();
  calls.openVertices(countOf(mesh, 'vertex'), listsMidpoints);
  kernel.view(Float64Array, calls.xyz.value, mesh.coordinates.length).set(mesh.coordinates);
  CELL_SHAPES.forEach((shape, k) => {
    calls.openCells(k, countOf(mesh, shape), firstOf(mesh, shape));
    kernel.block('cells', k).vertices.set(cellVertices(mesh, shape));
  });
  calls.planNothing();
}

/** Has `make` called for each batch of solids, with its size. Stops if that gives 0, and tells if it did not. */
function inBatches(kernel: Kernel, make: (shape: number, start: number, count: number) => number): boolean {
  for (let shape = TET; shape < CELL_SHAPES.length; shape++) {
    for (let start = 0, { length } = kernel.block('cells', shape).origins; start < length; start += BATCH_CELLS)
      if (!make(shape, start, Math.min(BATCH_CELLS, length - start))) return false;
  }
  return true;
}

/** Chooses the cones of all solids ahead, and flips diagonals where that is needed. */
function mendCut(kernel: Kernel, { isPinned }: SubdivideOptions): void {
  const { calls } = kernel;
  // Mending looks at the neighbours of a solid, so it needs all of them at once.
  calls.carryOut(CELL_SHAPES.length);
  calls.startCut(0, 0, false);
  calls.openBatches(true, false, false, false);
  inBatches(kernel, (shape, start) => calls.makeBatch(shape, start) || 1);
  const blocks = CELL_SHAPES.map((_, shape) => kernel.block('cells', shape));
  const mesh: Mesh = {
    coordinates: kernel.view(Float64Array, calls.xyz.value, 3 * calls.vertexCount.value),
    cells: byShape(CELL_SHAPES, (shape) => blocks[CELL_SHAPES.indexOf(shape)]),
    tags: [],
    sets: [],
  };
  const count = sumOf(blocks.slice(PYRAMID).map(({ origins }) => origins.length));
  const cones = kernel.view(Uint16Array, calls.chosenCones.value, count);
  const uncut = collect(count, (solid) => cones[solid] === 0).map((solid) => solid + countOf(mesh, 'tet'));
  const pinned = Uint8Array.from(blocks[QUAD].origins, (origin) => Number(isPinned?.(origin) ?? false));
  const flipped = mendDiagonals(mesh, uncut, pinned);
  calls.startCut(kernel.store(flipped), flipped.length / 4, true);
  if (!inBatches(kernel, calls.makeBatch)) throw new Error('A solid that was mended cannot be cut.');
}

/** The vertices from `vertex` on, whose parents the kernel has noted from `start` on, in runs of one width. */
function readMidpoints(kernel: Kernel, vertex: number, start: number): Midpoints[] {
  const { ancestry, ancestryLength, vertexOrigins, vertexCount } = kernel.calls;
  const notes = kernel.view(Int32Array, ancestry.value, ancestryLength.value);
  const origins = kernel.view(Int32Array, vertexOrigins.value, vertexCount.value);
  const runs: Midpoints[] = [];
  for (let at = start; at < notes.length;) {
    const width = notes[at];
    let count = 0;
    while (at + count * (width + 1) < notes.length && notes[at + count * (width + 1)] === width) count++;
    const parents = new Int32Array(count * width);
    for (let to = 0; to < parents.length; at++) for (let k = 0; k < width; k++) parents[to++] = notes[++at];
    runs.push({ width, parents, hosts: origins.slice(vertex, (vertex += count)) });
  }
  return runs;
}

function unload(
  kernel: Kernel,
  options: SubdivideOptions,
  isMended: boolean,
): Omit<Subdivided, 'midpoints'> | undefined {
  const { calls } = kernel;
  const { tetrahedronize = false, renumbers = false, sortsSkin = false } = options;
  const vertexCount = calls.vertexCount.value;
  const counts = [...kernel.view(Float64Array, calls.childCounts.value, CELL_SHAPES.length)];
  for (let shape = 0; shape < TET; shape++) counts[shape] = kernel.block('cells', shape).origins.length;
  if (tetrahedronize) counts.fill(0, TET)[TET] = calls.tetCount.value;
  const origins = mapIfLong(new Int32Array(vertexCount + sumOf(counts)));
  const firsts = counts.map((_, shape) => vertexCount + sumOf(counts.slice(0, shape)));
  const blocks = CELL_SHAPES.map((shape, k) => ({
    vertices: mapIfLong(new Int32Array(counts[k] * SHAPES[shape].corners)),
    origins: origins.subarray(firsts[k], firsts[k] + counts[k]),
  }));

  const done = counts.map(() => 0);
  const append = (list: 'cells' | 'children', shape: number): void => {
    const own = kernel.block(list, shape);
    if (renumbers && shape < TET) calls.renumber(own.vertices.byteOffset, own.vertices.length);
    blocks[shape].vertices.set(own.vertices, done[shape] * SHAPES[CELL_SHAPES[shape]].corners);
    blocks[shape].origins.set(own.origins, done[shape]);
    done[shape] += own.origins.length;
  };
  const batches: Families['batches'][number][] = [];
  calls.openBatches(tetrahedronize && !isMended, tetrahedronize, sortsSkin, renumbers);
  const isDone = inBatches(kernel, (ofParents, start, parents) => {
    const firstSolids = kernel.view(Int32Array, calls.firstSolids.value, counts.length);
    for (let shape = TET; shape < counts.length; shape++)
      firstSolids[shape] = firsts[shape] - firsts[TET] + done[shape];
    if (!calls.makeBatch(ofParents, start)) return 0;
    const heirs = tetrahedronize ? TET : ofParents;
    const before = done[heirs];
    for (let shape = TET; shape < counts.length; shape++) if (counts[shape] > 0) append('children', shape);
    if (!calls.notesPatterns.value) return 1;
    const patterns = kernel.view(Uint16Array, calls.batchPatterns.value, parents).slice();
    return batches.push({ shape: CELL_SHAPES[heirs] as SolidShape, count: done[heirs] - before, patterns });
  });
  if (!isDone) return undefined;
  for (let shape = 0; shape < TET; shape++) append('cells', shape);

  return {
    coordinates: unloadVertices(kernel, origins.subarray(0, vertexCount), options),
    cells: byShape(CELL_SHAPES, (shape) => blocks[CELL_SHAPES.indexOf(shape)]),
    origins,
    vertexOldToNew: renumbers ? kernel.view(Int32Array, calls.oldToNew.value, vertexCount).slice() : undefined,
    faceSides: sortsSkin ? unloadFaceSides(kernel, counts) : undefined,
    families: calls.notesPatterns.value ? { batches, patterns: kernel.takePatterns() } : undefined,
  };
}

/** Fills `origins`, and gives the coordinates. */
function unloadVertices(kernel: Kernel, origins: Int32Array, { renumbers }: SubdivideOptions): Float64Array {
  const { calls } = kernel;
  const coordinates = mapIfLong(new Float64Array(3 * origins.length));
  const copy = (xyz: number, from: number, start: number, count: number): void => {
    coordinates.set(kernel.view(Float64Array, xyz, 3 * count), 3 * start);
    origins.set(kernel.view(Int32Array, from, count), start);
  };
  if (!renumbers) copy(calls.xyz.value, calls.vertexOrigins.value, 0, origins.length);
  else {
    calls.numberRest();
    const [xyz, from] = [24, 4].map((bytes) => kernel.allocate(bytes * BATCH_VERTICES));
    for (let start = 0; start < origins.length; start += BATCH_VERTICES) {
      const count = Math.min(BATCH_VERTICES, origins.length - start);
      calls.gatherVertices(xyz, from, start, count);
      copy(xyz, from, start, count);
    }
  }
  return coordinates;
}

function unloadFaceSides(kernel: Kernel, counts: readonly number[]): Subdivided['faceSides'] {
  const { faceSolids, localFaces } = kernel.calls;
  return byShape(FACE_SHAPES, (shape) => {
    const k = CELL_SHAPES.indexOf(shape);
    const [solids, locals] = [faceSolids, localFaces].map(
      ({ value }) => counts[k] && kernel.view(Int32Array, value, TET)[k],
    );
    return {
      solids: kernel.view(Int32Array, solids, 2 * counts[k]).slice(),
      localFaces: kernel.view(Uint8Array, locals, 2 * counts[k]).slice(),
    };
  });
}
