import { findFormat } from '@meshloom/format-registry';
import {
  type Groups,
  groupsOfCase,
  nameCase,
  namedGroupsOf,
  type NamingOptions,
  readLinear,
} from '@meshloom/formats/cases';
import type { Mesh } from '@meshloom/mesh-core';
import { readCaseMesh } from '@meshloom/phasta-io/node';

export interface OpenOptions extends NamingOptions {
  /** Of a case. Default: the step in its `numstart.dat`. */
  readonly step?: number;
}

export interface Results {
  readonly mesh: Mesh;
  readonly step?: number;
  /** The fields to list by default, where that is not all. */
  readonly usualFields?: readonly string[];
  readonly findGroups: () => Promise<Groups>;
}

/** A case has these under other names too, or they describe the partition. */
const REDUNDANT = /^(solution|mapping_partid|mapping_vtxid|part|surf ID)$/;

export async function openResults(path: string, options: OpenOptions): Promise<Results> {
  if (findFormat(path, 'read')?.name !== 'phasta') {
    const mesh = await readLinear(path, options);
    return { mesh, findGroups: async () => namedGroupsOf(mesh) };
  }
  const { mesh, step } = readCaseMesh(path, { step: options.step, boundary: true });
  const names = mesh.tags.map(({ name }) => name);
  const usualFields = names.filter(
    (name) => !REDUNDANT.test(name) && !names.some((other) => other.startsWith(`${name}_`)),
  );
  const findGroups = (): Promise<Groups> => nameCase(path, options, (naming) => groupsOfCase(mesh, naming));
  return { mesh, step, usualFields, findGroups };
}
