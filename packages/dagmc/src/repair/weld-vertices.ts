import type { ModelDraft } from '@meshloom/geom-query/models';
import { gapBetween, triangleOfSide } from '../draft/triangles.js';
import { type Openings, openEdgesByVolume } from './open-edges.js';
import type { RepairContext } from './repair-context.js';
import { markCurves } from './return-to-curves.js';

/** A gap waits while one beside it is this many times narrower. */
const WIDER = 30;
/** Across more than this share of an edge, a weld would close a hole and not a crack. */
const EDGE_SHARE = 0.9;
/** A unit vector, across no face that a model is likely to have. */
const SWEEP = [0.48, 0.6, 0.64];

/** Welds the ends of open edges that are at exactly one position. */
export function weldEqualVertices(draft: ModelDraft, { isOpen }: Openings, context: RepairContext): ModelDraft {
  const vertexToPosition = context.positionsOf(draft);
  const [firsts, vertexToTarget] = [new Int32Array(isOpen.length).fill(-1), new Int32Array(isOpen.length).fill(-1)];
  let count = 0;
  for (let vertex = 0; vertex < isOpen.length; vertex++) {
    if (!isOpen[vertex]) continue;
    vertexToTarget[vertex] = firsts[vertexToPosition[vertex]];
    if (vertexToTarget[vertex] < 0) firsts[vertexToPosition[vertex]] = vertex;
    else count++;
  }
  return count > 0 ? context.weld(draft, vertexToTarget) : draft;
}

/**
 * Welds the ends of a volume's open edges that are each other's nearest. A vertex that this closes takes no part in the
 * next round, so details that are finer than the tolerance survive.
 */
export function weldNearestVertices(draft: ModelDraft, openings: Openings, context: RepairContext): ModelDraft {
  const { nearest, gaps } = findNearest(draft, openings, context);
  // A vertex may be open only because its neighbour has not been welded yet.
  const waits = new Uint8Array(nearest.length);
  openings.open.forEach(({ from, to }) => {
    if (gaps[from] > WIDER * gaps[to]) waits[from] = 1;
    if (gaps[to] > WIDER * gaps[from]) waits[to] = 1;
  });
  const vertexToTarget = new Int32Array(nearest.length).fill(-1);
  let trust: Uint8Array | undefined;
  for (let low = 0; low < nearest.length; low++) {
    const high = nearest[low];
    if (high < low || nearest[high] !== low || waits[low] || waits[high]) continue;
    trust ??= rateVertices(draft, context);
    const vertex = trust[high] > trust[low] ? low : high;
    const target = low + high - vertex;
    if (context.moveOfWeld(draft, vertex, target) <= context.tolerance) vertexToTarget[vertex] = target;
    else vertexToTarget[target] = vertex;
  }
  return trust ? context.weld(draft, vertexToTarget) : draft;
}

/** For each open vertex, the nearest that it may be welded to, or -1. */
function findNearest(
  draft: ModelDraft,
  { open, table }: Openings,
  context: RepairContext,
): { nearest: Int32Array; gaps: Float64Array } {
  const { coordinates } = draft;
  const { tolerance } = context;
  const count = coordinates.length / 3;
  const reach = new Float64Array(count);
  open.forEach(({ from, to }) => {
    const limit = Math.min(tolerance, EDGE_SHARE * gapBetween(coordinates, from, to));
    reach[from] = Math.max(reach[from], limit);
    reach[to] = Math.max(reach[to], limit);
  });
  const [nearest, gaps] = [new Int32Array(count).fill(-1), new Float64Array(count).fill(Infinity)];
  const offer = (vertex: number, other: number): void => {
    const gap = gapBetween(coordinates, vertex, other);
    if (gap > Math.min(gaps[vertex], reach[vertex], reach[other])) return;
    if ((gap === gaps[vertex] && other > nearest[vertex]) || table.locateEdge(vertex, other, false) >= 0) return;
    if (context.moveOfWeld(draft, vertex, other) > tolerance && context.moveOfWeld(draft, other, vertex) > tolerance)
      return;
    gaps[vertex] = gap;
    nearest[vertex] = other;
  };
  const sweep = ({ vertices, places, slack }: Sweep): void => {
    for (let at = 0; at < vertices.length; at++) {
      const vertex = vertices[at];
      for (let step = 1, isNear = true; isNear; step++) {
        const limit = Math.min(gaps[vertex], reach[vertex]) + slack;
        const isAbove = at + step < vertices.length && places[at + step] - places[at] <= limit;
        const isBelow = at >= step && places[at] - places[at - step] <= limit;
        if (isAbove) offer(vertex, vertices[at + step]);
        if (isBelow) offer(vertex, vertices[at - step]);
        isNear = isAbove || isBelow;
      }
    }
  };
  for (const edges of openEdgesByVolume(open).values()) sweep(sortAlongSweep(coordinates, endsOf(edges)));
  return { nearest, gaps };
}

/** Vertices in the order of their places along one direction, which are exact to within `slack`. */
interface Sweep {
  readonly vertices: Int32Array;
  readonly places: Float64Array;
  readonly slack: number;
}

/** Each place is rounded to a whole number, with its vertex's position in the last digits: plain numbers sort fastest. */
function sortAlongSweep(xyz: Float64Array, given: Int32Array): Sweep {
  const { length } = given;
  const places = new Float64Array(length);
  let farthest = Number.MIN_VALUE;
  for (let k = 0; k < length; k++) {
    for (let axis = 0; axis < 3; axis++)
      places[k] += SWEEP[axis] * (xyz[3 * given[k] + axis] - xyz[3 * given[0] + axis]);
    farthest = Math.max(farthest, Math.abs(places[k]));
  }
  const step = Math.max((farthest * length) / 2 ** 48, Number.MIN_VALUE);
  for (let k = 0; k < length; k++) places[k] = length * Math.round((places[k] + farthest) / step) + k;
  places.sort();
  const vertices = new Int32Array(length);
  for (let k = 0; k < length; k++) {
    const whole = Math.floor(places[k] / length);
    vertices[k] = given[places[k] - length * whole];
    places[k] = step * whole;
  }
  return { vertices, places, slack: 2 * step };
}

/** How likely each vertex is to be where it belongs: rising from one triangle, over one surface and several, to a curve. */
function rateVertices(draft: ModelDraft, context: RepairContext): Uint8Array {
  const { triangles, triangleToSurface } = draft;
  const isOnCurve = markCurves(draft, context);
  const [trust, lastSurface] = [new Uint8Array(isOnCurve.length), new Int32Array(isOnCurve.length)];
  for (let side = 0; side < triangles.length; side++) {
    const vertex = triangles[side];
    const surface = triangleToSurface[triangleOfSide(side)];
    const ofUse = trust[vertex] === 0 ? 1 : lastSurface[vertex] === surface ? 2 : 3;
    trust[vertex] = isOnCurve[vertex] ? 4 : Math.max(trust[vertex], ofUse);
    lastSurface[vertex] = surface;
  }
  return trust;
}

export function endsOf(edges: Openings['open']): Int32Array {
  const ends = new Int32Array(2 * edges.length);
  edges.forEach(({ from, to }, k) => {
    ends[2 * k] = from;
    ends[2 * k + 1] = to;
  });
  ends.sort();
  let count = 0;
  for (let k = 0; k < ends.length; k++) if (count === 0 || ends[k] !== ends[count - 1]) ends[count++] = ends[k];
  return ends.subarray(0, count);
}
