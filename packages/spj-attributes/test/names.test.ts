import { parseAttributes } from '@meshloom/spj-attributes';
import { describe, expect, it } from 'vitest';
import { fuzz } from '../../../tools/test/fuzz.ts';

const GROUPS = [
  { dimension: 2, id: 1, name: 'inlet', tags: [1] },
  { dimension: 2, id: 2, name: 'inlet 2', tags: [2] },
  { dimension: 2, id: 3, name: 'Walls', tags: [3, 9] },
  { dimension: 2, id: 4, name: 'no. #4: côté', tags: [4] },
  { dimension: 2, id: 5, name: '1', tags: [5] },
  { dimension: 3, id: 1, name: 'tets and pyramids', tags: [1] },
];
const parse = (text) => parseAttributes(text, 'a.spj', GROUPS);

describe('names in an .spj', () => {
  it.each([
    ['comp3: inlet 2 0 1 0 0', [1]],
    ['comp3: inlet 2 2 0 1 0 0', [2]],
    ['comp3: "inlet 2" 2 0 1 0 0 # a "remark"', [2]],
    ["comp3: 'inlet 2' 2 0 1 0 0", [2]],
    ['comp3: walls 2 0 1 0 0', [3, 9]],
    ['comp3: 3 2 0 1 0 0', [3, 9]],
    ['comp3: 9 2 0 1 0 0', [9]],
    ['comp3: “no. #4: co\u0302té” 2 0 1 0 0', [4]],
    ['comp3: "1" 2 0 1 0 0', [5]],
    ['comp3: tets and  pyramids 3 0 1 0 0', [1]],
  ])('%s means the tags %j', (line, tags) => {
    const { attributes, warnings } = parse(line);
    expect([attributes.map(({ tag, values }) => [tag, ...values]), warnings]).toEqual([
      tags.map((tag) => [tag, 0, 1, 0, 0]),
      [],
    ]);
  });

  it('may give a periodic partner', () => {
    expect(parse('periodic slave: inlet 2 2 inlet').attributes).toMatchObject([{ tag: 2, values: [1] }]);
    expect(parse('periodic slave: inlet 2 inlet 2').attributes).toMatchObject([{ tag: 1, values: [2] }]);
  });

  it.each([
    ['pressure: inlte 2 0', /a\.spj:1: "inlte" is neither a number nor the name of a face.*Did you mean "inlet"/s],
    ['pressure: inlet 3 0', /It names a face, whose dimension is 2/],
    ['pressure inlet 2 0', /a colon must follow "pressure"/],
    ['pressure: inlet, 2, 0', /commas or semicolons/],
    ['pressure: 1;2;0', /commas or semicolons/],
    ['pressure: inlet 0', /needs 1 value/],
    ['periodic slave: inlet 2 walls', /cannot be paired/],
  ])('refuse %s', (line, message) => {
    expect(() => parse(line)).toThrow(message);
  });

  it('survive damage', () => {
    const text =
      'comp3: "inlet 2" 2 0 1 0 0\n# remark\nperiodic slave: inlet 2 2\ninitial velocity: tets and pyramids 3 1 0 0\n';
    fuzz(text, (bytes) => parse(Buffer.from(bytes).toString()));
  });
});
