import { basename } from 'node:path';
import { readMesh } from '@meshloom/format-registry';
import { parseSolidName } from '@meshloom/geom-query/models';
import { type Mesh, MeshloomError, type ReadMeshOptions } from '@meshloom/mesh-core';
import { concatenate, gather, sequence } from '@meshloom/mesh-core/arrays';
import { cellVertices } from '@meshloom/mesh-core/mesh';
import { weldPoints } from '@meshloom/mesh-core/spatial';
import { partitionTriangles } from '@meshloom/mesh-core/topology';
import { STL_ENDING } from './stl-folder.js';

/** The solids of several STL files, as if from one. A solid whose name tells no material gets the name of its file. */
export function readStlFiles(paths: readonly string[], options: ReadMeshOptions): Mesh {
  const other = paths.find((path) => !STL_ENDING.test(path));
  if (other !== undefined) {
    throw new MeshloomError({
      file: other,
      reason: 'only STL files can be given together',
      remedy: 'Join models with `meshloom edit --merge`.',
    });
  }
  const meshes = paths.map((path) => readMesh(path, options));
  const { coordinates, oldToNew } = weldPoints(concatenate(meshes.map((mesh) => mesh.coordinates)));
  let firstVertex = 0;
  const solids = meshes.flatMap((mesh, k) => {
    const renumbering = oldToNew.subarray(firstVertex);
    firstVertex += mesh.coordinates.length / 3;
    return partitionTriangles(mesh).map(({ name, triangles }) => ({
      name: parseSolidName(name).material ? name : `${name} mat:${basename(paths[k]).replace(STL_ENDING, '')}`.trim(),
      vertices: gather(renumbering, gather(cellVertices(mesh, 'triangle'), triangles, 3)),
    }));
  });
  let next = coordinates.length / 3;
  const sets = solids.map(({ name, vertices }) => ({
    name,
    members: sequence(vertices.length / 3, (next += vertices.length / 3) - vertices.length / 3),
  }));
  return {
    coordinates,
    cells: { triangle: { vertices: concatenate([new Int32Array(0), ...solids.map(({ vertices }) => vertices)]) } },
    tags: [],
    sets,
  };
}
