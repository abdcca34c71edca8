import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { writableCopy } from '../../../tools/test/folders.ts';

const PACKAGES = fileURLToPath(new URL('../..', import.meta.url));

it.each(readdirSync(PACKAGES))("the example in %s's README prints what its comments say", (name) => {
  const folder = writableCopy(join(PACKAGES, '../examples/channel'));
  for (const other of readdirSync(PACKAGES)) {
    const link = join(folder, 'node_modules', other === 'meshloom' ? other : `@meshloom/${other}`);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(PACKAGES, other), link);
  }
  const [, example] = /```js\n(.*?)```/s.exec(readFileSync(join(PACKAGES, name, 'README.md'), 'utf8'));
  writeFileSync(join(folder, 'example.mjs'), example);
  const promised = Array.from(example.matchAll(/; \/\/ (.*)/g), ([, line]) => line);
  const env = { ...process.env, FORCE_COLOR: '0' };
  const printed = execFileSync(process.execPath, ['example.mjs'], { cwd: folder, encoding: 'utf8', env });
  expect(printed.trimEnd().split('\n').slice(-promised.length)).toEqual(promised);
});
