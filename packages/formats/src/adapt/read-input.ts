import { formatOf, prepareFormat, readMeshFile } from '@meshloom/format-registry';
import { groupsOf, linearPart, type Mesh, MeshloomError } from '@meshloom/mesh-core';
import { isLinear, withModelVertexGroups } from '@meshloom/mesh-core/mesh';
import type { NamingOptions } from '../cases/naming-mesh.js';

export interface AdaptInput {
  readonly mesh: Mesh;
  /** What the file has, and the mesh does not. */
  readonly losses: readonly string[];
}

export async function readInput(
  path: string,
  step: number | undefined,
  { names, onWarning }: NamingOptions,
): Promise<AdaptInput> {
  await prepareFormat(path, 'read');
  if (formatOf(path, 'read').name === 'phasta') return readCase(path, step, { names, onWarning });
  if (names !== undefined)
    throw new MeshloomError({
      file: path,
      reason: 'this is a mesh, which has its own names',
      remedy: 'Leave --names out.',
    });
  const { mesh, extras } = readMeshFile(path, { step, onWarning });
  if (mesh.cells.polyhedron || mesh.cells.knife)
    throw new MeshloomError({ file: path, reason: 'a mesh with polyhedra or knives cannot be adapted' });
  if (isLinear(mesh)) return { mesh: withModelVertexGroups(mesh), losses: extras };
  return { mesh: linearPart(mesh), losses: [...extras, 'nodes of a higher order, and polygons'] };
}

async function readCase(path: string, step: number | undefined, options: NamingOptions): Promise<AdaptInput> {
  const [{ readCaseMesh }, { labelBySurfaceIds, labelLike }, { nameCase }] = await Promise.all([
    import('@meshloom/phasta-io/node'),
    import('../cases/case-labels.js'),
    import('../cases/naming-mesh.js'),
  ]);
  const caseMesh = readCaseMesh(path, { step, boundary: true }).mesh;
  return nameCase(path, options, (naming) => {
    const mesh = naming ? labelLike(caseMesh, naming) : labelBySurfaceIds(caseMesh);
    const names = !naming
      ? "the names and numbers of the model's faces and regions: faces are numbered by their surf ID, so the case's .spj does not fit this mesh. Give the mesh that the case was made from with --names"
      : groupsOf(naming.mesh).some(({ dimension }) => dimension < 2) &&
        `the groups of points and curves in ${naming.file}`;
    const periodicity = mesh.labels?.periodicLinks.length ? '' : ', any periodicity (see --periodic)';
    const rest = `the boundary conditions${periodicity} and the partition. To solve again, adapt in chef, which keeps all of these`;
    return { mesh, losses: names ? [names, rest] : [rest] };
  });
}
