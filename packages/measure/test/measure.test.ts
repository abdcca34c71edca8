import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeMesh } from '@meshloom/formats';
import { firstOf, generateBox, withGroups } from '@meshloom/mesh-core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cellsOf, meanOf, pointOf, rowsOf, solidsOf } from '../../../tools/test/brute-force.ts';
import { scratchFolder } from '../../../tools/test/folders.ts';
import { FACE_AREAS, mixedBox, mixedBoxes } from '../../../tools/test/mixed-box.ts';
import { describeWith, sharedPath } from '../../../tools/test/requirements.ts';
import { measureFile, measureMesh, probeFile } from '../src/index.ts';

const near = (values, digits = 11) => values.map((value) => expect.closeTo(value, digits));

function withFields(mesh, functions) {
  const tags = Object.entries(functions).map(([name, valueAt]) => ({
    name,
    components: [valueAt(0, 0, 0)].flat().length,
    columns: {
      vertex: { values: Float64Array.from(rowsOf(mesh.coordinates, 3).flatMap((point) => valueAt(...point))) },
    },
  }));
  return { ...mesh, tags };
}

describe('measures on the box of 3 × 2 × 1', () => {
  it('are those of a linear flow, for all shapes', () => {
    fc.assert(
      fc.property(mixedBoxes, (box) => {
        const mesh = withFields(mixedBox(box), { p: (x) => 10 - x, U: (x, y) => [4 * y + x, 0, 0] });
        const { faces, regions } = measureMesh(mesh, { viscosity: 0.5, about: [0, 0, 1] });
        expect(faces.map(({ size }) => size)).toEqual(near(Object.values(FACE_AREAS)));
        expect(faces.map(({ flux }) => flux)).toEqual(near([8, -14, 0, 0, 0, 0]));
        const floor = faces[2];
        expect(floor.fields.p).toEqual({ mean: expect.closeTo(8.5, 11), min: 7, max: 10 });
        expect([...floor.viscousForce, ...floor.pressureForce]).toEqual(near([6, 0, 0, 0, -25.5, 0]));
        expect(floor.moment).toEqual(near([-12.75, -3, -36]));
        // The normal stress is twice the viscosity times du/dx.
        expect(faces[1].force).toEqual(near([12, -4, 0]));
        expect([regions[0].size, ...regions[0].fields.U.mean]).toEqual(near([6, 5.5, 0, 0]));
        expect(regions[0].fields.U.magnitude.max).toBe(11);
      }),
      { numRuns: 15 },
    );
  });

  it('take a mesh without groups as a whole, with its fields on cells', () => {
    const { coordinates, cells } = generateBox({ divisions: [2, 1, 1], size: [3, 2, 1], shape: 'hex' });
    const tags = [{ name: 'heat', components: 1, columns: { hex: { values: Float64Array.of(1, 3) } } }];
    const { faces, regions } = measureMesh({ coordinates, cells: { hex: cells.hex }, tags, sets: [] });
    expect([faces, regions].map(([{ id, size, fields }]) => [id, size, fields.heat.mean])).toEqual([
      near([0, 22, 2]),
      near([0, 6, 2]),
    ]);
  });

  it('count the flux through an inner face along its normal, and give it no force', () => {
    const box = generateBox({ divisions: [2, 1, 1], size: [3, 2, 1], shape: 'hex' });
    const [first] = cellsOf(box, 'hex');
    const bare = {
      ...box,
      classification: undefined,
      cells: { quad: { vertices: Int32Array.from([1, 2, 6, 5], (k) => first[k]) }, hex: box.cells.hex },
    };
    const mesh = withGroups(withFields(bare, { p: () => 0, U: () => [5, 0, 0] }), [
      { dimension: 2, id: 7, name: 'gate', members: Int32Array.of(firstOf(bare, 'quad')) },
    ]);
    const [gate] = measureMesh(mesh, { viscosity: 1 }).faces;
    expect([gate.name, gate.flux, gate.force]).toEqual(['gate', expect.closeTo(10, 12), undefined]);
  });

  it('say what is missing', () => {
    const mesh = withFields(generateBox({ divisions: [1, 1, 1] }), { speed: () => 1 });
    expect(() => measureMesh(mesh, { viscosity: 1 })).toThrow(/a force needs a pressure.*"speed"/s);
    expect(() => measureMesh(mesh, { fields: ['sped'] })).toThrow(/Did you mean "speed"/);
    expect(() => measureMesh(mesh, { velocity: 'speed' })).toThrow(/is no vector/);
  });

  it('are probed at the points of a CSV file', async () => {
    const [folder, warnings] = [scratchFolder(), []];
    const mesh = withFields(mixedBox({ kind: 'stacks', divisions: [2, 3, 2] }), { height: (x, y) => y });
    writeMesh(join(folder, 'box.msh'), mesh);
    const inside = meanOf(solidsOf(mesh)[0].vertices.map((vertex) => pointOf(mesh, vertex)));
    writeFileSync(join(folder, 'at.csv'), `name;X;Y;Z\na;${inside.join(';')}\nb;1;2.5;0.5\n`);
    const { fields, distances } = await probeFile(join(folder, 'box.msh'), join(folder, 'at.csv'), {
      onWarning: (message) => warnings.push(message),
    });
    expect([...fields[0].values, ...distances]).toEqual(near([inside[1], 2, 0, 0.5]));
    expect(warnings).toEqual([expect.stringMatching(/does not hold 1 of 2 points, up to 0.500 away/)]);
  });
});

describeWith('the corpus in ../shared', 'a pipe that PHASTA solved', () => {
  const pipe = sharedPath('corpus/solved/pipe');
  const solversRow = (step) =>
    readFileSync(join(pipe, '2-procs_case/forces_s.1.1'), 'utf8').split('\n')[step - 1].trim().split(/\s+/).map(Number);

  it.each([3, 6])("has the solver's area and force on its wall at step %d", async (step) => {
    const { faces, regions } = await measureFile(join(pipe, '2-procs_case'), { step, viscosity: 0.1 });
    const [wall, outlet, inlet] = faces;
    expect([...faces, ...regions].map(({ name, surfaceId }) => [name, surfaceId])).toEqual([
      ['wall', 1],
      ['outlet', 2],
      ['inlet', undefined],
      ['fluid', undefined],
    ]);
    const [, area, , ...force] = solversRow(step);
    expect(wall.size).toBeCloseTo(area, 10);
    // The solver takes its force before the step's last update, which shows until the flow has settled.
    expect(wall.force).toEqual(near(force.slice(0, 3), step === 6 ? 4 : 2));
    expect([inlet.flux, outlet.flux]).toEqual(near([0.632, -0.632], 3));
  });

  it('goes by surf ID where no mesh gives names, or the wrong one does', async () => {
    const [folder, warnings] = [scratchFolder(), []];
    cpSync(sharedPath('corpus/solved/pipe-syncio/2-procs_case'), join(folder, 'case'), { recursive: true });
    writeMesh(join(folder, 'pipe.msh'), generateBox({ divisions: [9, 9, 9] }));
    cpSync(join(pipe, 'adapt.inp'), join(folder, 'adapt.inp'));
    const { faces } = await measureFile(join(folder, 'case'), {
      step: 3,
      onWarning: (message) => warnings.push(message),
    });
    expect(faces.map(({ name }) => name)).toEqual([undefined, 'surf ID 1', 'surf ID 2']);
    expect(warnings).toEqual([expect.stringMatching(/does not fit the case/)]);
    const named = await measureFile(join(folder, 'case'), { step: 3, names: join(pipe, 'pipe.msh') });
    expect(named.faces.map(({ name }) => name)).toEqual(['wall', 'outlet', 'inlet']);
  });
});

it('refuses a polygon beside solids, whose area would be missed', async () => {
  const box = generateBox({ divisions: [2, 1, 1], shape: 'hex' });
  const polygon = { offsets: Int32Array.of(0, 6), vertices: Int32Array.of(0, 1, 2, 5, 4, 3) };
  const path = join(scratchFolder(), 'box.vtu');
  writeMesh(path, { coordinates: box.coordinates, cells: { hex: box.cells.hex, polygon }, tags: [], sets: [] });
  await expect(measureFile(path)).rejects.toThrow('the mesh has polygons');
});
