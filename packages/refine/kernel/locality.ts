// Orders solids and numbers vertices so that neighbours are close in memory.
import { cells, SHAPE_COUNT, TET } from './cells';
import { blank, enlarged, filled, Ints } from './memory';
import { vertexCount, xyz } from './vertices';

/** -1 for a vertex that has no number yet. */
export let oldToNew = changetype<Ints>(0);
export let newToOld = changetype<Ints>(0);
let numbered = 0;

/** Keeps the numbers of the first `kept` vertices, which must be the first `kept` numbers. */
export function startNumbers(kept: i32): void {
  oldToNew = enlarged(oldToNew, kept, vertexCount);
  newToOld = enlarged(newToOld, kept, vertexCount);
  memory.fill(changetype<usize>(oldToNew.skip(kept)), 255, 4 * ((vertexCount - kept) as usize));
  numbered = kept;
}

/** Vertices are numbered by first use. */
export function numberOf(vertex: i32): i32 {
  if (oldToNew[vertex] >= 0) return oldToNew[vertex];
  oldToNew[vertex] = numbered;
  newToOld[numbered] = vertex;
  return numbered++;
}

export function renumber(vertices: Ints, length: i32): void {
  for (let at = 0; at < length; at++) vertices[at] = numberOf(vertices[at]);
}

export function numberRest(): void {
  for (let vertex = 0; numbered < vertexCount; vertex++) numberOf(vertex);
}

/** Orders the solids, and numbers the vertices, along a front that passes through the mesh from one end. */
export function sweep(): void {
  const starts = filled<i32>(vertexCount + 2, 0);
  const solids = listSolidsAround(starts);
  const taken = filled<i32>(SHAPE_COUNT, 0);
  let most = 0;
  for (let shape = TET; shape < SHAPE_COUNT; shape++) {
    cells[shape].order = blank<i32>(cells[shape].count);
    most = max(most, cells[shape].count);
  }
  const isTaken = filled<u8>(4 * most, 0);
  startNumbers(0);
  for (let front = 0, seed = 0; front < vertexCount; front++) {
    if (front === 0) numberOf(vertexAtOneEnd());
    while (front === numbered) numberOf(seed++);
    const vertex = newToOld[front];
    for (let at = starts[vertex]; at < starts[vertex + 1]; at++) {
      const solid = solids[at];
      if (isTaken[solid]) continue;
      isTaken[solid] = 1;
      const shape = TET + (solid & 3);
      const block = cells[shape];
      changetype<Ints>(block.order)[taken[shape]] = solid >> 2;
      taken[shape] += 1;
      const corners = block.cornersOf(solid >> 2);
      for (let k = 0; k < block.corners; k++) numberOf(corners[k]);
    }
  }
}

/** Fills in where each vertex's list starts. The two lowest bits of a solid tell its shape. */
function listSolidsAround(starts: Ints): Ints {
  for (let shape = TET; shape < SHAPE_COUNT; shape++) {
    const block = cells[shape];
    for (let at = 0, end = block.count * block.corners; at < end; at++) starts[block.vertices[at] + 2] += 1;
  }
  for (let vertex = 0; vertex < vertexCount; vertex++) starts[vertex + 2] += starts[vertex + 1];
  const solids = blank<i32>(starts[vertexCount + 1]);
  for (let shape = TET; shape < SHAPE_COUNT; shape++) {
    const block = cells[shape];
    for (let cell = 0; cell < block.count; cell++) {
      for (let k = 0; k < block.corners; k++) {
        const next = starts.skip(block.cornersOf(cell)[k] + 1);
        solids[next[0]] = (cell << 2) | (shape - TET);
        next[0] += 1;
      }
    }
  }
  return solids;
}

/** The lowest vertex along the box's longest axis: a sweep from there keeps the front small. */
function vertexAtOneEnd(): i32 {
  let best = 0;
  let longest: f64 = -1;
  for (let axis = 0; axis < 3; axis++) {
    let lowest = 0;
    let top = xyz[axis];
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      const value = xyz[3 * vertex + axis];
      if (value < xyz[3 * lowest + axis]) lowest = vertex;
      if (value > top) top = value;
    }
    if (top - xyz[3 * lowest + axis] <= longest) continue;
    longest = top - xyz[3 * lowest + axis];
    best = lowest;
  }
  return best;
}
