import { rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runChef } from '@meshloom/chef-partition';
import { CaseFolder, checkCase } from '@meshloom/phasta-io/node';
import { describe, expect, it } from 'vitest';
import { makeRunFolder } from '../../../tools/test/run-folder.ts';

const inGeombc = (spoil) => (files) => {
  const geombc = files.readGeombc(1);
  files.writeGeombc({ ...geombc, ...spoil(geombc) });
};
const withoutFirst = (block) => ({
  ...block,
  vertices: block.vertices.slice(block.vertices.length / (block.codes.length / 2)),
  codes: block.codes.slice(2),
  values: block.values.slice(block.width),
});

describe('checking a case', () => {
  it.each([
    ['a missing part', (files) => rmSync(files.pathOf('geombc.dat', 1)), /geombc\.dat\.2: there is no such file/],
    ['a cut-short part', (files) => truncateSync(files.pathOf('geombc.dat', 0), 3000), /is (cut short|missing)/],
    [
      'a missing restart',
      (files) => writeFileSync(join(files.path, 'numstart.dat'), '8\n'),
      /restart\.8\.1: there is no such file/,
    ],
    [
      'a wrong part count',
      (files) => writeFileSync(join(files.path, 'numpe.in'), '2\n'),
      /there are 3 parts, and numpe\.in says 2/,
    ],
    [
      'an inverted element',
      inGeombc(({ interior }) => void interior.at(-1).vertices.subarray(0, 2).reverse()),
      /is inverted/,
    ],
    ['a vertex out of range', inGeombc(({ interior }) => void interior[0].vertices.fill(9999, 0, 1)), /holds 10000/],
    [
      'a lost boundary element',
      inGeombc(({ boundary }) => ({ boundary: boundary.with(0, withoutFirst(boundary[0])) })),
      /has a crack/,
    ],
    ['a lost task', inGeombc(({ tasks }) => ({ tasks: tasks.slice(1) })), /no counterpart/],
    [
      'a task out of order',
      inGeombc(({ tasks }) => void tasks.forEach(({ vertices }) => vertices.reverse())),
      /lacks the periodic bit/,
    ],
    [
      'copies with different conditions',
      inGeombc(({ essential }) => void essential.values.fill(1, 0)),
      /different essential conditions/,
    ],
    [
      'a stray periodic bit',
      inGeombc(({ essential }) => ({ essential: { ...essential, codes: essential.codes.map((code) => code | 1024) } })),
      /is no periodic slave/,
    ],
    [
      'two planes with one bit',
      inGeombc(({ essential }) => ({
        essential: { ...essential, codes: essential.codes.map((code) => (code & 32 ? code & ~16 : code)) },
      })),
      /two planes, and its code names one/,
    ],
    [
      'a solution with NaN',
      (files) =>
        files.writeRestart(0, {
          step: 0,
          fields: [{ name: 'solution', columns: 5, values: new Float64Array(5).fill(NaN) }],
        }),
      /a row for each vertex.*not finite/s,
    ],
  ])('finds %s', async (_, spoil, message) => {
    const spj = 'periodic slave: 2 2 1\ncomp1: 3 2 0 0 1 0\ncomp1: 4 2 0 0 1 0\ncomp1: 5 2 0 0 0 1\ncomp1: 6 2 0 0 0 1';
    const { files } = await runChef({ folder: makeRunFolder({ spj, settings: { splitFactor: 3 } }), threads: 1 });
    expect(checkCase(files.case).problems).toEqual([]);
    spoil(CaseFolder.open(files.case));
    expect(
      checkCase(files.case)
        .problems.map((problem) => problem.message)
        .join('\n'),
    ).toMatch(message);
  });
});
