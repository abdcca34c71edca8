import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { generateBox } from '@meshloom/mesh-core';
import { writeMeshb } from '@meshloom/meshb-io/node';
import { describe, expect, it } from 'vitest';
import { BIN, meshloom, repositoryPath } from '../../../tools/test/command.ts';
import { scratchFolder } from '../../../tools/test/folders.ts';

const COMMANDS = Array.from(meshloom('.', '--help').stdout.matchAll(/^ {2}(\w+) \[options\]/gm), ([, name]) => name);

function folderWithBox(divisions) {
  const folder = scratchFolder();
  writeMeshb(join(folder, 'box.meshb'), { mesh: generateBox({ divisions: [divisions, divisions, divisions] }) });
  return folder;
}

describe('every command', () => {
  it.each(COMMANDS)('%s has an example, --json, and a place in the reference', (name) => {
    const { stdout, status } = meshloom('.', name, '--help');
    expect(status).toBe(0);
    expect(stdout).toMatch(new RegExp(`Examples?:\\n +meshloom ${name}\\b`));
    expect(stdout).toContain('--json');
    expect(readFileSync(repositoryPath('docs/commands.md'), 'utf8')).toContain(`[\`${name}\`](`);
  });

  it('prints no colour, even where it is forced and NO_COLOR is set', () => {
    const env = { ...process.env, NO_COLOR: '1', FORCE_COLOR: '1' };
    for (const args of [['--help'], ['info', 'box.meshb'], ['info', 'none.mesh']]) {
      const { stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], {
        cwd: folderWithBox(1),
        env,
        encoding: 'utf8',
      });
      expect(stdout + stderr).toMatch(/box|mesh/);
      expect(stdout + stderr).not.toContain('\x1b');
    }
  });

  it('ends quietly when its reader has left', async () => {
    const child = spawn(process.execPath, [BIN, 'info', 'box.meshb', '--json'], { cwd: folderWithBox(1) });
    child.stdout.destroy();
    const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'close')]);
    expect([stderr.join(''), status]).toEqual(['', 0]);
  });

  it('leaves the older file, and no draft, on Ctrl-C', async () => {
    const folder = folderWithBox(70);
    writeFileSync(join(folder, 'out.mesh'), 'older');
    const child = spawn(process.execPath, [BIN, 'convert', 'box.meshb', 'out.mesh'], { cwd: folder, stdio: 'ignore' });
    const exit = once(child, 'exit');
    while (child.exitCode === null && !readdirSync(folder).some((name) => name.endsWith('partial')))
      await setTimeout(2);
    child.kill('SIGINT');
    expect(await exit).toEqual([null, 'SIGINT']);
    expect(readdirSync(folder)).toEqual(['box.meshb', 'out.mesh']);
    expect(readFileSync(join(folder, 'out.mesh'), 'utf8')).toBe('older');
  });
});
