import { findFormat } from '@meshloom/format-registry';
import { groupsOf, type Mesh } from '@meshloom/mesh-core';
import type { NamingOptions } from '../cases/naming-mesh.js';
import { type MeshWithLosses, readMeshToChange } from '../cases/read-linear.js';

export function readInput(path: string, step: number | undefined, options: NamingOptions): Promise<MeshWithLosses> {
  const { names, onWarning } = options;
  if (findFormat(path, 'read')?.name === 'phasta') return readCase(path, step, { names, onWarning });
  return readMeshToChange(path, { names, step, onWarning, dropsPolygons: true });
}

/** The mesh of a further step, for its fields alone. `readInput` has given the names and the warnings. */
export async function readStep(path: string, step: number): Promise<Mesh> {
  if (findFormat(path, 'read')?.name !== 'phasta') return (await readInput(path, step, {})).mesh;
  return (await import('@meshloom/phasta-io/node')).readCaseMesh(path, { step }).mesh;
}

async function readCase(path: string, step: number | undefined, options: NamingOptions): Promise<MeshWithLosses> {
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
