import { existsSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { meshloom } from '../../../tools/test/command.ts';
import { scratchFolder } from '../../../tools/test/folders.ts';
import {
  countOf,
  findTag,
  firstOf,
  generateBox,
  partitionFile,
  readMesh,
  withTag,
  writeH5m,
  writeMesh,
} from '../dist/index.js';

const CELLS = 12 * 6 * 5;

function folderWithBox(partOf = undefined) {
  const [folder, box] = [scratchFolder(), generateBox({ divisions: [12, 6, 5], shape: 'hex' })];
  const values = Int32Array.from({ length: CELLS }, (_, cell) => partOf?.(cell));
  const mesh = partOf ? withTag(box, { name: 'part', components: 1, columns: { hex: { values } } }) : box;
  writeH5m(join(folder, 'box.h5m'), { mesh });
  return folder;
}

function partSetsOf(mesh) {
  const { values, present } = findTag(mesh, 'PARALLEL_PARTITION').columns.set;
  return mesh.sets.flatMap(({ members }, set) => (present?.[set] === 0 ? [] : [{ part: values[set], members }]));
}

describe('meshloom partition', () => {
  it('prints the quality, and gives MOAB a set for each part', () => {
    const folder = folderWithBox();
    const { status, stdout, stderr } = meshloom(folder, 'partition', 'box.h5m', '3', '-o', 'three.h5m', '--json');
    expect([status, stderr]).toEqual([0, '']);
    expect(JSON.parse(stdout)).toMatchObject({ parts: 3, cells: CELLS, cutFaces: 2 * 6 * 5, brokenParts: 0 });
    const mesh = readMesh(join(folder, 'three.h5m'));
    const sets = partSetsOf(mesh);
    expect(sets.map(({ part }) => part)).toEqual([0, 1, 2]);
    const cells = sets.flatMap(({ members }) => [...members]).map((entity) => entity - firstOf(mesh, 'hex'));
    expect(cells.toSorted((a, b) => a - b)).toEqual([...Array(CELLS).keys()]);
  });

  it('keeps a warning from steering the terminal', () => {
    const folder = folderWithBox();
    writeMesh(join(folder, 'box.meshb'), readMesh(join(folder, 'box.h5m')));
    renameSync(join(folder, 'box.meshb'), join(folder, 'box\x1b.msh'));
    expect(meshloom(folder, 'partition', 'box\x1b.msh', '2').stderr).toContain('warning: box?.msh: this is');
  });

  it('replaces the sets of an earlier partition', () => {
    const path = join(folderWithBox(), 'box.h5m');
    for (const parts of [5, 2]) partitionFile(path, parts, { output: path });
    expect(partSetsOf(readMesh(path)).map(({ members }) => members.length)).toEqual([CELLS / 2, CELLS / 2]);
  });

  it.each(['msh', 'meshb', 'smb'])('writes a tag to .%s that it can start from again', (extension) => {
    const folder = folderWithBox();
    const output = join(folder, `two.${extension}`);
    const { files } = partitionFile(join(folder, 'box.h5m'), 2, { output });
    expect(files.length).toBeGreaterThan(0);
    expect(countOf(readMesh(output), 'hex')).toBe(CELLS);
    expect(partitionFile(output, 2, { rebalance: true })).toMatchObject({ movedCells: 0, cutFaces: 6 * 5 });
  });

  it('rebalances with few moves', () => {
    const folder = folderWithBox((cell) => Number(cell >= 300));
    const { movedCells, elementImbalance } = partitionFile(join(folder, 'box.h5m'), 2, { rebalance: true });
    expect(elementImbalance).toBeLessThanOrEqual(1.03);
    expect(movedCells).toBeLessThanOrEqual(1.15 * (300 - CELLS / 2));
  });

  it.each([
    [['361'], 1, /360 cells cannot make 361 parts/],
    [['0'], 2, /parts/],
    [['2', '--element-imbalance', '0.03'], 2, /1 or more/],
    [['2', '--rebalance'], 1, /no partition to rebalance/],
  ])('refuses %j', (args, status, message) => {
    const folder = folderWithBox();
    const result = meshloom(folder, 'partition', 'box.h5m', ...args, '-o', 'out.vtu');
    expect([result.status, existsSync(join(folder, 'out.vtu'))]).toEqual([status, false]);
    expect(result.stderr).toMatch(message);
  });
});
