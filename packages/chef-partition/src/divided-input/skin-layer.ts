// The model of a mesh follows from the solids along its skin, so these are all that one rank must hold.
import { type GmshOutline, openSolids, outlineGmsh, type SolidRun } from '@meshloom/gmsh-io/solids';
import { type ByteSource, countOf, type Mesh, SHAPES } from '@meshloom/mesh-core';
import { collect, concatenate, gather } from '@meshloom/mesh-core/arrays';
import { blocksOf, byShape, SOLID_SHAPES } from '@meshloom/mesh-core/mesh';
import { SIDE_SHAPES } from '@meshloom/mesh-core/topology';
import { orientSolids } from '@meshloom/mesh-core/validation';
import { reclaimMemory } from '@meshloom/parallel/memory';
import { SkinVertices } from './skin-vertices.js';

/** What one pass over a file tells. */
export interface Census {
  readonly outline: GmshOutline;
  readonly solidCount: number;
  readonly turned: number;
  /** For each vertex, the solids that have it as a corner. */
  readonly valences: Float64Array;
  /** 1 for the vertices on the skin, on what the file lists beside solids, and on solids that are not valid. */
  readonly isMarked: Uint8Array;
}

/** The vertex tag of a skin layer that has the index in the file of a marked vertex, and -1 for others. */
export const MARKED_TAG = 'marked';

/** Nothing for a file that has no solids, or lists nodes after some. */
export function takeCensus(source: ByteSource, file: string): Census | undefined {
  let tally: (Pick<Census, 'valences' | 'isMarked'> & { skin: SkinVertices }) | undefined;
  let [solidCount, turned] = [0, 0];
  const outline = outlineGmsh(source, file, (run, coordinates) => {
    const count = coordinates.length / 3;
    tally ??= { valences: new Float64Array(count), isMarked: new Uint8Array(count), skin: new SkinVertices(count) };
    const { vertices, corners, firstFlat, firstTwisted, turned: own } = orient(run, coordinates);
    tally.skin.add({ ...run, vertices });
    countUses(tally.valences, vertices);
    for (const cell of [firstFlat, firstTwisted, findCollapsed(vertices, corners)])
      for (let k = 0; cell >= 0 && k < corners; k++) tally.isMarked[vertices[cell * corners + k]] = 1;
    solidCount += run.patches.length;
    turned += own;
    reclaimMemory();
  });
  const { mesh, labels } = outline;
  if (tally?.valences.length !== countOf(mesh, 'vertex')) return undefined;
  const { valences, isMarked: isInvalid, skin } = tally;
  const isPoint = (vertex: number): boolean => labels.patches[labels.entityToPatch[vertex]]?.dimension === 0;
  const isMarked = skin.marks().map((mark, vertex) => mark | isInvalid[vertex] | Number(isPoint(vertex)));
  const listed = [
    ...blocksOf(mesh, SIDE_SHAPES).map(({ vertices }) => vertices),
    ...labels.periodicLinks.map(({ pairs }) => pairs),
  ];
  for (const vertices of listed) for (const vertex of vertices) isMarked[vertex] = 1;
  return { outline, solidCount, turned, valences, isMarked };
}

/** Turns the solids that are in mirror order. */
export function orient({ shape, vertices, patches }: SolidRun, xyz: Float64Array): ReturnType<typeof orientSolids> {
  const { corners } = SHAPES[shape];
  return orientSolids(xyz, { shape, vertices, corners, count: patches.length, first: 0, offset: 0 });
}

function countUses(counts: Float64Array, vertices: Int32Array): void {
  for (let at = 0; at < vertices.length; at++) counts[vertices[at]]++;
}

/** The first solid that repeats a vertex, or -1. */
function findCollapsed(vertices: Int32Array, corners: number): number {
  for (let start = 0; start < vertices.length; start += corners) {
    for (let at = start + 1; at < start + corners; at++)
      for (let other = start; other < at; other++) if (vertices[other] === vertices[at]) return start / corners;
  }
  return -1;
}

/**
 * The file's mesh with only those solids that have two marked corners, or are the first at a marked vertex or on a
 * patch. They keep their order, so model entities get the tags that the whole mesh would give them.
 */
export function readSkinLayer(source: ByteSource, file: string, { outline, isMarked }: Census): Mesh {
  const { mesh, labels, solids } = outline;
  const readBatch = openSolids(file, solids);
  const isWanting = isMarked.slice();
  const seenPatches = byShape(SOLID_SHAPES, () => new Set<number>());
  const choose = (run: SolidRun): SolidRun => {
    const [{ shape, vertices, patches }, { corners }] = [run, SHAPES[run.shape]];
    const chosen = collect(patches.length, (cell) => {
      let score = 0;
      for (let at = cell * corners; at < (cell + 1) * corners; at++) {
        score += isMarked[vertices[at]] + isWanting[vertices[at]];
        isWanting[vertices[at]] = 0;
      }
      const isNew = (cell === 0 || patches[cell] !== patches[cell - 1]) && !seenPatches[shape].has(patches[cell]);
      if (isNew) seenPatches[shape].add(patches[cell]);
      return score >= 2 || isNew;
    });
    const kept = { shape, vertices: gather(vertices, chosen, corners), patches: gather(patches, chosen) };
    return { ...kept, vertices: orient(kept, mesh.coordinates).vertices };
  };
  const runs = solids.batches.flatMap((_, batch) => {
    reclaimMemory();
    return readBatch(source, batch).map(choose);
  });
  const { cells, patches } = joinRuns(runs);
  const values = Int32Array.from(isMarked, (mark, vertex) => (mark ? vertex : -1));
  return {
    coordinates: mesh.coordinates,
    cells: { ...mesh.cells, ...cells },
    tags: [{ name: MARKED_TAG, components: 1, columns: { vertex: { values } } }],
    sets: [],
    labels: { ...labels, entityToPatch: concatenate([labels.entityToPatch, patches]) },
  };
}

/** The blocks of some solids, and their patches by solid number. */
export function joinRuns(runs: readonly SolidRun[]): { cells: Mesh['cells']; patches: Int32Array } {
  const ofShape = byShape(SOLID_SHAPES, (shape) => runs.filter((run) => run.shape === shape && run.patches.length > 0));
  const shapes = SOLID_SHAPES.filter((shape) => ofShape[shape].length > 0);
  return {
    cells: byShape(shapes, (shape) => ({ vertices: concatenate(ofShape[shape].map(({ vertices }) => vertices)) })),
    patches: concatenate([
      new Int32Array(0),
      ...shapes.flatMap((shape) => ofShape[shape].map(({ patches }) => patches)),
    ]),
  };
}
