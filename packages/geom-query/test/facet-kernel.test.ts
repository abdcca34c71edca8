// The kernel's loops beside plain ones.
import { gather, groupItems, listAt } from '@meshloom/mesh-core/arrays';
import { cross, dot, minus, pointAt } from '@meshloom/mesh-core/geometry';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { findPositions, groupSides, nextSide } from '../src/check/edges.js';
import { measureFacets, withFacets } from '../src/check/facets.js';
import { traceCurves } from '../src/draft/trace-curves.js';
import { KERNEL_CAPACITY } from '../src/kernel/capacity.js';
import { Meeting, Reach } from '../src/kernel/facet-codes.js';
import {
  findHeirs,
  findUnmarked,
  invert,
  listGroups,
  marked,
  pickRows,
  shiftWithin,
} from '../src/kernel/index-maps.js';

const indices = (min, max, length = {}) => fc.int32Array({ min, max, ...length });
const positionsOf = (values, passes) => [...values.keys()].filter((k) => passes(values[k]));
const soup = fc.array(fc.tuple(fc.nat(7), fc.nat(7), fc.nat(7), fc.nat(2)), { maxLength: 40, size: 'max' });
const draftOf = (rows) => ({
  coordinates: new Float64Array(24),
  triangles: Int32Array.from(rows.flatMap((row) => row.slice(0, 3))),
  triangleToSurface: Int32Array.from(rows, (row) => row[3]),
});
const keyOf = (a, b) => `${Math.min(a, b)} ${Math.max(a, b)}`;

function sidesByEdge(triangles) {
  const edges = new Map();
  triangles.forEach((from, side) => {
    const key = keyOf(from, triangles[nextSide(side)]);
    edges.set(key, [...(edges.get(key) ?? []), side]);
  });
  return edges;
}

describe.each([
  ['in the kernel', KERNEL_CAPACITY.triangles],
  ['beyond its capacity', 1],
])('%s', (_, triangles) => {
  const usual = { ...KERNEL_CAPACITY };
  beforeAll(() => void Object.assign(KERNEL_CAPACITY, { triangles }));
  afterAll(() => void Object.assign(KERNEL_CAPACITY, usual));

  it('maps indices as plain loops do', () => {
    fc.assert(
      fc.property(indices(-1, 9), indices(0, 12), (rows, members) => {
        for (const Type of [Uint8Array, Int32Array, Float64Array]) {
          const values = Type.from({ length: 30 }, (_, k) => 7 * k + 1);
          expect(pickRows(values, rows, 3)).toEqual(gather(values, rows, 3).map((value) => value || 0));
        }
        expect(shiftWithin(rows, 2, 7, 10)).toEqual(rows.map((row) => (row >= 2 && row < 7 ? row + 10 : -1)));
        expect(invert(rows, 10)).toEqual(Int32Array.from({ length: 10 }, (_, old) => rows.lastIndexOf(old)));
        expect(listGroups(rows, 10)).toEqual(groupItems(rows, 10));
        const unmarked = [...Array(10).keys()].filter((k) => k >= 8 || !rows.includes(k));
        expect([...findUnmarked(marked(new Uint8Array(10), [rows], 1, 8))]).toEqual(unmarked);
        const heirs = [...members].flatMap((old) => positionsOf(rows, (row) => row === old));
        expect([...listAt(findHeirs(rows, 10, [members, members]), 1)]).toEqual(heirs);
      }),
    );
  });

  it('gives each vertex the first at its position, and takes -0 for 0', () => {
    const value = fc.constantFrom(0, -0, 1, 0.1);
    fc.assert(
      fc.property(fc.array(fc.tuple(value, value, value), { maxLength: 60, size: 'max' }), (points) => {
        const firsts = points.map((point) => points.findIndex((other) => other.every((x, axis) => x === point[axis])));
        expect([...findPositions(Float64Array.from(points.flat()))]).toEqual(firsts);
      }),
    );
  });

  it('groups the sides of any triangles by edge', () => {
    fc.assert(
      fc.property(soup, fc.uint8Array({ max: 1, minLength: 8, maxLength: 8 }), (rows, isWanted) => {
        const { triangles, triangleToSurface } = draftOf(rows);
        const listed = (lists) => Array.from(lists.offsets.subarray(1), (_, edge) => [...listAt(lists, edge)]);
        const all = [...sidesByEdge(triangles).values()];
        expect(listed(groupSides(triangles))).toEqual(all);
        const surfaceOf = (side) => triangleToSurface[Math.floor(side / 3)];
        expect(listed(groupSides(triangles, { isWanted, triangleToSurface }))).toEqual(
          all
            .filter(([side]) => isWanted[triangles[side]] && isWanted[triangles[nextSide(side)]])
            .filter((sides) => sides.length !== 2 || surfaceOf(sides[0]) !== surfaceOf(sides[1])),
        );
      }),
    );
  });

  it('puts each edge at which some surface ends on one curve, with those surfaces', () => {
    fc.assert(
      fc.property(soup, (rows) => {
        const draft = draftOf(rows);
        const expected = [...sidesByEdge(draft.triangles)].flatMap(([key, sides]) => {
          const around = sides.map((side) => draft.triangleToSurface[Math.floor(side / 3)]);
          const ending = [0, 1, 2].filter((surface) => around.filter((other) => other === surface).length % 2 === 1);
          return ending.length > 0 && key[0] !== key[2] ? `${key}: ${ending}` : [];
        });
        const { curves, edges } = traceCurves(draft);
        const steps = curves.flatMap(({ vertices, surfaces }) =>
          Array.from(vertices.subarray(1), (to, k) => ({ from: vertices[k], to, surfaces })),
        );
        expect(steps.map(({ from, to, surfaces }) => `${keyOf(from, to)}: ${surfaces}`).sort()).toEqual(
          expected.sort(),
        );
        expect([...edges]).toEqual(steps.flatMap(({ from, to }) => [from, to]));
      }),
    );
  });
});

it('reports exactly the triangles that cross, as a test of each edge with each triangle does', () => {
  const pierces = (from, to, [a, b, c]) => {
    const side = (p, q, r, s) => Math.sign(dot(cross(minus(q, p), minus(r, p)), minus(s, p)));
    const turns = side(from, to, a, b) + side(from, to, b, c) + side(from, to, c, a);
    return side(a, b, c, from) !== side(a, b, c, to) && Math.abs(turns) === 3;
  };
  const cuts = (one, other) => one.some((from, k) => pierces(from, one[(k + 1) % 3], other));
  const count = 150;
  const noise = (k) => (Math.sin(k + 1) * 43758.5453) % 1;
  const coordinates = Float64Array.from(
    { length: 9 * count },
    (_, k) => noise(k) + 1.5 * noise(-2 - 3 * Math.floor(k / 9) - (k % 3)),
  );
  const vertices = Int32Array.from({ length: 3 * count }, (_, k) => k);
  const corners = Array.from({ length: count }, (_, k) => [0, 1, 2].map((at) => pointAt(coordinates, 3 * k + at)));
  const expected = corners.flatMap((one, a) =>
    corners.flatMap((other, b) => (a < b && (cuts(one, other) || cuts(other, one)) ? keyOf(a, b) : [])),
  );
  const found = [];
  withFacets(measureFacets(coordinates, vertices), (kernel) => {
    kernel.prepareContacts(vertices, Int32Array.of(0, 90, count), 1e-12, 1e-12);
    for (const [first, second] of [
      [0, 0],
      [1, 1],
      [0, 1],
    ])
      kernel.visitMeetings(first, second, 0, 0, (one, another) => found.push(keyOf(one, another)));
  });
  expect(expected.length).toBeGreaterThan(100);
  expect(found.sort()).toEqual(expected.sort());
});

it('reports a common edge only if a triangle leaves it to the side that was asked for', () => {
  const coordinates = Float64Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0, 0, -1, -1);
  const vertices = Int32Array.of(1, 0, 3, 0, 1, 2);
  const meetings = withFacets(measureFacets(coordinates, vertices), (kernel) => {
    kernel.prepareContacts(vertices, Int32Array.of(0, 1, 2), 1e-9, 1e-9);
    return [0, Reach.inFront, Reach.behind].map((reach) => {
      let found = Meeting.none;
      kernel.visitMeetings(0, 1, reach, 0, (_, __, meeting) => (found = meeting));
      return found;
    });
  });
  expect(meetings).toEqual([Meeting.none, Meeting.none, Meeting.atEdge]);
});
