import { blank, Bytes, enlarged, Ints, Row } from './memory';

export let vertexCount = 0;
export let xyz = changetype<Row<f64>>(0);
/** The entity of the given mesh that each vertex lies in. */
export let vertexOrigins = changetype<Ints>(0);
let capacity = 0;

/** For each new vertex in turn, the number of its parents and then those. Kept only on request. */
export let ancestry = changetype<Ints>(0);
export let ancestryLength = 0;
let ancestryCapacity = 0;
let keepsAncestry = false;

/** The host fills in the coordinates. */
export function openVertices(count: i32, withAncestry: bool): void {
  vertexCount = capacity = count;
  xyz = blank<f64>(3 * (count as i64));
  vertexOrigins = blank<i32>(count);
  for (let vertex = 0; vertex < count; vertex++) vertexOrigins[vertex] = vertex;
  ancestryLength = ancestryCapacity = 0;
  keepsAncestry = withAncestry;
}

export function reserveVertices(more: i32): void {
  if (vertexCount + more <= capacity) return;
  capacity = vertexCount + more + (vertexCount >> 3);
  xyz = enlarged(xyz, 3 * vertexCount, 3 * (capacity as i64));
  vertexOrigins = enlarged(vertexOrigins, vertexCount, capacity);
}

/** The same sums as `centreOf`. */
export function putMean(target: Row<f64>, parents: Ints, width: i32): void {
  let x: f64 = 0;
  let y: f64 = 0;
  let z: f64 = 0;
  for (let k = 0; k < width; k++) {
    const point = xyz.skip(3 * parents[k]);
    x += point[0];
    y += point[1];
    z += point[2];
  }
  target[0] = x / width;
  target[1] = y / width;
  target[2] = z / width;
}

/** Adds a vertex amid others, and gives its index. */
export function addVertex(parents: Ints, width: i32, origin: i32): i32 {
  reserveVertices(1);
  putMean(xyz.skip(3 * vertexCount), parents, width);
  vertexOrigins[vertexCount] = origin;
  if (keepsAncestry) noteParents(parents, width);
  return vertexCount++;
}

function noteParents(parents: Ints, width: i32): void {
  if (ancestryLength + width >= ancestryCapacity) {
    ancestryCapacity = 2 * ancestryLength + 3 * (capacity - vertexCount) + width;
    ancestry = enlarged(ancestry, ancestryLength, ancestryCapacity);
  }
  ancestry[ancestryLength++] = width;
  for (let k = 0; k < width; k++) ancestry[ancestryLength++] = parents[k];
}

/** Copies the vertices in `slots` to their cell's `corners`. */
export function pickSlots(corners: Ints, slots: Bytes, count: i32, slotToVertex: Ints): void {
  for (let k = 0; k < count; k++) corners[k] = slotToVertex[slots[k]];
}
