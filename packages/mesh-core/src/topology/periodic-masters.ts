import { DisjointSets } from '../arrays/disjoint-sets.js';
import { groupBy } from '../arrays/maps.js';
import { diagonalOf, emptyBounds, widenBounds } from '../geometry/bounds.js';
import { pointAt } from '../geometry/measure.js';
import { motionOfLink, moveBy } from '../geometry/motions.js';
import { distance } from '../geometry/vectors.js';
import type { PeriodicLink } from '../mesh/labels.js';
import { countOf, type Mesh } from '../mesh/mesh.js';

/** How far a vertex may lie from its image, relative to the size of the mesh. */
const TOLERANCE = 1e-6;

type Pair = readonly [master: number, slave: number];

/** For each link, the master of each vertex. Some versions of Gmsh leave a face's rim to the links of its curves and points. */
export function mastersOfLinks(
  mesh: Mesh,
  ofFaces: readonly PeriodicLink[],
  all: readonly PeriodicLink[],
): Map<number, number>[] {
  const { coordinates } = mesh;
  const reach = TOLERANCE * diagonalOf(widenBounds(emptyBounds(), coordinates));
  const ofRims = all.filter(({ dimension }) => dimension < 2).flatMap(pairsOf);
  const candidates = closeUpPairs(ofRims, countOf(mesh, 'vertex')).flatMap(([a, b]): Pair[] => [
    [a, b],
    [b, a],
  ]);
  return ofFaces.map((link) => {
    const own = pairsOf(link);
    const motion = motionOfLink(coordinates, link, reach);
    const fitting = candidates.filter(
      ([master, slave]) => distance(moveBy(motion, pointAt(coordinates, master)), pointAt(coordinates, slave)) <= reach,
    );
    return new Map([...fitting, ...own].map(([master, slave]) => [slave, master]));
  });
}

function pairsOf({ pairs }: PeriodicLink): Pair[] {
  return Array.from({ length: pairs.length / 2 }, (_, k) => [pairs[2 * k + 1], pairs[2 * k]]);
}

/** Every two entities that a run of pairs joins, once. */
export function closeUpPairs(pairs: readonly Pair[], count: number): Pair[] {
  const sets = new DisjointSets(count);
  for (const [a, b] of pairs) sets.join(a, b);
  const groups = groupBy(new Set(pairs.flat()), (member) => sets.rootOf(member));
  return [...groups.values()].flatMap((group) =>
    group.flatMap((member, k) => group.slice(k + 1).map((other): Pair => [member, other])),
  );
}
