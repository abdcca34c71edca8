import { collect, gather, markIndices } from '../arrays/index-arrays.js';
import { areaVectorOf, centreOf, pointAt } from '../geometry/measure.js';
import { cross, dot, formatPoint, minus, norm, type Point, scaled } from '../geometry/vectors.js';
import { BoxTree } from '../spatial/box-tree.js';
import { weldPoints } from '../spatial/weld.js';
import { counted, type Problem } from '../errors/errors.js';

/** Where the boundary of a mesh lies on itself. */
export interface Unjoined {
  /** Faces are searched only where no vertices coincide, as when the two sides are meshed differently. */
  readonly kind: 'vertex' | 'face';
  readonly count: number;
  /** Of the first. */
  readonly at: Point;
}

/** A gap counts as none if it is this small beside the face, and as small as single precision leaves coordinates. */
const [SHARE_OF_FACE, SHARE_OF_COORDINATE] = [1e-4, 2e-7];
const LEAST_COSINE = 0.99;

/** Finds volumes that touch without being joined. `outerFaces` are the corners of the faces that have one solid. */
export function findUnjoined(xyz: Float64Array, outerFaces: readonly ArrayLike<number>[]): Unjoined | undefined {
  return findCoincidentVertices(xyz, outerFaces) ?? findCoveredFaces(xyz, outerFaces);
}

export function describeUnjoined({ kind, count, at }: Unjoined): Problem {
  const subject =
    kind === 'vertex'
      ? counted(count, 'vertex lies', 'vertices lie')
      : counted(count, 'outer face lies', 'outer faces lie');
  return {
    reason: `${subject} on others, as at ${formatPoint(at)}, so cells touch there but are not joined`,
    remedy: 'Unless that is meant, join the volumes before meshing: in Gmsh, with Coherence or BooleanFragments.',
  };
}

function findCoincidentVertices(xyz: Float64Array, faces: readonly ArrayLike<number>[]): Unjoined | undefined {
  const isOuter = markIndices(xyz.length / 3, faces);
  const outer = collect(isOuter.length, (vertex) => isOuter[vertex] === 1);
  const { coordinates, oldToNew } = weldPoints(gather(xyz, outer, 3));
  const first = oldToNew.find((welded, old) => welded !== old);
  if (first === undefined) return undefined;
  return { kind: 'vertex', count: outer.length - coordinates.length / 3, at: pointAt(coordinates, first) };
}

function findCoveredFaces(xyz: Float64Array, faces: readonly ArrayLike<number>[]): Unjoined | undefined {
  const tree = new BoxTree(boxesOf(xyz, faces));
  const [root, probe] = [tree.addNode(), new Float64Array(6)];
  let [count, at] = [0, undefined as Point | undefined];
  faces.forEach((face, own) => {
    const centre = centreOf(xyz, face);
    const slack = SHARE_OF_COORDINATE * Math.max(Math.abs(centre[0]), Math.abs(centre[1]), Math.abs(centre[2]));
    for (let axis = 0; axis < 3; axis++) {
      probe[axis] = centre[axis] - slack;
      probe[3 + axis] = centre[axis] + slack;
    }
    if (!tree.search(root, probe).some((other) => other !== own && covers(xyz, faces[other], face, slack))) return;
    count++;
    at ??= centre;
  });
  return at && { kind: 'face', count, at };
}

function boxesOf(xyz: Float64Array, faces: readonly ArrayLike<number>[]): Float64Array {
  const boxes = new Float64Array(6 * faces.length);
  faces.forEach((face, index) => {
    for (let axis = 0; axis < 3; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let k = 0; k < face.length; k++) {
        low = Math.min(low, xyz[3 * face[k] + axis]);
        high = Math.max(high, xyz[3 * face[k] + axis]);
      }
      boxes[6 * index + axis] = low;
      boxes[6 * index + 3 + axis] = high;
    }
  });
  return boxes;
}

/** Whether `face` is parallel to `cover`, and has its centre on it. */
function covers(xyz: Float64Array, cover: ArrayLike<number>, face: ArrayLike<number>, slack: number): boolean {
  const [normal, centre] = [scaled(areaVectorOf(xyz, cover), 2), centreOf(xyz, face)];
  const length = norm(normal);
  const gap = Math.abs(dot(normal, minus(centre, centreOf(xyz, cover)))) / length;
  if (!(gap <= Math.min(slack, SHARE_OF_FACE * Math.sqrt(length)))) return false;
  for (let k = 0; k < cover.length; k++) {
    const [from, to] = [pointAt(xyz, cover[k]), pointAt(xyz, cover[(k + 1) % cover.length])];
    if (dot(cross(minus(to, from), minus(centre, from)), normal) < -1e-9 * length * length) return false;
  }
  const own = areaVectorOf(xyz, face);
  return Math.abs(dot(own, normal)) > LEAST_COSINE * length * norm(own);
}
