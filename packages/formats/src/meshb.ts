import { describeProblem, findTag, MeshloomError } from '@meshloom/mesh-core';
import { decodeMeshb, fieldNames, type MeshbReader, type StoredKeyword } from '@meshloom/meshb-io';
import { convertMeshb, findSolution, withMeshb, writeMeshb } from '@meshloom/meshb-io/node';
import { type FileOptions, type Format, type Reading, REFERENCE_TAG } from './format.js';
import { keepFeatures } from './simplify.js';

export const meshb: Format = {
  name: 'meshb',
  extensions: ['.mesh', '.meshb', '.sol', '.solb'],
  read: (path, options) => withMeshb(path, (reader) => readWithSolution(reader, options)),
  write(path, mesh, { version }) {
    const { files, losses } = writeMeshb(path, { mesh: keepFeatures(mesh) }, { version });
    const lost = findTag(mesh, REFERENCE_TAG)
      ? 'the classification'
      : "the dimensions of the vertices' model entities; the tags of all became references";
    return { files, losses: [...(mesh.classification ? [lost] : []), ...losses] };
  },
  copy: (from, to, { version }) => convertMeshb(from, to, { version }),
};

function readWithSolution(reader: MeshbReader, { onWarning }: FileOptions): Reading {
  const solutionPath = findSolution(reader.file);
  let content;
  try {
    content = solutionPath ? withMeshb(solutionPath, (solution) => decodeMeshb(reader, solution)) : decodeMeshb(reader);
  } catch (error) {
    // A broken file beside the mesh does not make the mesh unreadable.
    if (!(error instanceof MeshloomError) || error.problem.file !== solutionPath) throw error;
    onWarning?.(`the solution beside the mesh is left out. ${error.message}`);
    content = decodeMeshb(reader);
  }
  const { mesh, otherKeywords, otherSolutionKeywords } = content;
  const hasMesh = mesh.coordinates.length > 0;
  for (const [file, keywords] of hasMesh
    ? ([
        [reader.file, otherKeywords],
        [solutionPath, otherSolutionKeywords],
      ] as const)
    : []) {
    for (const keyword of keywords.filter(({ name }) => name.startsWith('SolAt'))) {
      onWarning?.(
        describeProblem({
          file,
          reason: `${keyword.name} does not have a line for each entity of the mesh, so it gives no tags`,
        }),
      );
    }
  }
  const { version, dimension } = reader.encoding;
  const details = {
    dimension,
    version,
    keywords: Object.fromEntries(reader.keywords.map(({ name, lines }) => [name, lines])),
    unknownKeywords: reader.unknownKeywords.map(({ name }) => name),
    ...(!hasMesh && { tags: reader.keywords.flatMap((keyword) => fieldNames(reader, keyword)) }),
  };
  const isEmpty = (keyword: StoredKeyword): boolean => 'lines' in keyword && keyword.lines === 0;
  return {
    mesh,
    details,
    extras: [...otherKeywords, ...otherSolutionKeywords]
      .filter((keyword) => !isEmpty(keyword))
      .map(({ name }) => `the keyword ${name}`),
  };
}
