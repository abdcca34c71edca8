import { countOf, findTag, firstOf, generateBox, SHAPES } from '@meshloom/mesh-core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cellsOf, keyOf, measure, outerFaces, pointOf, solidsOf } from '../../../tools/test/brute-force.ts';
import { boxEntityOf, entitiesOf, mixedBox, mixedBoxes } from '../../../tools/test/mixed-box.ts';
import { refineAtOnce } from '../src/at-once.js';
import { LayerEdges, refineUniformly, tetrahedronize } from '../src/index.js';

const facesOf = (mesh) => [...cellsOf(mesh, 'triangle'), ...cellsOf(mesh, 'quad')];
const placesOf = (mesh) =>
  solidsOf(mesh)
    .map(({ vertices }) => Array.from(vertices, (vertex) => pointOf(mesh, vertex)).join())
    .sort();

describe('refineAtOnce', () => {
  it('gives the cells of single steps, and knows the solids beside the skin', () => {
    const plans = fc.record({ rounds: fc.nat(2), keepLayers: fc.boolean(), cuts: fc.boolean(), orders: fc.boolean() });
    fc.assert(
      fc.property(mixedBoxes, plans, (recipe, { rounds, keepLayers, cuts, orders }) => {
        const box = mixedBox({ ...recipe, divisions: recipe.divisions.map((count) => Math.min(count, 3 - rounds)) });
        const wholeEdges = keepLayers ? new LayerEdges(box).wholeEdges() : undefined;
        const tags = [{ name: 'position', components: 3, columns: { vertex: { values: box.coordinates } } }];
        const options = { rounds, wholeEdges, tetrahedronize: cuts, sweeps: orders, renumbers: orders };
        const { mesh, faceSides } = refineAtOnce({ ...box, tags }, options);

        let stepped = box;
        for (let round = 0; round < rounds; round++) stepped = refineUniformly(stepped, { wholeEdges }).mesh;
        expect(placesOf(mesh)).toEqual(placesOf(cuts ? tetrahedronize(stepped).mesh : stepped));
        expect(findTag(mesh, 'position').columns).toEqual({ vertex: { values: mesh.coordinates } });
        const places = entitiesOf(mesh).map((vertices) => boxEntityOf(vertices.map((vertex) => pointOf(mesh, vertex))));
        expect([...mesh.classification.entityToModel]).toEqual(places);
        const solids = solidsOf(mesh);
        const beside = ['triangle', 'quad'].flatMap((face) =>
          Array.from({ length: countOf(mesh, face) }, (_, k) => {
            const { shape, vertices } = solids[faceSides[face].solids[2 * k]];
            return keyOf(SHAPES[shape].faces[faceSides[face].localFaces[2 * k]].map((corner) => vertices[corner]));
          }),
        );
        expect(beside).toEqual(facesOf(mesh).map(keyOf));
      }),
      { numRuns: 40 },
    );
  });

  it('mends the diagonals of twisted children, and keeps those in pinned faces', () => {
    let state = 2;
    const random = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
    const box = generateBox({ divisions: [6, 6, 6], layers: [6, 0] });
    const { dimensions, entityToModel } = box.classification;
    const coordinates = box.coordinates.map((value, at) =>
      dimensions[entityToModel[Math.floor(at / 3)]] === 3 ? value + 0.12 * (random() - 0.5) : value,
    );
    for (const rounds of [0, 1]) {
      const options = { rounds, tetrahedronize: true, sweeps: true, isPinned: (face) => face >= firstOf(box, 'quad') };
      const { mesh } = refineAtOnce({ ...box, coordinates }, options);
      expect(measure(mesh).volume).toBeCloseTo(1, 10);
      expect(measure(mesh).leastVolume).toBeGreaterThan(0);
      expect(outerFaces(mesh).map(keyOf).sort()).toEqual(facesOf(mesh).map(keyOf).sort());
      expect(facesOf(mesh)).toEqual(facesOf(refineAtOnce(box, options).mesh));
    }
  });
});
