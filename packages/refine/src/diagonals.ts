import { type Mesh, MeshloomError, SHAPES } from '@meshloom/mesh-core';
import { gather } from '@meshloom/mesh-core/arrays';
import { centreOf, formatPoint, rowOf } from '@meshloom/mesh-core/geometry';
import { blockAt, blocksOf, SOLID_SHAPES } from '@meshloom/mesh-core/mesh';
import { deriveEntities, type EntityTable, findFaceSides } from '@meshloom/mesh-core/topology';
import { ConeFinder } from './cones.js';

/** How many neighbours in a row may have to change for one solid's sake. */
const LONGEST_CHAIN = 4;

/** Gives the corners of the quads whose diagonals must be flipped so that the `uncut` solids can be cut too. */
export function mendDiagonals(mesh: Mesh, uncut: Int32Array, pinnedQuads?: Uint8Array): Int32Array {
  const diagonals = new Diagonals(mesh, pinnedQuads);
  for (const solid of uncut) diagonals.mend(solid, false);
  const stuck = uncut.find((solid) => !diagonals.mend(solid, true));
  if (stuck === undefined)
    return gather(deriveEntities(mesh, 'quad').table.vertices, Int32Array.from(diagonals.flipped), 4);
  const { shape, vertices, corners, offset } = blockAt(blocksOf(mesh, SOLID_SHAPES), stuck);
  const place = formatPoint(centreOf(mesh.coordinates, rowOf(vertices, corners, stuck - offset)));
  throw new MeshloomError({
    reason: `the ${shape} at ${place} is so twisted that any way to cut it inverts a tet`,
    remedy: 'Improve the mesh there, or keep its cells as they are.',
  });
}

/**
 * The diagonal of each quad. It starts at the quad's lowest vertex, which lets every solid be cut from its own lowest
 * vertex, unless `mend` flips it.
 */
class Diagonals {
  readonly flipped = new Set<number>();
  /** The flips in order, so that a failed search can take its own back. */
  private readonly history: number[] = [];
  private quads?: { readonly table: EntityTable; readonly solids: Int32Array };

  constructor(
    private readonly mesh: Mesh,
    private readonly pinnedQuads?: Uint8Array,
  ) {}

  /** A bit for each of the `faces` of the cell at `vertices[start]` whose diagonal starts at its corner 1. */
  private of(vertices: Int32Array, start: number, faces: readonly (readonly number[])[]): number {
    let bits = 0;
    for (let k = 0; k < faces.length; k++) {
      const face = faces[k];
      if (face.length === 3) continue;
      const even = Math.min(vertices[start + face[0]], vertices[start + face[2]]);
      const odd = Math.min(vertices[start + face[1]], vertices[start + face[3]]);
      const isFlipped = this.quads !== undefined && this.flipped.has(this.quads.table.find(vertices, start, face));
      if (odd < even !== isFlipped) bits |= 1 << k;
    }
    return bits;
  }

  /** Flips diagonals until the solid, and each neighbour that this touches, can be cut. Changes nothing if it fails. */
  mend(solid: number, mayUseCentre: boolean, settled: readonly number[] = [], depth = 0): boolean {
    const { shape, vertices, corners, offset } = blockAt(blocksOf(this.mesh, SOLID_SHAPES), solid);
    const start = (solid - offset) * corners;
    const finder = new ConeFinder(this.mesh.coordinates, shape, mayUseCentre);
    const canBeCut = (): boolean =>
      finder.find(vertices, start, this.of(vertices, start, SHAPES[shape].faces)) !== undefined;
    if (canBeCut()) return true;
    if (depth > LONGEST_CHAIN) return false;
    const { table } = deriveEntities(this.mesh, 'quad');
    const { solids } = (this.quads ??= { table, solids: findFaceSides(this.mesh, table).solids });
    const own = SHAPES[shape].faces
      .filter((face) => face.length === 4)
      .map((face) => table.find(vertices, start, face));
    const free = own.filter((quad) => !settled.includes(quad) && !this.pinnedQuads?.[quad]);
    // Further down a chain only single flips are tried, which keeps the search small.
    const choices = depth > 0 ? free.map((quad) => [quad]) : subsetsOf(free);
    for (const quads of choices) {
      const mark = this.history.length;
      for (const quad of quads) this.history.push(this.toggle(quad));
      const mendsAcross = (quad: number): boolean => {
        const neighbour = solids[2 * quad] === solid ? solids[2 * quad + 1] : solids[2 * quad];
        return neighbour < 0 || this.mend(neighbour, mayUseCentre, [...settled, ...own], depth + 1);
      };
      if (canBeCut() && quads.every(mendsAcross)) return true;
      for (const quad of this.history.splice(mark)) this.toggle(quad);
    }
    return false;
  }

  private toggle(quad: number): number {
    if (!this.flipped.delete(quad)) this.flipped.add(quad);
    return quad;
  }
}

/** The subsets that are not empty, small ones first. */
function subsetsOf(items: readonly number[]): number[][] {
  return Array.from({ length: 2 ** items.length - 1 }, (_, bits) => items.filter((_, k) => ((bits + 1) >> k) & 1)).sort(
    (a, b) => a.length - b.length,
  );
}
