import { FAR_DEPTH, SHARED } from '../src/kernel/layout';
import { findWallVertices, gatherBall, wallVertices } from './cavity';
import { lengthOf, misfitOf } from './measures';
import { isNull, List, markMemory, releaseMemory } from './memory';
import { cornerAt, isLive, sideOf, tetAt, tets, Vertex, vertexAt, vertices } from './records';
import { isAwayFromInterface } from './sweeps';

/** An edge that is further from unit length is held back by an interface, and does not count as a step away from it. */
const LARGEST_MISFIT: f64 = 2.2;

/** Gives each vertex its depth as its `slot`. Edges were to get the length `unit`, and if that is above 1, any shorter one. */
export function measureDepths(unit: f64): void {
  const mark = markMemory();
  const reached = List.withRoom<Vertex>(FAR_DEPTH * vertices.count);
  for (let i = 0; i < vertices.length; i++)
    if (isLive(vertexAt(i))) vertexAt(i).slot = vertexAt(i).flags & SHARED ? 0 : FAR_DEPTH;
  // No walk finds all the tets of a shared vertex, so the first step goes by the tets.
  for (let i = 0; i < tets.length; i++) {
    const tet = tetAt(i);
    if (isNull(tet.a) || isAwayFromInterface(tet)) continue;
    for (let pair = 0; pair < 16; pair++) {
      const from = cornerAt(sideOf(tet, pair >> 2));
      if (from.flags & SHARED) reach(from, cornerAt(sideOf(tet, pair & 3)), unit, reached);
    }
  }
  for (let i = 0; i < reached.count; i++) {
    const from = reached[i];
    gatherBall(from);
    findWallVertices();
    for (let k = 0; k < wallVertices.count; k++) reach(from, wallVertices[k], unit, reached);
  }
  releaseMemory(mark);
}

function reach(from: Vertex, to: Vertex, unit: f64, reached: List<Vertex>): void {
  if (to.slot <= from.slot) return;
  const length = lengthOf(from, to);
  const depth = from.slot + i32((unit > 1 ? length / unit : misfitOf(length)) < LARGEST_MISFIT);
  if (depth >= to.slot) return;
  to.slot = depth;
  reached.push(to);
}
