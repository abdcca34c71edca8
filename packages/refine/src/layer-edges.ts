import { countOf, firstOf, type Mesh, SHAPES } from '@meshloom/mesh-core';
import { collect, DisjointSets, gather } from '@meshloom/mesh-core/arrays';
import { cellVertices } from '@meshloom/mesh-core/mesh';
import { deriveEntities, type EntityTable, findFaceSides, OWN_CORNERS } from '@meshloom/mesh-core/topology';

const IN_QUAD = 1;
const IN_BASE_TRIANGLE = 2;
const IN_HEX = 4;
const ALONG_STACK = 8;

const WEDGE_UPRIGHT = [0, 3];
const BASE_EDGES = SHAPES.triangle.edges;

/**
 * Joins the edges that must be split together: the opposite sides of a quad, and those of a wedge's triangle. In a
 * revolved mesh, a wedge's triangle may have one edge along the span.
 */
export function bindEdges(mesh: Mesh, isSwept = false): DisjointSets {
  const edges = deriveEntities(mesh, 'edge').table;
  const bundles = new DisjointSets(edges.count);
  const bind = (vertices: Int32Array, start: number, a: readonly number[], b: readonly number[]): void => {
    bundles.join(edges.find(vertices, start, a), edges.find(vertices, start, b));
  };
  const quads = deriveEntities(mesh, 'quad').table.vertices;
  const sides = SHAPES.quad.edges;
  for (let start = 0; start < quads.length; start += 4)
    for (const k of [0, 1]) bind(quads, start, sides[k], sides[k + 2]);
  const wedges = cellVertices(mesh, 'wedge');
  for (let start = 0; start < wedges.length && !isSwept; start += 6)
    for (const k of [1, 2]) bind(wedges, start, BASE_EDGES[0], BASE_EDGES[k]);
  return bundles;
}

/**
 * Finds the edges that stay whole when boundary layers keep their thickness. Edges of quads do, unless they are bound
 * to a wedge's triangle on a model face, or to a hex's edge that does not run along a stack of wedges.
 *
 * The parts of a distributed mesh pass `marksOf` each shared edge to the other's `addMarks`, until nothing changes.
 */
export class LayerEdges {
  private readonly edges: EntityTable;
  private readonly bundles: DisjointSets;
  private readonly marks: Uint8Array;

  constructor(mesh: Mesh) {
    this.edges = deriveEntities(mesh, 'edge').table;
    this.bundles = bindEdges(mesh);
    this.marks = new Uint8Array(this.edges.count);
    this.markAll(deriveEntities(mesh, 'quad').table.vertices, 4, SHAPES.quad.edges, IN_QUAD);
    this.markAll(cellVertices(mesh, 'hex'), 8, SHAPES.hex.edges, IN_HEX);
    this.markAll(cellVertices(mesh, 'wedge'), 6, [WEDGE_UPRIGHT], ALONG_STACK);
    this.markAll(baseTriangles(mesh), 3, [OWN_CORNERS], IN_BASE_TRIANGLE);
  }

  /** What is known of the stored edge with this index. */
  marksOf(edge: number): number {
    return this.marks[this.bundles.rootOf(edge)];
  }

  /** Tells whether that was news. */
  addMarks(edge: number, marks: number): boolean {
    const known = this.marksOf(edge);
    this.marks[this.bundles.rootOf(edge)] |= marks;
    return (known | marks) !== known;
  }

  /** Pairs of vertices, for `RefineOptions.wholeEdges`. */
  wholeEdges(): Int32Array {
    const staysWhole = (marks: number): boolean =>
      (marks & (IN_QUAD | IN_BASE_TRIANGLE)) === IN_QUAD && (marks & (IN_HEX | ALONG_STACK)) !== IN_HEX;
    return gather(
      this.edges.vertices,
      collect(this.edges.count, (edge) => staysWhole(this.marksOf(edge))),
      2,
    );
  }

  private markAll(vertices: Int32Array, width: number, edges: readonly (readonly number[])[], mark: number): void {
    for (let start = 0; start < vertices.length; start += width) {
      for (const edge of edges) this.addMarks(this.edges.find(vertices, start, edge), mark);
    }
  }
}

/** The wedges' triangles that lie on a model face or, without a classification, on the mesh's boundary. */
function baseTriangles(mesh: Mesh): Int32Array {
  const { classification } = mesh;
  const { table, hosts } = deriveEntities(mesh, 'triangle');
  const { solids } = findFaceSides(mesh, table);
  const firstWedge = firstOf(mesh, 'wedge') - firstOf(mesh, 'tet');
  const endWedge = firstWedge + countOf(mesh, 'wedge');
  const isWedge = (solid: number): boolean => solid >= firstWedge && solid < endWedge;
  const isOnModelFace = (face: number): boolean =>
    classification
      ? classification.dimensions[classification.entityToModel[hosts[face]]] === 2
      : solids[2 * face + 1] < 0;
  const bases = collect(
    table.count,
    (face) => (isWedge(solids[2 * face]) || isWedge(solids[2 * face + 1])) && isOnModelFace(face),
  );
  return gather(table.vertices, bases, 3);
}
