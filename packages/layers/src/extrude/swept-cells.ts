import { type CellShape, countOf, type Mesh, type PerShape } from '@meshloom/mesh-core';
import { areaVectorOf, dot, moveBy, pointAt, rowOf } from '@meshloom/mesh-core/geometry';
import { blocksOf, FACE_SHAPES } from '@meshloom/mesh-core/mesh';
import type { DerivedBlock } from '@meshloom/mesh-core/transfer';
import { CellLists } from '../cells/cell-lists.js';
import type { Sweep } from './sweep.js';

/** Where the entities of one shape come from. */
export interface Traces {
  /** Entity numbers in the plane mesh. */
  readonly origins: number[];
  /** After how many steps the sweep reaches each one's middle. */
  readonly steps: number[];
}

export interface SweptMesh extends Pick<Mesh, 'coordinates' | 'cells'> {
  readonly traces: PerShape<Traces>;
  /** The vertex that one of the plane mesh has become after some steps. */
  readonly vertexAt: (vertex: number, steps: number) => number;
}

/** Each cell gains a dimension, and so does each vertex in `points`. The faces also stay, at both ends. */
export function sweepCells(flat: Mesh, sweep: Sweep, points: Int32Array): SweptMesh {
  const { steps, isClosed } = sweep;
  const { coordinates, trace, vertexAt } = sweepVertices(flat, sweep);
  const [lists, shapeToSteps] = [new CellLists(), {} as PerShape<number[]>];
  const add = (shape: CellShape, corners: readonly number[], origin: number, step: number): void => {
    lists.add(shape, corners, origin);
    (shapeToSteps[shape] ??= []).push(step);
  };
  const addAlongSpan = (corners: readonly number[], origin: number): void => {
    for (let step = 0; step < steps; step++) {
      const [below, above] = [step, step + 1].map((level) => corners.map((corner) => vertexAt(corner, level)));
      const shape = lists.addBetween(below, above, origin);
      if (shape) (shapeToSteps[shape] ??= []).push(step + 0.5);
    }
  };
  for (const point of points) addAlongSpan([point], point);
  for (const { vertices, count, first } of blocksOf(flat, ['edge']))
    for (let edge = 0; edge < count; edge++) addAlongSpan([...rowOf(vertices, 2, edge)], first + edge);
  for (const { vertices, corners, count, first } of blocksOf(flat, FACE_SHAPES)) {
    for (let face = 0; face < count; face++) {
      for (const piece of piecesOfFace(flat.coordinates, [...rowOf(vertices, corners, face)], sweep)) {
        addAlongSpan(piece, first + face);
        if (isClosed) continue;
        const shape = FACE_SHAPES[piece.length - 3];
        add(shape, piece.toReversed(), first + face, 0);
        add(
          shape,
          piece.map((corner) => vertexAt(corner, steps)),
          first + face,
          steps,
        );
      }
    }
  }
  const [cells, traces]: [Mesh['cells'], PerShape<Traces>] = [{}, { vertex: trace }];
  for (const [shape, { vertices, origins }] of Object.entries(lists.finish()) as [CellShape, DerivedBlock][]) {
    cells[shape] = { vertices };
    traces[shape] = { origins: Array.from(origins), steps: shapeToSteps[shape] ?? [] };
  }
  return { coordinates, cells, traces, vertexAt };
}

function sweepVertices(flat: Mesh, sweep: Sweep): Omit<SweptMesh, 'cells' | 'traces'> & { trace: Traces } {
  const [{ steps, isClosed, isOnAxis }, count] = [sweep, countOf(flat, 'vertex')];
  const levels = isClosed ? steps : steps + 1;
  let moving = 0;
  const ranks = Int32Array.from(isOnAxis, (isFixed) => (isFixed ? -1 : moving++));
  const vertexAt = (vertex: number, level: number): number =>
    isOnAxis[vertex] || level % levels === 0 ? vertex : count + (level - 1) * moving + ranks[vertex];
  const coordinates = new Float64Array(3 * (count + (levels - 1) * moving));
  const trace: Traces = { origins: [], steps: [] };
  for (let level = 0; level < levels; level++) {
    const motion = sweep.motionAfter(level);
    for (let vertex = 0; vertex < count; vertex++) {
      if (level > 0 && isOnAxis[vertex]) continue;
      coordinates.set(moveBy(motion, pointAt(flat.coordinates, vertex)), 3 * trace.origins.length);
      trace.origins.push(vertex);
      trace.steps.push(level);
    }
  }
  return { coordinates, trace, vertexAt };
}

/** A face that curls along the sweep and starts on the axis. A quad that touches the axis in one corner is halved. */
function piecesOfFace(xyz: Float64Array, corners: number[], { direction, isOnAxis }: Sweep): number[][] {
  if (dot(areaVectorOf(xyz, corners), direction) < 0) corners.reverse();
  const start = corners.findIndex((corner, k) => isOnAxis[corner] && !isOnAxis[corners.at(k - 1) as number]);
  if (start < 0) return [corners];
  const [a, b, c, d] = [...corners.slice(start), ...corners.slice(0, start)];
  if (corners.length === 3) return [[a, b, c]];
  return isOnAxis[b]
    ? [[a, b, c, d]]
    : [
        [a, b, c],
        [a, c, d],
      ];
}
