// Subdivides one mesh at a time. `src/kernel.ts` describes the calls.
import { BATCH_CELLS } from '../src/constants';
import { cells, children, SHAPE_COUNT, TET } from './cells';
import { newToOld, numberOf } from './locality';
import { Ints, Row } from './memory';
import { makeChildren } from './split';
import { vertexOrigins, xyz } from './vertices';

export { cells, children, SHAPES } from './cells';
export { chooseCones, chosenCones, cutChildren, cutQuads, startCut, tetCount } from './cut';
export { numberRest, oldToNew, startNumbers, sweep } from './locality';
export { allocate, release } from './memory';
export { faceSolids, localFaces, noteSolids, sortSkin } from './skin';
export { carryOut, childCounts, planNothing, planRound } from './split';
export { ancestry, ancestryLength, openVertices, vertexCount, vertexOrigins, xyz } from './vertices';

/** A hex has 8 children, and each may be cut into 12 tets. */
const MOST_HEIRS = 96;

/** The host fills in the vertices. */
export function openCells(shape: i32, count: i32, firstEntity: i32): void {
  const block = cells[shape];
  block.open(shape, count);
  while (block.count < count) block.append(firstEntity + block.count);
}

export function openBatches(): void {
  for (let shape = TET; shape < SHAPE_COUNT; shape++) children[shape].open(shape, MOST_HEIRS * BATCH_CELLS);
}

export function makeBatch(shape: i32, start: i32): void {
  for (let own = TET; own < SHAPE_COUNT; own++) children[own].count = 0;
  makeChildren(shape, start, min(start + BATCH_CELLS, cells[shape].count));
}

export function renumber(vertices: Ints, length: i32): void {
  for (let at = 0; at < length; at++) vertices[at] = numberOf(vertices[at]);
}

/** Takes the vertices by their new numbers. */
export function gatherVertices(coordinates: Row<f64>, origins: Ints, start: i32, count: i32): void {
  for (let k = 0; k < count; k++) {
    const old = newToOld[start + k];
    for (let axis = 0; axis < 3; axis++) coordinates[3 * k + axis] = xyz[3 * old + axis];
    origins[k] = vertexOrigins[old];
  }
}
