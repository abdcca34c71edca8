import { type AdaptedPart, type PartSink, streamAdaptation } from '@meshloom/adapt';
import {
  type Capacity,
  countOf,
  type EntitySet,
  findTag,
  type Labels,
  type Mesh,
  SHAPES,
  type Tag,
} from '@meshloom/mesh-core';
import { allocateLike, gather } from '@meshloom/mesh-core/arrays';
import { selectCells } from '@meshloom/mesh-core/edit';
import { ALL_SHAPES, byShape, CELL_SHAPES, cellVertices, labelsOfMesh, withReferences } from '@meshloom/mesh-core/mesh';
import { deriveMesh } from '@meshloom/mesh-core/transfer';
import { MeshbPartWriter } from '@meshloom/meshb-io/format';
import { keepFeatures } from '../fit/cells.js';
import { fitFields } from '../fit/fields.js';
import { fitMesh } from '../fit/fit-mesh.js';
import { type Conversion, writerOf } from '../write/write-mesh.js';
import { withDraftFolder } from './draft-folder.js';
import { type Request, writeWhole, type WrittenAdaptation } from './write-result.js';

const isHeld = ({ name }: EntitySet, { sets = [] }: Capacity): boolean => sets === true || sets.includes(name);

/** Writes each part of a large result into a Medit file as it comes. */
export function adaptIntoMeshb(input: Mesh, to: string, request: Request): Promise<WrittenAdaptation> {
  const holds = writerOf(to, {}).holds as Capacity;
  // All parts must take their groups from one table, unless they are in the tag `reference` as the file wants them.
  const isMedit = !input.labels && !input.classification && input.sets.every((set) => isHeld(set, holds));
  const mesh = isMedit ? input : { ...input, labels: labelsOfMesh(input) };
  return withDraftFolder(to, async (folder) => {
    let file: MeshbOfParts | undefined;
    const sink: PartSink = {
      start: () => (file = new MeshbOfParts(mesh, holds, folder())),
      add: (part) => file?.add(part),
    };
    const { mesh: whole, ...report } = await streamAdaptation(mesh, sink, request);
    if (whole || !file) return writeWhole({ ...report, mesh: whole as Mesh }, to, request);
    request.signal?.throwIfAborted();
    return { ...report, vertices: file.vertexCount, written: file.finish(to, request) };
  });
}

/** Gives the file each vertex, edge and face once. What the file cannot hold of the result, it cannot hold of the input. */
class MeshbOfParts {
  vertexCount = 0;
  private readonly losses: string[] = [];
  private readonly labels: Labels;
  private readonly writer: MeshbPartWriter;
  /** For the shared vertices that have been written, by id: their index plus one. The input's are too many for a map. */
  private readonly inputToWritten: Int32Array;
  private readonly idToWritten = new Map<number, number>();
  private readonly sharedSides = new Set<string>();

  constructor(
    private readonly input: Mesh,
    private readonly holds: Capacity,
    folder: string,
  ) {
    this.labels = fitMesh(input, holds, this.losses).labels as Labels;
    this.writer = new MeshbPartWriter(folder);
    this.inputToWritten = new Int32Array(countOf(input, 'vertex'));
  }

  add({ mesh: given, ids, mayBeShared }: AdaptedPart): void {
    const [mesh, fresh] = [this.fit(given), [] as number[]];
    const vertexToIndex = this.numberVertices(ids, mayBeShared, fresh);
    const cells = byShape(CELL_SHAPES, (shape) => {
      const { corners, dimension } = SHAPES[shape];
      const vertices = cellVertices(mesh, shape);
      const kept = dimension < 3 ? this.listNewSides(vertices, corners, mayBeShared, vertexToIndex) : undefined;
      return selectCells(mesh, shape, kept && Int32Array.from(kept), vertexToIndex);
    });
    this.writer.add(deriveMesh(mesh, { keptVertices: Int32Array.from(fresh), cells }));
  }

  finish(to: string, { onWarning }: Request): Conversion {
    const { files, losses } = this.writer.finish(to, { onWarning });
    return { files, losses: [...new Set([...this.losses, ...losses])] };
  }

  /** Gives the index of each vertex in the file, and adds those that it lacks so far to `fresh`. */
  private numberVertices(ids: Float64Array, mayBeShared: Uint8Array, fresh: number[]): Int32Array {
    const vertexToIndex = new Int32Array(ids.length);
    for (let vertex = 0; vertex < ids.length; vertex++) {
      const next = this.vertexCount;
      vertexToIndex[vertex] = mayBeShared[vertex] ? this.indexOfShared(ids[vertex]) : this.vertexCount++;
      if (this.vertexCount > next) fresh.push(vertex);
    }
    return vertexToIndex;
  }

  private listNewSides(
    vertices: Int32Array,
    corners: number,
    mayBeShared: Uint8Array,
    vertexToIndex: Int32Array,
  ): number[] {
    const sides: number[] = [];
    for (let start = 0, shared = 0; start < vertices.length; start += corners, shared = 0) {
      while (shared < corners && mayBeShared[vertices[start + shared]]) shared++;
      const key =
        shared === corners &&
        gather(vertexToIndex, vertices.subarray(start, start + corners))
          .sort()
          .join();
      if (!key || this.sharedSides.size < this.sharedSides.add(key).size) sides.push(start / corners);
    }
    return sides;
  }

  private indexOfShared(id: number): number {
    if (id < this.inputToWritten.length) return (this.inputToWritten[id] ||= ++this.vertexCount) - 1;
    if (!this.idToWritten.has(id)) this.idToWritten.set(id, ++this.vertexCount);
    return (this.idToWritten.get(id) as number) - 1;
  }

  private fit(part: Mesh): Mesh {
    const mesh = keepFeatures(part);
    const sets = mesh.sets.filter((set) => isHeld(set, this.holds));
    const tags = mesh.tags.flatMap((tag) => this.withAllColumns(mesh, tag));
    const fitted = fitFields({ ...mesh, sets, tags }, this.holds, []);
    if (!mesh.labels) return fitted;
    const labels = { ...this.labels, entityToPatch: mesh.labels.entityToPatch };
    return { ...withReferences({ ...fitted, labels }), labels: undefined };
  }

  /** A part lacks a column in which it has no value, and all parts must have the same ones. */
  private withAllColumns(mesh: Mesh, tag: Tag): Tag[] {
    const { columns: ofInput } = findTag(this.input, tag.name) ?? tag;
    const columns = ALL_SHAPES.flatMap((shape) => {
      const [model, count] = [ofInput[shape]?.values, countOf(mesh, shape)];
      if (!model || count === 0) return [];
      return [[shape, tag.columns[shape] ?? { values: allocateLike(model, count * tag.components) }]];
    });
    return columns.length > 0 ? [{ ...tag, columns: Object.fromEntries(columns) }] : [];
  }
}
