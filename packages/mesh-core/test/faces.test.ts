import { firstOf, generateBox, solidVolumes } from '@meshloom/mesh-core';
import { NumberList } from '@meshloom/mesh-core/arrays';
import { FaceAssembler, FaceList } from '@meshloom/mesh-core/elements';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { facesOf, keyOf, meanOf, pointOf, solidsOf } from '../../../tools/test/brute-force.ts';
import { mixedBox, mixedBoxes } from '../../../tools/test/mixed-box.ts';

function listFaces(solids) {
  const faces = new Map();
  solids.forEach((solid, cell) => {
    for (const corners of facesOf(solid)) {
      const twin = faces.get(keyOf(corners));
      if (twin) twin.neighbour = cell;
      else faces.set(keyOf(corners), { corners, owner: cell, neighbour: -1 });
    }
  });
  return [...faces.values()];
}

function assemble(faces, coordinates, { kept = [], guess = 0, batch = 7, isMirrored = false } = {}) {
  const assembler = new FaceAssembler(faces.length, guess, [Int32Array.from(kept)]);
  for (let first = 0; first < faces.length; first += batch) {
    const list = new FaceList(0);
    for (const { corners, owner, neighbour } of faces.slice(first, first + batch))
      list.add(isMirrored ? corners.toReversed() : corners, 0, corners.length, owner, neighbour);
    assembler.add(list.faces);
  }
  return assembler.finish(coordinates, (cell) => new Error(`cell ${cell} is open`), isMirrored);
}

const shuffled = (items, next) =>
  items
    .map((item) => [next(), item])
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item);
const randomOf = (seed) => () => (seed = (Math.imul(seed, 1664525) + 1013904223) | 0) >>> 8;

describe('FaceAssembler', () => {
  it('finds the solids, whatever the order of cells, faces and corners', () => {
    const findsAll = (recipe, seed, isMirrored, surplus) => {
      const [source, next] = [mixedBox(recipe), randomOf(seed)];
      const solids = shuffled(solidsOf(source), next);
      const faces = shuffled(listFaces(solids), next).map(({ corners, ...cells }) => {
        const turn = next() % corners.length;
        return { corners: [...corners.slice(turn), ...corners.slice(0, turn)], ...cells };
      });
      const [kept, guess] = [[faces.length - 1, 0, 0], Math.max(solids.length + surplus, 0)];
      const { mesh, entitiesOfCells, entitiesOfFaces } = assemble(faces, source.coordinates, {
        kept,
        guess,
        isMirrored,
      });
      const [found, entities] = [solidsOf(mesh), entitiesOfCells(NumberList.range(solids.length, 0)).toArray()];
      expect(Array.from(entities, (entity) => keyOf(found[entity - firstOf(mesh, 'tet')].vertices))).toEqual(
        solids.map(({ vertices }) => keyOf(vertices)),
      );
      expect(solidVolumes(mesh).every((volume) => volume > 0)).toBe(true);
      const { triangle, quad } = mesh.cells;
      const [last] = entitiesOfFaces(Int32Array.from(kept)).toArray();
      const { corners } = faces.at(-1);
      const start = corners.length * (last - firstOf(mesh, corners.length === 3 ? 'triangle' : 'quad'));
      expect([...(corners.length === 3 ? triangle : quad).vertices.subarray(start, start + corners.length)]).toEqual(
        corners,
      );
    };
    fc.assert(fc.property(mixedBoxes, fc.integer(), fc.boolean(), fc.constantFrom(0, 0, 3, -99), findsAll), {
      numRuns: 15,
    });
  });

  const box = generateBox({ divisions: [2, 2, 2] });
  const tets = solidsOf(box);

  it('finds tets whose faces curl any way', () => {
    const next = randomOf(1);
    const faces = listFaces(tets).map((face) => (next() % 3 ? face : { ...face, corners: face.corners.toReversed() }));
    const keysOf = (solids) => solids.map(({ vertices }) => keyOf(vertices));
    expect(keysOf(solidsOf(assemble(faces, box.coordinates).mesh))).toEqual(keysOf(tets));
  });

  it('refuses a tet with a wrong, missing or repeated face', () => {
    const damages = {
      vertex: (face, choice) => [
        { ...face, corners: face.corners.with(1, (face.corners[1] + 1 + (choice % 26)) % 27) },
      ],
      owner: (face, choice) => [{ ...face, owner: (face.owner + 1 + (choice % 47)) % 48 }],
      missing: () => [],
      repeated: (face) => [face, face],
    };
    const isNoticed = (name, position, choice) => {
      const faces = listFaces(tets);
      faces.splice(position, 1, ...damages[name](faces[position], choice));
      expect(() => assemble(faces, box.coordinates, { guess: 48 })).toThrow(/is open/);
    };
    fc.assert(fc.property(fc.constantFrom(...Object.keys(damages)), fc.noBias(fc.nat(119)), fc.nat(), isNoticed));
  });

  it('takes a hex with hanging nodes for a polyhedron, unless it lacks a face', () => {
    const cube = generateBox({ divisions: [1, 1, 1], shape: 'hex' });
    const [
      {
        corners: [a, b, c, d],
      },
      ...others
    ] = listFaces(solidsOf(cube));
    const middles = [
      [a, b],
      [c, d],
    ].flatMap((ends) => meanOf(ends.map((vertex) => pointOf(cube, vertex))));
    const coordinates = Float64Array.from([...cube.coordinates, ...middles]);
    const faces = [
      [a, 8, 9, d],
      [8, b, c, 9],
    ]
      .map((corners) => ({ corners, owner: 0, neighbour: -1 }))
      .concat(others);
    expect(assemble(faces, coordinates).mesh.cells.polyhedron.faces).toHaveLength(7);
    expect(() => assemble(faces.slice(1), coordinates)).toThrow('cell 0 is open');
  });
});
