import { findSurfaceFeatures, type SurfaceFeatures, unpackModel } from '@meshloom/gmi';
import { MeshloomError, type Point } from '@meshloom/mesh-core';
import { concatenate } from '@meshloom/mesh-core/arrays';
import { instantiateKernel, type KernelMemory } from '@meshloom/mesh-core/kernel';
import { KERNEL_BASE64 } from '../generated/kernel-binary.js';
import { BORDER, FLAGS, FROZEN, INPUT_TET, SAMPLE_WIDTH, SHARED, VERTEX_WIDTH } from './layout.js';
import { type Background, type Domain, type Piece, positionIn } from './piece.js';
import { flagsAt, lowestAmongImages } from './select.js';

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
  vertexCount(): number;
  tetCount(): number;
  saveVertices(coordinates: number, rows: number, samples: number, sources: number, depths: number): void;
  saveTets(tets: number, regions: number): void;
  saveMarks(): number;
  saveImages(): number;
}

export interface Task {
  readonly predictedTets: number;
  /** New vertices get ids from this one on, and fewer than `vertexRoomOf` the piece. The others keep theirs. */
  readonly firstId: number;
  /** Above 1, edges are merely split until they are about so long. */
  readonly length: number;
  readonly effort: number;
}

export interface Outcome {
  readonly piece: Piece;
  /** Of each vertex, after adapting. */
  readonly depths: Int32Array;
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

/** The WebAssembly remesher, with a domain in its memory. */
export class Kernel {
  private readonly exports: Exports;
  private readonly pieceMark: number;

  constructor(
    private readonly domain: Domain,
    private features?: SurfaceFeatures,
  ) {
    const project = (dimension: number, entity: number, address: number): void =>
      this.project(dimension, entity, address >>> 0);
    const exports = instantiateKernel<Exports>(KERNEL_BASE64, { memory: { refuseSize }, surface: { project } });
    this.exports = exports;
    exports.openSurface(this.put(domain.patches), this.put(domain.curves), this.put(domain.motions));
    this.pieceMark = exports.markMemory();
  }

  remesh(piece: Piece, background: Background, { predictedTets, firstId, length, effort }: Task): Outcome {
    const [{ exports }, { coordinates, logarithms, tets, inputTets }] = [this, background];
    const { rows, images, strayImages } = resolveImages(piece);
    for (let at = INPUT_TET; at < rows.length; at += VERTEX_WIDTH) rows[at] = positionIn(background, rows[at]);
    exports.releaseMemory(this.pieceMark);
    exports.openInput(
      this.put(coordinates),
      this.put(logarithms),
      coordinates.length / 3,
      this.put(tets),
      tets.length / 4,
    );
    exports.openPiece(vertexRoomOf(piece, predictedTets), tetRoomOf(piece, predictedTets));
    exports.loadVertices(this.put(piece.coordinates), this.put(rows), piece.ids.length);
    exports.loadTets(this.put(piece.tets), this.put(piece.regions), piece.regions.length);
    exports.loadMarks(this.put(piece.marks), piece.marks.length / 2);
    exports.loadImages(this.put(images), images.length / 3);
    if (length > 1) exports.refinePiece(length);
    else exports.adaptPiece(effort);

    const { sources, depths, ...vertices } = this.takeVertices();
    const [ids, oldOrbits] = [new Float64Array(sources.length), new Float64Array(sources.length)];
    sources.forEach((source, vertex) => {
      ids[vertex] = source < 0 ? firstId + vertex : piece.ids[source];
      oldOrbits[vertex] = source < 0 ? ids[vertex] : piece.orbits[source];
      vertices.rows[flagsAt(vertex)] = source < 0 ? 0 : piece.rows[flagsAt(source)];
    });
    for (let at = INPUT_TET; inputTets && at < vertices.rows.length; at += VERTEX_WIDTH)
      vertices.rows[at] = inputTets[vertices.rows[at]];
    const marks = this.takeList(exports.saveMarks());
    const ownImages = this.takeList(exports.saveImages());
    const allImages = concatenate([
      Float64Array.from(ownImages, (value, at) => (at % 3 === 1 ? value : ids[value])),
      Float64Array.from(strayImages),
    ]);
    const orbits = lowestAmongImages(oldOrbits, ownImages);
    return { piece: { ...vertices, ...this.takeTets(), ids, orbits, marks, images: allImages }, depths };
  }

  private project(dimension: number, entity: number, address: number): void {
    if (!this.features) {
      const { surface, featureAngle, geometry } = this.domain.curved as NonNullable<Domain['curved']>;
      this.features = findSurfaceFeatures(surface, { featureAngle, geometry: geometry && unpackModel(geometry) });
    }
    const probe = new Float64Array(this.exports.memory.buffer, address, 6);
    const start: Point = [probe[0], probe[1], probe[2]];
    if (dimension === 1) return probe.set(this.features.ontoCurve(entity, start));
    const { point, normal } = this.features.ontoPatch(entity, start);
    probe.set(point);
    probe.set(normal, 3);
  }

  private takeVertices(): Pick<Piece, 'coordinates' | 'rows' | 'samples'> & Record<'sources' | 'depths', Int32Array> {
    const count = this.exports.vertexCount();
    const [coordinates, rows, samples, sources, depths] = [24, 4 * VERTEX_WIDTH, 8 * SAMPLE_WIDTH, 4, 4].map((bytes) =>
      this.reserve(bytes * count),
    );
    this.exports.saveVertices(coordinates, rows, samples, sources, depths);
    return {
      coordinates: this.takeReals(coordinates, 3 * count),
      rows: this.takeIntegers(rows, VERTEX_WIDTH * count),
      samples: this.takeReals(samples, SAMPLE_WIDTH * count),
      sources: this.takeIntegers(sources, count),
      depths: this.takeIntegers(depths, count),
    };
  }

  private takeTets(): Pick<Piece, 'tets' | 'regions'> {
    const count = this.exports.tetCount();
    const [tets, regions] = [this.reserve(16 * count), this.reserve(4 * count)];
    this.exports.saveTets(tets, regions);
    return { tets: this.takeIntegers(tets, 4 * count), regions: this.takeIntegers(regions, count) };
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
  private takeList(address: number): Int32Array {
    return this.takeIntegers((address >>> 0) + 8, this.takeIntegers(address >>> 0, 1)[0]);
  }
}

/** Turns the ids of images into indices. A vertex on the border, or whose image is not in the piece, is frozen. */
function resolveImages(piece: Piece): { rows: Int32Array; images: Int32Array; strayImages: number[] } {
  const [rows, images, strayImages] = [piece.rows.slice(), [] as number[], [] as number[]];
  for (let at = FLAGS; at < rows.length; at += VERTEX_WIDTH)
    if (rows[at] & BORDER) rows[at] = (rows[at] & ~BORDER) | FROZEN;
  const idToVertex = new Map(Array.from(piece.images.length > 0 ? piece.ids : [], (id, vertex) => [id, vertex]));
  for (let at = 0; at < piece.images.length; at += 3) {
    const [id, motion, imageId] = piece.images.subarray(at, at + 3);
    const [vertex, image] = [idToVertex.get(id) as number, idToVertex.get(imageId)];
    if (image !== undefined) images.push(vertex, motion, image);
    else strayImages.push(id, motion, imageId);
    if (image === undefined && !(rows[flagsAt(vertex)] & SHARED)) rows[flagsAt(vertex)] |= FROZEN;
  }
  return { rows, images: Int32Array.from(images), strayImages };
}

function refuseSize(): never {
  throw new MeshloomError({
    reason: 'the remesher needs more than the 4 GiB that each of its threads can have',
    remedy: 'Ask for fewer cells. In the library, adaptMeshInParallel takes larger meshes than adaptMesh.',
  });
}
