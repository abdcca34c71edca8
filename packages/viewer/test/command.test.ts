import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { meshloom } from '../../../tools/test/command.ts';
import { FACE_AREAS } from '../../../tools/test/mixed-box.ts';
import { makeRunFolder } from '../../../tools/test/run-folder.ts';
import { areasOf } from './pages.ts';

it('writes a page named after the mesh, and lists its faces as JSON', () => {
  const folder = makeRunFolder();
  const { stdout, stderr, status } = meshloom(folder, 'view', '.', '--json', '--max-cells', '1');
  const { file, faces, notes } = JSON.parse(stdout);
  expect([status, file, areasOf(faces)]).toEqual([0, 'mesh.html', FACE_AREAS]);
  expect(existsSync(join(folder, file))).toBe(true);
  expect([stderr.trim(), notes]).toEqual([`note: ${notes[0]}`, [expect.stringContaining('--max-cells')]]);
});

it('tells of a missing file, without a stack trace', () => {
  const { stderr, status } = meshloom(makeRunFolder(), 'view', 'none.msh');
  expect(status).toBe(1);
  expect(stderr).toMatch(/^error: none\.msh: there is no such file/);
  expect(stderr).not.toMatch(/^ +at /m);
});
