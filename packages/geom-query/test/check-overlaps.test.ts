import { checkModel } from '@meshloom/geom-query';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  ball,
  box,
  cellSolid,
  cellsOf,
  cube,
  mapped,
  modelOfSolids,
  modelOfSurfaces,
  reversed,
  turn,
} from './solids.ts';

const overlapsOf = (model, options) =>
  checkModel(model, { particles: 0, ...options }).problems.filter(({ kind }) => kind === 'overlap');
const pairsOf = (model, options) => overlapsOf(model, options).map(({ volumes }) => volumes);
const tilted = turn(0.4, 1.1);

/** Rotations, scales from 1e-6 to 1e6, and places far from the origin. */
const placements = fc
  .record({
    angles: fc.option(fc.tuple(fc.nat(628), fc.nat(628)), { freq: 3 }),
    scale: fc.constantFrom(1, 1e-6, 1e6, 0.3),
    shift: fc.constantFrom(0, 7.1, 1e4),
  })
  .map(({ angles, scale, shift }) => {
    const rotate = angles ? turn(angles[0] / 100, angles[1] / 100) : (point) => point;
    return (point) => rotate(point).map((value) => (value + shift) * scale);
  });

describe('volumes that only touch', () => {
  const [left, right] = [box([0, 0, 0], [1, 1, 1], 3), box([1, 0.25, -1], [2, 1, 0.7], 5)];
  const roundings = { none: (x) => x, single: Math.fround, '7 digits': (x) => Number(x.toExponential(6)) };

  it.each(Object.keys(roundings))('are no overlap on a slanted face of two facetings (rounding: %s)', (name) => {
    const place = (solid) => mapped(solid, (point) => tilted(point).map(roundings[name]));
    expect(pairsOf(modelOfSolids(place(left), place(right)))).toEqual([]);
  });

  it('in a face, an edge or a point have no problem of any kind, wherever they lie', () => {
    const neighbours = fc.constantFrom(
      right,
      box([1, 0, 0], [2, 1, 1], 2),
      box([1, 1, 0.2], [2, 2, 1.5]),
      cube(1, 2),
      ball([2, 0.3, 0.6], 1, 2),
      [...cube(-1, 2), ...reversed(cube(0, 1, 2))],
    );
    const graveyard = [...cube(-9, 9), ...reversed(cube(-8, 8))];
    const groups = [
      { name: 'mat:steel', volumes: [1, 2] },
      { name: 'mat:Graveyard', volumes: [3] },
    ];
    const property = fc.property(neighbours, placements, (other, place) => {
      const surfaces = [left, other, graveyard].map((solid, k) => ({ solid: mapped(solid, place), forward: k + 1 }));
      expect(checkModel(modelOfSurfaces(surfaces, groups), { particles: 100 }).problems).toEqual([]);
    });
    fc.assert(property);
  });

  it('are no overlap after rounding, beside a body that is exact', () => {
    const rounded = [left, right].map((solid) => mapped(solid, (point) => tilted(point).map(Math.fround)));
    expect(
      pairsOf(
        modelOfSolids(...rounded, box([Math.PI, Math.E, 5.1], [7, 8, 9], 1), box([-9.1, 9.2, 9.3], [-7, 11, 12], 1)),
      ),
    ).toEqual([]);
  });

  it('are no overlap where one fills the cavity of another, whether or not they share its surface', () => {
    const [core, outside] = [ball([0, 0, 0], 1), cube(-2, 2)];
    const shared = modelOfSurfaces([
      { solid: core, forward: 1, reverse: 2 },
      { solid: outside, forward: 2 },
    ]);
    expect(checkModel(shared, { particles: 200 }).problems).toEqual([]);
    expect(checkModel(modelOfSolids(core, [...outside, ...reversed(core)]), { particles: 200 }).problems).toEqual([]);
  });
});

describe('an overlap', () => {
  it.each(
    Object.entries({
      'an enclosed volume': [cube(0, 3), cube(1, 2)],
      'an enclosed volume that touches the wall': [cube(0, 3), cube(0, 1)],
      'the same volume twice': [cube(0, 1), cube(0, 1)],
      'the same volume in two facetings': [cube(0, 1, 2), cube(0, 1, 3)],
      'bars that cross, with no vertex in the other': [box([-9, 0, 0], [5, 1, 1]), box([0, -7, 0], [1, 20, 1])],
      'a needle through a plate': [box([0, 0, 0], [9, 9, 1e-4]), box([2, 7, -5], [2.00001, 7.00001, 30])],
      'a corner that just reaches in': [cube(0, 1), cube(1 - 1e-8, 2)],
      'a ball that just dips in': [ball([0.3, 0.6, 2 - 1e-7], 1), cube(0, 1)],
      'a volume that is inside out': [reversed(cube(0, 2)), cube(1, 3)],
      'a volume with a hole': [cube(0, 2, 3).slice(1), cube(1, 3)],
    }),
  )('is found for %s', (_, solids) => {
    expect(pairsOf(modelOfSolids(...solids))).toEqual([[1, 2]]);
    expect(pairsOf(modelOfSolids(...solids.map((solid) => mapped(solid, tilted))))).toEqual([[1, 2]]);
  });

  it('is marked in its middle, with its thickness', () => {
    const [{ at, message }] = overlapsOf(modelOfSolids(cube(0, 1), box([1 - 1e-6, 0, 0], [2, 1, 1])));
    expect(at).toEqual([expect.closeTo(1 - 5e-7, 12), expect.closeTo(0.5), expect.closeTo(0.5)]);
    expect(message).toBe('volumes 1 and 2 overlap, by 0.000001 or more');
  });

  it('is found between volumes that also share a surface', () => {
    const surfaces = [
      { solid: ball([1.5, 0, 0], 1), forward: 1, reverse: 2 },
      { solid: cube(-2, 2), forward: 2 },
    ];
    expect(pairsOf(modelOfSurfaces(surfaces))).toEqual([[1, 2]]);
  });

  it('counts only if it is thicker than the tolerance given', () => {
    const model = modelOfSolids(ball([0.5, 0.5, 1.99], 1, 24), cube(0, 1));
    expect([0.005, 0.02].map((tolerance) => pairsOf(model, { tolerance }))).toEqual([[[1, 2]], []]);
  });

  it('is not made up for a volume beside one that is inside out or open', () => {
    for (const faulty of [reversed(ball([0, 0, 0], 1)), ball([0, 0, 0], 1).slice(20)]) {
      expect(pairsOf(modelOfSolids(faulty, cube(-0.95, -0.8)))).toEqual([]);
    }
  });
});

it('finds that unions of grid cells overlap exactly if they have a cell in common', () => {
  const line = fc.constantFrom([0, 1, 2, 3], [0, 1, 1.000001, 3], [0, 0.1, 2.9, 3]);
  const owners = fc.array(fc.constantFrom([], [0], [1], [2]), { minLength: 27, maxLength: 27 });
  const claims = fc.array(fc.tuple(fc.nat(26), fc.nat(2)), { maxLength: 2 });
  const property = fc.property(fc.tuple(line, line, line), owners, claims, placements, (lines, first, extra, place) => {
    const ownersOf = ([x, y, z]) => {
      const index = 9 * x + 3 * y + z;
      return [...first[index], ...extra.filter(([cell]) => cell === index).map(([, owner]) => owner)];
    };
    const solids = [0, 1, 2].map((owner) =>
      cellSolid(
        lines,
        (cell) => ownersOf(cell).includes(owner),
        ([x, y, z]) => (x + y + z) % 3 === owner,
      ),
    );
    const share = (pair) => cellsOf(lines).some((cell) => pair.every((id) => ownersOf(cell).includes(id - 1)));
    const model = modelOfSolids(...solids.map((solid) => mapped(solid, place)));
    const { problems } = checkModel(model, { particles: 0 });
    expect(
      problems.filter(({ kind }) => kind !== 'empty-volume').map(({ kind, volumes }) => [kind, ...volumes]),
    ).toEqual(
      [
        [1, 2],
        [1, 3],
        [2, 3],
      ]
        .filter(share)
        .map((pair) => ['overlap', ...pair]),
    );
  });
  fc.assert(property);
});

it('finds that tets on a coarse grid overlap exactly if no plane parts them', () => {
  const minus = (a, b) => a.map((value, axis) => value - b[axis]);
  const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
  const sizeOf = ([a, b, c, d]) => dot(cross(minus(b, a), minus(c, a)), minus(d, a));
  const tet = fc
    .array(fc.tuple(fc.nat(2), fc.nat(2), fc.nat(2)), { minLength: 4, maxLength: 4 })
    .filter((corners) => sizeOf(corners) > 0);
  const skinOf = ([a, b, c, d]) => [
    [a, c, b],
    [a, b, d],
    [b, c, d],
    [a, d, c],
  ];
  const areParted = (one, other) => {
    const edges = [one, other].flatMap((corners) => corners.flatMap((from) => corners.map((to) => minus(to, from))));
    const normals = edges.flatMap((a) => edges.map((b) => cross(a, b))).filter((normal) => dot(normal, normal) > 0);
    return normals.some((normal) => one.every((a) => other.every((b) => dot(normal, minus(b, a)) >= 0)));
  };
  const property = fc.property(fc.noBias(tet), fc.noBias(tet), placements, (one, other, place) => {
    const model = modelOfSolids(...[one, other].map((corners) => mapped(skinOf(corners), place)));
    expect(pairsOf(model)).toEqual(areParted(one, other) ? [] : [[1, 2]]);
  });
  fc.assert(property, { numRuns: 4 * fc.readConfigureGlobal().numRuns });
});
