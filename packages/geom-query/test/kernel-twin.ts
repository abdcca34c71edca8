// The kernel's searches in plain TypeScript: scalar, recursive and in doubles, over the same tree in the same memory.
import { cross, dot, minus, norm, plus, scaled } from '@meshloom/mesh-core/geometry';
import { Header, LEAF_COUNT_MASK, NODE_LINKS, Triangle } from '../src/trees/layout.js';

const AXES = [0, 1, 2];
const TURN = 2 * Math.PI;

/** A tree as objects: a node has `children`, each with a box in the model's frame, and a leaf has `triangles`. */
export function readTree({ kernel, address }) {
  const memory = new DataView(kernel.memory.buffer);
  const pointAt = (at) => AXES.map((axis) => memory.getFloat64(at + 8 * axis, true));
  const [centre, scale] = [pointAt(address + Header.centre), memory.getFloat64(address + Header.scale, true)];
  const triangleAt = (at) => ({
    corners: AXES.map((corner) => pointAt(at + memory.getUint16(at + Triangle.corners + 2 * corner, true))),
    number: memory.getInt32(at + Triangle.number, true),
    sense: (memory.getInt32(at + Triangle.label, true) & 3) - 1,
  });
  const follow = (link) => {
    const count = link & LEAF_COUNT_MASK;
    if (link === 0 || count > 0) {
      return { triangles: Array.from({ length: count }, (_, k) => triangleAt(link - count + k * Triangle.bytes)) };
    }
    const cornerAt = (at) => AXES.map((axis) => centre[axis] + memory.getFloat32(at + 32 * axis, true) / scale);
    const children = [0, 4, 8, 12].map((lane) => ({
      min: cornerAt(link + lane),
      max: cornerAt(link + lane + 16),
      ...follow(memory.getUint32(link + NODE_LINKS + lane, true)),
    }));
    return { children };
  };
  return follow(memory.getUint32(address + Header.root, true));
}

/** The triangles of all leaves whose boxes pass a test. */
export function trianglesWhere({ children, triangles }, passes) {
  return triangles ?? children.filter(passes).flatMap((child) => trianglesWhere(child, passes));
}

function entersBox({ min, max }, origin, direction) {
  let [entry, exit] = [0, Infinity];
  for (const axis of AXES) {
    const [low, high] = [min[axis] - origin[axis], max[axis] - origin[axis]];
    if (direction[axis] === 0) {
      if (low > 0 || high < 0) return false;
      continue;
    }
    entry = Math.max(entry, Math.min(low / direction[axis], high / direction[axis]));
    exit = Math.min(exit, Math.max(low / direction[axis], high / direction[axis]));
  }
  return entry <= exit * (1 + 1e-12);
}

/** The corners as x and y across the ray, and the distance along it. */
function project(corners, origin, direction) {
  const sizes = direction.map(Math.abs);
  const z = sizes.indexOf(Math.max(...sizes));
  const [x, y] = (direction[z] > 0 ? [1, 2] : [2, 1]).map((step) => (z + step) % 3);
  return corners.map((corner) => {
    const offset = minus(corner, origin);
    const across = (axis) => offset[axis] * direction[z] - direction[axis] * offset[z];
    return { x: across(x), y: across(y), distance: (offset[z] * norm(direction)) / direction[z] };
  });
}

function meet({ corners, number, sense }, origin, direction) {
  const seen = project(corners, origin, direction);
  const othersOf = (corner) => [seen[(corner + 1) % 3], seen[(corner + 2) % 3]];
  const weights = AXES.map(othersOf).map(([next, last]) => next.x * last.y - next.y * last.x);
  const area = weights[0] + weights[1] + weights[2];
  if (area === 0 || weights.some((weight) => weight * area < 0)) return [];
  const distance = seen.reduce((sum, corner, k) => sum + (weights[k] / area) * corner.distance, 0);
  const zeros = weights.filter((weight) => weight === 0).length;
  const [next, last] = othersOf(weights.findIndex((weight) => weight !== 0));
  const cornerShare = Math.atan2(area, next.x * last.x + next.y * last.y) / TURN;
  return [{ triangle: number, sense, distance, share: zeros === 2 ? cornerShare : Math.sign(area) / (1 + zeros) }];
}

/** Every triangle ahead of a ray, the nearest first. */
export function castRay(tree, origin, direction) {
  return trianglesWhere(tree, (box) => entersBox(box, origin, direction))
    .flatMap((triangle) => meet(triangle, origin, direction))
    .filter(({ distance }) => distance >= 0)
    .sort((a, b) => a.distance - b.distance);
}

export function distanceToTriangle(point, corners) {
  const edges = corners.map((from, k) => ({ edge: minus(corners[(k + 1) % 3], from), offset: minus(point, from) }));
  const normal = cross(edges[0].edge, edges[1].edge);
  if (edges.every(({ edge, offset }) => dot(cross(edge, offset), normal) > 0)) {
    return Math.abs(dot(edges[0].offset, normal)) / norm(normal);
  }
  const toEdge = ({ edge, offset }) => {
    const share = Math.min(Math.max(dot(offset, edge) / dot(edge, edge) || 0, 0), 1);
    return norm(plus(offset, scaled(edge, -share)));
  };
  return Math.min(...edges.map(toEdge));
}

export function findNearest({ children, triangles }, point, best = Infinity) {
  if (triangles) return Math.min(best, ...triangles.map(({ corners }) => distanceToTriangle(point, corners)));
  const gapTo = ({ min, max }) => norm(AXES.map((k) => Math.max(min[k] - point[k], point[k] - max[k], 0)));
  return children
    .toSorted((a, b) => gapTo(a) - gapTo(b))
    .reduce((least, child) => (gapTo(child) <= least ? findNearest(child, point, least) : least), best);
}
