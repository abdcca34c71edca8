// Subdivides one mesh at a time. `src/kernel.ts` describes the calls.
import { cells } from './cells';
import { newToOld } from './locality';
import { Ints, Row } from './memory';
import { vertexOrigins, xyz } from './vertices';

export { batchPatterns, firstSolids, makeBatch, openBatches } from './batches';
export { cells, children, SHAPES } from './cells';
export { chosenCones, cutQuads, startCut, tetCount } from './cut';
export { numberRest, oldToNew, renumber, startNumbers, sweep } from './locality';
export { allocate, release } from './memory';
export { notesPatterns, patternCount, patterns, startPatterns, stopPatterns } from './patterns';
export { faceSolids, localFaces, sortSkin } from './skin';
export { carryOut, childCounts, planNothing, planRound } from './split';
export { ancestry, ancestryLength, openVertices, vertexCount, vertexOrigins, xyz } from './vertices';

/** The host fills in the vertices. */
export function openCells(shape: i32, count: i32, firstEntity: i32): void {
  const block = cells[shape];
  block.open(shape, count);
  while (block.count < count) block.append(firstEntity + block.count);
}

/** Takes the vertices by their new numbers. */
export function gatherVertices(coordinates: Row<f64>, origins: Ints, start: i32, count: i32): void {
  for (let k = 0; k < count; k++) {
    const old = newToOld[start + k];
    for (let axis = 0; axis < 3; axis++) coordinates[3 * k + axis] = xyz[3 * old + axis];
    origins[k] = vertexOrigins[old];
  }
}
