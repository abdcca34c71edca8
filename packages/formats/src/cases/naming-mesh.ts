import { existsSync, realpathSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { locateInputs } from '@meshloom/adapt-inp';
import { type Mesh, MeshloomError } from '@meshloom/mesh-core';
import { readLinear } from './read-linear.js';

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
