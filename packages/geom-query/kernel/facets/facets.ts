// The triangles that the other functions work on. See `Facets` in src/check/facets.ts.
import { Doubles, give, Ints } from './arrays';

export let xyz = changetype<Doubles>(0);
export let vertices = changetype<Ints>(0);
export let normals = changetype<Doubles>(0);
export let areas = changetype<Doubles>(0);

/** A triangle is degenerate if its height is within the rounding of its corners and edges. */
const LEAST_HEIGHT = 4 * f64.EPSILON;

export function useFacets(coordinates: Doubles, corners: Ints, unitNormals: Doubles, triangleAreas: Doubles): void {
  xyz = coordinates;
  vertices = corners;
  normals = unitNormals;
  areas = triangleAreas;
}

export function measureFacets(coordinates: Doubles, corners: Ints): void {
  measure(coordinates, corners);
  give(normals);
  give(areas);
}

function measure(coordinates: Doubles, corners: Ints): void {
  const count = corners.length / 3;
  useFacets(coordinates, corners, new StaticArray<f64>(3 * count), new StaticArray<f64>(count));
  for (let triangle = 0; triangle < count; triangle++) measureTriangle(triangle);
}

function measureTriangle(triangle: i32): void {
  const a = 3 * vertices[3 * triangle];
  const b = 3 * vertices[3 * triangle + 1];
  const c = 3 * vertices[3 * triangle + 2];
  const abX = xyz[b] - xyz[a];
  const abY = xyz[b + 1] - xyz[a + 1];
  const abZ = xyz[b + 2] - xyz[a + 2];
  const acX = xyz[c] - xyz[a];
  const acY = xyz[c + 1] - xyz[a + 1];
  const acZ = xyz[c + 2] - xyz[a + 2];
  const x = abY * acZ - abZ * acY;
  const y = abZ * acX - abX * acZ;
  const z = abX * acY - abY * acX;
  const length = sqrt(x * x + y * y + z * z);
  if (!(length > 0 && length < Infinity)) return;
  areas[triangle] = length / 2;
  normals[3 * triangle] = x / length;
  normals[3 * triangle + 1] = y / length;
  normals[3 * triangle + 2] = z / length;
}

export function findDegenerate(coordinates: Doubles, corners: Ints): void {
  measure(coordinates, corners);
  const found = new StaticArray<i32>(areas.length);
  let count = 0;
  for (let triangle = 0; triangle < areas.length; triangle++) {
    const a = 3 * vertices[3 * triangle];
    const b = 3 * vertices[3 * triangle + 1];
    const c = 3 * vertices[3 * triangle + 2];
    const longest = sqrt(max(max(squaredGap(a, b), squaredGap(b, c)), squaredGap(c, a)));
    const magnitude = max(max(magnitudeOf(a), magnitudeOf(b)), magnitudeOf(c));
    if (2 * areas[triangle] <= LEAST_HEIGHT * longest * max(longest, magnitude)) found[count++] = triangle;
  }
  give(found, count);
}

function squaredGap(a: i32, b: i32): f64 {
  const x = xyz[b] - xyz[a];
  const y = xyz[b + 1] - xyz[a + 1];
  const z = xyz[b + 2] - xyz[a + 2];
  return x * x + y * y + z * z;
}

function magnitudeOf(at: i32): f64 {
  return max(max(abs(xyz[at]), abs(xyz[at + 1])), abs(xyz[at + 2]));
}

/** The triangles that lie in no plane of the axes. */
export function findSlanted(unitNormals: Doubles): void {
  const found = new StaticArray<i32>(unitNormals.length / 3);
  let count = 0;
  for (let at = 0; at < unitNormals.length; at += 3) {
    if (abs(unitNormals[at]) < 1 && abs(unitNormals[at + 1]) < 1 && abs(unitNormals[at + 2]) < 1)
      found[count++] = at / 3;
  }
  give(found, count);
}

/** How far a vertex lies in front of a triangle's plane. */
export function heightAbove(triangle: i32, vertex: i32): f64 {
  const from = 3 * vertices[3 * triangle];
  const to = 3 * vertex;
  return (
    normals[3 * triangle] * (xyz[to] - xyz[from]) +
    normals[3 * triangle + 1] * (xyz[to + 1] - xyz[from + 1]) +
    normals[3 * triangle + 2] * (xyz[to + 2] - xyz[from + 2])
  );
}

/** Whether the triangles from `start` up to `end` are within `margin` of the plane of the first. */
export function arePlane(start: i32, end: i32, margin: f64): bool {
  for (let side = 3 * start; side < 3 * end; side++) if (abs(heightAbove(start, vertices[side])) > margin) return false;
  return areas[start] > 0;
}
