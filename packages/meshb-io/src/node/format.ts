import {
  type CellBatch,
  type FileFacts,
  type FileOptions,
  type FormatAdapter,
  MeshloomError,
} from '@meshloom/mesh-core';
import { CELL_SHAPES, withReferences } from '@meshloom/mesh-core/mesh';
import { describeProblem } from '@meshloom/mesh-core/text';
import { SET_KEYWORDS } from '../elements.js';
import { INNER_POLYGONS_SET, SOLUTION_KEYWORDS } from '../mesh/content.js';
import { decodeMeshb } from '../mesh/decode-mesh.js';
import { isQuadraticOrdering, MEDIT_NODE_ORDER } from '../mesh/node-order.js';
import { summarizeMeshb } from '../mesh/summarize.js';
import { visitCells } from '../mesh/visit-cells.js';
import type { MeshbReader } from '../reader.js';
import { convertMeshb, findSolution, readMeshb, withMeshb, writeMeshb } from './files.js';

export { MeshbPartWriter } from './part-writer.js';

export const format: FormatAdapter = {
  holds: {
    shapes: [...CELL_SHAPES, 'polygon', 'polyhedron'],
    nodes: MEDIT_NODE_ORDER,
    plane: true,
    groups: { of: ['region', 'side', 'curve'], leastId: -Infinity, references: true },
    fields: {
      on: ['vertex', 'cell'],
      kinds: ['scalar', 'vector', 'symmetric', 'tensor'],
      axes: 'of the mesh',
      names: { mend: (name) => name.replace(/\p{Cc}/gu, ' ').trim(), mostBytes: 255 },
    },
    sets: [...Object.keys(SET_KEYWORDS), INNER_POLYGONS_SET],
  },
  options: ['version'],
  read(path, options) {
    const { mesh, otherKeywords, otherSolutionKeywords, details } = withSolution(path, options, (reader, solution) => ({
      ...decodeMeshb(reader, solution),
      details: detailsOf(reader),
    }));
    const others = [...otherKeywords, ...otherSolutionKeywords].filter(
      (keyword) => !isQuadraticOrdering(keyword) && (!('lines' in keyword) || keyword.lines > 0),
    );
    for (const keyword of mesh.coordinates.length > 0 ? others : []) {
      const file = otherKeywords.includes(keyword) ? path : findSolution(path);
      if (SOLUTION_KEYWORDS.some(([, name]) => name === keyword.name))
        options.onWarning?.(describeMisfit(file, keyword.name));
    }
    return { mesh, extras: others.map(({ name }) => `the keyword ${name}`), details };
  },
  summarize,
  write: (path, mesh, options) => writeMeshb(path, { mesh: withReferences(mesh) }, options),
  copy(from, to, { change, ...options }) {
    if (!change) return convertMeshb(from, to, options);
    const content = readMeshb(from);
    return writeMeshb(to, { ...content, mesh: change(content.mesh) }, options);
  },
};

const describeMisfit = (file: string | undefined, keyword: string): string =>
  describeProblem({ file, reason: `${keyword} does not have a line for each entity of the mesh, so it gives no tags` });

/** A broken solution beside a mesh does not make the mesh unreadable. */
function withSolution<T>(
  path: string,
  options: FileOptions,
  use: (reader: MeshbReader, solution?: MeshbReader) => T,
): T {
  const solutionPath = findSolution(path);
  return withMeshb(
    path,
    (reader) => {
      try {
        return solutionPath ? withMeshb(solutionPath, (solution) => use(reader, solution), options) : use(reader);
      } catch (error) {
        if (!(error instanceof MeshloomError) || !solutionPath || error.problem.file !== solutionPath) throw error;
        options.onWarning?.(`the solution beside the mesh is left out. ${error.message}`);
        return use(reader);
      }
    },
    options,
  );
}

function summarize(path: string, options: FileOptions, visit: (batch: CellBatch) => void): FileFacts {
  return withSolution(path, options, (reader, solution) => {
    const { counts, sets, tags, bounds = null, misfits } = summarizeMeshb(reader, solution);
    for (const { file, keyword } of misfits) options.onWarning?.(describeMisfit(file, keyword));
    visitCells(reader, visit);
    return { dimension: reader.encoding.dimension, counts, sets: sets.length, tags, bounds, ...detailsOf(reader) };
  });
}

function detailsOf({ encoding, keywords, unknownKeywords }: MeshbReader): Partial<FileFacts> {
  return {
    version: encoding.version,
    keywords: Object.fromEntries(keywords.map(({ name, lines }) => [name, lines])),
    unknownKeywords: unknownKeywords.map(({ name }) => name),
  };
}
