import { join } from 'node:path';
import { runChef } from '@meshloom/chef-partition';
import { generateBox } from '@meshloom/mesh-core';
import { checkCase } from '@meshloom/phasta-io/node';
import { readSmb } from '@meshloom/smb-io/node';
import { writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { rowsOf } from '../../../tools/test/brute-force.ts';
import { makeRunFolder, readCase, REFINE, verticesOf, writeSettings } from '../../../tools/test/run-folder.ts';

const PERIODIC_BIT = 1024;
const box = generateBox({ divisions: [3, 4, 2], layers: [1, 1] });
const moved = (move) => ({ ...box, coordinates: Float64Array.from(rowsOf(box.coordinates, 3).flatMap(move)) });
/** Faces 3 and 4 become the sides of a sector. */
const sector = (angle, place = (point) => point) =>
  moved(([x, y, z]) => place([(1 + x) * Math.cos(angle * y), (1 + x) * Math.sin(angle * y), z]));
const slavesOf = ({ files }) => verticesOf(readCase(files.case)).filter(({ code }) => code & PERIODIC_BIT);
const messagesOf = ({ notices }) => notices.map(({ message }) => message).join('\n');

describe('axisymmetry', () => {
  it.each([0.5, Math.PI / 2, Math.PI])(
    'turns each slave of a sector of %f radians onto its master, also when z is periodic',
    async (angle) => {
      const folder = makeRunFolder({
        mesh: sector(angle),
        spj: 'periodic slave: 4 2 3\nperiodic slave: 6 2 5',
        settings: { ...REFINE, axisymmetry: 1, numTotParts: 3 },
      });
      const summary = await runChef({ folder });
      const turned = slavesOf(summary).filter(({ values }) => values[11] !== 0);
      expect(new Set(turned.map(({ point }) => point.join())).size).toBe(7 * 5);
      for (const {
        point: [, y],
        values,
      } of turned)
        expect(angle === Math.PI ? Math.abs(values[11]) : values[11]).toBeCloseTo(
          Math.abs(y) < 1e-12 ? angle : -angle,
          12,
        );
      expect(checkCase(summary.files.case).problems).toEqual([]);
    },
  );

  it('does not mistake half a ring of hexes for a shift, which would match it too', async () => {
    const hexes = generateBox({ divisions: [2, 6, 1], shape: 'hex' });
    const coordinates = Float64Array.from(
      rowsOf(hexes.coordinates, 3).flatMap(([x, y, z]) => [
        (1 + x) * Math.cos(Math.PI * y),
        (1 + x) * Math.sin(Math.PI * y),
        z,
      ]),
    );
    const folder = makeRunFolder({
      mesh: { ...hexes, coordinates },
      spj: 'periodic slave: 4 2 3',
      settings: { axisymmetry: 1 },
    });
    expect(slavesOf(await runChef({ folder })).map(({ values }) => Math.abs(values[11]))).toEqual(
      Array(6).fill(expect.closeTo(Math.PI, 12)),
    );
  });

  it('is suggested for turned faces, which are found about any axis', async () => {
    const mesh = sector(0.5, ([x, y, z]) => [5 + x, 0.6 * y - 0.8 * z, 0.8 * y + 0.6 * z]);
    const folder = makeRunFolder({ mesh, spj: 'periodic slave: 4 2 3' });
    const summary = await runChef({ folder });
    expect(slavesOf(summary).map(({ values }) => values[11])).toEqual(Array(4 * 3).fill(0));
    expect(messagesOf(summary)).toMatch(/not parallel.*set axisymmetry 1/s);
    writeSettings(folder, { axisymmetry: 1 });
    await expect(runChef({ folder })).rejects.toThrow(/turned about the z axis, and face 4 and face 3 are not/);
  });
});

describe('matches that the mesh lacks', () => {
  it('are found between curved faces, in a mesh whose coordinates were rounded', async () => {
    const mesh = moved(([x, y, z]) =>
      [x + 0.1 * Math.sin(3 * y) + 1 / 3, y + x / 7, z].map((value) => Number(value.toPrecision(8))),
    );
    const summary = await runChef({ folder: makeRunFolder({ mesh, spj: 'periodic slave: 2 2 1' }) });
    expect(slavesOf(summary)).toHaveLength(5 * 3);
    expect(messagesOf(summary)).toMatch(/found from the geometry/);
  });

  it('name the first vertex without a partner', async () => {
    const mesh = moved(([x, y, z]) => [x, x === 1 && y === 0.5 && z === 0.5 ? 0.52 : y, z]);
    const run = runChef({ folder: makeRunFolder({ mesh, spj: '\nperiodic slave: 2 2 1' }) });
    await expect(run).rejects.toThrow(
      /geom\.spj:2: the vertex at \(1, 0\.52, 0\.5\) on face 2 has no partner on face 1/,
    );
  });

  it('cannot give a face two partners', async () => {
    await expect(
      runChef({ folder: makeRunFolder({ spj: 'periodic slave: 2 2 1\nperiodic slave: 3 2 1' }) }),
    ).rejects.toThrow(/geom\.spj:2: line 1 already pairs/);
  });
});

describe('matches that the mesh has', () => {
  it('count without "periodic slave"; filterMatches narrows them for the case, but not for the output mesh', async () => {
    const folder = makeRunFolder({
      mesh: box,
      spj: 'periodic slave: 2 2 1\nperiodic slave: 6 2 5',
      settings: { outMeshFileName: 'matched/' },
    });
    await runChef({ folder });
    writeFileSync(join(folder, 'geom.spj'), '');
    writeSettings(folder, { meshFileName: 'matched/' });
    expect(slavesOf(await runChef({ folder }))).toHaveLength(4 * 5 * 3 - 3 * 5 * 2);

    writeFileSync(join(folder, 'geom.spj'), 'periodic slave: 5 2 6');
    writeSettings(folder, { meshFileName: 'matched/', filterMatches: 1 });
    expect(slavesOf(await runChef({ folder }))).toHaveLength(4 * 5);
    const [before, after] = ['matched', 'out'].map(
      (name) => readSmb(join(folder, name, '0.smb')).matches.vertex[0].indices.length,
    );
    expect(after).toBe(before);
  });
});
