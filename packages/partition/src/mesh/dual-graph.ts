import { type CellShape, countOf, firstOf, type Mesh, SHAPES } from '@meshloom/mesh-core';
import { type Block, cellVertices, topBlocksOf } from '@meshloom/mesh-core/mesh';
import { EntityTable, OWN_CORNERS, sidesOfShape } from '@meshloom/mesh-core/topology';
import { type Graph, graphFromEdges } from '../graph.js';
import { cornersOfFace, walkPolyhedra, weighCells } from './cells.js';

/** Tells that a cell has the side with this number. */
type Visitor = (side: number, cell: number) => void;

/** One kind of side: how many times cells have one, a bound on their numbers, and a walk over them. */
interface Sides {
  readonly uses: number;
  readonly bound: number;
  readonly walk: (visit: Visitor) => void;
}

/**
 * A node for each cell of the mesh's highest dimension, in the order of entity numbers, and an edge for each side that
 * two share. Wedges weigh 3, hexes 6 and other cells 1.
 */
export function dualGraph(mesh: Mesh): Graph {
  const blocks = topBlocksOf(mesh);
  const kinds = blocks.length > 0 ? sidesOf(mesh, blocks) : [];
  const pairs = new Int32Array(2 * kinds.reduce((sum, { uses }) => sum + uses, 0));
  let size = 0;
  // `deriveFaces` is no faster (0.2 s for a million tets, either way), and its cache would hold 65 bytes for each tet
  // while the graph is cut. Nor does it know 2-D cells, polyhedra, or more than two cells at a side.
  for (const { bound, walk } of kinds) {
    // Where more than two cells meet, each is joined to the one before it.
    const lastCells = new Int32Array(bound).fill(-1);
    walk((side, cell) => {
      if (lastCells[side] >= 0) {
        pairs[size++] = lastCells[side];
        pairs[size++] = cell;
      }
      lastCells[side] = cell;
    });
  }
  return graphFromEdges(weighCells(blocks), pairs.subarray(0, size));
}

function sidesOf(mesh: Mesh, blocks: readonly Block[]): Sides[] {
  const { dimension } = SHAPES[blocks[0].shape];
  if (dimension === 1) return [endsOfEdges(mesh)];
  if (dimension === 2) return [sidesByCorners(mesh, blocks, 2)];
  return [sidesByCorners(mesh, blocks, 3), sidesByCorners(mesh, blocks, 4), largeFaces(mesh, blocks)];
}

function endsOfEdges(mesh: Mesh): Sides {
  const ends = cellVertices(mesh, 'edge');
  return {
    uses: ends.length,
    bound: countOf(mesh, 'vertex'),
    walk: (visit) => ends.forEach((vertex, at) => visit(vertex, at >> 1)),
  };
}

const SIDE_SHAPES = { 2: 'edge', 3: 'triangle', 4: 'quad' } as const;

/** The sides with two, three or four corners, which are the same if their vertices are. */
function sidesByCorners(mesh: Mesh, blocks: readonly Block[], corners: 2 | 3 | 4): Sides {
  const { polygon, polyhedron } = mesh.cells;
  const usesIn = ({ shape, count }: Block): number => {
    if (shape === 'polygon') return polygon?.vertices.length ?? 0;
    if (shape === 'polyhedron') return polyhedron?.faces.length ?? 0;
    return count * sidesOfShape(shape as CellShape, SIDE_SHAPES[corners]).length;
  };
  const uses = blocks.reduce((sum, block) => sum + usesIn(block), 0);
  const walk = (visit: Visitor): void => {
    const table = new EntityTable(corners, uses > 0 ? countOf(mesh, 'vertex') : 0, uses);
    for (const block of blocks) {
      if (block.shape === 'polygon') walkPolygons(mesh, block, table, visit);
      else if (block.shape === 'polyhedron') {
        walkPolyhedra(mesh, block, (face, cell) => {
          const vertices = cornersOfFace(mesh, face);
          if (vertices.length === corners) visit(table.add(vertices, 0, OWN_CORNERS), cell);
        });
      } else walkFixedShape(block, table, visit);
    }
  };
  return { uses, bound: uses, walk };
}

/** Faces of more than four corners lie between polyhedra only, which name them. */
function largeFaces(mesh: Mesh, blocks: readonly Block[]): Sides {
  const block = blocks.find(({ shape }) => shape === 'polyhedron');
  const first = firstOf(mesh, 'polygon');
  const walk = (visit: Visitor): void => {
    if (!block) return;
    walkPolyhedra(mesh, block, (face, cell) => {
      if (cornersOfFace(mesh, face).length > 4) visit(face - first, cell);
    });
  };
  return { uses: mesh.cells.polyhedron?.faces.length ?? 0, bound: countOf(mesh, 'polygon'), walk };
}

function walkFixedShape({ shape, vertices, corners, count, offset }: Block, table: EntityTable, visit: Visitor): void {
  const sides = sidesOfShape(shape as CellShape, SIDE_SHAPES[table.corners as 2 | 3 | 4]);
  for (let cell = 0; cell < count; cell++)
    for (let side = 0; side < sides.length; side++)
      visit(table.add(vertices, cell * corners, sides[side]), offset + cell);
}

function walkPolygons({ cells }: Mesh, { count, offset }: Block, table: EntityTable, visit: Visitor): void {
  if (!cells.polygon) return;
  const { offsets, vertices } = cells.polygon;
  for (let cell = 0; cell < count; cell++) {
    for (let at = offsets[cell], before = offsets[cell + 1] - 1; at < offsets[cell + 1]; before = at++)
      visit(table.locateEdge(vertices[before], vertices[at], true), offset + cell);
  }
}
