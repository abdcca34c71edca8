// Refinement of an extruded or revolved mesh that splits the section, and keeps the cells along the span.
import { type CellShape, type Mesh, MeshloomError, type Point, SHAPES } from '@meshloom/mesh-core';
import { collect, gather } from '@meshloom/mesh-core/arrays';
import {
  across,
  centreOf,
  cross,
  dot,
  formatPoint,
  minus,
  norm,
  pointAt,
  rowOf,
  unit,
} from '@meshloom/mesh-core/geometry';
import { blocksOf, SOLID_SHAPES } from '@meshloom/mesh-core/mesh';
import { deriveEntities } from '@meshloom/mesh-core/topology';
import { allEdgesOf, type Child, SLOT_POINTS, slotBetween } from './reference-cells.js';
import { splitFace } from './split-faces.js';

/** The direction of an extrusion, or the axis of a revolution, which passes through the origin. */
export type Span = { readonly along: Readonly<Point> } | { readonly around: Readonly<Point> };

/** Pairs of vertices: the edges that run more along the span than across it. Refuses a solid that is no swept face. */
export function findSpanEdges(mesh: Mesh, span: Span): Int32Array {
  const [{ table }, xyz] = [deriveEntities(mesh, 'edge'), mesh.coordinates];
  const axis = unit([...('along' in span ? span.along : span.around)]);
  const isAlongSpan = new Uint8Array(table.count).map((_, edge) => {
    const [from, to] = Array.from(rowOf(table.vertices, 2, edge), (vertex) => pointAt(xyz, vertex));
    const step = minus(to, from);
    const inSection =
      'along' in span
        ? norm(across(step, axis))
        : Math.hypot(dot(step, axis), norm(across(to, axis)) - norm(across(from, axis)));
    return Number(Math.SQRT2 * inSection < norm(step));
  });
  for (const { shape, vertices, corners, count } of blocksOf(mesh, SOLID_SHAPES)) {
    const { edges } = SHAPES[shape];
    const allowed = edges.flatMap((edge) => (shape === 'pyramid' && edge.includes(4) ? [] : edgesLike(shape, edge)));
    for (let cell = 0; cell < count; cell++) {
      const mask = edges.reduce(
        (sum, edge, k) => sum | (isAlongSpan[table.find(vertices, cell * corners, edge)] << k),
        0,
      );
      if (allowed.includes(mask)) continue;
      const place = formatPoint(centreOf(xyz, rowOf(vertices, corners, cell)));
      throw new MeshloomError({
        reason: `the ${shape} at ${place} is not ${'along' in span ? 'extruded along' : 'revolved about'} ${formatPoint(axis)}`,
        remedy: 'Only a mesh that is swept as a whole can keep its span. Check the direction.',
      });
    }
  }
  const edges = collect(table.count, (edge) => isAlongSpan[edge] === 1);
  return gather(table.vertices, edges, 2);
}

/** A bit for each edge of a shape that is parallel to `edge`. */
function edgesLike(shape: CellShape, edge: readonly number[]): number {
  const stepOf = ([a, b]: readonly number[]): Point => minus(SLOT_POINTS[shape][b], SLOT_POINTS[shape][a]);
  return SHAPES[shape].edges.reduce(
    (mask, other, k) => mask | (Number(norm(cross(stepOf(edge), stepOf(other))) === 0) << k),
    0,
  );
}

/** Splits the section of a cell that touches the axis of a revolution, and sweeps the pieces. So triangles give quads. */
export function splitSwept(shape: CellShape, splitMask: number): Child[] {
  const { edges, faces, corners } = SHAPES[shape];
  const whole = edges.filter((_, k) => !((splitMask >> k) & 1));
  const slotOf = (parents: readonly number[]): number => slotBetween(shape, parents);
  if (shape === 'triangle') {
    const [b, c] = whole[0];
    const a = 3 - b - c;
    return [
      { shape, slots: [a, slotOf([a, b]), slotOf([a, c])] },
      { shape: 'quad', slots: [slotOf([a, b]), b, c, slotOf([a, c])] },
    ];
  }
  const isSection = (face: readonly number[]): boolean =>
    face.length === corners - whole.length && whole.every(([a, b]) => face.includes(a) !== face.includes(b));
  const section = (faces.find(isSection) as readonly number[]).toReversed();
  const sweptCorner = (corner: number): number =>
    whole.find((edge) => edge.includes(corner))?.find((end) => end !== corner) ?? corner;
  const sides = section.map((corner, k) => [corner, section[(k + 1) % section.length]]);
  const points = [...section.map((corner) => [corner]), ...sides, ...(section.length === 4 ? [section] : [])];
  const above = new Map(points.map((parents) => [slotOf(parents), slotOf(parents.map(sweptCorner))]));
  const up = (slot: number): number => above.get(slot) as number;
  const isOnAxis = (slot: number): boolean => up(slot) === slot;
  return splitFace({ shape, splitMask: allEdgesOf(shape), ranks: [] }, section).map((piece): Child => {
    const start = piece.findIndex((slot, k) => isOnAxis(slot) && !isOnAxis(piece.at(k - 1) as number));
    if (start < 0) return { shape: piece.length === 3 ? 'wedge' : 'hex', slots: [...piece, ...piece.map(up)] };
    const [a, b, c, d] = [...piece.slice(start), ...piece.slice(0, start)];
    if (piece.length === 4) return { shape: 'wedge', slots: [a, d, up(d), b, c, up(c)] };
    return isOnAxis(b)
      ? { shape: 'tet', slots: [a, b, c, up(c)] }
      : { shape: 'pyramid', slots: [b, up(b), up(c), c, a] };
  });
}

/** Whether a swept cell has a triangle with a whole edge. The others are split as in a boundary layer. */
export function touchesAxis(shape: CellShape, splitMask: number): boolean {
  const { edges, faces } = SHAPES[shape];
  return edges.some(
    ([a, b], k) =>
      !((splitMask >> k) & 1) && faces.some((face) => face.length === 3 && face.includes(a) && face.includes(b)),
  );
}
