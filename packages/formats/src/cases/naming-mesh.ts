import { existsSync, realpathSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { locateInputs } from '@meshloom/adapt-inp';
import { readMeshAsync } from '@meshloom/format-registry';
import { countOf, type FileOptions, linearPart, type Mesh, MeshloomError } from '@meshloom/mesh-core';
import { isLinear } from '@meshloom/mesh-core/mesh';
import { describeProblem } from '@meshloom/mesh-core/text';

export interface NamingOptions {
  /** The mesh whose groups name a case's faces and regions. Default: the one in the `adapt.inp` beside the case. */
  readonly names?: string;
  readonly onWarning?: (message: string) => void;
}

/** A mesh that tells the names of a case's faces and regions: the one that the case was made from. */
export interface NamingMesh extends Pick<NamingOptions, 'onWarning'> {
  readonly file: string;
  readonly mesh: Mesh;
}

/**
 * Calls `name` with the case's naming mesh, or without one if there is none. Names that the user did not ask for are a
 * convenience, so their failure is a warning.
 */
export async function nameCase<T>(
  casePath: string,
  { names, onWarning }: NamingOptions,
  name: (naming?: NamingMesh) => T,
): Promise<T> {
  try {
    const file = names ?? findInputMesh(casePath);
    return name(file === undefined ? undefined : { file, mesh: await readLinear(file, {}), onWarning });
  } catch (error) {
    if (names !== undefined || !(error instanceof MeshloomError)) throw error;
    onWarning?.(`the faces go by their surf ID, as their names cannot be found. ${error.message}`);
    return name();
  }
}

export async function readLinear(
  file: string,
  { step, onWarning }: FileOptions & { readonly step?: number },
): Promise<Mesh> {
  const mesh = await readMeshAsync(file, { step, onWarning });
  if (isLinear(mesh)) return mesh;
  if ((['polygon', 'polyhedron', 'knife'] as const).some((shape) => countOf(mesh, shape) > 0)) {
    const remedy = 'Give a mesh of triangles, quads, tets, pyramids, wedges and hexes.';
    throw new MeshloomError({ file, reason: 'the mesh has polygons, polyhedra or knives', remedy });
  }
  onWarning?.(describeProblem({ file, reason: 'the mesh is of second order or higher; only its corners are used' }));
  return linearPart(mesh);
}

/** A run that refines puts its case into a step's folder, one level below its `adapt.inp`. */
function findInputMesh(casePath: string): string | undefined {
  const home = dirname(realpathSync(casePath));
  for (const folder of [home, dirname(home)]) {
    const file = relative('', join(folder, 'adapt.inp'));
    if (!existsSync(file)) continue;
    const { meshName, outputFolder } = locateInputs(file);
    if (folder === home || (existsSync(outputFolder) && realpathSync(outputFolder) === home)) return meshName;
  }
  return undefined;
}
