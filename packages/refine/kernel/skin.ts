// Sorts the stored edges and faces, and finds the solids beside the faces.
import { cells, EDGE, NO_CORNER, QUAD, shapeAt, TRIANGLE } from './cells';
import { Bytes, filled, Ints, Row } from './memory';
import { END, LOOK_UP, putCorners, sidesAdded, SideTable } from './side-table';
import { vertexCount } from './vertices';

const tables = changetype<Row<SideTable>>(memory.data(4 * 3, 4));
/** By face shape, as in `FaceSides`. */
export const faceSolids = changetype<Row<Ints>>(memory.data(4 * 3, 4));
export const localFaces = changetype<Row<Bytes>>(memory.data(4 * 3, 4));
export let isOnFace = changetype<Bytes>(0);

/** Stores the edges of the stored faces too. Each side then starts at its lowest vertex, toward the lower neighbour. */
export function sortSkin(): void {
  isOnFace = filled<u8>(vertexCount, 0);
  for (let shape = EDGE; shape <= QUAD; shape++) {
    if (shape !== EDGE && cells[shape].count === 0) continue;
    const sidesBefore = sidesAdded;
    const table = SideTable.open();
    tables[shape] = table;
    if (shape === EDGE) for (let holder = EDGE; holder <= QUAD; holder++) addEdgesOutOfLine(table, holder);
    else addFacesOutOfLine(table, shape);
    const block = cells[shape];
    block.open(shape, sidesAdded - sidesBefore);
    for (let vertex = 0; block.count < sidesAdded - sidesBefore; vertex++) {
      for (let side = table.firstAt(vertex); side !== END; side = side.next) {
        side.value = block.count;
        putCorners(block.append(side.origin), block.corners, vertex, side);
      }
    }
    if (shape === EDGE) continue;
    faceSolids[shape] = filled<i32>(2 * block.count, -1);
    localFaces[shape] = filled<u8>(2 * block.count, 0);
  }
}

function addEdgesOutOfLine(table: SideTable, shape: i32): void {
  const block = cells[shape];
  const sides = shapeAt(shape);
  for (let cell = 0; cell < block.count; cell++) {
    const own = block.cornersOf(cell);
    for (let k = 0; k < (sides.edgeCount as i32); k++)
      table.edge(own[sides.edge(k)[0]], own[sides.edge(k)[1]], block.origins[cell]);
  }
}

function addFacesOutOfLine(table: SideTable, shape: i32): void {
  const block = cells[shape];
  for (let cell = 0; cell < block.count; cell++) {
    table.face(block.cornersOf(cell), shapeAt(shape).face(0), block.origins[cell]);
    for (let k = 0; k < block.corners; k++) isOnFace[block.cornersOf(cell)[k]] = 1;
  }
}

/** Notes which stored faces a solid has. */
export function noteSolidOutOfLine(corners: Ints, shape: i32, solid: i32): void {
  const sides = shapeAt(shape);
  for (let k = 0; k < (sides.faceCount as i32); k++) {
    const own = sides.face(k);
    if (!(isOnFace[corners[own[0]]] & isOnFace[corners[own[1]]] & isOnFace[corners[own[2]]])) continue;
    const faceShape = own[3] === NO_CORNER ? TRIANGLE : QUAD;
    const face = cells[faceShape].count > 0 ? tables[faceShape].face(corners, own, LOOK_UP) : null;
    if (!face) continue;
    const side = 2 * face.value + i32(faceSolids[faceShape][2 * face.value] >= 0);
    faceSolids[faceShape][side] = solid;
    localFaces[faceShape][side] = k as u8;
  }
}
