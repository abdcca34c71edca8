import { DisjointSets } from '../arrays/disjoint-sets.js';
import { MeshloomError } from '../errors/errors.js';
import { accumulate, concatenate, sequence } from '../arrays/index-arrays.js';
import { pointAt } from '../geometry/measure.js';

/** A part's vertices, and its lists of those that it links to another part. */
export interface LinkedVertices {
  readonly coordinates: Float64Array;
  /** The counterpart of a list is the one in `peer` that names this part and has the `opposite` role. */
  readonly lists: readonly { peer: number; indices: Int32Array; role?: string; opposite?: string }[];
  /** For each vertex, another of the part that it is linked to, or -1. */
  readonly innerLinks?: Int32Array;
}

/** The vertices of all parts. A *copy* is one part's vertex, numbered part after part. */
export interface VertexCopies {
  readonly firstCopies: Float64Array;
  readonly coordinates: Float64Array;
  /** Equal for the copies of one vertex. */
  readonly copyToVertex: Int32Array;
}

/** Copies are one vertex if they are linked and lie at one position. Messages call the parts `file`. */
export function identifyCopies(parts: readonly LinkedVertices[], file: string): VertexCopies {
  const firstCopies = Float64Array.from([0, ...parts.map(({ coordinates }) => coordinates.length / 3)]);
  accumulate(firstCopies);
  const coordinates = concatenate(parts.map((part) => part.coordinates));
  const groups = new DisjointSets(coordinates.length / 3);
  parts.forEach(({ lists, innerLinks }, part) => {
    innerLinks?.forEach(
      (other, vertex) => other >= 0 && groups.join(firstCopies[part] + vertex, firstCopies[part] + other),
    );
    for (const { opposite, peer, indices } of lists) {
      const counterparts = parts[peer]?.lists.find((list) => list.peer === part && list.role === opposite)?.indices;
      if (counterparts?.length !== indices.length) {
        throw new MeshloomError({
          file,
          reason: 'its parts disagree on the vertices that they share',
          remedy: 'Give the files of one run.',
        });
      }
      indices.forEach((vertex, k) => groups.join(firstCopies[part] + vertex, firstCopies[peer] + counterparts[k]));
    }
  });
  // A solver's group also holds periodic images, which lie elsewhere.
  const placeOf = (copy: number): string => pointAt(coordinates, copy).join();
  const firstAtPlace = new Map<string, number>();
  const copyToVertex = sequence(coordinates.length / 3).map((copy) => {
    const root = groups.rootOf(copy);
    if (root === copy || !parts[0].innerLinks || placeOf(copy) === placeOf(root)) return root;
    const place = `${root} ${placeOf(copy)}`;
    if (!firstAtPlace.has(place)) firstAtPlace.set(place, copy);
    return firstAtPlace.get(place) as number;
  });
  return { firstCopies, coordinates, copyToVertex };
}

/** Each part's keys for `joinMeshes`. */
export function keysOfCopies({ firstCopies, copyToVertex }: VertexCopies): Float64Array[] {
  return Array.from(firstCopies.subarray(1), (end, part) =>
    Float64Array.from(copyToVertex.subarray(firstCopies[part], end)),
  );
}
