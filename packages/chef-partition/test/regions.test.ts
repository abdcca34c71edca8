import { runChef } from '@meshloom/chef-partition';
import { Model } from '@meshloom/gmi';
import { generateBox } from '@meshloom/mesh-core';
import { checkCase } from '@meshloom/phasta-io/node';
import { describe, expect, it } from 'vitest';
import { meanOf, pointOf, rowsOf, solidsOf, facesOf, keyOf, outerFaces } from '../../../tools/test/brute-force.ts';
import { entitiesOf } from '../../../tools/test/mixed-box.ts';
import { makeRunFolder, readCase, REFINE, verticesOf } from '../../../tools/test/run-folder.ts';

// Regions 1 and 2 meet at x = 1, in face 3. Face 1 is the rest of the first one's skin, face 2 of the second one's.
const loops = (...tags) => [tags.map((tag) => ({ tag, direction: 0 }))];
const model = new Model([
  { dimension: 1, tag: 1, boundary: [] },
  ...[1, 2, 3].map((tag) => ({ dimension: 2, tag, boundary: loops(1) })),
  ...[1, 2].map((tag) => ({ dimension: 3, tag, boundary: loops(tag, 3) })),
]);

function twoRegions() {
  const box = generateBox({ divisions: [8, 2, 2], size: [2, 1, 1], shape: 'hex' });
  const inner = solidsOf(box)
    .flatMap(facesOf)
    .filter((face) => face.every((vertex) => pointOf(box, vertex)[0] === 1));
  const quads = [...outerFaces(box), ...new Map(inner.map((face) => [keyOf(face), face])).values()];
  const edges = new Map(
    quads.flatMap((quad) => quad.map((vertex, k) => [vertex, quad[(k + 1) % 4]])).map((edge) => [keyOf(edge), edge]),
  );
  const block = (rows) => ({ vertices: Int32Array.from([...rows].flat()) });
  const mesh = { ...box, cells: { edge: block(edges.values()), quad: block(quads), hex: box.cells.hex } };
  const entityToModel = Int32Array.from(entitiesOf(mesh), (vertices) => {
    const [x, y, z] = meanOf(vertices.map((vertex) => pointOf(mesh, vertex)));
    const isOuter = x % 2 === 0 || y % 1 === 0 || z % 1 === 0;
    return x === 1 ? (isOuter ? 0 : 3) : (isOuter ? 1 : 4) + Number(x > 1);
  });
  const entities = model.entities();
  return {
    ...mesh,
    classification: {
      entityToModel,
      dimensions: Uint8Array.from(entities, (e) => e.dimension),
      tags: Int32Array.from(entities, (e) => e.tag),
    },
  };
}

describe('two regions', () => {
  const spj =
    'temperature: 3 2 7\nmaterial type: 1 3 11\nmaterial type: 2 3 22\ninitial pressure: 2 3 2\ninitial pressure: 1 3 1\ninitial temperature: 1 3 5';

  it('have no boundary elements between them, even along a cut, but conditions, materials and initial values', async () => {
    const folder = makeRunFolder({
      mesh: twoRegions(),
      model,
      spj,
      settings: { ...REFINE, splitFactor: 2, partitionMethod: 'rib' },
    });
    const { files, cutFaces } = await runChef({ folder });
    const parts = readCase(files.case);
    expect(cutFaces).toBe(16);
    expect(checkCase(files.case).problems).toEqual([]);
    for (const part of parts) {
      expect(part.boundary[0].codes).toHaveLength(2 * (16 + 4 * 8 * 4));
      for (const { vertices, materials } of [...part.interior, ...part.boundary]) {
        expect([...materials]).toEqual(
          rowsOf(vertices, 8).map((hex) => (meanOf(hex.map((vertex) => pointOf(part, vertex)))[0] < 1 ? 11 : 22)),
        );
      }
    }
    for (const {
      point: [x],
      code,
      solution,
    } of verticesOf(parts))
      expect([code, solution[0], solution[4]]).toEqual([x === 1 ? 2 : 0, x < 1 ? 1 : 2, x <= 1 ? 5 : 0]);
  });

  it('must both have a material, if one has', async () => {
    const run = runChef({ folder: makeRunFolder({ mesh: twoRegions(), model, spj: 'material type: 1 3 11' }) });
    await expect(run).rejects.toThrow(/region 2 has no "material type"/);
  });
});
