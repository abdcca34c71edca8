import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { describeWith, sharedPath } from '../../../tools/test/requirements.ts';
import { createBoxModel, parseDmg, printDmg } from '../src/index.js';

// Two cans end to end: circles without vertices, and a face that both regions have.
const CANS = `2 5 3 0
0 0 0
0 0 0
1 -42 -42
2 -42 -42
3 -42 -42
10 1
1
 1 0
20 1
1
 2 0
30 1
1
 3 0
15 2
1
 1 1
1
 2 0
25 2
1
 2 1
1
 3 0
7 1
3
 10 0
 15 0
 20 1
8 1
3
 20 0
 25 0
 30 0
`;
const tagsOf = (entities) => entities.map(({ tag }) => tag);

describe('a model', () => {
  it('finds entities, and their neighbours in the order of the file', () => {
    const model = parseDmg(CANS);
    expect(tagsOf(model.entities(2))).toEqual([10, 20, 30, 15, 25]);
    expect(model.find(1, 10)).toBeUndefined();
    expect(tagsOf(model.adjacent(model.find(2, 20), 3))).toEqual([7, 8]);
    expect(tagsOf(model.adjacent(model.find(1, 2), 2))).toEqual([20, 15, 25]);
    expect(tagsOf(model.adjacent(model.find(3, 8), 1))).toEqual([2, 3]);
    expect(model.adjacent(model.find(1, 1), 0)).toEqual([]);
  });

  it('is written as it was read', () => expect(printDmg(parseDmg(CANS))).toBe(CANS));

  it('of a box has the adjacency of a cube', () => {
    const model = createBoxModel();
    const counts = (from, to) => [...new Set(model.entities(from).map((entity) => model.adjacent(entity, to).length))];
    expect([0, 1, 2, 3].map((dimension) => model.entities(dimension).length)).toEqual([8, 12, 6, 1]);
    expect([counts(0, 1), counts(0, 2), counts(1, 2), counts(2, 0), counts(3, 1)]).toEqual([[3], [3], [2], [4], [12]]);
  });

  it.each([
    [CANS.slice(0, -3), /m\.dmg:\d+: the file ends where/],
    [CANS.replace(' 25 0', ' 26 0'), /m\.dmg:34: region 8 names face 26/],
    [CANS.replace('30 1\n', '20 1\n'), /m\.dmg:13: face 20 appears twice/],
    [CANS.replace('2 5 3 0', '2 5 2000000000 0'), /m\.dmg:1: .* cannot hold 2000000000 edges/],
    [CANS.replace('0 0 0', '0 zero 0'), /m\.dmg:2: "zero"/],
    [`${CANS}9 0\n`, /goes on after its last region/],
  ])('names the line of a fault (%#)', (text, message) => expect(() => parseDmg(text, 'm.dmg')).toThrow(message));
});

describeWith('the corpus in ../shared', 'real models', () => {
  it.each(readdirSync(sharedPath('corpus'), { recursive: true }).filter((path) => path.endsWith('.dmg')))(
    '%s keeps every number after its bounding box',
    (path) => {
      const text = readFileSync(sharedPath(`corpus/${path}`), 'utf8');
      const numbers = (source) =>
        source
          .trim()
          .split(/\s+/)
          .map((word) => Number(word) + 0)
          .toSpliced(4, 6);
      expect(numbers(printDmg(parseDmg(text)))).toEqual(numbers(text));
    },
  );
});
