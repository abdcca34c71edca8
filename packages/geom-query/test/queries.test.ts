import { describe, expect, it } from 'vitest';
import { GeomQuery, modelOfTriangles, RayHistory } from '../src/index.js';
import { along, boxes, cubeGrid, moved, seededRandom, tilt, torus, UNIT_CUBE } from './query-models.js';

const [X, BACK] = [
  [1, 0, 0],
  [-1, 0, 0],
];
const queryOf = (input, settings = undefined) => new GeomQuery(modelOfTriangles(input), settings);
const cube = queryOf(boxes(UNIT_CUBE));
const at = (x) => [x, 0.3, 0.4];
const brief = (hit) => hit && [hit.surface.id, Number(hit.distance.toFixed(12))];
const shifted = (low, high) => ({ min: [low, 0, 0], max: [high, 1, 1] });

describe('rayFire', () => {
  it('measures lengths, whatever the length of the direction', () => {
    for (const size of [1, 7, 1e-320, 1e-30, 1e308]) {
      expect(brief(cube.rayFire(1, at(0.25), [size, 0, 0]))).toEqual([2, 0.75]);
    }
  });

  it('sees only exits, even from outside, or only entries', () => {
    expect(brief(cube.rayFire(1, at(-2), X))).toEqual([2, 3]);
    expect(brief(cube.rayFire(1, at(-2), X, { orientation: -1 }))).toEqual([1, 2]);
    expect(cube.rayFire(1, at(0.5), X, { orientation: -1 })).toBeUndefined();
    expect(cube.rayFire(1, at(2), X)).toBeUndefined();
  });

  it('takes its limit as inclusive, and raises it to the length that it looks back', () => {
    const hits = [0.5, 0.4999, 0, -1, Infinity].map((limit) => brief(cube.rayFire(1, at(0.5), X, { limit })));
    expect(hits).toEqual([[2, 0.5], undefined, [2, 0.5], [2, 0.5], [2, 0.5]]);
    expect(brief(cube.rayFire(1, at(0.9995), X, { limit: 1e-6 }))).toEqual([2, 0.0005]);
  });

  it('leaves at once from a face that it heads out of, and else reaches the far side', () => {
    expect([X, BACK].map((direction) => brief(cube.rayFire(1, at(1), direction)))).toEqual([
      [2, 0],
      [1, 1],
    ]);
  });

  it('crosses once at an edge or a corner, and not where it grazes', () => {
    for (const direction of [
      [1, 1, 0],
      [1, 1, 1],
      [-1, 1, -1],
    ]) {
      const history = new RayHistory();
      expect(cube.rayFire(1, [0.5, 0.5, 0.5], direction, { history }).distance).toBeCloseTo(
        Math.hypot(...direction) / 2,
        14,
      );
      expect(cube.rayFire(1, [0.5, 0.5, 0.5], direction, { history })).toBeUndefined();
    }
    expect(cube.rayFire(1, [0, 2, 0.5], [1, -1, 0])).toBeUndefined();
    expect(cube.rayFire(1, [0, 2, 1], [1, -1, 0], { orientation: -1 })).toBeUndefined();
  });

  it('runs along a face or an edge to its end', () => {
    expect(brief(cube.rayFire(1, [0.25, 0, 0.4], X))).toEqual([2, 0.75]);
    expect(brief(cube.rayFire(1, [0.25, 1, 1], X))).toEqual([2, 0.75]);
  });

  it('looks back by the precision for an exit that it has passed', () => {
    expect([1.0009, 1.0011].map((x) => brief(cube.rayFire(1, at(x), X)))).toEqual([[2, 0], undefined]);
    expect(brief(queryOf(boxes(UNIT_CUBE), { precision: 0.1 }).rayFire(1, at(1.05), X))).toEqual([2, 0]);
  });

  it('does not take an exit behind a thin gap that it has crossed', () => {
    const query = queryOf(boxes({ ...UNIT_CUBE, volume: 1 }, { ...shifted(1.0002, 2), volume: 1 }));
    expect(brief(query.rayFire(1, at(1.0005), X))).toEqual([12, 0.9995]);
  });

  it('adds its work to the statistics', () => {
    const [query, statistics] = [queryOf(torus(50)), { nodes: 0, leaves: 0, triangles: 0 }];
    query.rayFire(1, [3, 0.1, 0.1], [1, 2, 3], { statistics });
    const once = { ...statistics };
    query.rayFire(1, [3, 0.1, 0.1], [1, 2, 3], { statistics });
    expect(statistics).toEqual({ nodes: 2 * once.nodes, leaves: 2 * once.leaves, triangles: 2 * once.triangles });
    expect([once.nodes > 3, once.leaves > 0, once.triangles >= once.leaves, once.triangles < 50]).not.toContain(false);
  });

  it('refuses to reach a surface with its volume on both sides', () => {
    const input = boxes(UNIT_CUBE, { min: [0.5, 0.1, 0.1], max: [0.6, 0.9, 0.9], volume: 1 });
    const query = queryOf({ ...input, surfaces: input.surfaces.map((s) => (s.id > 10 ? { ...s, reverse: 1 } : s)) });
    expect(() => query.rayFire(1, at(0.2), X)).toThrow('surface 11, which has volume 1 on both sides');
    expect(brief(query.rayFire(1, at(0.2), BACK))).toEqual([1, 0.2]);
    expect([query.model.measureVolume(1), query.pointInVolume(1, at(0.2), { direction: X })]).toEqual([1, true]);
  });
});

describe('a history', () => {
  const twoParts = queryOf(boxes({ ...UNIT_CUBE, volume: 1 }, { ...shifted(2, 3), volume: 1 }));

  it('makes a ray skip what it has hit, until that is rolled back', () => {
    const history = new RayHistory();
    const fire = () => brief(twoParts.rayFire(1, at(0.5), X, { history }));
    expect([fire(), fire(), fire(), history.size]).toEqual([[2, 0.5], [12, 2.5], undefined, 2]);
    history.rollBack();
    expect(fire()).toEqual([12, 2.5]);
    history.resetToLast();
    expect([fire(), fire()]).toEqual([[2, 0.5], undefined]);
    history.reset();
    expect(fire()).toEqual([2, 0.5]);
  });

  it('tells its size, its members and its last triangle', () => {
    const history = new RayHistory();
    const state = () => [history.size, history.last, [4, 7, 9].filter((triangle) => history.has(triangle))];
    history.rollBack();
    history.resetToLast();
    expect(state()).toEqual([0, undefined, []]);
    for (const triangle of [4, 9, 7]) history.add(triangle);
    expect(state()).toEqual([3, 7, [4, 7, 9]]);
    history.rollBack();
    expect(state()).toEqual([2, 9, [4, 9]]);
    history.resetToLast();
    expect(state()).toEqual([1, 9, [9]]);
  });

  it('takes no hit beyond the limit', () => {
    const history = new RayHistory();
    cube.rayFire(1, at(0.5), X, { history, limit: 0.1 });
    expect(history.size).toBe(0);
  });
});

describe('with an overlap thickness', () => {
  const input = boxes(shifted(0, 1.01), shifted(1, 2));

  function track(query) {
    const [history, steps] = [new RayHistory(), []];
    for (let [volume, point] = [query.model.volume(1), at(0.5)]; ;) {
      const hit = query.rayFire(volume, point, X, { history });
      if (!hit) return steps;
      steps.push([volume.id, ...brief(hit)]);
      [volume, point] = [query.model.volumeAcross(hit.surface, volume), along(point, X, hit.distance)];
    }
  }

  it('a particle passes an overlap that it would otherwise miss a volume in', () => {
    expect(track(queryOf(input))).toEqual([[1, 2, 0.51]]);
    expect(track(queryOf(input, { overlapThickness: 0.02 }))).toEqual([
      [1, 2, 0.51],
      [3, 11, 0],
      [2, 12, 0.99],
    ]);
  });

  it('a point is in a volume that overlaps itself', () => {
    const query = queryOf(boxes({ ...shifted(0, 1.01), volume: 1 }, { ...shifted(1, 2), volume: 1 }));
    expect(query.pointInVolume(1, at(0.5), { direction: X })).toBe(false);
    query.configure({ overlapThickness: 0.02 });
    expect(query.pointInVolume(1, at(0.5), { direction: X })).toBe(true);
  });
});

describe('containment', () => {
  it('on a face follows the direction, and the other way with that face in the history', () => {
    const query = queryOf(cubeGrid(2, (i) => i + 1));
    const history = new RayHistory();
    const holders = (options) => [1, 2].filter((volume) => query.pointInVolume(volume, at(1), options));
    expect([holders({ direction: X }), holders({ direction: BACK })]).toEqual([[1], [2]]);
    query.rayFire(1, at(0.5), X, { history });
    expect(holders({ direction: X, history })).toEqual([2]);
  });

  it('holds a particle that has just entered, though rounding leaves it outside the box', () => {
    const history = new RayHistory();
    cube.rayFire(cube.model.complement, at(2), BACK, { history });
    expect(cube.pointInVolume(1, at(1 + 2 ** -52), { direction: BACK, history })).toBe(true);
  });

  it('agrees in its quick and slow forms, for the complement too', () => {
    const [query, random] = [queryOf(torus(16)), seededRandom(9)];
    const { complement } = query.model;
    const found = Array.from({ length: 200 }, () => {
      const point = [7, 7, 1.6].map((size) => size * (random() - 0.5));
      const isInside = query.pointInVolumeSlow(1, point);
      expect(query.pointInVolume(1, point)).toBe(isInside);
      expect([query.pointInVolume(complement, point), query.pointInVolumeSlow(complement, point)]).toEqual([
        !isInside,
        !isInside,
      ]);
      expect([query.findVolume(point).id, query.findVolumeSlow(point).id]).toEqual(isInside ? [1, 1] : [2, 2]);
      return isInside;
    });
    expect(new Set(found).size).toBe(2);
  });

  it("finds no volume outside the model's box", () => {
    const { complement } = cube.model;
    expect([cube.findVolume(at(5)), cube.findVolumeSlow(at(5))]).toEqual([undefined, undefined]);
    expect([cube.pointInVolume(complement, at(5)), cube.pointInVolumeSlow(complement, at(5))]).toEqual([false, true]);
  });

  it('tells apart volumes that touch with a surface each', () => {
    const query = queryOf(boxes(UNIT_CUBE, shifted(1, 2)));
    for (const direction of [X, BACK]) {
      expect([0.5, 1.5].map((x) => query.findVolume(at(x), direction).id)).toEqual([1, 2]);
      expect(query.pointInVolume(query.model.complement, at(0.5), { direction })).toBe(false);
    }
  });

  it('counts the faces of a box as within it', () => {
    expect([0, 1, 1 + 1e-15, -1e-300].map((x) => cube.pointInBox(1, at(x)))).toEqual([true, true, false, false]);
  });

  it('tells which way a ray crosses a boundary', () => {
    const crossing = (volume, direction, history = undefined) =>
      cube.testVolumeBoundary(volume, 2, { point: at(1), direction, history });
    expect([X, BACK, [0, 1, 0]].map((direction) => crossing(1, direction))).toEqual(['leaving', 'entering', 'tangent']);
    expect(crossing(cube.model.complement, X)).toBe('entering');
    const history = new RayHistory();
    cube.rayFire(1, at(0.5), X, { history });
    expect(crossing(1, [-1, 5, 0], history)).toBe('entering');
    expect(() =>
      queryOf(boxes(UNIT_CUBE, shifted(2, 3))).testVolumeBoundary(2, 1, { point: at(0), direction: X }),
    ).toThrow('volume 2 is on neither side of surface 1');
  });
});

describe('closest points and normals', () => {
  it('come from either side of a boundary, or from one surface', () => {
    expect(cube.closestToLocation(1, at(0.875))).toMatchObject({
      point: at(1).map((x) => expect.closeTo(x, 14)),
      distance: 0.125,
      surface: { id: 2 },
    });
    expect(cube.closestToLocation(1, [4, 5, 1])).toMatchObject({ point: [1, 1, 1], distance: 5 });
    expect(brief(cube.closestOnSurface(1, at(0.875)))).toEqual([1, 0.875]);
  });

  it('weight the nearest triangles by area, unless the history names one', () => {
    const { coordinates, surfaces } = boxes({ min: [0, 0, 0], max: [3, 4, 1] });
    const query = queryOf({ coordinates, triangles: surfaces.flatMap(({ triangles }) => triangles) });
    const normal = (point, history = undefined) =>
      query.normalAt(1, point, history).map((x) => Number(x.toFixed(12)) + 0);
    expect([normal([3, 3.9, 0.5]), normal([3, 3.9995, 0.5])]).toEqual([X, [0.8, 0.6, 0]]);
    const history = new RayHistory();
    query.rayFire(1, [1, 3.9995, 0.5], X, { history });
    expect(normal([3, 3.9995, 0.5], history)).toEqual(X);
  });
});

describe('settings and counters', () => {
  it('keep their values when a new one is out of range', () => {
    const query = queryOf(boxes(UNIT_CUBE));
    expect(query.settings).toEqual({ overlapThickness: 0, precision: 0.001 });
    query.configure({ overlapThickness: 100, precision: 1 });
    for (const precision of [0, 1.1, NaN, '0.1']) expect(() => query.configure({ precision })).toThrow('precision');
    for (const overlapThickness of [-1, 101]) expect(() => query.configure({ overlapThickness })).toThrow('thickness');
    expect(query.settings).toEqual({ overlapThickness: 100, precision: 1 });
  });

  it('count single calls, batches, and the look back', () => {
    const query = queryOf(boxes(UNIT_CUBE));
    query.rayFire(1, at(1.0005), X);
    query.pointInVolume(1, at(9));
    query.fireRays({ volumes: 1, origins: [...at(0.5), 0.5, 0.5, 0.5], directions: [...X, 1, 1, 1] });
    query.pointsInVolume({ volumes: 1, points: [...at(0.5), ...at(9)] });
    expect(query.calls).toEqual({ rayFire: 3, pointInVolume: 4 });
  });
});

describe('bad input', () => {
  it.each([[[0, 0, 0]], [[NaN, 0, 1]], [[1, Infinity, 0]], [[1, 0]], [['1', 0, 0]], [null]])(
    '%j is no direction',
    (direction) => {
      expect(() => cube.rayFire(1, at(0.5), direction)).toThrow(/is no direction\n?.*not all zero/s);
      expect(() => cube.findVolume(at(0.5), direction)).toThrow('is no direction');
    },
  );

  it('names a bad point, id, limit or orientation', () => {
    expect(() => cube.closestToLocation(1, [0, NaN, 0])).toThrow('(0, NaN, 0) is no point');
    expect(() => cube.pointInVolume(1, undefined)).toThrow('is no point');
    expect(() => cube.rayFire(7, at(0.5), X)).toThrow(/no volume 7.*Its volumes: 1, 2/s);
    expect(() => cube.normalAt(9, at(0.5))).toThrow('no surface 9');
    expect(() => cube.rayFire(queryOf(torus(3)).model.volume(1), at(0.5), X)).toThrow('no volume of this model');
    expect(() => cube.rayFire(1, at(0.5), X, { limit: NaN })).toThrow('no distance limit');
    expect(() => cube.rayFire(1, at(0.5), X, { orientation: 0 })).toThrow('no orientation');
  });

  it('finds nothing in an empty volume', () => {
    const query = queryOf({ coordinates: [], triangles: [] });
    const point = at(0);
    expect([query.rayFire(1, point, X), query.closestToLocation(1, point), query.findVolume(point)]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
    expect([
      query.pointInVolume(1, point),
      query.pointInVolumeSlow(1, point),
      query.pointInBox(1, point),
    ]).not.toContain(true);
    expect(query.fireRays({ volumes: 1, origins: point, directions: X }).distances[0]).toBe(Infinity);
    expect(() => query.normalAt(1, point)).toThrow('surface 1 has no triangles');
  });

  it('lets a ray out through an opening, and passes triangles without area', () => {
    const input = moved(boxes(UNIT_CUBE), tilt);
    const query = queryOf({
      ...input,
      surfaces: input.surfaces.with(1, { id: 2, triangles: [1, 1, 1, 1, 7, 7], forward: 1 }),
    });
    expect(query.rayFire(1, tilt([0.5, 0.5, 0.5]), tilt(X))).toBeUndefined();
    expect(query.pointInVolumeSlow(1, tilt(at(0.5)))).toBe(true);
    expect(query.closestOnSurface(2, tilt([2, 0.5, 0.5])).distance).toBeCloseTo(1, 14);
  });
});
