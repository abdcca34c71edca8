import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { reduceSolution, runChef } from '@meshloom/chef-partition';
import { CaseFolder } from '@meshloom/phasta-io/node';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../../tools/test/folders.ts';
import { mixedBox } from '../../../tools/test/mixed-box.ts';
import { makeRunFolder, SURFACE_IDS, writeRestarts } from '../../../tools/test/run-folder.ts';

it('reduces by the mapping that fits, where an earlier run left its own', async () => {
  const flow = ([x, y, z]) => [x, y, z, x * y, 300];
  const run = async (divisions, timeStepNumber) => {
    const mesh = mixedBox({ kind: 'stacks', divisions });
    const settings = { SolutionMigration: 1, splitFactor: 2, buildMapping: 1, timeStepNumber };
    const folder = makeRunFolder({ mesh, spj: SURFACE_IDS, settings });
    writeRestarts(folder, [mesh], timeStepNumber, { solution: flow });
    return { folder, ...(await runChef({ folder })).files };
  };
  const [stale, fresh, outputFolder] = [await run([3, 3, 3], 0), await run([4, 3, 3], 10), scratchFolder()];
  for (const name of ['restart.0.1', 'restart.0.2']) cpSync(join(stale.case, name), join(fresh.case, name));
  reduceSolution({ chain: [fresh.case, join(fresh.folder, 'mesh/')], outputFolder });
  const [{ values }] = new CaseFolder(outputFolder, 1).readRestart(10, 0).fields;
  expect(values).toEqual(new CaseFolder(fresh.folder, 1).readRestart(10, 0).fields[0].values);
});
