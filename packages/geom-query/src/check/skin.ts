import { DisjointSets } from '@meshloom/mesh-core/arrays';
import type { Volume } from '../model/entities.js';
import type { Edges } from './edges.js';
import { statedSense, triangleCount } from './facets.js';

/** The triangles around one volume, and how they hang together. A *position* counts within `triangles`. */
export interface Skin {
  readonly volume: Volume;
  readonly triangles: Int32Array;
  /** As the model states them: 1 where the normal points out of the volume, -1 where it points in. */
  readonly senses: Int8Array;
  /** The lowest position in the same connected shell; -1 for a triangle two of whose corners coincide. */
  readonly shells: Int32Array;
  /** Senses under which each shell winds one way throughout, be it outward or inward. */
  readonly alignedSenses: Int8Array;
  /** One side of each edge that has an odd number of triangles. */
  readonly openSides: number[];
  /** One side of each other edge whose triangles do not cancel. */
  readonly clashingSides: number[];
  /** One side of each edge that has more than two triangles. */
  readonly crowdedSides: number[];
  /** Whether no edge is open, and none has more than two triangles that clash. */
  readonly isClosed: boolean;
}

/** Traces skins one after another, with one tally of the edges for all. */
export class SkinTracer {
  private readonly uses: Int32Array;
  private readonly balances: Int32Array;
  private readonly firstUsers: Int32Array;

  constructor(private readonly edges: Edges) {
    this.uses = new Int32Array(edges.count);
    this.balances = new Int32Array(edges.count);
    this.firstUsers = new Int32Array(edges.count);
  }

  trace(volume: Volume): Skin {
    const { triangles, senses } = listTriangles(volume);
    this.tally(triangles, senses);
    const windings = this.joinNeighbours(triangles);
    const shells = new Int32Array(triangles.length);
    const alignedSenses = new Int8Array(triangles.length);
    for (let position = 0; position < triangles.length; position++) {
      const root = windings.rootOf(2 * position);
      shells[position] = this.edges.directions[3 * triangles[position]] === 0 ? -1 : root >> 1;
      alignedSenses[position] = root & 1 ? -senses[position] : senses[position];
    }
    return { volume, triangles, senses, shells, alignedSenses, ...this.settle(triangles) };
  }

  private tally(triangles: Int32Array, senses: Int8Array): void {
    const { sideToEdge, directions } = this.edges;
    for (let position = 0; position < triangles.length; position++) {
      for (let side = 3 * triangles[position], end = side + 3; side < end && directions[side] !== 0; side++) {
        const edge = sideToEdge[side];
        if (this.uses[edge]++ === 0) this.firstUsers[edge] = position;
        this.balances[edge] += senses[position] * directions[side];
      }
    }
  }

  /** Member 2 × position is a triangle as it is, and the next is the same turned over. Joined members wind alike. */
  private joinNeighbours(triangles: Int32Array): DisjointSets {
    const { sideToEdge, directions } = this.edges;
    const windings = new DisjointSets(2 * triangles.length);
    for (let position = 0; position < triangles.length; position++) {
      for (let side = 3 * triangles[position], end = side + 3; side < end && directions[side] !== 0; side++) {
        const edge = sideToEdge[side];
        const other = this.firstUsers[edge];
        const clash = this.balances[edge] === 0 ? 0 : 1;
        if (other === position || (clash && this.uses[edge] > 2)) continue;
        windings.join(2 * position, 2 * other + clash);
        windings.join(2 * position + 1, 2 * other + 1 - clash);
      }
    }
    return windings;
  }

  /** Lists the edges that do not cancel, and clears the tally. */
  private settle(triangles: Int32Array): Pick<Skin, 'openSides' | 'clashingSides' | 'crowdedSides' | 'isClosed'> {
    const { sideToEdge, directions } = this.edges;
    const faults = {
      openSides: [] as number[],
      clashingSides: [] as number[],
      crowdedSides: [] as number[],
      isClosed: true,
    };
    for (let position = 0; position < triangles.length; position++) {
      for (let side = 3 * triangles[position], end = side + 3; side < end && directions[side] !== 0; side++) {
        const edge = sideToEdge[side];
        if (this.uses[edge] > 2) faults.crowdedSides.push(side);
        if (this.balances[edge] !== 0) {
          (this.uses[edge] % 2 === 1 ? faults.openSides : faults.clashingSides).push(side);
          faults.isClosed &&= this.uses[edge] === 2;
        }
        this.uses[edge] = this.balances[edge] = 0;
      }
    }
    return faults;
  }
}

/** A surface with the volume on both sides bounds nothing. One whose senses omit the volume is taken as forward. */
function listTriangles(volume: Volume): Pick<Skin, 'triangles' | 'senses'> {
  const surfaces = volume.surfaces.filter(({ forward, reverse }) => forward !== volume || reverse !== volume);
  const count = surfaces.reduce((sum, surface) => sum + triangleCount(surface), 0);
  const triangles = new Int32Array(count);
  const senses = new Int8Array(count);
  let position = 0;
  for (const surface of surfaces) {
    const length = triangleCount(surface);
    senses.fill(statedSense(surface, volume) || 1, position, position + length);
    for (let k = 0; k < length; k++) triangles[position++] = surface.firstTriangle + k;
  }
  return { triangles, senses };
}
