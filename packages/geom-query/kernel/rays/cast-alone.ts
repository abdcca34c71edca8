// A ray on its own waits for each step before the next, so all here is arranged to shorten those waits.
import {
  Found,
  Header,
  LEAF_COUNT_MASK,
  NODE_GRANDCHILDREN,
  NODE_LINKS,
  Triangle,
  Visited,
} from '../../src/trees/layout';
import { beginRay, takeHit, tryTriangle } from './cast-ray';
import { fetchChildren } from './fetch';
import { mayMeet } from './meet-pairs';
import { HIT_AREAS, HIT_DISTANCES, REACH, TOP, treeOf } from './scratch';
import { distancesTo, FAR_ORIGIN, firstOf, lastOf, NEAR_ORIGIN, NEAR_ROW, SLOPE } from './slabs';
import { bottomOf, ENTRY_BYTES, nearestOf, pushChildren, skipTooFar } from './stack';

export function castAlone(search: usize): void {
  beginRay(search);
  store<i32>(search, -1, Found.triangle);
  store<u32>(search, 0, Visited.nodes);
  store<u32>(search, 0, Visited.leaves);
  store<u32>(search, 0, Visited.triangles);
  const root = load<u32>(treeOf(search), Header.root);
  for (let link = root, top = bottomOf(search); link; link = load<u32>(top), top += ENTRY_BYTES) {
    if (!(link & LEAF_COUNT_MASK)) {
      link = descendOutOfLine(search, top, link);
      if (!link) return;
      top = load<u32>(search, TOP);
    }
    store<u32>(search, load<u32>(search, Visited.leaves) + 1, Visited.leaves);
    store<u32>(search, load<u32>(search, Visited.triangles) + (link & LEAF_COUNT_MASK), Visited.triangles);
    top = castAtLeaf(search, top, link);
  }
}

/**
 * Goes from a node to the next leaf, if any, and leaves the top of the stack at `TOP`. It keeps the ray in registers,
 * goes to the nearest child without the stack, and fetches what lies below before it knows what it needs.
 */
function descendOutOfLine(search: usize, top: usize, link: usize): usize {
  const rowX = load<u32>(search, NEAR_ROW);
  const rowY = load<u32>(search, NEAR_ROW + 4);
  const rowZ = load<u32>(search, NEAR_ROW + 8);
  const slopeX = v128.load(search, SLOPE);
  const slopeY = v128.load(search, SLOPE + 16);
  const slopeZ = v128.load(search, SLOPE + 32);
  const nearX = v128.load(search, NEAR_ORIGIN);
  const nearY = v128.load(search, NEAR_ORIGIN + 16);
  const nearZ = v128.load(search, NEAR_ORIGIN + 32);
  const farX = v128.load(search, FAR_ORIGIN);
  const farY = v128.load(search, FAR_ORIGIN + 16);
  const farZ = v128.load(search, FAR_ORIGIN + 32);
  const reach = v128.load32_splat(search, REACH);
  const isLarge = load<bool>(treeOf(search), Header.isLarge);
  let nodes = load<u32>(search, Visited.nodes);
  do {
    nodes++;
    fetchChildren(load<u32>(link, NODE_LINKS));
    const x = link + rowX;
    const y = link + rowY;
    const z = link + rowZ;
    const entries = lastOf(distancesTo(x, nearX, slopeX), distancesTo(y, nearY, slopeY), distancesTo(z, nearZ, slopeZ));
    const exits = firstOf(
      reach,
      distancesTo(x ^ 16, farX, slopeX),
      distancesTo(y ^ 16, farY, slopeY),
      distancesTo(z ^ 16, farZ, slopeZ),
    );
    const areTooFar = f32x4.gt(entries, exits);
    const missesAll = i32x4.bitmask(areTooFar) === 15;
    const next = select<usize>(load<u32>(top), nearestOf(v128.load(link, NODE_LINKS), entries, areTooFar), missesAll);
    if (isLarge) {
      const grandchild = nearestOf(v128.load(link, NODE_GRANDCHILDREN), entries, areTooFar);
      fetchChildren(select<usize>(0, grandchild, missesAll));
    }
    top = pushChildren(top, link, entries, areTooFar) + ENTRY_BYTES;
    link = next;
  } while (link && !(link & LEAF_COUNT_MASK));
  store<u32>(search, nodes, Visited.nodes);
  store<u32>(search, top, TOP);
  return link;
}

function castAtLeaf(search: usize, top: usize, link: usize): usize {
  const count = link & LEAF_COUNT_MASK;
  const first = link - count;
  for (let bits = mayMeet<f64>(search, first, count) & ((1 << count) - 1); bits; bits &= bits - 1) {
    const k = ctz(bits);
    const distance = load<f64>(search + 8 * k, HIT_DISTANCES);
    const triangle = first + k * Triangle.bytes;
    if (isNaN(distance)) tryTriangle(search, triangle);
    else takeHit(search, triangle, distance, copysign(1.0, load<f64>(search + 8 * k, HIT_AREAS)));
  }
  return skipTooFar(search, top);
}
