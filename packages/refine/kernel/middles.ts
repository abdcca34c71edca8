// The new vertices of one round, in the middle of edges and quads.
import { cells, NO_CORNER, QUAD, SHAPE_COUNT, shapeAt, WEDGE } from './cells';
import { Ints } from './memory';
import { END, LOOK_UP, putCorners, Side, sidesAdded, SideTable } from './side-table';
import { addVertex, reserveVertices, vertexCount } from './vertices';

/** The value of a side without a middle. */
export const WHOLE = -1;

/** The value of each side is the vertex in its middle. */
let edges = changetype<SideTable>(0);
export let quads = changetype<SideTable>(0);

const corners = changetype<Ints>(memory.data(16, 4));

/** Gives the position of a pair in `wholeEdges` that is no edge, or else -1. */
export function placeMiddles(wholeEdges: Ints, wholeCount: i32, keepsSpan: bool): i32 {
  const oldCount = vertexCount;
  const sidesBefore = sidesAdded;
  edges = SideTable.open();
  quads = SideTable.open();
  // Lower shapes come first, and so are the origins of the sides that they share with others.
  for (let shape = 0; shape < SHAPE_COUNT; shape++) addSides(shape);
  if (wholeCount > 0) bindEdges(keepsSpan);
  for (let k = 0; k < wholeCount; k++) {
    const a = wholeEdges[2 * k];
    const b = wholeEdges[2 * k + 1];
    const edge = max(a as u32, b as u32) < (oldCount as u32) ? edges.edge(a, b, LOOK_UP) : null;
    if (!edge) return k;
    rootOf(edge).value = WHOLE;
  }
  for (let vertex = 0; wholeCount > 0 && vertex < oldCount; vertex++)
    for (let edge = edges.firstAt(vertex); edge !== END; edge = edge.next) edge.value = rootOf(edge).value;
  reserveVertices(sidesAdded - sidesBefore);
  for (let vertex = 0; vertex < oldCount; vertex++) splitEdgesAt(vertex);
  for (let vertex = 0; vertex < oldCount; vertex++) splitQuadsAt(vertex, wholeCount > 0);
  return -1;
}

export function edgeBetween(a: i32, b: i32): Side {
  return changetype<Side>(edges.edge(a, b, LOOK_UP));
}

function addSides(shape: i32): void {
  const block = cells[shape];
  const sides = shapeAt(shape);
  for (let cell = 0; cell < block.count; cell++) {
    const own = block.cornersOf(cell);
    const origin = block.origins[cell];
    for (let k = 0; k < (sides.edgeCount as i32); k++) edges.edge(own[sides.edge(k)[0]], own[sides.edge(k)[1]], origin);
    for (let k = 0; k < (sides.faceCount as i32); k++)
      if (sides.face(k)[3] !== NO_CORNER) quads.face(own, sides.face(k), origin);
  }
}

function splitEdgesAt(vertex: i32): void {
  for (let edge = edges.firstAt(vertex); edge !== END; edge = edge.next) {
    putCorners(corners, 2, vertex, edge);
    if (edge.value !== WHOLE) edge.value = addVertex(corners, 2, edge.origin);
  }
}

function splitQuadsAt(vertex: i32, mayBeWhole: bool): void {
  for (let quad = quads.firstAt(vertex); quad !== END; quad = quad.next) {
    putCorners(corners, shapeAt(QUAD).corners, vertex, quad);
    const isWhole =
      mayBeWhole && (edgeBetween(vertex, quad.near).value === WHOLE || edgeBetween(vertex, quad.last).value === WHOLE);
    quad.value = isWhole ? WHOLE : addVertex(corners, 4, quad.origin);
  }
}

/** Joins the edges that must be split together. Meanwhile, the value of an edge leads to another of its bundle. */
function bindEdges(keepsSpan: bool): void {
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    for (let quad = quads.firstAt(vertex); quad !== END; quad = quad.next) {
      bind(edgeBetween(vertex, quad.near), edgeBetween(quad.far, quad.last));
      bind(edgeBetween(vertex, quad.last), edgeBetween(quad.far, quad.near));
    }
  }
  for (let cell = 0; !keepsSpan && cell < cells[WEDGE].count; cell++) {
    const own = cells[WEDGE].cornersOf(cell);
    for (let k = 0; k < 2; k++) bind(edgeBetween(own[0], own[1]), edgeBetween(own[k], own[2]));
  }
}

function bind(a: Side, b: Side): void {
  if (rootOf(a) !== rootOf(b)) rootOf(a).value = changetype<i32>(rootOf(b));
}

function isRoot(edge: Side): bool {
  return edge.value === 0 || edge.value === WHOLE;
}

function rootOf(edge: Side): Side {
  while (!isRoot(edge)) {
    const above = changetype<Side>(edge.value);
    if (!isRoot(above)) edge.value = above.value;
    edge = above;
  }
  return edge;
}
