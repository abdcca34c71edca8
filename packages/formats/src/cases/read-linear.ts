import { prepareFormat, readMeshFile } from '@meshloom/format-registry';
import { type FileOptions, linearPart, type Mesh, MeshloomError } from '@meshloom/mesh-core';
import { isLinear, withModelVertexGroups } from '@meshloom/mesh-core/mesh';
import { describeProblem } from '@meshloom/mesh-core/text';

interface LinearOptions extends FileOptions {
  readonly step?: number;
  /** It is refused, since only a case lacks names. */
  readonly names?: string;
  /** Otherwise they are refused. */
  readonly dropsPolygons?: boolean;
}

export interface MeshWithLosses {
  readonly mesh: Mesh;
  /** What the file has, and the mesh does not. */
  readonly losses: readonly string[];
}

/** The linear cells of a file, for a command that only looks at them. */
export async function readLinear(file: string, options: LinearOptions): Promise<Mesh> {
  const { mesh } = await readStandardShapes(file, options);
  const reason = 'the mesh is of second order or higher; only its corners are used';
  if (!isLinear(mesh)) options.onWarning?.(describeProblem({ file, reason }));
  return linearPart(mesh);
}

/** The linear cells of a file, for a command that writes a new mesh. Model vertices keep their tags in that. */
export async function readMeshToChange(file: string, options: LinearOptions): Promise<MeshWithLosses> {
  const { mesh, losses } = await readStandardShapes(file, options);
  const dropped = isLinear(mesh) ? [] : [`nodes of a higher order${mesh.cells.polygon ? ', and polygons' : ''}`];
  return { mesh: withModelVertexGroups(linearPart(mesh)), losses: [...losses, ...dropped] };
}

async function readStandardShapes(file: string, options: LinearOptions): Promise<MeshWithLosses> {
  const { names, step, onWarning, dropsPolygons } = options;
  if (names !== undefined)
    throw new MeshloomError({ file, reason: 'this is a mesh, which has its own names', remedy: 'Leave --names out.' });
  await prepareFormat(file, 'read');
  const { mesh, extras } = readMeshFile(file, { step, onWarning });
  const { polygon, polyhedron, knife } = mesh.cells;
  if (!polyhedron && !knife && (!polygon || dropsPolygons)) return { mesh, losses: extras };
  const remedy = 'Give a mesh of triangles, quads, tets, pyramids, wedges and hexes.';
  throw new MeshloomError({ file, reason: 'the mesh has polygons, polyhedra or knives', remedy });
}
