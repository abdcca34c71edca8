import {
  addGraveyard,
  checkModel,
  mergeModels,
  meshOfSolids,
  modelOfMesh,
  removeVolumes,
  renameMaterial,
  setMaterial,
  solidsOfModel,
  transformModel,
} from '@meshloom/geom-query';
import { countOf } from '@meshloom/mesh-core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { box, cube, meshOfNamed, reversed } from './solids.ts';

/** Boxes of the sizes 1, 2 and 3. The first two share a face. */
const row = () =>
  meshOfNamed(
    ['mat:steel/rho:7.8', cube(0, 1)],
    ['mat:steel', box([1, 0, 0], [3, 1, 1])],
    ['tank mat:water', box([5, 0, 0], [8, 1, 1])],
  );

function sizesOf(mesh) {
  const model = modelOfMesh(mesh);
  return Object.fromEntries(model.volumes.map((one) => [one.id, Number(model.measureVolume(one).toPrecision(9))]));
}
function groupsOf(mesh) {
  const entries = modelOfMesh(mesh).groups.map(({ names, volumes }) => [names.join(), volumes.map(({ id }) => id)]);
  expect(new Set(entries.map(([name]) => name)).size).toBe(entries.length);
  return Object.fromEntries(entries);
}
const faultsOf = (mesh) => checkModel(mesh, { particles: 30 }).problems.map(({ message }) => message);

describe('materials', () => {
  it('replace the old one, whose group goes once it is empty, and leave other groups alone', () => {
    expect(groupsOf(setMaterial(row(), [1, 3], ' mat:steel '))).toEqual({ 'mat:steel': [1, 2, 3], tank: [3] });
  });

  it('keep their densities when renamed, and join a group that has the new name', () => {
    expect(groupsOf(renameMaterial(row(), 'steel', 'water'))).toEqual({
      'mat:water/rho:7.8': [1],
      'mat:water': [2, 3],
      tank: [3],
    });
    expect(groupsOf(renameMaterial(row(), 'steel/rho:7.8', 'iron/rho:7D0'))).toMatchObject({
      'mat:iron/rho:7': [1],
      'mat:steel': [2],
    });
  });

  it('are refused, not cut, above 32 bytes', () => {
    const fitting = 'é'.repeat(14);
    expect(modelOfMesh(setMaterial(row(), [1], fitting)).volume(1).material).toBe(fitting);
    expect(() => setMaterial(row(), [1], `${fitting}x`)).toThrow(/too long: it takes 33 bytes/);
    expect(() => setMaterial(row(), 'complement', fitting)).toThrow(/too long/);
    expect(() => renameMaterial(row(), 'steel', fitting)).toThrow(/rho:7.8" is too long/);
    expect(() => meshOfNamed([`mat:${fitting}x`, cube(0, 1)])).toThrow(/too long/);
  });

  it('of the complement are carried by a volume without a density, and then by the graveyard', () => {
    const withAir = setMaterial(setMaterial(row(), 'complement', 'smoke'), 'complement', 'air/rho:0.001');
    const name = 'mat:air_comp/rho:0.001';
    expect(groupsOf(withAir)).toEqual({ ...groupsOf(row()), [name]: [2] });
    expect(groupsOf(addGraveyard(withAir))[name]).toEqual([4]);
    expect(groupsOf(removeVolumes(withAir, [2]))[name]).toEqual([3]);
  });

  it('take with them what DAGMC stored of the old ones', () => {
    const mesh = row();
    const stored = { ...mesh.tags.find(({ name }) => name === 'NAME'), name: 'DAGMCPROP_mat' };
    const { tags } = setMaterial({ ...mesh, tags: [...mesh.tags, stored] }, [1], 'lead');
    expect(tags.map(({ name }) => name)).toEqual(mesh.tags.map(({ name }) => name));
  });
});

it('surrounds a model with a hollow graveyard', () => {
  const mesh = addGraveyard(row(), { margin: 1 });
  expect(sizesOf(mesh)).toEqual({ 1: 1, 2: 2, 3: 3, 4: 12 * 5 * 5 - 10 * 3 * 3 });
  expect(groupsOf(mesh)['mat:Graveyard']).toEqual([4]);
  expect(faultsOf(mesh)).toEqual([]);
});

it('removes a volume with all that only it has, and leaves its neighbour closed', () => {
  const mesh = removeVolumes(row(), [1, 3]);
  expect(sizesOf(mesh)).toEqual({ 2: 2 });
  expect([countOf(mesh, 'vertex'), countOf(mesh, 'triangle')]).toEqual([8, 12]);
  expect(groupsOf(mesh)).toEqual({ 'mat:steel': [2] });
  expect(faultsOf(mesh)).toEqual([]);
});

it('scales about the origin, and then moves', () => {
  const model = modelOfMesh(transformModel(row(), { scale: 2, move: [1, 2, 3] }));
  expect(model.boundsOf(3)).toEqual({ min: [11, 2, 3], max: [17, 4, 5] });
});

describe('merged models', () => {
  it('keep the ids of the first, number the others after them, and share groups', () => {
    const mesh = mergeModels([removeVolumes(row(), [2]), transformModel(row(), { move: [0, 1, 0] })]);
    expect(sizesOf(mesh)).toEqual({ 1: 1, 3: 3, 4: 1, 5: 2, 6: 3 });
    expect(groupsOf(mesh)).toEqual({
      'mat:steel/rho:7.8': [1, 4],
      'mat:steel': [5],
      'mat:water': [3, 6],
      tank: [3, 6],
    });
    expect(faultsOf(mesh)).toEqual([]);
  });

  it('have one group for the graveyard, however each spells it', () => {
    const parts = ['mat:graveyard', 'mat:Graveyard'].map((name, k) => meshOfNamed([name, cube(k, k + 1)]));
    expect(groupsOf(mergeModels(parts))).toEqual({ 'mat:graveyard': [1, 2] });
  });
});

it.each([
  [() => setMaterial(row(), [4], 'lead'), /no volume 4/],
  [() => setMaterial(row(), [1], ' '), /has no name/],
  [() => setMaterial(row(), [1], 'a:b'), /colon/],
  [() => setMaterial(row(), [1], 'air_comp'), /complement/],
  [() => setMaterial(row(), [1], 'lead/rho:heavy'), /other than a density/],
  [() => renameMaterial(row(), 'Steel', 'iron'), /Did you mean "steel"/],
  [() => removeVolumes(row(), [9]), /no volume 9/],
  [() => removeVolumes(row(), [1, 2, 3]), /no volume would be left/],
  [() => addGraveyard(addGraveyard(row())), /volume 4 is a graveyard already/],
  [() => addGraveyard(row(), { margin: 0 }), /margin 0/],
  [() => transformModel(row(), { scale: -1 }), /scaled by -1/],
  [() => transformModel(row(), { move: [0, NaN, 0] }), /moved by/],
  [() => mergeModels(['air', 'helium'].map((gas) => setMaterial(row(), 'complement', gas))), /different materials/],
])('refuses an edit that cannot be meant (%#)', (edit, message) => expect(edit).toThrow(message));

it('keeps a model sound, and its input as it was, through any run of edits', () => {
  const idAt = (mesh, pick) => Number(Object.keys(sizesOf(mesh)).at(pick % modelOfMesh(mesh).volumes.length));
  const EDITS = {
    material: (mesh, pick) => setMaterial(mesh, [idAt(mesh, pick)], `m${pick % 3}`),
    complement: (mesh) => setMaterial(mesh, 'complement', 'air'),
    remove: (mesh, pick) => (modelOfMesh(mesh).volumes.length > 1 ? removeVolumes(mesh, [idAt(mesh, pick)]) : mesh),
    merge: (mesh) => mergeModels([row(), transformModel(mesh, { move: [0, 0, 1] })]),
    stl: (mesh) => meshOfSolids(solidsOfModel(modelOfMesh(mesh))),
  };
  const steps = fc.array(fc.tuple(fc.constantFrom(...Object.keys(EDITS)), fc.nat(20)), { maxLength: 6 });
  const property = fc.property(steps, (chosen) => {
    const result = chosen.reduce((mesh, [name, pick]) => {
      const before = structuredClone(mesh);
      const next = EDITS[name](mesh, pick);
      expect(mesh).toEqual(before);
      return next;
    }, row());
    for (const size of Object.values(sizesOf(result))) expect([1, 2, 3]).toContain(size);
    expect(faultsOf(addGraveyard(result))).toEqual([]);
  });
  fc.assert(property);
});

describe('solids', () => {
  it('share the triangles that both have', () => {
    const { surfaces } = modelOfMesh(row());
    const shared = surfaces.filter(({ reverse }) => !reverse.isComplement);
    expect(shared.map(({ forward, reverse, triangles }) => [forward.id, reverse.id, triangles.length / 3])).toEqual([
      [1, 2, 2],
    ]);
  });

  it('are turned where they are inside out, cavities too', () => {
    const mesh = meshOfNamed(['mat:a', reversed(cube(9, 10))], ['mat:b', [...cube(0, 3), ...cube(1, 2)]]);
    expect(sizesOf(mesh)).toEqual({ 1: 1, 2: 26 });
    expect(faultsOf(mesh)).toEqual([]);
  });

  it('that are open make one volume, and name groups of its surfaces', () => {
    const mesh = meshOfNamed(['boundary:Reflecting', cube(0, 1).slice(0, 2)], ['mat:a', reversed(cube(0, 1).slice(2))]);
    expect(sizesOf(mesh)).toEqual({ 1: 1 });
    expect(modelOfMesh(mesh).groups).toMatchObject([
      { names: ['mat:a'], volumes: [{ id: 1 }] },
      { names: ['boundary:Reflecting'], volumes: [], surfaces: [{ id: 1 }] },
    ]);
  });

  it('give back the ids, materials and sizes of the model that they came from', () => {
    const back = meshOfSolids(solidsOfModel(modelOfMesh(removeVolumes(row(), [2]))));
    expect(sizesOf(back)).toEqual({ 1: 1, 3: 3 });
    expect(groupsOf(back)).toEqual({ 'mat:steel/rho:7.8': [1], 'mat:water': [3] });
  });
});
