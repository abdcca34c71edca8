import type { LinkedPart } from '@meshloom/distributed-mesh';
import { modelEntitiesOf } from '@meshloom/distributed-mesh/parts';
import { openSolids, type SolidRun } from '@meshloom/gmsh-io/solids';
import { type Classification, countOf, findTag, firstOf, type Mesh, SHAPES } from '@meshloom/mesh-core';
import { collect, concatenate, gather, groupItems, listAt, lowerBound } from '@meshloom/mesh-core/arrays';
import { splitMesh } from '@meshloom/mesh-core/edit';
import { blocksOf, byShape, cellVertices, SOLID_SHAPES } from '@meshloom/mesh-core/mesh';
import { withSource } from '@meshloom/mesh-core/node';
import { SIDE_SHAPES } from '@meshloom/mesh-core/topology';
import type { Exchange } from '@meshloom/parallel';
import { mapReclaiming } from '@meshloom/parallel/memory';
import { answerOnFirst, deliver, type Message, messagesFrom, ownParts } from '@meshloom/parallel/messages';
import type { DividedInput, Frame } from './divided-input.js';
import { FRAME_SHAPES, type FrameIndices, linkParts } from './link-parts.js';
import { joinRuns, orient } from './skin-layer.js';

export interface DividedPart extends LinkedPart {
  /** For each vertex, its index in the whole mesh. */
  readonly wholeVertices: Int32Array;
}

/** On a part's vertices, edges and faces: their indices in the frame. */
const FRAME_TAG = 'frame';

/**
 * Each rank reads some batches of the file's solids, and sends each solid to its part. The first rank, which alone has
 * the frame, gives the parts their vertices, edges and faces.
 */
export async function readDividedParts(
  exchange: Exchange,
  files: readonly string[],
  input: DividedInput,
  frame: Frame | undefined,
): Promise<DividedPart[]> {
  const own = ownParts(exchange, files.length);
  const inboxOf = await deliver(exchange, readBatches(exchange, files[0], input, files.length));
  const solids = mapReclaiming(own, (part) =>
    renumber(
      inboxOf(part)
        .splice(0)
        .map(({ body }) => body),
      input,
    ),
  );
  const frames = await answerOnFirst(
    exchange,
    solids.map(({ fileVertices }) => fileVertices),
    (all) => cutFrame(frame as Frame, all),
  );
  const meshes = mapReclaiming(own, (_, k) => assemble(frames[k], solids[k].runs.splice(0), input));
  const indices = meshes.map((mesh): FrameIndices => {
    const columns = findTag(mesh, FRAME_TAG)?.columns;
    const listed = (shape: keyof FrameIndices): boolean => shape === 'vertex' || input.isPeriodic;
    return byShape(
      FRAME_SHAPES,
      (shape) => (listed(shape) && (columns?.[shape]?.values as Int32Array)) || new Int32Array(0),
    );
  });
  const links = await answerOnFirst(exchange, indices, (all) => linkParts(frame as Frame, all));
  return own.map((part, k) => ({
    part,
    mesh: { ...meshes[k], tags: [] },
    ...links[k],
    wholeVertices: indices[k].vertex,
  }));
}

function readBatches(
  exchange: Exchange,
  file: string,
  { solids, vertexToPart }: DividedInput,
  partCount: number,
): Iterable<Message<SolidRun>> {
  const readBatch = openSolids(file, solids);
  return messagesFrom(ownParts(exchange, solids.batches.length), (batch) =>
    withSource(file, (source) => readBatch(source, batch)).flatMap(({ shape, vertices, patches }) => {
      const { corners } = SHAPES[shape];
      const byPart = groupItems(lowestParts(vertices, corners, vertexToPart), partCount);
      return Array.from({ length: partCount }, (_, to) => {
        const cells = listAt(byPart, to);
        return {
          from: batch,
          to,
          body: { shape, vertices: gather(vertices, cells, corners), patches: gather(patches, cells) },
        };
      }).filter(({ body }) => body.patches.length > 0);
    }),
  );
}

/** For each solid, the lowest of its corners' parts. Any other corner would give the parts more ragged borders. */
function lowestParts(vertices: Int32Array, corners: number, vertexToPart: Int32Array): Int32Array {
  return new Int32Array(vertices.length / corners).map((_, cell) => {
    let part = vertexToPart[vertices[cell * corners]];
    for (let k = 1; k < corners; k++) part = Math.min(part, vertexToPart[vertices[cell * corners + k]]);
    return part;
  });
}

/** Numbers the vertices of a part's solids in the order of the file. */
function renumber(runs: SolidRun[], { vertexToPart }: DividedInput): { runs: SolidRun[]; fileVertices: Int32Array } {
  const fileToOwn = new Int32Array(vertexToPart.length);
  for (const { vertices } of runs) for (let at = 0; at < vertices.length; at++) fileToOwn[vertices[at]] = 1;
  const fileVertices = collect(fileToOwn.length, (vertex) => fileToOwn[vertex] === 1);
  fileVertices.forEach((vertex, own) => (fileToOwn[vertex] = own));
  return { runs: runs.map((run) => ({ ...run, vertices: gather(fileToOwn, run.vertices) })), fileVertices };
}

/** For each list of the file's vertices, the frame's edges and faces that have no others. */
function cutFrame({ mesh, fileVertices }: Frame, lists: readonly Int32Array[]): Mesh[] {
  const frameToOwn = new Int32Array(fileVertices.length);
  return mapReclaiming(lists, (list) => {
    const vertex = list.map((fileVertex) => lowerBound(fileVertices, fileVertex));
    frameToOwn.fill(-1);
    vertex.forEach((index, own) => (frameToOwn[index] = own));
    const sides = byShape(SIDE_SHAPES, (shape) => {
      const [vertices, { corners }] = [cellVertices(mesh, shape), SHAPES[shape]];
      return collect(countOf(mesh, shape), (side) => {
        for (let k = 0; k < corners; k++) if (frameToOwn[vertices[side * corners + k]] < 0) return false;
        return true;
      });
    });
    const kept = { vertex, ...sides };
    const onModel = FRAME_SHAPES.map((shape) =>
      gather(modelEntitiesOf(mesh).subarray(firstOf(mesh, shape)), kept[shape]),
    );
    return {
      coordinates: gather(mesh.coordinates, vertex, 3),
      cells: byShape(SIDE_SHAPES, (shape) => ({
        vertices: gather(frameToOwn, gather(cellVertices(mesh, shape), kept[shape], SHAPES[shape].corners)),
      })),
      tags: [{ name: FRAME_TAG, components: 1, columns: byShape(FRAME_SHAPES, (shape) => ({ values: kept[shape] })) }],
      sets: [],
      classification: { ...(mesh.classification as Classification), entityToModel: concatenate(onModel) },
    };
  });
}

/** Adds a part's solids to its cut of the frame, and drops the edges and faces that none of them has. */
function assemble(frame: Mesh, runs: readonly SolidRun[], { patchToRegion }: DividedInput): Mesh {
  const { cells, patches } = joinRuns(
    runs.map((run) => ({ ...run, vertices: orient(run, frame.coordinates).vertices })),
  );
  const entityToModel = concatenate([modelEntitiesOf(frame), patches.map((patch) => patchToRegion[patch + 1])]);
  const classification = { ...(frame.classification as Classification), entityToModel };
  const mesh = { ...frame, cells: { ...frame.cells, ...cells }, classification };
  for (const { vertices, corners, first } of blocksOf(mesh, SOLID_SHAPES)) {
    for (let at = 0; at < vertices.length; at++)
      if (entityToModel[vertices[at]] < 0)
        entityToModel[vertices[at]] = entityToModel[first + Math.floor(at / corners)];
  }
  const [part] = splitMesh(mesh, new Int32Array(patches.length), 1);
  return part;
}
