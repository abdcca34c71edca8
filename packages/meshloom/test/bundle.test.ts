import { spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { describe, expect, it } from 'vitest';
import { repositoryPath } from '../../../tools/test/command.ts';
import { scratchFolder } from '../../../tools/test/folders.ts';

/** A copy of the package that has never run, beside the example's files. */
function freshInstallation() {
  const folder = scratchFolder();
  for (const path of ['bin', 'dist/command', 'package.json'])
    cpSync(repositoryPath(`packages/meshloom/${path}`), join(folder, path), { recursive: true });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(repositoryPath('packages/meshloom/node_modules/@meshloom'), join(folder, 'node_modules/@meshloom'));
  for (const name of ['adapt.inp', 'channel.dmg', 'channel.spj', 'mesh'])
    cpSync(repositoryPath(`examples/channel/${name}`), join(folder, name), { recursive: true });
  const run = (args, env = {}) => {
    const { status, stdout, stderr } = spawnSync(process.execPath, ['bin/meshloom.js', ...args], {
      cwd: folder,
      encoding: 'utf8',
      env: { XDG_CACHE_HOME: join(folder, 'home'), ...env },
    });
    expect(status, stderr).toBe(0);
    return stdout;
  };
  return { folder, run, cache: join(folder, 'node_modules/.cache/meshloom') };
}

const identitiesIn = (folder) => readdirSync(folder).map((name) => [name, statSync(join(folder, name)).ino]);

it("every module of the bundle starts, with Node's own modules alone", () => {
  const source = readFileSync(repositoryPath('packages/meshloom/dist/command/bundle.js'), 'latin1');
  // esbuild's names for the functions that start a module. The worker's needs a thread.
  const starts = Array.from(source.matchAll(/var ((?:init|require)_(?!worker)\w+)=\s*__/g), ([, name]) => name);
  expect(starts.length).toBeGreaterThan(100);
  const start = new Script(source.replace(/\}\)\s*$/, `;${starts.join('();')}()})`)).runInThisContext();
  const builtIn = (name) => (isBuiltin(name) ? createRequire(import.meta.url)(name) : expect.unreachable(name));
  start({}, builtIn, { url: import.meta.url, urlInPackage: () => import.meta.url });
});

describe("the command's cache of compiled code", () => {
  it('is made once, for the command and for its workers, and changes no result', () => {
    const { folder, run, cache } = freshInstallation();
    const firstPart = () => {
      const { files } = JSON.parse(run(['chef', '--threads', '2', '--json']));
      return readFileSync(join(folder, files.case, 'geombc.dat.1'));
    };
    const [part, made] = [firstPart(), identitiesIn(cache)];
    expect(made).toHaveLength(2);
    expect(firstPart().equals(part)).toBe(true);
    expect(identitiesIn(cache)).toEqual(made);
  });

  it.each([
    ['is cut short', (bytes) => bytes.subarray(0, 1000)],
    ['belongs to another bundle', (bytes) => Buffer.concat([bytes.subarray(0, -1), Buffer.from('x')])],
    ['belongs to another V8', (bytes) => bytes.fill(0, 4, 8)],
  ])('is replaced if it %s', (_, damage) => {
    const { run, cache } = freshInstallation();
    const help = run(['--help']);
    const path = join(cache, readdirSync(cache)[0]);
    const damaged = damage(readFileSync(path));
    writeFileSync(path, damaged);
    expect(run(['--help'])).toBe(help);
    expect(readFileSync(path).equals(damaged)).toBe(false);
  });

  it("goes to the user's folder if the installation does not take it, and nowhere if it is turned off", () => {
    const { folder, run } = freshInstallation();
    writeFileSync(join(folder, 'node_modules/.cache'), '');
    run(['--help'], { NODE_DISABLE_COMPILE_CACHE: '1' });
    expect(existsSync(join(folder, 'home'))).toBe(false);
    run(['--help']);
    expect(readdirSync(join(folder, 'home/meshloom'))).toHaveLength(1);
  });
});
