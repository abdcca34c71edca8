import { countOf, type Mesh, MeshloomError, type Point } from '@meshloom/mesh-core';
import {
  advance,
  areaVectorOf,
  AXES,
  cross,
  diagonalOf,
  dot,
  emptyBounds,
  formatPoint,
  minus,
  motionOf,
  pointAt,
  radians,
  rotate,
  rowOf,
  scaled,
  unit,
  widenBounds,
} from '@meshloom/mesh-core/geometry';
import { blocksOf, FACE_SHAPES } from '@meshloom/mesh-core/mesh';

export interface SweepOptions {
  /** How far to extrude, along the normal of the mesh's plane. */
  readonly length?: number;
  /** How far to revolve, in degrees, in place of `length`. 360 closes the ring. */
  readonly angle?: number;
  /** The coordinate axis to revolve about. Default `x`. */
  readonly axis?: 'x' | 'y' | 'z';
  /** How many cells lie along the span. */
  readonly cells: number;
}

/** The motion that carries a plane mesh through space. */
export interface Sweep {
  readonly steps: number;
  /** Whether the last step ends where the first began. */
  readonly isClosed: boolean;
  /** Where the mesh moves at first. */
  readonly direction: Point;
  /** Of a revolution. */
  readonly axis?: Point;
  readonly isOnAxis: Uint8Array;
  /** The 4 × 4 matrix, row by row, of the motion after some steps. */
  motionAfter(steps: number): number[];
}

/** How far a vertex may lie from the plane, and from the axis that it is meant to be on, over the size of the mesh. */
const [PLANE_TOLERANCE, AXIS_TOLERANCE] = [1e-6, 1e-10];
const MOST_DEGREES_OF_CELL = 120;

export function planSweep(mesh: Mesh, { length, angle, axis = 'x', cells }: SweepOptions, file?: string): Sweep {
  if ((length === undefined) === (angle === undefined)) throw new RangeError('Give either a length or an angle.');
  if (!(Number.isInteger(cells) && cells > 0)) throw new RangeError(`The cells must be 1 or more, not ${cells}.`);
  if (length !== undefined && !(length > 0 && length < Infinity))
    throw new RangeError(`The length must be positive, not ${length}.`);
  const size = diagonalOf(widenBounds(emptyBounds(), mesh.coordinates));
  const normal = normalOfPlane(mesh, size, file);
  if (angle !== undefined) return planRevolution(mesh, normal, size, { angle, axis, cells }, file);
  return {
    steps: cells,
    isClosed: false,
    direction: normal,
    isOnAxis: new Uint8Array(countOf(mesh, 'vertex')),
    motionAfter: (steps) => matrixOf(AXES, scaled(normal, (length as number) * (steps / cells))),
  };
}

const matrixOf = (columns: readonly Point[], shift: Point): number[] => [...motionOf(columns, shift), 0, 0, 0, 1];

/** Its largest component is positive. */
function normalOfPlane(mesh: Mesh, size: number, file?: string): Point {
  const xyz = mesh.coordinates;
  let sum: Point = [0, 0, 0];
  for (const { vertices, corners, count } of blocksOf(mesh, FACE_SHAPES)) {
    for (let face = 0; face < count; face++) {
      const area = areaVectorOf(xyz, rowOf(vertices, corners, face));
      sum = advance(sum, area, dot(sum, area) < 0 ? -1 : 1);
    }
  }
  const largest = sum.reduce((most, value) => (Math.abs(value) > Math.abs(most) ? value : most));
  const normal = unit(scaled(sum, Math.sign(largest)));
  for (let vertex = 0; 3 * vertex < xyz.length; vertex++) {
    if (Math.abs(dot(minus(pointAt(xyz, vertex), pointAt(xyz, 0)), normal)) <= PLANE_TOLERANCE * size) continue;
    throw new MeshloomError({ file, reason: 'the mesh does not lie in one plane, so it cannot be extruded' });
  }
  return normal;
}

function planRevolution(
  { coordinates: xyz }: Mesh,
  normal: Point,
  size: number,
  { angle, axis: name, cells }: Required<Omit<SweepOptions, 'length'>>,
  file?: string,
): Sweep {
  if (!(angle > 0 && angle <= 360)) throw new RangeError(`The angle must be above 0 and at most 360, not ${angle}.`);
  if (angle / cells > MOST_DEGREES_OF_CELL)
    throw new MeshloomError({
      reason: `a cell cannot span more than ${MOST_DEGREES_OF_CELL} degrees`,
      remedy: `Use ${Math.ceil(angle / MOST_DEGREES_OF_CELL)} cells or more.`,
    });
  const [axis, remedy] = [AXES['xyz'.indexOf(name)], 'Choose another axis, or move the mesh.'];
  if (Math.max(Math.abs(dot(axis, normal)), Math.abs(dot(pointAt(xyz, 0), normal)) / size) > PLANE_TOLERANCE)
    throw new MeshloomError({ file, reason: `the ${name} axis does not lie in the plane of the mesh`, remedy });
  const outward = cross(normal, axis);
  const radii = new Float64Array(xyz.length / 3).map((_, vertex) => dot(pointAt(xyz, vertex), outward));
  const isOnAxis = Uint8Array.from(radii, (radius) => Number(Math.abs(radius) <= AXIS_TOLERANCE * size));
  const [above, below] = [1, -1].map((side) => radii.findIndex((radius, at) => !isOnAxis[at] && side * radius > 0));
  if (above >= 0 && below >= 0) {
    const places = [above, below].map((vertex) => formatPoint(pointAt(xyz, vertex))).join(' and ');
    throw new MeshloomError({ file, reason: `the mesh lies on both sides of the ${name} axis, at ${places}`, remedy });
  }
  return {
    steps: cells,
    isClosed: angle === 360,
    direction: scaled(normal, below < 0 ? 1 : -1),
    axis,
    isOnAxis,
    motionAfter: (steps) =>
      matrixOf(
        AXES.map((column) => rotate(column, axis, radians(angle * (steps / cells)))),
        [0, 0, 0],
      ),
  };
}
