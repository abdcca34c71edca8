import { createBoxModel } from '@meshloom/gmi';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Conditions, parseAttributes } from '../src/index.js';

const model = createBoxModel();
const face = (tag) => model.find(2, tag);
/** The edge or vertex in which faces meet. */
const meeting = (...tags) =>
  model.entities(3 - tags.length).find((entity) => tags.every((tag) => model.adjacent(entity, 2).includes(face(tag))));
const resolve = (text, layout = { dof: 7 }) => new Conditions(parseAttributes(text).attributes, model, layout);
const velocityOn = (text, entity) => {
  const { code, values } = resolve(text).essentialOn(entity);
  return [code, values.slice(3, 11)];
};
const close = (values) => [...values, ...Array(8 - values.length).fill(0)].map((value) => expect.closeTo(value, 12));
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

describe('inheritance', () => {
  it('passes a face down to its edges and vertices, unless they have their own', () => {
    const conditions = resolve(`temperature: 1 2 300\ntemperature: ${meeting(1, 3).tag} 1 350`);
    const temperatures = [face(1), meeting(1, 4), meeting(1, 4, 5), meeting(1, 3)].map(
      (entity) => conditions.essentialOn(entity).values[1],
    );
    expect(temperatures).toEqual([300, 300, 300, 350]);
    expect(conditions.essentialOn(face(2)).code).toBe(0);
  });

  it('lets a zero win, and otherwise the face that the model lists last', () => {
    const on = (text) => resolve(text).essentialOn(meeting(1, 3)).values[12];
    expect([on('scalar_1: 1 2 0\nscalar_1: 3 2 4'), on('scalar_1: 1 2 2\nscalar_1: 3 2 4')]).toEqual([0, 4]);
  });

  it('fills the natural slots and bits', () => {
    const conditions = resolve(
      'traction vector: 2 2 1 2 3\nturbulence wall: 2 2 0\nscalar_2 flux: 1 3 9\nsurf ID: 2 2 7.9',
    );
    expect(conditions.naturalOn(face(2))).toEqual({
      code: 4 + 16 + 64,
      surfaceId: 7,
      values: [0, 0, 1, 2, 3, 0, 0, 9],
    });
  });

  it('puts the mesh velocity 11 bits and 13 slots above the velocity', () => {
    const { code, values } = resolve('comp3_elas: 1 2 2 0 3 0', { dof: 5, movingMesh: true }).essentialOn(face(1));
    expect([code, values.slice(16)]).toEqual([56 << 11, [0, 1, 0, 6, 0, 0, 0, 0]]);
  });
});

describe('velocity conditions', () => {
  it('scale by the length of the direction', () => {
    expect(velocityOn('comp3: 1 2 -2 0 3 4', face(1))).toEqual([56, close([0, -0.6, -0.8, 10])]);
    expect(velocityOn('comp1: 1 2 2 0 3 4', face(1))).toEqual([32, close([0, 0.6, 0.8, 10])]);
  });

  it('give a corner on two slip walls a line, and on three a point', () => {
    const walls = 'comp1: 1 2 1 1 0 0\ncomp1: 3 2 2 0 1 0\ncomp1: 5 2 2 0 0 1';
    expect(velocityOn(walls, meeting(1, 3))).toEqual([24, close([0, 1, 0, 2, 1, 0, 0, 1])]);
    expect(velocityOn(walls, meeting(1, 3, 5))).toEqual([56, close([1 / 3, 2 / 3, 2 / 3, 3])]);
  });

  it('prefer any comp3 to a comp1, and rest to motion', () => {
    expect(velocityOn(`comp3: 1 2 5 1 0 0\ncomp1: ${meeting(1, 3).tag} 1 0 0 1 0`, meeting(1, 3))).toEqual([
      56,
      close([1, 0, 0, 5]),
    ]);
    expect(velocityOn('comp3: 1 2 5 1 0 0\ncomp3: 3 2 0 0 0 2', meeting(1, 3))).toEqual([56, close([0, 0, 1, 0])]);
  });

  it('name both lines of a contradiction', () => {
    expect(() => velocityOn('comp3: 1 2 5 1 0 0\ncomp3: 3 2 4 1 0 0', meeting(1, 3))).toThrow(
      /geom\.spj:1: .* line 2 meet on model edge/,
    );
    expect(() => velocityOn('comp1: 1 2 1 1 0 0\ncomp1: 3 2 1 -1 0 0', meeting(1, 3))).toThrow(
      /different parallel planes/,
    );
    expect(() => velocityOn('comp1: 1 2 0 1 0 0\ncomp1: 3 2 0 0 1 0\ncomp1: 5 2 1 1 1 0', meeting(1, 3, 5))).toThrow(
      /no velocity/,
    );
  });

  const directions = fc.tuple(...Array(3).fill(fc.integer({ min: -9, max: 9 }))).filter((d) => d.some(Boolean));

  it('keep an oblique plane one plane at a vertex that meets it twice, whichever way its normal points', () => {
    fc.assert(
      fc.property(directions, (d) => {
        const text = `comp1: 1 2 0.3 ${d.join(' ')}\ncomp1: 3 2 -0.3 ${d.map((value) => -value).join(' ')}`;
        const [code, values] = velocityOn(text, meeting(1, 3, 5));
        expect([8, 16, 32]).toContain(code);
        expect(dot(values, d) * values[3]).toBeCloseTo(0.3 * dot(d, d), 9);
      }),
    );
  });

  it('give any two crossing planes two components that can be solved for', () => {
    fc.assert(
      fc.property(directions, directions, (a, b) => {
        fc.pre(dot(a, b) ** 2 < dot(a, a) * dot(b, b));
        const [code, values] = velocityOn(`comp1: 1 2 0 ${a.join(' ')}\ncomp1: 3 2 0 ${b.join(' ')}`, meeting(1, 3, 5));
        const [i, j, ...more] = [0, 1, 2].filter((axis) => code & (8 << axis));
        expect(more).toEqual([]);
        expect(Math.abs(values[i] * values[4 + j] - values[j] * values[4 + i])).toBeGreaterThan(1e-3);
      }),
      { numRuns: 300 },
    );
  });
});
