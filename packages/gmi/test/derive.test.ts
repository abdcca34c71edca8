import { deriveModel, measureGroups, parseDmg, parseModelGroups, printDmg, printModelGroups } from '@meshloom/gmi';
import { countOf, firstOf, generateBox } from '@meshloom/mesh-core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cellsOf, meanOf, pointOf } from '../../../tools/test/brute-force.ts';
import { mixedBox, mixedBoxes } from '../../../tools/test/mixed-box.ts';

const bare = ({ coordinates, cells }) => ({ coordinates, cells, tags: [], sets: [] });
const solidsOnly = ({ coordinates, cells: { tet, pyramid, wedge, hex } }) =>
  bare({ coordinates, cells: { tet, pyramid, wedge, hex } });
const countsOf = (model) => [0, 1, 2, 3].map((dimension) => model.entities(dimension).length);
const box = bare(generateBox({ divisions: [2, 2, 2], size: [2, 1, 1] }));
const centresOf = (shape) => cellsOf(box, shape).map((cell) => meanOf(cell.map((vertex) => pointOf(box, vertex))));
const where = (shape, passes) =>
  centresOf(shape).flatMap((centre, k) => (passes(centre) ? firstOf(box, shape) + k : []));
const measuresOf = ({ mesh, groups }, dimension) =>
  measureGroups(mesh, groups)
    .filter((group) => group.dimension === dimension)
    .map(({ id, name, measure }) => [name ?? id, Math.round(measure * 1e9) / 1e9]);
const withReferences = (ofTet, ofTriangle) => {
  const [tet, triangle] = [centresOf('tet').map(ofTet), centresOf('triangle').map(ofTriangle)];
  const columns = { tet: { values: Int32Array.from(tet) }, triangle: { values: Int32Array.from(triangle) } };
  return { ...box, tags: [{ name: 'reference', components: 1, columns }] };
};

describe('a derived model', () => {
  it('of a box without labels has the corners, edges and sides of a box', () => {
    fc.assert(
      fc.property(mixedBoxes, (options) => {
        const derived = deriveModel(solidsOnly(mixedBox(options)));
        expect(countsOf(derived.model)).toEqual([8, 12, 6, 1]);
        expect(
          measuresOf(derived, 2)
            .map(([, area]) => area)
            .sort(),
        ).toEqual([2, 2, 3, 3, 6, 6]);
      }),
      { numRuns: 15 },
    );
  });

  it('has one face where the feature angle allows every bend', () => {
    expect(countsOf(deriveModel(box, { featureAngle: 91 }).model)).toEqual([0, 0, 1, 1]);
  });

  it('takes references that are all 0 for no labels', () => {
    expect(
      countsOf(
        deriveModel(
          withReferences(
            () => 0,
            () => 0,
          ),
        ).model,
      ),
    ).toEqual([8, 12, 6, 1]);
  });

  it('has a face between two regions, and parts a group that lies beside both', () => {
    const derived = deriveModel(
      withReferences(
        ([x]) => (x < 1 ? 1 : 2),
        ([x]) => (x === 0 ? 5 : 9),
      ),
    );
    const { model, groups } = derived;
    const regionsOf = (tag) => model.adjacent(model.find(2, tag), 3).map((region) => region.tag);
    expect(measuresOf(derived, 2).map(([, area]) => area)).toEqual([1, 9, 1]);
    const faces = groups.filter(({ dimension }) => dimension === 2);
    expect(faces.map(({ tags }) => tags.map((tag) => regionsOf(tag).sort().join()).sort())).toEqual([
      ['1'],
      ['1', '2'],
      ['1,2'],
    ]);
    const text = printDmg(model) + printModelGroups(groups);
    expect([countsOf(parseDmg(text)), parseModelGroups(text)]).toEqual([countsOf(model), [faces[1]]]);
  });

  it("follows MOAB's sets, nested and overlapping", () => {
    const firstSet = firstOf(box, 'set');
    const sets = [
      ['', where('triangle', ([x]) => x === 0)],
      ['ends', [firstSet, ...where('triangle', ([x]) => x === 2)]],
      ['inlet', [firstSet]],
      ['water', where('tet', () => true)],
    ].map(([name, members]) => ({ name, members: Int32Array.from(members) }));
    const tagOf = (name, values) => ({ name, components: 1, columns: { set: { values: Int32Array.from(values) } } });
    const tags = [tagOf('NEUMANN_SET', [-1, 10, 20, -1]), tagOf('MATERIAL_SET', [-1, -1, -1, 3])];
    const derived = deriveModel({ ...box, sets, tags });
    expect(measuresOf(derived, 2)).toEqual([
      ['ends', 2],
      ['inlet', 1],
      [21, 2],
      [22, 2],
      [23, 2],
      [24, 2],
    ]);
    expect(measuresOf(derived, 3)).toEqual([['water', 2]]);
  });

  it('ties a labelled point in a face to that face, so that it inherits conditions', () => {
    const vertex = Array.from({ length: countOf(box, 'vertex') }, (_, k) => pointOf(box, k).join()).indexOf(
      '0,0.5,0.5',
    );
    const entityToPatch = new Int32Array(firstOf(box, 'set')).fill(-1).fill(0, vertex, vertex + 1);
    const labels = { groups: [], patches: [{ dimension: 0, tag: 1, groups: [77] }], entityToPatch, periodicLinks: [] };
    const { model } = deriveModel(box, { labels });
    expect(model.describe(model.find(0, 77)).position).toEqual([0, 0.5, 0.5]);
    expect(model.adjacent(model.find(0, 77), 2)).toHaveLength(1);
  });
});
