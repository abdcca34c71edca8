import { dirname, join } from 'node:path';
import { runChef } from '@meshloom/chef-partition';
import { expect, it } from 'vitest';
import { sum } from '../../../tools/test/brute-force.ts';
import { FACE_AREAS, mixedBox } from '../../../tools/test/mixed-box.ts';
import { readWithVtk } from '../../../tools/test/read-with-vtk.ts';
import { describeWith } from '../../../tools/test/requirements.ts';
import { makeRunFolder, REFINE } from '../../../tools/test/run-folder.ts';

describeWith('python3-vtk9', 'writeVTK', () => {
  it('shows the cells by part, the model faces, and the fields', async () => {
    const settings = { ...REFINE, splitFactor: 3, writeVTK: 1 };
    const folder = makeRunFolder({
      mesh: mixedBox({ kind: 'stacks', divisions: [4, 3, 1] }),
      spj: 'initial velocity: 1 3 1 2 3',
      settings,
    });
    const { files } = await runChef({ folder });
    const { cells, points } = readWithVtk(files.vtk);
    expect(sum(cells.Volume)).toBeCloseTo(6, 9);
    expect(Math.min(...cells.Volume)).toBeGreaterThan(0);
    expect(new Set(cells.part)).toEqual(new Set([1, 2, 3]));
    expect(new Set(points.velocity.map(String))).toEqual(new Set(['1,2,3']));
    const faces = readWithVtk(join(dirname(files.vtk), 'faces.pvtu')).cells;
    for (const [tag, area] of Object.entries(FACE_AREAS))
      expect(sum(faces.Area.filter((_, k) => faces['model tag'][k] === Number(tag)))).toBeCloseTo(area, 9);
  });
});
