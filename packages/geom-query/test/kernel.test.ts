import { cross, dot, minus, norm } from '@meshloom/mesh-core/geometry';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { GeomQuery, modelOfTriangles } from '../src/index.js';
import { TreeCache } from '../src/trees/tree-cache.js';
import { Goal, Header } from '../src/trees/layout.js';
import { Ray } from '../src/trees/ray.js';
import { castRay, distanceToTriangle, findNearest, readTree, trianglesWhere } from './kernel-twin.js';
import { cubeGrid, randomDirection, seededRandom, torus } from './query-models.js';

const seeds = fc.noBias(fc.integer({ min: 1, max: 2 ** 31 - 2 }));
const three = (make) => [0, 1, 2].map(make);

/** Loose triangles of very different sizes, in a unit cube that is scaled and moved. */
const soups = fc
  .record({
    seed: seeds,
    count: fc.integer({ min: 1, max: 300 }),
    scale: fc.constantFrom(1e-6, 1, 1e6),
    shift: fc.constantFrom(0, 1e3),
  })
  .map(({ seed, count, scale, shift }) => {
    const random = seededRandom(seed);
    const place = (value) => scale * (value + shift);
    const corners = Array.from({ length: count }, () => {
      const [centre, size] = [three(random), random() ** 2];
      return three(() => centre.map((value) => place(value + size * (random() - 0.5))));
    });
    const model = modelOfTriangles({ coordinates: corners.flat(2), triangles: corners.flat().map((_, k) => k) });
    return { model, corners, scale, random, somewhere: (reach) => three(() => place(0.5 + reach * (random() - 0.5))) };
  });

const treeOf = (model) => new TreeCache(model).ofVolume(model.volume(1));
const rayOf = (origin, direction) => new Ray().setPoint(origin).setDirection(direction);

/** By the triangle's plane, and so unlike the kernel. */
function exitThrough([a, b, c], origin, direction) {
  const normal = cross(minus(b, a), minus(c, a));
  const distance = (dot(minus(a, origin), normal) / dot(direction, normal)) * norm(direction);
  const [p, q, r] = [a, b, c].map((corner) => minus(corner, origin));
  const isThrough = [cross(p, q), cross(q, r), cross(r, p)].every((side) => dot(side, direction) > 0);
  return isThrough && distance >= 0 ? distance : Infinity;
}

function expectSameHits(tree, twin, origin, direction, scale) {
  const near = (value, size) => expect.toSatisfy((ours) => Math.abs(ours - value) <= 1e-9 * size);
  const byNumber = (hits) => hits.toSorted((a, b) => a.triangle - b.triangle);
  const expected = castRay(twin, origin, direction);
  expect(byNumber(tree.allHits(rayOf(origin, direction), 0, Infinity))).toMatchObject(
    byNumber(expected).map((hit) => ({
      triangle: hit.triangle,
      distance: near(hit.distance, scale),
      share: near(hit.share, 1),
    })),
  );
  for (const goal of [1, -1, Goal.firstHit]) {
    const first = expected.find(({ share, sense }) => share * sense * goal >= 0);
    const { triangle, distance } = tree.search(rayOf(origin, direction), goal);
    expect(triangle < 0 ? undefined : distance).toEqual(first && near(first.distance, scale));
  }
}

describe('a tree', () => {
  function expectSound(model) {
    const twin = readTree(treeOf(model));
    const holds = ({ min, max }, { corners }) => corners.flat().every((x, k) => x >= min[k % 3] && x <= max[k % 3]);
    const isSound = (box) => trianglesWhere(box, () => true).every((triangle) => holds(box, triangle));
    const found = trianglesWhere(twin, isSound).sort((a, b) => a.number - b.number);
    expect(found.map(({ corners }) => corners)).toEqual(found.map((_, number) => model.cornersOf(number)));
    expect(found.length).toBe(model.triangleCount);
  }

  it('has each triangle once, within all boxes above it', () => {
    fc.assert(fc.property(soups, ({ model }) => expectSound(model)));
    expectSound(modelOfTriangles(torus(40)));
  });

  it.each([
    ['that are all the same', () => 1],
    ['that shrink toward a point', (k) => 0.97 ** k],
  ])('takes triangles %s', (_, sizeOf) => {
    const sizes = Array.from({ length: 2000 }, (_, k) => sizeOf(k));
    const coordinates = sizes.flatMap((s) => [s, 0, 0, 0, s, 0, 0, 0, s]);
    const model = modelOfTriangles({ coordinates, triangles: Int32Array.from({ length: 6000 }, (_, k) => k) });
    expectSound(model);
    expect(treeOf(model).allHits(rayOf([0, 0, 0], [1, 2, 3]), 0, Infinity).length).toBe(2000);
    expect(treeOf(model).allWithin(rayOf([0, 0, 0], [1, 2, 3]), 1).length).toBe(2000);
  });

  it('goes into another memory when one is full', () => {
    const model = modelOfTriangles(cubeGrid(3, (i) => i + 1));
    const trees = new TreeCache(model, 12_000);
    const exits = model.volumes
      .map((volume) => trees.ofVolume(volume))
      .map((tree) => tree.search(rayOf([-1, 1.2, 1.4], [1, 0, 0]), 1).distance);
    expect([exits, trees.arenas.length > 1]).toEqual([[2, 3, 4], true]);
    const query = new GeomQuery(model);
    query.context.trees = trees;
    const rays = {
      volumes: [1, 2, 3],
      origins: three(() => [-1, 1.2, 1.4]).flat(),
      directions: three(() => [1, 0, 0]).flat(),
    };
    expect([...query.fireRays(rays).distances]).toEqual([2, 3, 4]);
    expect(() => trees.ofModel()).toThrow(/does not fit/);
  });
});

describe('the kernel and its twin', () => {
  it('find the same hits and nearest distances', () => {
    const agree = ({ model, scale, random, somewhere }) => {
      const tree = treeOf(model);
      const twin = readTree(tree);
      for (let trial = 0; trial < 15; trial++) {
        const origin = somewhere(2);
        expectSameHits(tree, twin, origin, trial % 2 ? minus(somewhere(1), origin) : randomDirection(random), scale);
        expect(tree.nearest(new Ray().setPoint(origin)).distance / scale).toBeCloseTo(
          findNearest(twin, origin) / scale,
          9,
        );
      }
    };
    fc.assert(fc.property(soups, agree));
  });

  it('give the same shares at edges and corners', () => {
    const random = seededRandom(3);
    const pick = (count) => Math.floor(count * random());
    const tree = treeOf(modelOfTriangles(cubeGrid(4, (i, j, k) => ((i + 2 * j + k * k) % 3 ? 1 : 0))));
    const twin = readTree(tree);
    for (let trial = 0; trial < 400; trial++) {
      const direction = three(() => pick(5) - 2).with(pick(3), pick(2) ? 1 : -1);
      expectSameHits(
        tree,
        twin,
        three((axis) => pick(9) / 2 - 6 * direction[axis]),
        direction,
        1,
      );
    }
  });
});

describe('the kernel and brute force', () => {
  it('find the same exits, from near and from afar, alone and in blocks', () => {
    const agree = ({ model, corners, scale, somewhere }) => {
      const query = new GeomQuery(model, { precision: 1e-15 });
      const origins = Array.from({ length: 40 }, (_, k) => somewhere(k % 4 ? 1 : 100));
      const directions = origins.map((origin) => minus(somewhere(1), origin));
      const { triangles, distances } = query.fireRays({
        volumes: 1,
        origins: origins.flat(),
        directions: directions.flat(),
      });
      for (const [ray, origin] of origins.entries()) {
        const exits = corners.map((triangle) => exitThrough(triangle, origin, directions[ray]));
        const least = Math.min(...exits);
        expect(triangles[ray]).toBe(least < Infinity ? exits.indexOf(least) : -1);
        expect(distances[ray] / scale).toBeCloseTo(least / scale, 8);
        expect(query.rayFire(1, origin, directions[ray])?.distance ?? Infinity).toBe(distances[ray]);
      }
    };
    fc.assert(fc.property(soups, agree));
  });

  it('find the same exits in a tree that is large enough to be fetched ahead', () => {
    const model = modelOfTriangles(torus(220));
    const [query, random] = [new GeomQuery(model), seededRandom(7)];
    const corners = Array.from({ length: model.triangleCount }, (_, triangle) => model.cornersOf(triangle));
    const directions = Array.from({ length: 3 }, () => randomDirection(random));
    const { distances } = query.fireRays({
      volumes: 1,
      origins: directions.flatMap(() => [3, 0, 0]),
      directions: directions.flat(),
    });
    const { kernel, address } = query.context.trees.ofVolume(model.volume(1));
    expect(new Int32Array(kernel.memory.buffer, address + Header.isLarge)[0]).toBe(1);
    for (const [ray, direction] of directions.entries()) {
      const least = corners.reduce((best, each) => Math.min(best, exitThrough(each, [3, 0, 0], direction)), Infinity);
      expect([distances[ray], query.rayFire(1, [3, 0, 0], direction).distance]).toEqual(
        Array(2).fill(expect.closeTo(least, 12)),
      );
    }
  });

  it('find the same nearest points', () => {
    const agree = ({ model, corners, scale, somewhere }) => {
      const query = new GeomQuery(model);
      for (const reach of [1, 1, 1, 1, 3, 3, 1e3, 1e9]) {
        const from = somewhere(reach);
        const { distance, point, triangle } = query.closestToLocation(1, from);
        const least = Math.min(...corners.map((each) => distanceToTriangle(from, each)));
        const errors = [
          distance - least,
          norm(minus(point, from)) - least,
          distanceToTriangle(point, corners[triangle]),
        ];
        expect(Math.max(...errors.map(Math.abs))).toBeLessThan(1e-11 * scale * reach);
      }
    };
    fc.assert(fc.property(soups, agree));
  });

  it('find the same nearest distances within a curved surface', () => {
    const model = modelOfTriangles(torus(24));
    const [query, random] = [new GeomQuery(model), seededRandom(5)];
    const corners = Array.from({ length: model.triangleCount }, (_, triangle) => model.cornersOf(triangle));
    const points = Array.from({ length: 60 }, () => three((axis) => (axis < 2 ? 8 : 2) * (random() - 0.5)));
    const { distances } = query.closestToLocations({ volumes: 1, points: points.flat() });
    for (const [row, point] of points.entries()) {
      expect(distances[row]).toBeCloseTo(Math.min(...corners.map((each) => distanceToTriangle(point, each))), 12);
    }
  });
});
