// See `RepairContext` in src/repair for the rings of welded vertices. A list of targets has -1 for a vertex that stays.
import { filled, Flags, give, Ints } from './arrays';
import { gapBetween, surfaceOfSide, triangles, vertexCount } from './draft';

/** How far a weld would take a vertex, and those welded to it before, from where they first were. */
export function moveOfWeld(nextWelded: Ints, vertex: i32, target: i32): f64 {
  let move = gapBetween(vertex, target);
  if (vertex >= nextWelded.length) return move;
  for (let other = nextWelded[vertex]; other !== vertex; other = nextWelded[other])
    move = max(move, gapBetween(other, target));
  return move;
}

/**
 * Gives the new triangles and rings. Then, for each surface with welds, a row of the first one's triangle and target,
 * their count, and the largest move. Welds that move nothing count only if `countsAll`.
 */
export function weld(vertexToTarget: Ints, oldNextWelded: Ints, surfaceCount: i32, countsAll: bool): void {
  const nextWelded = new StaticArray<i32>(vertexCount);
  for (let vertex = 0; vertex < vertexCount; vertex++)
    nextWelded[vertex] = vertex < oldNextWelded.length ? oldNextWelded[vertex] : vertex;
  const isCounted = new StaticArray<u8>(vertexCount);
  const surfaceToRow = filled<i32>(surfaceCount, -1);
  const rows = new StaticArray<f64>(4 * surfaceCount);
  let end = 0;
  for (let side = 0; side < triangles.length; side++) {
    const vertex = triangles[side];
    const target = vertexToTarget[vertex];
    if (target < 0) continue;
    triangles[side] = target;
    if (isCounted[vertex]) continue;
    isCounted[vertex] = 1;
    const move = moveOfWeld(nextWelded, vertex, target);
    if (move === 0 && !countsAll) continue;
    let row = surfaceToRow[surfaceOfSide(side)];
    if (row < 0) {
      row = surfaceToRow[surfaceOfSide(side)] = end;
      rows[row] = side / 3;
      rows[row + 1] = target;
      end += 4;
    }
    rows[row + 2] += 1;
    rows[row + 3] = max(rows[row + 3], move);
    if (move === 0) continue;
    const afterTarget = nextWelded[target];
    nextWelded[target] = nextWelded[vertex];
    nextWelded[vertex] = afterTarget;
  }
  give(triangles);
  give(nextWelded);
  give(rows, end);
}

/** Gives targets, if any open vertices are at one position. */
export function pairEqualVertices(vertexToPosition: Ints, isOpen: Flags): void {
  const firsts = filled<i32>(isOpen.length, -1);
  const vertexToTarget = filled<i32>(isOpen.length, -1);
  let hasPairs = false;
  for (let vertex = 0; vertex < isOpen.length; vertex++) {
    if (!isOpen[vertex]) continue;
    vertexToTarget[vertex] = firsts[vertexToPosition[vertex]];
    if (vertexToTarget[vertex] < 0) firsts[vertexToPosition[vertex]] = vertex;
    else hasPairs = true;
  }
  if (hasPairs) give(vertexToTarget);
}

/** Gives flags for the vertices at the position of one of `marked`. */
export function markPositions(vertexToPosition: Ints, marked: Ints): void {
  const isMarked = new StaticArray<u8>(vertexToPosition.length);
  for (let k = 0; k < marked.length; k++) isMarked[vertexToPosition[marked[k]]] = 1;
  // A position is its first vertex, whose flag stays as it is.
  for (let vertex = 0; vertex < isMarked.length; vertex++) isMarked[vertex] = isMarked[vertexToPosition[vertex]];
  give(isMarked);
}
