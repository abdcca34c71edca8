// A piece of the mesh comes as plain arrays. src/kernel/layout.ts describes them.
import {
  BORDER,
  DIMENSION,
  ENTITY,
  FINISHED,
  FLAGS,
  FROZEN,
  FROZEN_FACE,
  INNER_FACE,
  INPUT_TET,
  INPUT_VERTEX,
  KEPT_FACE,
  MARKS_PER_TET,
  SHARED,
  VERTEX_WIDTH,
} from '../src/kernel/layout';
import { cavity, gatherBall, openCavity } from './cavity';
import { openImages } from './images';
import { interpolateMetric } from './input';
import { addCurveEdge, addImage, curveOf, forgetLinks } from './links';
import { measureTet } from './measures';
import { Ints, markMemory, Reals, releaseMemory, Run } from './memory';
import { findNeighbours } from './neighbours';
import {
  across,
  ALL_DUE,
  cornerAt,
  HAS_LONG_EDGE,
  HAS_SHORT_EDGE,
  newTet,
  newVertex,
  ON_FREE_CURVE,
  setAcross,
  setLabel,
  sideOf,
  TET_BYTES,
  tetAt,
  tets,
  VERTEX_BYTES,
  vertexAt,
  vertices,
} from './records';
import { gatherShell, shellLabels } from './shell';
import { findNormal, isOnCurved } from './surface';
import { resetSweeps } from './sweeps';

export function openPiece(vertexRoom: i32, tetRoom: i32): void {
  vertices.open(vertexRoom, VERTEX_BYTES);
  tets.open(tetRoom, TET_BYTES);
  forgetLinks();
  resetSweeps();
  openCavity();
  openImages();
}

export function loadVertices(coordinates: Reals, rows: Ints, count: i32): void {
  for (let i = 0; i < count; i++) {
    const row = VERTEX_WIDTH * i;
    const vertex = newVertex(rows[row + DIMENSION], rows[row + ENTITY]);
    vertex.x = coordinates[3 * i];
    vertex.y = coordinates[3 * i + 1];
    vertex.z = coordinates[3 * i + 2];
    vertex.source = i;
    vertex.inputTet = rows[row + INPUT_TET];
    vertex.inputVertex = rows[row + INPUT_VERTEX];
    const flags = rows[row + FLAGS];
    vertex.flags = (flags & BORDER ? (flags & ~BORDER) | FROZEN : flags) as u8;
    vertex.due = (vertex.flags & FINISHED ? 0 : ALL_DUE) | HAS_LONG_EDGE | HAS_SHORT_EDGE;
    vertex.slot = 0;
    interpolateMetric(vertex);
    if (vertex.dimension === 2 && isOnCurved(vertex)) findNormal(vertex);
  }
}

export function loadTets(corners: Ints, regions: Ints, count: i32): void {
  const mark = markMemory();
  const neighbours = Run.blank<i32>(4 * count);
  findNeighbours(corners, count, vertices.count, neighbours);
  for (let i = 0; i < count; i++) {
    const tet = newTet(
      vertexAt(corners[4 * i]),
      vertexAt(corners[4 * i + 1]),
      vertexAt(corners[4 * i + 2]),
      vertexAt(corners[4 * i + 3]),
      regions[i],
    );
    measureTet(tet);
    tet.isSwapDue = ((tet.a.due | tet.b.due | tet.c.due | tet.d.due) & ALL_DUE) !== 0;
    for (let corner = 0; corner < 4; corner++) {
      const behind = neighbours[4 * i + corner];
      cornerAt(sideOf(tet, corner)).slot++;
      if (behind >= 0) setAcross(sideOf(tet, corner), sideOf(tetAt(behind >> 2), behind & 3));
      else setLabel(sideOf(tet, corner), FROZEN_FACE | INNER_FACE);
    }
  }
  releaseMemory(mark);
  // Where the mesh touches itself in a vertex, no walk finds all of that vertex's tets.
  for (let i = 0; i < vertices.count; i++) {
    const vertex = vertexAt(i);
    if (vertex.dimension === 3) continue;
    gatherBall(vertex);
    if (cavity.count < vertex.slot && !(vertex.flags & SHARED)) vertex.flags |= FROZEN as u8;
  }
}

export function loadMarks(marks: Ints, count: i32): void {
  for (let at = 0; at < 2 * count; at += 2) {
    const slot = marks[at] % MARKS_PER_TET;
    const side = sideOf(tetAt(marks[at] / MARKS_PER_TET), slot & 3);
    const label = marks[at + 1];
    if (slot % 5 === 0)
      setLabel(side, label & KEPT_FACE || (across(side) === 0 && label & INNER_FACE) ? label | FROZEN_FACE : label);
  }
  for (let at = 0; at < 2 * count; at += 2) {
    const slot = marks[at] % MARKS_PER_TET;
    const tet = tetAt(marks[at] / MARKS_PER_TET);
    const a = cornerAt(sideOf(tet, slot >> 2));
    const b = cornerAt(sideOf(tet, slot & 3));
    if (a === b || curveOf(a, b) >= 0) continue;
    if (!gatherShell(tet, a, b) || shellLabels.count === 0) {
      a.flags |= ON_FREE_CURVE;
      b.flags |= ON_FREE_CURVE;
    }
    addCurveEdge(a, b, marks[at + 1]);
  }
}

/** An image of -1 lies in another piece. */
export function loadImages(images: Ints, count: i32): void {
  for (let at = 0; at < 3 * count; at += 3) {
    const vertex = vertexAt(images[at]);
    if (images[at + 2] >= 0) addImage(vertex, images[at + 1], vertexAt(images[at + 2]));
    else if (!(vertex.flags & SHARED)) vertex.flags |= FROZEN as u8;
  }
}
