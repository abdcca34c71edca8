// The twins of kernel/facets/skins.ts and windings.ts, for models that do not fit the kernel.
import { collect, DisjointSets, fillSequence, gather, groupItems, listAt, maxOf } from '@meshloom/mesh-core/arrays';
import { SideFault } from '../kernel/facet-codes.js';
import type { FacetKernel, ShapeTests } from '../kernel/facet-kernel.js';
import { solidAngleOfTriangle } from '../queries/solid-angle.js';
import { type Edges, nextSide } from './edges.js';
import { type Facets, heightAbove } from './facets.js';

interface SignedTriangles {
  readonly triangles: Int32Array;
  readonly senses: Int8Array;
}

export class PlainSkinTracer implements Pick<FacetKernel, 'traceSkin'> {
  /** The tally of each edge, which every trace leaves cleared. */
  private readonly uses: Int32Array;
  private readonly balances: Int32Array;
  private readonly firstUsers: Int32Array;

  constructor(
    private readonly facets: Facets,
    private readonly edges: Edges,
  ) {
    const count = Math.max(0, maxOf(edges.sideToEdge) + 1);
    [this.uses, this.balances, this.firstUsers] = [0, 1, 2].map(() => new Int32Array(count));
  }

  traceSkin(...[runs, onFault]: Parameters<FacetKernel['traceSkin']>): ReturnType<FacetKernel['traceSkin']> {
    const { uses, balances, firstUsers } = this;
    const corners = this.edges.vertices;
    const { triangles, senses } = expandRuns(runs);
    this.visitSides(triangles, (side, edge, position) => {
      if (uses[edge]++ === 0) firstUsers[edge] = position;
      balances[edge] += senses[position] * (corners[side] < corners[nextSide(side)] ? 1 : -1);
    });
    // Member 2 × position is a triangle as it is, and the next is the same turned over. Joined ones wind alike.
    const windings = new DisjointSets(2 * triangles.length);
    this.visitSides(triangles, (_, edge, position) => {
      const other = firstUsers[edge];
      const clash = balances[edge] === 0 ? 0 : 1;
      if (other === position || (clash && uses[edge] > 2)) return;
      windings.join(2 * position, 2 * other + clash);
      windings.join(2 * position + 1, 2 * other + 1 - clash);
    });
    const shells = new Int32Array(triangles.length).fill(-1);
    let isClosed = true;
    this.visitSides(triangles, (side, edge, position) => {
      shells[position] = windings.rootOf(2 * position) >> 1;
      if (uses[edge] > 2) onFault(side, SideFault.crowded, 0);
      if (balances[edge] !== 0) {
        onFault(side, uses[edge] & 1 ? SideFault.open : SideFault.clashing, uses[edge]);
        isClosed &&= uses[edge] === 2;
      }
      uses[edge] = balances[edge] = 0;
    });
    const aligned = senses.map((sense, position) => (windings.rootOf(2 * position) & 1 ? -sense : sense));
    const measures = measureShells(this.facets, { triangles, senses }, { shells, aligned, isClosed });
    return [triangles, senses, shells, aligned, ...measures];
  }

  /** A triangle two of whose corners coincide has no edges. */
  private visitSides(triangles: Int32Array, visit: (side: number, edge: number, position: number) => void): void {
    const { vertices: corners, sideToEdge } = this.edges;
    for (let position = 0; position < triangles.length; position++) {
      const at = 3 * triangles[position];
      if (corners[at] === corners[at + 1] || corners[at + 1] === corners[at + 2] || corners[at + 2] === corners[at])
        continue;
      for (let side = at; side < at + 3; side++) visit(side, sideToEdge[side], position);
    }
  }
}

function expandRuns(runs: Int32Array): SignedTriangles {
  const count = runs.reduce((sum, value, at) => (at % 3 === 1 ? sum + value : sum), 0);
  const [triangles, senses] = [new Int32Array(count), new Int8Array(count)];
  for (let at = 0, start = 0; at < runs.length; start += runs[at + 1], at += 3) {
    fillSequence(triangles, start, start + runs[at + 1], runs[at]);
    senses.fill(runs[at + 2], start, start + runs[at + 1]);
  }
  return { triangles, senses };
}

/** Gives the positions, shell after shell, and a row for each shell: see `shellsOf` in skin.ts. */
function measureShells(
  facets: Facets,
  { triangles, senses }: SignedTriangles,
  { shells, aligned, isClosed }: { shells: Int32Array; aligned: Int8Array; isClosed: boolean },
): [Int32Array, Float64Array] {
  const members = groupItems(shells, shells.length);
  const roots = collect(shells.length, (position) => shells[position] === position);
  const areas = gather(facets.areas, triangles);
  const rows = new Float64Array(7 * roots.length);
  roots.forEach((root, k) => {
    const apex = facets.vertices[3 * triangles[isClosed ? root : 0]];
    let [largest, turnedCount, signedVolume, agreement, area] = [root, 0, 0, 0, 0];
    for (const position of listAt(members, root)) {
      if (areas[position] > areas[largest]) largest = position;
      if (aligned[position] !== senses[position]) turnedCount++;
      signedVolume -= (aligned[position] * areas[position] * heightAbove(facets, triangles[position], apex)) / 3;
      agreement += aligned[position] * senses[position] * areas[position];
      area += areas[position];
    }
    rows.set(
      [members.offsets[root], members.offsets[root + 1], largest, turnedCount, signedVolume, agreement, area],
      7 * k,
    );
  });
  return [members.items, rows];
}

export function plainShapeTests(facets: Facets): ShapeTests {
  const { coordinates, vertices, areas } = facets;
  return {
    arePlane(start, end, margin) {
      const corners = vertices.subarray(3 * start, 3 * end);
      return areas[start] > 0 && !corners.some((vertex) => Math.abs(heightAbove(facets, start, vertex)) > margin)
        ? 1
        : 0;
    },
    isStarShaped(triangles, senses, area) {
      const centre = [0, 0, 0];
      for (const triangle of triangles) {
        const weight = areas[triangle] / (3 * area);
        for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
          for (let axis = 0; axis < 3; axis++) centre[axis] += weight * coordinates[3 * vertices[side] + axis];
        }
      }
      return sumWinding(facets, { triangles, senses }, centre, true) < 1.5 ? 1 : 0;
    },
    windingAround: (triangles, senses, ...point) => sumWinding(facets, { triangles, senses }, point, false),
  };
}

/** With `mustFaceAway`, NaN if a triangle faces the point. */
function sumWinding(
  { coordinates, vertices }: Facets,
  { triangles, senses }: SignedTriangles,
  [x, y, z]: readonly number[],
  mustFaceAway: boolean,
): number {
  const point = { x, y, z };
  let angle = 0;
  for (let position = 0; position < triangles.length; position++) {
    const part = senses[position] * solidAngleOfTriangle(coordinates, vertices, 3 * triangles[position], point);
    if (mustFaceAway && !(part > 0)) return NaN;
    angle += part;
  }
  return angle / (4 * Math.PI);
}
