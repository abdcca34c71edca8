import { join } from 'node:path';
import { runChef } from '@meshloom/chef-partition';
import { countOf, generateBox } from '@meshloom/mesh-core';
import { dualGraph, imbalanceOf } from '@meshloom/partition';
import { checkCase } from '@meshloom/phasta-io/node';
import { refineUniformly } from '@meshloom/refine';
import { readSmb } from '@meshloom/smb-io/node';
import { expect, it } from 'vitest';
import { sum } from '../../../tools/test/brute-force.ts';
import { hashFiles } from '../../../tools/test/folders.ts';
import { metisCut } from '../../../tools/test/metis.ts';
import { describeWith } from '../../../tools/test/requirements.ts';
import { makeRunFolder, ownNotices, REFINE, SURFACE_IDS, writeSettings } from '../../../tools/test/run-folder.ts';
import { countPieces } from '../../partition/test/graphs.ts';

// Enough cells and parts for two even pieces, which an odd count of parts cannot share equally.
const PARTS = 199;
const coarse = generateBox({ divisions: [10, 8, 5], layers: [2, 0] });
const fine = refineUniformly(refineUniformly(coarse).mesh).mesh;
const TWO_ROUNDS = { ...REFINE, splitAllLayerEdges: 1, RecursiveUR: 2 };
const weightOf = (mesh) => countOf(mesh, 'tet') + 3 * countOf(mesh, 'wedge');

function expectGoodParts(folder) {
  const meshes = Array.from({ length: PARTS }, (_, part) => readSmb(join(folder, `${part}.smb`)).mesh);
  expect(sum(meshes.map(weightOf))).toBe(weightOf(fine));
  expect(imbalanceOf(meshes.map(weightOf))).toBeLessThanOrEqual(1.03);
  expect(imbalanceOf(meshes.map((mesh) => countOf(mesh, 'vertex')))).toBeLessThanOrEqual(1.05);
  const pieces = meshes.map(dualGraph).map((graph) => countPieces(graph, new Int32Array(graph.nodeWeights.length)));
  expect(pieces).toEqual(meshes.map(() => 1));
}

it('cuts a periodic mesh with layers into many good parts, and into the same on any number of threads', async () => {
  const spj = `${SURFACE_IDS}periodic slave: 2 2 1\n`;
  const [one, three] = [1, 3].map(() =>
    makeRunFolder({ mesh: coarse, spj, settings: { ...TWO_ROUNDS, numTotParts: PARTS } }),
  );
  const summary = await runChef({ folder: one, threads: 1 });
  await runChef({ folder: three, threads: 3 });
  expect(ownNotices(summary).filter(({ level }) => level === 'warning')).toEqual([]);
  expectGoodParts(join(one, '0/out'));
  expect(checkCase(join(one, `0/${PARTS}-procs_case`)).problems).toEqual([]);
  expect(hashFiles(join(three, '0'))).toEqual(hashFiles(join(one, '0')));
});

describeWith('metis', 'a fine mesh of a few parts', () => {
  it('is cut into many good parts, with at most 1.05 times the cut of METIS', async () => {
    const folder = makeRunFolder({ mesh: coarse, settings: { ...TWO_ROUNDS, numTotParts: 3 } });
    await runChef({ folder, threads: 1 });
    writeSettings(folder, { meshFileName: '0/out/', numTotParts: PARTS });
    const { cutFaces } = await runChef({ folder, threads: 2 });
    expectGoodParts(join(folder, 'out'));
    expect(cutFaces).toBeLessThanOrEqual(1.05 * metisCut(dualGraph(fine), PARTS));
  });
});
