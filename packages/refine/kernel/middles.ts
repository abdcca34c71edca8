// The new vertices of one round, in the middle of edges and quads.
import { cells, NO_CORNER, QUAD, SHAPE_COUNT, shapeAt, WEDGE } from './cells';
import { blank, endScratch, Ints, recycle, Row, startScratch } from './memory';
import { END, LOOK_UP, putCorners, Side, sidesAdded, SideTable } from './side-table';
import { addVertex, reserveVertices, vertexCount } from './vertices';

/** The value of a side without a middle. */
export const WHOLE = -1;

/** The value of each side is the vertex in its middle. */
let edges = changetype<SideTable>(0);
let quads = changetype<SideTable>(0);

/** By shape, a row for each cell: the middles of its edges, and then those of its quads. At first, the sides themselves. */
const middles = changetype<Row<Ints>>(memory.data(4 * SHAPE_COUNT, 4));
const corners = changetype<Ints>(memory.data(16, 4));

/** Gives the position of a pair in `wholeEdges` that is no edge, or else -1. */
export function placeMiddles(wholeEdges: Ints, wholeCount: i32, keepsSpan: bool): i32 {
  const oldCount = vertexCount;
  const sidesBefore = sidesAdded;
  for (let shape = 0; shape < SHAPE_COUNT; shape++)
    middles[shape] = blank<i32>((cells[shape].count as i64) * widthOf(shape));
  const scratch = startScratch();
  edges = SideTable.open();
  quads = SideTable.open();
  // Lower shapes come first, and so are the origins of the sides that they share with others.
  for (let shape = 0; shape < SHAPE_COUNT; shape++)
    for (let cell = 0; cell < cells[shape].count; cell++) addSidesOutOfLine(shape, cell);
  const scratchEnd = endScratch();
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
  for (let vertex = 0; vertex < oldCount; vertex++) splitEdgesOutOfLine(vertex);
  for (let vertex = 0; vertex < oldCount; vertex++) splitQuadsOutOfLine(vertex, wholeCount > 0);
  for (let shape = 0; shape < SHAPE_COUNT; shape++)
    takeValuesOutOfLine(middles[shape], cells[shape].count * widthOf(shape));
  recycle(scratch, scratchEnd);
  return -1;
}

export function middlesOf(shape: i32, cell: i32): Ints {
  return middles[shape].skip(cell * widthOf(shape));
}

function widthOf(shape: i32): i32 {
  return (shapeAt(shape).edgeCount as i32) + (shapeAt(shape).quadCount as i32);
}

function takeValuesOutOfLine(sides: Ints, count: i32): void {
  for (let at = 0; at < count; at++) sides[at] = changetype<Side>(sides[at]).value;
}

function edgeBetween(a: i32, b: i32): Side {
  return changetype<Side>(edges.edge(a, b, LOOK_UP));
}

function addSidesOutOfLine(shape: i32, cell: i32): void {
  const sides = shapeAt(shape);
  const own = cells[shape].cornersOf(cell);
  const origin = cells[shape].origins[cell];
  const row = middlesOf(shape, cell);
  let at = 0;
  for (; at < (sides.edgeCount as i32); at++)
    row[at] = changetype<i32>(edges.edge(own[sides.edge(at)[0]], own[sides.edge(at)[1]], origin));
  for (let k = 0; k < (sides.faceCount as i32); k++)
    if (sides.face(k)[3] !== NO_CORNER) row[at++] = changetype<i32>(quads.face(own, sides.face(k), origin));
}

function splitEdgesOutOfLine(vertex: i32): void {
  for (let edge = edges.firstAt(vertex); edge !== END; edge = edge.next) {
    putCorners(corners, 2, vertex, edge);
    if (edge.value !== WHOLE) edge.value = addVertex(corners, 2, edge.origin);
  }
}

function splitQuadsOutOfLine(vertex: i32, mayBeWhole: bool): void {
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
