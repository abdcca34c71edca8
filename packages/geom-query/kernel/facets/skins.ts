// The triangles around one volume, and how they hang together. See `Skin` in src/check/skin.ts.
import { SideFault } from '../../src/kernel/facet-codes';
import { give, Ints, nextSide, report, Signs } from './arrays';
import { areas, heightAbove, vertices } from './facets';

/** The corners of all triangles, with one number for each position. */
let corners = changetype<Ints>(0);
let sideToEdge = changetype<Ints>(0);
/** The tally of each edge, which every trace leaves cleared. */
let uses = changetype<Ints>(0);
let balances = changetype<Ints>(0);
let firstUsers = changetype<Ints>(0);

export function useEdges(cornerPositions: Ints, edgesOfSides: Ints): void {
  corners = cornerPositions;
  sideToEdge = edgesOfSides;
  let count = 0;
  for (let side = 0; side < sideToEdge.length; side++) count = max(count, sideToEdge[side] + 1);
  uses = new StaticArray<i32>(count);
  balances = new StaticArray<i32>(count);
  firstUsers = new StaticArray<i32>(count);
}

/** Each run is a first triangle, a count and a sense. Reports each side with a fault. */
export function traceSkin(runs: Ints): void {
  let count = 0;
  for (let at = 0; at < runs.length; at += 3) count += runs[at + 1];
  const triangles = new StaticArray<i32>(count);
  const senses = new StaticArray<i8>(count);
  for (let at = 0, position = 0; at < runs.length; at += 3) {
    for (let k = 0; k < runs[at + 1]; k++, position++) {
      triangles[position] = runs[at] + k;
      senses[position] = <i8>runs[at + 2];
    }
  }
  tally(triangles, senses);
  const windings = joinNeighbours(triangles);
  const shells = new StaticArray<i32>(count);
  const alignedSenses = new StaticArray<i8>(count);
  for (let position = 0; position < count; position++) {
    const root = rootOf(windings, 2 * position);
    shells[position] = hasEdges(triangles[position]) ? root >> 1 : -1;
    alignedSenses[position] = root & 1 ? -senses[position] : senses[position];
  }
  give(triangles);
  give(senses);
  give(shells);
  give(alignedSenses);
  measureShells(triangles, senses, shells, alignedSenses, settle(triangles));
}

/** Not so if two corners coincide. */
function hasEdges(triangle: i32): bool {
  const a = corners[3 * triangle];
  const b = corners[3 * triangle + 1];
  const c = corners[3 * triangle + 2];
  return a !== b && b !== c && c !== a;
}

function tally(triangles: Ints, senses: Signs): void {
  for (let position = 0; position < triangles.length; position++) {
    if (!hasEdges(triangles[position])) continue;
    for (let side = 3 * triangles[position], end = side + 3; side < end; side++) {
      const edge = sideToEdge[side];
      if (uses[edge]++ === 0) firstUsers[edge] = position;
      // Two triangles that wind alike run along their edge in opposite ways.
      balances[edge] += <i32>senses[position] * (corners[side] < corners[nextSide(side)] ? 1 : -1);
    }
  }
}

/** Disjoint sets. Member 2 × position is a triangle as it is, and the next is the same turned over. Joined ones wind alike. */
function joinNeighbours(triangles: Ints): Ints {
  const parents = new StaticArray<i32>(2 * triangles.length);
  for (let member = 0; member < parents.length; member++) parents[member] = member;
  for (let position = 0; position < triangles.length; position++) {
    if (!hasEdges(triangles[position])) continue;
    for (let side = 3 * triangles[position], end = side + 3; side < end; side++) {
      const edge = sideToEdge[side];
      const other = firstUsers[edge];
      const clash = balances[edge] === 0 ? 0 : 1;
      if (other === position || (clash && uses[edge] > 2)) continue;
      join(parents, 2 * position, 2 * other + clash);
      join(parents, 2 * position + 1, 2 * other + 1 - clash);
    }
  }
  return parents;
}

function rootOf(parents: Ints, member: i32): i32 {
  while (parents[member] !== member) {
    parents[member] = parents[parents[member]];
    member = parents[member];
  }
  return member;
}

function join(parents: Ints, one: i32, other: i32): void {
  const a = rootOf(parents, one);
  const b = rootOf(parents, other);
  parents[max(a, b)] = min(a, b);
}

/** Reports the edges that do not cancel, clears the tally, and tells whether the skin is closed. */
function settle(triangles: Ints): bool {
  let isClosed = true;
  for (let position = 0; position < triangles.length; position++) {
    if (!hasEdges(triangles[position])) continue;
    for (let side = 3 * triangles[position], end = side + 3; side < end; side++) {
      const edge = sideToEdge[side];
      if (uses[edge] > 2) report(side, SideFault.crowded, 0);
      if (balances[edge] !== 0) {
        report(side, uses[edge] & 1 ? SideFault.open : SideFault.clashing, uses[edge]);
        if (uses[edge] !== 2) isClosed = false;
      }
      uses[edge] = 0;
      balances[edge] = 0;
    }
  }
  return isClosed;
}

/** Gives the positions, shell after shell, and a row for each shell: see `shellsOf` in src/check/skin.ts. */
function measureShells(triangles: Ints, senses: Signs, shells: Ints, alignedSenses: Signs, isClosed: bool): void {
  const ends = new StaticArray<i32>(shells.length);
  for (let position = 0; position < shells.length; position++) if (shells[position] >= 0) ends[shells[position]]++;
  let shellCount = 0;
  for (let root = 0, start = 0; root < shells.length; root++) {
    if (shells[root] === root) shellCount++;
    const size = ends[root];
    ends[root] = start;
    start += size;
  }
  const members = new StaticArray<i32>(shells.length);
  for (let position = 0; position < shells.length; position++)
    if (shells[position] >= 0) members[ends[shells[position]]++] = position;
  const rows = new StaticArray<f64>(7 * shellCount);
  for (let root = 0, row = 0; root < shells.length; root++) {
    if (shells[root] !== root) continue;
    // The volumes of open shells add up only if they have one apex.
    const apex = vertices[3 * triangles[isClosed ? root : 0]];
    const start = root > 0 ? ends[root - 1] : 0;
    let largest = root;
    for (let at = start; at < ends[root]; at++) {
      const position = members[at];
      const area = areas[triangles[position]];
      const aligned = <f64>alignedSenses[position];
      if (area > areas[triangles[largest]]) largest = position;
      if (alignedSenses[position] !== senses[position]) rows[row + 3] += 1;
      rows[row + 4] -= (aligned * area * heightAbove(triangles[position], apex)) / 3;
      rows[row + 5] += aligned * <f64>senses[position] * area;
      rows[row + 6] += area;
    }
    rows[row] = start;
    rows[row + 1] = ends[root];
    rows[row + 2] = largest;
    row += 7;
  }
  give(members);
  give(rows);
}
