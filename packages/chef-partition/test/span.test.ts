import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runChef } from '@meshloom/chef-partition';
import { writeMesh } from '@meshloom/formats';
import { extrudeMesh } from '@meshloom/layers';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../../tools/test/folders.ts';
import { describeWith, judgeCase } from '../../../tools/test/requirements.ts';
import { readCase, REFINE, verticesOf } from '../../../tools/test/run-folder.ts';
import { section } from '../../../tools/test/section.ts';
import { useSettings } from './gmsh-models.ts';

function run(kind, sweep, settings) {
  const folder = scratchFolder();
  writeMesh(join(folder, 'mesh.msh'), extrudeMesh(section(kind), { ...sweep, cells: 4 }).mesh);
  writeFileSync(join(folder, 'geom.spj'), '');
  useSettings(folder, { ...REFINE, RecursiveUR: 3, ...settings });
  return runChef({ folder, threads: 1 });
}

describeWith('the corpus in ../shared', 'refinement that keeps the span', () => {
  const height = ([, , z]) => z;
  const angle = ([, y, z]) => (Math.hypot(y, z) < 1e-9 ? 0 : Math.atan2(z + 1e-12, y));

  it.each([
    ['quads', { length: 1, periodic: true }, { keepSpanAlong: 'z', numTotParts: 3 }, height, 5],
    ['mixed', { length: 1 }, { keepSpanAlong: '0, 0, 2', splitAllLayerEdges: 1, Tetrahedronize: 1 }, height, 5],
    ['mixed', { angle: 80, periodic: true }, { keepSpanAround: 'X', numTotParts: 5 }, angle, 5],
    ['triangles', { angle: 360 }, { keepSpanAround: 'x', numTotParts: 4, Tetrahedronize: 1 }, angle, 4],
  ])('leaves the planes of %s swept by %j, with %j', async (kind, sweep, settings, placeOf, planes) => {
    const { files, vertices } = await run(kind, sweep, settings);
    expect(judgeCase(files.case)).toMatchObject({ status: 0, faults: '' });
    const places = verticesOf(readCase(files.case)).map(({ point }) => Math.round(1e6 * placeOf(point)) + 0);
    expect([new Set(places).size, vertices]).toEqual([planes, sweep.angle ? 25 * (1 + 16 * planes) : 25 * 17 * planes]);
  });

  it('refuses a direction that is none', () =>
    expect(run('quads', { length: 1 }, { keepSpanAlong: '0,1' })).rejects.toThrow(/It must be x, y, z, or a/));
});
