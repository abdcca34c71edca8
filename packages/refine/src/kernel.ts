import { type CellShape, MeshloomError, SHAPES, type SolidShape } from '@meshloom/mesh-core';
import { instantiateKernel, type KernelMemory, lendKernels } from '@meshloom/mesh-core/kernel';
import { CELL_SHAPES } from '@meshloom/mesh-core/mesh';
import { buildCones } from './cones.js';
import { PATTERN_BYTES } from './constants.js';
import { KERNEL_BASE64 } from './generated/kernel-binary.js';
import { templateFor } from './templates.js';

type Variable = { readonly value: number };
type Variables =
  | 'SHAPES'
  | 'cells'
  | 'children'
  | 'childCounts'
  | 'vertexCount'
  | 'xyz'
  | 'vertexOrigins'
  | 'ancestry'
  | 'ancestryLength'
  | 'oldToNew'
  | 'chosenCones'
  | 'tetCount'
  | 'patterns'
  | 'patternCount'
  | 'notesPatterns'
  | 'batchPatterns'
  | 'firstSolids'
  | 'faceSolids'
  | 'localFaces';

/** Shapes are positions in `CELL_SHAPES`, and arrays are addresses. */
interface Exports extends Record<Variables, Variable> {
  readonly memory: KernelMemory;
  release(): void;
  allocate(bytes: bigint): number;
  openVertices(count: number, withAncestry: boolean): void;
  openCells(shape: number, count: number, firstEntity: number): void;
  sweep(): void;
  planNothing(): void;
  planRound(wholeEdges: number, count: number, keepsSpan: boolean): number;
  carryOut(endShape: number): void;
  openBatches(chooses: boolean, cuts: boolean, notesSkin: boolean, renumbers: boolean): void;
  /** Gives 0 if a solid has no cone. */
  makeBatch(shape: number, start: number): number;
  startPatterns(parentCount: number): void;
  stopPatterns(): void;
  startCut(flippedQuads: number, count: number, isMended: boolean): void;
  cutQuads(): void;
  sortSkin(): void;
  startNumbers(kept: number): void;
  renumber(vertices: number, length: number): void;
  numberRest(): void;
  gatherVertices(coordinates: number, origins: number, start: number, count: number): void;
}

/** The arrays are views, which serve until the kernel next allocates. */
export interface KernelBlock {
  readonly vertices: Int32Array;
  readonly origins: Int32Array;
}

type ArrayType<T> = new (buffer: ArrayBuffer, offset: number, length: number) => T;

const BLOCK_WORDS = 5;
const NO_CORNER = 255;

export const withKernel: <Result>(use: (kernel: Kernel) => Result) => Result = lendKernels(() => new Kernel());

export class Kernel {
  readonly calls: Exports;
  readonly memory: KernelMemory;
  /** A copy of the kernel's. Earlier results keep views of it, so its rows never change. */
  private patterns = new Uint8Array(0);

  constructor() {
    const put = (place: number, bytes: readonly number[]): number => {
      this.view(Uint8Array, place, bytes.length).set(bytes);
      return bytes.length;
    };
    this.calls = instantiateKernel<Exports>(KERNEL_BASE64, {
      host: {
        lackMemory,
        packTemplate: (place: number, shape: number, splitMask: number, variant: number) =>
          put(place, packTemplate(CELL_SHAPES[shape], splitMask, variant)),
        packCones: (place: number, shape: number, diagonals: number) =>
          put(place, packCones(CELL_SHAPES[shape] as SolidShape, diagonals)),
      },
    });
    this.memory = this.calls.memory;
    put(this.calls.SHAPES.value, CELL_SHAPES.flatMap(packShape));
  }

  view<T>(type: ArrayType<T>, address: number, length: number): T {
    return new type(this.memory.buffer, address >>> 0, length);
  }

  allocate(bytes: number): number {
    return this.calls.allocate(BigInt(bytes));
  }

  /** Gives the address of a copy. */
  store(values: Int32Array): number {
    const address = this.allocate(values.byteLength);
    this.view(Int32Array, address, values.length).set(values);
    return address;
  }

  startPatterns(parentCount: number): void {
    this.calls.startPatterns(parentCount);
    if (this.calls.patternCount.value === 0) this.patterns = new Uint8Array(0);
  }

  /** All that the kernel has, in the same buffer as the last time if they fit. */
  takePatterns(): Uint8Array {
    const all = this.view(Uint8Array, this.calls.patterns.value, PATTERN_BYTES * this.calls.patternCount.value);
    const { buffer, length } = this.patterns;
    const fits = all.length <= buffer.byteLength;
    this.patterns = new Uint8Array(fits ? buffer : new ArrayBuffer(2 * all.length), 0, all.length);
    this.patterns.set(all.subarray(fits ? length : 0), fits ? length : 0);
    return this.patterns;
  }

  block(list: 'cells' | 'children', shape: number): KernelBlock {
    const address = this.calls[list].value + 4 * BLOCK_WORDS * shape;
    const words = this.view(Int32Array, address, BLOCK_WORDS);
    return {
      vertices: this.view(Int32Array, words[1], words[0] * words[3]),
      origins: this.view(Int32Array, words[2], words[0]),
    };
  }
}

function lackMemory(): never {
  throw new MeshloomError({
    reason: 'refining this mesh takes more memory than WebAssembly gets, which is 4 GiB at most',
    remedy: 'Use more parts, or raise any `ulimit -v`.',
  });
}

function packShape(shape: CellShape): number[] {
  const { corners, edges, faces } = SHAPES[shape];
  const padded = (bytes: readonly number[], length: number): number[] =>
    Array.from({ length }, (_, k) => bytes[k] ?? NO_CORNER);
  return [
    ...padded([corners, edges.length, faces.length, faces.filter(({ length }) => length === 4).length], 8),
    ...padded(edges.flat(), 24),
    ...padded(
      faces.flatMap((face) => padded(face, 4)),
      32,
    ),
  ];
}

function packTemplate(shape: CellShape, splitMask: number, variant: number): number[] {
  const { children, usesCentre } = templateFor(shape, splitMask, variant);
  const rows = children.flatMap((child) => [CELL_SHAPES.indexOf(child.shape), ...child.slots]);
  return [Number(usesCentre), children.length, ...rows];
}

function packCones(shape: SolidShape, diagonals: number): number[] {
  const { fromCorners, fromCentre } = buildCones(shape, diagonals);
  return [fromCorners.length, ...[...fromCorners, fromCentre].flatMap((cone) => [cone.length / 4, ...cone])];
}
