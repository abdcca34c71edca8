import { execFileSync } from 'node:child_process';
import { chmodSync, lstatSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../../../tools/test/folders.ts';
import { writeFile, writeFiles } from '../src/node/index.js';

describe('writing a file', () => {
  it('leaves no blocks reserved beyond the end of a long file', () => {
    const [path, piece] = [join(scratchFolder(), 'long'), new Uint8Array(2 ** 20).fill(7)];
    writeFile(path, (sink) => Array.from({ length: 46 }, () => sink(piece)));
    const { size, blocks } = statSync(path);
    expect([size, 512 * blocks < size + piece.length, readFileSync(path).includes(0)]).toEqual([
      46 * 2 ** 20,
      true,
      false,
    ]);
  });

  it('follows symbolic links, also to a file that is not there yet, and keeps the mode', () => {
    const folder = scratchFolder();
    const [link, real] = [join(folder, 'link'), join(folder, 'scratch/real')];
    symlinkSync('second', link);
    symlinkSync('scratch/real', join(folder, 'second'));
    writeFile(link, 'old');
    chmodSync(real, 0o640);
    writeFile(link, 'new');
    expect([lstatSync(link).isSymbolicLink(), readFileSync(real, 'utf8')]).toEqual([true, 'new']);
    expect(statSync(real).mode & 0o777).toBe(0o640);
  });

  it.each([
    [/is a folder/, (path) => mkdirSync(path)],
    [/device or a pipe/, (path) => execFileSync('mkfifo', [path])],
    [/links lead in a circle/, (path) => symlinkSync(path, path)],
  ])('writes none of a set if one %s', (message, obstruct) => {
    const folder = scratchFolder();
    obstruct(join(folder, 'b'));
    expect(() => writeFiles(['a', 'b'].map((name) => [join(folder, name), 'new']))).toThrow(message);
    expect(readdirSync(folder)).toEqual(['b']);
  });
});
