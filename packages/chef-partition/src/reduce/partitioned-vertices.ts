import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { MeshloomError } from '@meshloom/mesh-core';
import { accumulate, concatenate, DisjointSets, pointAt, sequence } from '@meshloom/mesh-core/internal';
import { CaseFolder } from '@meshloom/phasta-io/node';
import { listSmbParts, readSmb } from '@meshloom/smb-io/node';

/** The vertices of all parts of a case or a mesh. A *copy* is one part's vertex, numbered part after part. */
export interface PartitionedVertices {
  readonly name: string;
  /** Absent for a mesh. */
  readonly files?: CaseFolder;
  readonly firstCopies: Float64Array;
  readonly coordinates: Float64Array;
  /** Equal for the copies of one vertex. */
  readonly copyToVertex: Int32Array;
}

interface PartVertices {
  readonly coordinates: Float64Array;
  /** Lists whose counterpart, in part `peer`, has the key `opposite`. */
  readonly lists: readonly { key: string; opposite: string; peer: number; indices: Int32Array }[];
  readonly periodicMasters?: Int32Array;
}

/** Reads a case folder, or a mesh named as `folder/` or `name.smb`. */
export function readPartitionedVertices(name: string): PartitionedVertices {
  const isCase = existsSync(join(name, 'numpe.in')) || /procs_case\/*$/.test(name);
  const files = isCase ? CaseFolder.open(name) : undefined;
  const parts = files ? readCase(files) : readMesh(name);
  const firstCopies = Float64Array.from([0, ...parts.map(({ coordinates }) => coordinates.length / 3)]);
  accumulate(firstCopies);
  const coordinates = concatenate(parts.map((part) => part.coordinates));
  const groups = new DisjointSets(coordinates.length / 3);
  parts.forEach(({ lists, periodicMasters }, part) => {
    periodicMasters?.forEach(
      (master, vertex) => master >= 0 && groups.join(firstCopies[part] + vertex, firstCopies[part] + master),
    );
    for (const { opposite, peer, indices } of lists) {
      const counterparts = parts[peer]?.lists.find(({ key }) => key === opposite)?.indices;
      if (counterparts?.length !== indices.length) {
        throw new MeshloomError({
          file: name,
          reason: `parts ${part + 1} and ${peer + 1} disagree on the vertices that they share`,
          remedy: 'Give the files of one run.',
        });
      }
      indices.forEach((vertex, k) => groups.join(firstCopies[part] + vertex, firstCopies[peer] + counterparts[k]));
    }
  });
  // A solver's group also holds periodic images, which lie elsewhere.
  const firstAtPlace = new Map<string, number>();
  const copyToVertex = sequence(coordinates.length / 3).map((copy) => {
    const root = groups.rootOf(copy);
    if (root === copy || pointAt(coordinates, copy).join() === pointAt(coordinates, root).join()) return root;
    const place = [root, ...pointAt(coordinates, copy)].join();
    if (!firstAtPlace.has(place)) firstAtPlace.set(place, copy);
    return firstAtPlace.get(place) as number;
  });
  return { name, files, firstCopies, coordinates, copyToVertex };
}

function readCase(files: CaseFolder): PartVertices[] {
  const parts: PartVertices[] = [];
  for (let part = 0; part < files.partCount; part++) {
    const { coordinates, tasks, periodicMasters } = files.readGeombc(part);
    const lists = tasks.map(({ tag, holdsMasters, peer, vertices }) => ({
      key: [peer, tag, holdsMasters].join(),
      opposite: [part, tag, !holdsMasters].join(),
      peer,
      indices: vertices,
    }));
    parts.push({ coordinates, lists, periodicMasters });
  }
  return parts;
}

function readMesh(name: string): PartVertices[] {
  return listSmbParts(name.replace(/^bz2:/i, '')).map((path, part) => {
    const { mesh, remotes } = readSmb(path);
    return {
      coordinates: mesh.coordinates,
      lists: remotes.map(({ peer, indices }) => ({ key: String(peer), opposite: String(part), peer, indices })),
    };
  });
}
