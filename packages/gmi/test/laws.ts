import fc from 'fast-check';
import { expect, it } from 'vitest';

export const distance = (a, b) => Math.hypot(...a.map((x, k) => x - b[k]));
export const gapTo = (model, entity, point) => distance(model.closestPoint(entity, point).point, point);
export const countsOf = (model) => [0, 1, 2, 3].map((dimension) => model.entities(dimension).length);

const dot = (a, b) => a.reduce((sum, x, k) => sum + x * b[k], 0);
const STEP = 1e-6;

// Fractions with an odd denominator miss the knots and the borders between facets.
const share = fc.noBias(fc.integer({ min: 1, max: 100_002 })).map((k) => k / 100_003);
const shares = fc.tuple(share, share);
const offset = fc
  .tuple(fc.constantFrom(1e-3, 0.1, 1, 5), share, share, share)
  .map(([size, ...along]) => along.map((value) => size * (2 * value - 1)));

function placeOn(model, entity, along) {
  return along.slice(0, entity.dimension).map((value, k) => {
    const [low, high] = model.range(entity, k).map((end) => (Number.isFinite(end) ? end : 3 * Math.sign(end)));
    return value === 1 ? high : low + value * (high - low);
  });
}

/**
 * What holds for every model that can be evaluated. The model should measure about 1. `samplesOf` gives points that
 * are known to lie on an entity, and `tolerance` is how well its edges fit its faces.
 */
export function itObeysTheLaws(modelOf, { samplesOf = () => [], tolerance = 1e-9 } = {}) {
  const forAll = (arbitraries, check) => async () => {
    const model = await modelOf();
    const entity = fc.noBias(fc.constantFrom(...model.entities(2), ...model.entities(2), ...model.entities(1)));
    fc.assert(fc.property(entity, ...arbitraries, (...values) => check(model, ...values)));
  };
  const pointNear = (model, entity, along, away) =>
    model.evaluate(entity, placeOn(model, entity, along)).map((x, k) => x + away[k]);

  it(
    'has derivatives that match finite differences, and normals across them',
    forAll([shares], (model, entity, along) => {
      const place = placeOn(model, entity, along);
      model.derivatives(entity, place).forEach((derivative, k) => {
        const [before, after] = [-STEP, STEP].map((step) => model.evaluate(entity, place.with(k, place[k] + step)));
        const difference = after.map((x, axis) => (x - before[axis]) / (2 * STEP));
        expect(distance(derivative, difference)).toBeLessThan(1e-6 * (1 + Math.hypot(...derivative)));
        if (entity.dimension === 1) return;
        const normal = model.normal(entity, place);
        expect(Math.hypot(...normal)).toBeCloseTo(1, 12);
        expect(dot(normal, difference)).toBeCloseTo(0, 6);
      });
    }),
  );

  it(
    'has closest points that evaluate back to themselves',
    forAll([shares, offset], (model, entity, along, away) => {
      const { point, parameters } = model.closestPoint(entity, pointNear(model, entity, along, away));
      expect(model.evaluate(entity, parameters)).toEqual(point);
      expect(gapTo(model, entity, point)).toBeLessThan(tolerance);
      parameters.forEach((value, k) => {
        const [low, high] = model.range(entity, k);
        expect(Math.max(low - value, value - high)).toBeLessThan(1e-12);
      });
    }),
  );

  it(
    'has closest points that beat sampled points',
    forAll([shares, offset, fc.array(shares, { minLength: 4, maxLength: 4 })], (model, entity, along, away, others) => {
      const point = pointNear(model, entity, along, away);
      const owners = entity.dimension === 1 ? [entity] : model.adjacent(entity, 1);
      const samples = [
        ...samplesOf(entity),
        ...owners.flatMap((edge) => others.map((other) => model.evaluate(edge, placeOn(model, edge, other)))),
        // A face need not fill its ranges.
        ...others.map((other) => model.closestPoint(entity, pointNear(model, entity, other, [0, 0, 0])).point),
      ];
      const nearest = Math.min(...samples.map((sample) => distance(sample, point)));
      expect(gapTo(model, entity, point)).toBeLessThan(nearest + tolerance);
    }),
  );

  it(
    'keeps the position when it reparameterizes, at the ends of ranges too',
    forAll([share], (model, entity, inner) => {
      for (const from of [entity, ...model.adjacent(entity, 1), ...model.adjacent(entity, 0)]) {
        if (from.dimension === 2) continue;
        for (const place of [0, inner, 1].map((value) => placeOn(model, from, [value]))) {
          const moved = model.evaluate(entity, model.reparameterize(from, place, entity));
          expect(distance(moved, model.evaluate(from, place))).toBeLessThan(tolerance);
        }
      }
    }),
  );

  it(
    'repeats itself across the seam of a periodic parameter',
    forAll([shares], (model, entity, along) => {
      const place = placeOn(model, entity, along);
      const at = (k, value) => model.evaluate(entity, place.with(k, value));
      for (const k of place.keys()) {
        if (!model.isPeriodic(entity, k)) continue;
        const [low, high] = model.range(entity, k);
        expect(distance(at(k, low), at(k, high))).toBeLessThan(tolerance);
        expect(distance(at(k, place[k] - 2 * (high - low)), at(k, place[k]))).toBeLessThan(tolerance);
      }
    }),
  );
}
