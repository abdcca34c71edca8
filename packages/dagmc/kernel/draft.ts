// The draft that the other functions work on. A *side* is 3 × a triangle + the corner at which one of its edges starts.
import { Doubles, Ints } from './arrays';

export let xyz = changetype<Doubles>(0);
export let triangles = changetype<Ints>(0);
export let triangleToSurface = changetype<Ints>(0);
export let vertexCount = 0;

export function useDraft(coordinates: Doubles, corners: Ints, surfaces: Ints): void {
  xyz = coordinates;
  triangles = corners;
  triangleToSurface = surfaces;
  vertexCount = coordinates.length / 3;
}

export function nextSide(side: i32): i32 {
  return <u32>side % 3 === 2 ? side - 2 : side + 1;
}

export function surfaceOfSide(side: i32): i32 {
  return triangleToSurface[<u32>side / 3];
}

export function gapBetween(a: i32, b: i32): f64 {
  const x = xyz[3 * a] - xyz[3 * b];
  const y = xyz[3 * a + 1] - xyz[3 * b + 1];
  const z = xyz[3 * a + 2] - xyz[3 * b + 2];
  return sqrt(x * x + y * y + z * z);
}
