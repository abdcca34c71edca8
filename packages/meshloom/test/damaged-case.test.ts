import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runChef } from '@meshloom/chef-partition';
import { describeFile } from '@meshloom/formats';
import { checkCase } from '@meshloom/phasta-io/node';
import { it } from 'vitest';
import { fuzz } from '../../../tools/test/fuzz.ts';
import { mixedBox } from '../../../tools/test/mixed-box.ts';
import { makeRunFolder } from '../../../tools/test/run-folder.ts';

it.each([
  ['geombc.dat.1', 400],
  ['restart.0.2', 150],
  ['numpe.in', 30],
  ['numstart.dat', 30],
])('a case with a damaged %s gives a result or our own error', async (name, runs) => {
  const mesh = mixedBox({ kind: 'stacks', divisions: [2, 2, 1] });
  const { files } = await runChef({ folder: makeRunFolder({ mesh, settings: { splitFactor: 2 } }) });
  const read = (bytes) => {
    writeFileSync(join(files.case, name), bytes);
    return [checkCase(files.case), describeFile(files.case)];
  };
  fuzz(readFileSync(join(files.case, name)), read, runs);
});
