import type { SurfaceFeatures } from '@meshloom/gmi';
import { MeshloomError, type Point } from '@meshloom/mesh-core';
import { collect, concatenate, gather } from '@meshloom/mesh-core/arrays';
import { instantiateKernel, type KernelMemory } from '@meshloom/mesh-core/kernel';
import { KERNEL_BASE64 } from '../generated/kernel-binary.js';
import { BAND, DONE, INPUT_TET, SAMPLE_WIDTH, VERTEX_WIDTH } from './layout.js';
import { type Background, type Domain, type Piece, positionIn } from './piece.js';

/** What kernel/index.ts exports. Arrays go by their addresses. */
interface Exports {
  readonly memory: KernelMemory;
  reserve(bytes: number): number;
  markMemory(): number;
  releaseMemory(mark: number): void;
  openInput(coordinates: number, logarithms: number, vertexCount: number, tets: number, tetCount: number): void;
  openSurface(patches: number, curves: number, motions: number): void;
  openPiece(vertexRoom: number, tetRoom: number): void;
  loadVertices(coordinates: number, rows: number, count: number): void;
  loadTets(tets: number, regions: number, count: number): void;
  loadMarks(marks: number, count: number): void;
  loadImages(images: number, count: number): void;
  adaptPiece(effort: number): void;
  refinePiece(length: number): void;
  chooseSides(loadedRows: number): void;
  numberVertices(loadedIds: number, loadedOrbits: number, firstId: number): void;
  countVertices(side: number): number;
  countTets(side: number): number;
  saveVertices(side: number, coordinates: number, rows: number, samples: number, ids: number, orbits: number): void;
  saveTets(side: number, corners: number, regions: number): void;
  saveMarks(side: number): number;
  saveImages(side: number): number;
}

/** What the kernel does in one call. */
export interface Job {
  readonly piece: Piece;
  readonly background: Background;
  readonly predictedTets: number;
  /** New vertices get ids from this one on, and fewer than `vertexRoomOf` the piece. The others keep theirs. */
  readonly firstId: number;
  /** Above 1, edges are merely split until they are about so long. */
  readonly length: number;
  readonly effort: number;
}

export interface Outcome {
  readonly done: Piece;
  /** The tets near the interface, which are adapted again in the next round. */
  readonly band: Piece;
}

/** Room for a tet takes about 230 bytes of the kernel's 4 GiB, and the input and the result need a third of those. */
const AMPLE_ROOM = 12e6;

/** A mesh passes through more tets than it ends with. Room that is not used costs no memory. */
function tetRoomOf({ regions: { length } }: Piece, predicted: number): number {
  return Math.ceil(
    Math.min(2 * length + 4 * predicted, Math.max(1.3 * Math.max(length, predicted), AMPLE_ROOM)) + 20_000,
  );
}

export const vertexRoomOf = (piece: Piece, predictedTets: number): number =>
  piece.ids.length + Math.ceil(tetRoomOf(piece, predictedTets) / 3);

/** On a thread that has no `features`, it finds those of the curved surfaces. */
export async function openKernel(domain: Domain, features?: SurfaceFeatures): Promise<Kernel> {
  if (features || !domain.curved) return new Kernel(domain, features);
  const { findSurfaceFeatures, unpackModel } = await import('@meshloom/gmi');
  const { surface, featureAngle, geometry } = domain.curved;
  return new Kernel(
    domain,
    findSurfaceFeatures(surface, { featureAngle, geometry: geometry && unpackModel(geometry) }),
  );
}

/** The WebAssembly remesher, with a domain in its memory. */
export class Kernel {
  private readonly exports: Exports;
  private readonly pieceMark: number;

  /** It needs `features` if anything is curved. */
  constructor(
    domain: Domain,
    private readonly features?: SurfaceFeatures,
  ) {
    const project = (dimension: number, entity: number, address: number): void =>
      this.project(dimension, entity, address >>> 0);
    const exports = instantiateKernel<Exports>(KERNEL_BASE64, { memory: { refuseSize }, surface: { project } });
    this.exports = exports;
    exports.openSurface(this.put(domain.patches), this.put(domain.curves), this.put(domain.motions));
    this.pieceMark = exports.markMemory();
  }

  remesh({ piece, background, predictedTets, firstId, length, effort }: Job): Outcome {
    const [{ exports }, { coordinates, logarithms, tets, inputTets }] = [this, background];
    const { images, strayImages } = resolveImages(piece);
    exports.releaseMemory(this.pieceMark);
    exports.openInput(
      this.put(coordinates),
      this.put(logarithms),
      coordinates.length / 3,
      this.put(tets),
      tets.length / 4,
    );
    exports.openPiece(vertexRoomOf(piece, predictedTets), tetRoomOf(piece, predictedTets));
    const rows = this.put(
      inputTets ? mapInputTets(piece.rows.slice(), (tet) => positionIn(background, tet)) : piece.rows,
    );
    exports.loadVertices(this.put(piece.coordinates), rows, piece.ids.length);
    exports.loadTets(this.put(piece.tets), this.put(piece.regions), piece.regions.length);
    exports.loadMarks(this.put(piece.marks), piece.marks.length / 2);
    exports.loadImages(this.put(images), images.length / 3);
    if (length > 1) exports.refinePiece(length);
    else exports.adaptPiece(effort);

    exports.chooseSides(rows);
    exports.numberVertices(this.put(piece.ids), this.put(piece.orbits), firstId);
    const [done, band] = [DONE, BAND].map((side) => {
      const own = this.takeSide(side);
      if (inputTets) mapInputTets(own.rows, (tet) => inputTets[tet]);
      const ids = new Set(strayImages.length > 0 ? own.ids : []);
      return {
        ...own,
        images: concatenate([own.images, strayImages.filter((_, at) => ids.has(strayImages[at - (at % 3)]))]),
      };
    });
    return { done, band };
  }

  private project(dimension: number, entity: number, address: number): void {
    const features = this.features as SurfaceFeatures;
    const probe = new Float64Array(this.exports.memory.buffer, address, 6);
    const start: Point = [probe[0], probe[1], probe[2]];
    if (dimension === 1) return probe.set(features.ontoCurve(entity, start));
    const { point, normal } = features.ontoPatch(entity, start);
    probe.set(point);
    probe.set(normal, 3);
  }

  private takeSide(side: number): Piece {
    const { exports } = this;
    const [mark, vertexCount, tetCount] = [exports.markMemory(), exports.countVertices(side), exports.countTets(side)];
    const [coordinates, rows, samples, ids, orbits] = [24, 4 * VERTEX_WIDTH, 8 * SAMPLE_WIDTH, 8, 8].map((bytes) =>
      this.reserve(bytes * vertexCount),
    );
    const [tets, regions] = [this.reserve(16 * tetCount), this.reserve(4 * tetCount)];
    exports.saveVertices(side, coordinates, rows, samples, ids, orbits);
    exports.saveTets(side, tets, regions);
    const piece: Piece = {
      coordinates: this.takeReals(coordinates, 3 * vertexCount),
      rows: this.takeIntegers(rows, VERTEX_WIDTH * vertexCount),
      samples: this.takeReals(samples, SAMPLE_WIDTH * vertexCount),
      ids: this.takeReals(ids, vertexCount),
      orbits: this.takeReals(orbits, vertexCount),
      tets: this.takeIntegers(tets, 4 * tetCount),
      regions: this.takeIntegers(regions, tetCount),
      marks: this.takeIntegers(...this.openList(exports.saveMarks(side))),
      images: this.takeReals(...this.openList(exports.saveImages(side))),
    };
    exports.releaseMemory(mark);
    return piece;
  }

  private reserve(bytes: number): number {
    return this.exports.reserve(bytes) >>> 0;
  }

  private put({ buffer, byteOffset, byteLength }: Int32Array | Float64Array): number {
    const address = this.reserve(byteLength);
    new Uint8Array(this.exports.memory.buffer, address).set(new Uint8Array(buffer, byteOffset, byteLength));
    return address;
  }

  private takeIntegers(address: number, count: number): Int32Array {
    return new Int32Array(this.exports.memory.buffer, address, count).slice();
  }

  private takeReals(address: number, count: number): Float64Array {
    return new Float64Array(this.exports.memory.buffer, address, count).slice();
  }

  /** A `List` of kernel/memory.ts. */
  private openList(address: number): [values: number, count: number] {
    return [(address >>> 0) + 8, this.takeIntegers(address >>> 0, 1)[0]];
  }
}

function mapInputTets(rows: Int32Array, change: (tet: number) => number): Int32Array {
  for (let at = INPUT_TET; at < rows.length; at += VERTEX_WIDTH) rows[at] = change(rows[at]);
  return rows;
}

/** Turns the ids of images into indices. A stray image is not in the piece. */
function resolveImages({ ids, images: triples }: Piece): { images: Int32Array; strayImages: Float64Array } {
  const idToVertex = new Map(Array.from(triples.length > 0 ? ids : [], (id, vertex) => [id, vertex]));
  const images = Int32Array.from(triples, (value, at) => (at % 3 === 1 ? value : (idToVertex.get(value) ?? -1)));
  return {
    images,
    strayImages: gather(
      triples,
      collect(images.length / 3, (row) => images[3 * row + 2] < 0),
      3,
    ),
  };
}

function refuseSize(): never {
  throw new MeshloomError({
    reason: 'the remesher needs more than the 4 GiB that each of its threads can have',
    remedy: 'Ask for fewer cells. In the library, adaptMeshInParallel takes larger meshes than adaptMesh.',
  });
}
