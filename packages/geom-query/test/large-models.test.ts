// Models beyond the kernel's capacity, which is lowered here so that small ones are.
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import {
  addGraveyard,
  checkModel,
  mergeModels,
  meshOfSolids,
  modelOfMesh,
  modelOfTriangles,
  removeVolumes,
  setMaterial,
} from '../src/index.js';
import { surveyModel } from '../src/check/survey.js';
import { atCapacity } from './capacity.ts';
import { ball, box, cube, mapped, meshOfNamed, reversed, turn } from './solids.ts';

// A search tree then holds about 1,000 triangles.
vi.mock('../src/trees/arena.js', async (original) => ({ ...(await original()), MOST_TREE_BYTES: 200_000 }));

const SURFACE_TRIANGLES = 12;
const corner = fc.tuple(fc.nat(3), fc.nat(3), fc.nat(3));
const shape = fc.oneof(
  corner.map((min) =>
    box(
      min,
      min.map((value) => value + 1),
      2,
    ),
  ),
  corner.map((centre) => ball(centre, 1.1, 2)),
  corner.map((min) => mapped(box(min, [4, 4, 4]), turn(0.3, 0.5))),
);
const DAMAGES = [
  (solid) => solid,
  reversed,
  (solid, k) => solid.toSpliced(k, 1),
  (solid, k) => solid.with(k, solid[k].toReversed()),
  (solid, k) => [...solid, solid[k]],
  (solid, k) => [...solid, solid[k].with(1, solid[k][0])],
  (solid) => [...solid, ...mapped(solid, (point) => point.map((value, axis) => value + 0.2 + 0.1 * axis))],
];
const damaged = fc.tuple(shape, fc.constantFrom(...DAMAGES), fc.nat(11)).map(([solid, damage, k]) => damage(solid, k));
const models = fc.array(damaged, { minLength: 2, maxLength: 5 }).map((solids) => {
  let [next, id] = [0, 1];
  const surfaces = solids.flatMap((solid, k) =>
    Array.from({ length: Math.ceil(solid.length / SURFACE_TRIANGLES) }, (_, part) => ({
      id: id++,
      forward: k + 1,
      triangles: solid
        .slice(part * SURFACE_TRIANGLES, (part + 1) * SURFACE_TRIANGLES)
        .flat()
        .map(() => next++),
    })),
  );
  return modelOfTriangles({ coordinates: solids.flat(3), surfaces });
});
const check = (model) => checkModel(model, { particles: 20 });

it('traces the same skins', () => {
  const tablesOf = (model) => ({ ...surveyModel(model), model: undefined, query: undefined });
  const property = fc.property(models, (model) => {
    const [large, usual] = [atCapacity(8, () => tablesOf(model)), tablesOf(model)];
    const withoutVolumes = ({ skins, ...rest }) => ({
      ...rest,
      skins: skins.map((skin) => ({ ...skin, volume: skin.volume.id })),
    });
    expect(withoutVolumes(large)).toEqual(withoutVolumes(usual));
  });
  fc.assert(property, { numRuns: 30 });
});

it('gives the same report while no surface is cut', () => {
  const property = fc.property(models, (model) => {
    // A volume with wrong senses is checked as one surface.
    const { skins } = surveyModel(model);
    const largest = Math.max(
      SURFACE_TRIANGLES,
      ...skins.map((skin) => (skin.hasWrongSenses ? skin.triangles.length : 0)),
    );
    expect(atCapacity(2 * largest, () => check(model))).toEqual(check(model));
  });
  fc.assert(property, { numRuns: 40 });
});

it('finds the same faults in surfaces that are cut, if perhaps at other points', () => {
  const faultsOf = ({ problems, warnings }) =>
    [...problems, ...warnings].map(({ kind, volumes, count, area }) => [kind, volumes, count, area?.toFixed(9)]);
  const property = fc.property(models, (model) => {
    expect(faultsOf(atCapacity(10, () => check(model)))).toEqual(faultsOf(check(model)));
  });
  fc.assert(property, { numRuns: 30 });
});

it('loses no particles in a volume that is too large for a search tree, and says so', () => {
  const balls = [0, 3, 6, 9].map((x) => ['mat:steel', ball([x, 0, 0], 1, 7)]);
  const report = check(addGraveyard(meshOfNamed(...balls)));
  expect(report).toMatchObject({ particles: 20, lost: 0, problems: [], warnings: [{ kind: 'untracked-volume' }] });
});

it('makes and edits the same meshes', () => {
  const solids = meshOfNamed(
    ['steel', cube(0, 1, 2)],
    ['water', reversed(box([1, 0, 0], [2, 1, 1], 2))],
    ['lead', ball([5, 0, 0], 1)],
  );
  const other = meshOfNamed(['air', cube(7, 8, 3)]);
  const edits = () => [
    meshOfSolids(solids),
    addGraveyard(solids),
    setMaterial(solids, [1], 'iron'),
    removeVolumes(solids, [2]),
    mergeModels([solids, other]),
  ];
  expect(modelOfMesh(solids).triangleCount).toBeGreaterThan(10);
  expect(atCapacity(10, edits)).toEqual(edits());
});
