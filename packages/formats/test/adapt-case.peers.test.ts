import { spawnSync } from 'node:child_process';
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { countOf, findTag, groupsOf } from '@meshloom/mesh-core';
import { expect, it } from 'vitest';
import { meshloom } from '../../../tools/test/command.ts';
import { scratchFolder } from '../../../tools/test/folders.ts';
import { describeWith, sharedPath } from '../../../tools/test/requirements.ts';
import { adaptFile, readMesh } from '../dist/index.js';

const settings = (mesh, rest) =>
  `meshFileName ${mesh} attributeFileName box.spj ensa_dof 5 SolutionMigration 0 ${rest}`;
const FILES = {
  'box.geo': `SetFactory("OpenCASCADE");
    Box(1) = {0,0,0, 1,1,1}; Box(2) = {0,0,1, 1,1,2};
    BooleanFragments{Volume{1,2};Delete;}{}
    e = 0.01;
    Macro Pair
      left() = Surface In BoundingBox{-e,-e,z0-e, e,1+e,z1+e};
      right() = Surface In BoundingBox{1-e,-e,z0-e, 1+e,1+e,z1+e};
      Periodic Surface{right(0)} = {left(0)} Translate{1,0,0};
    Return
    z0 = 0; z1 = 1; Call Pair;
    z0 = 1; z1 = 3; Call Pair;
    Physical Surface("inlet") = Surface In BoundingBox{-e,-e,-e, 2,2,e};
    Physical Surface("gate") = Surface In BoundingBox{-e,-e,1-e, 2,2,1+e};
    Physical Surface("floor") = Surface In BoundingBox{-e,-e,-e, 2,e,4};
    Physical Surface("left") = Surface In BoundingBox{-e,-e,-e, e,2,4};
    Physical Surface("right") = Surface In BoundingBox{1-e,-e,-e, 2,2,4};
    Physical Volume("short") = {1}; Physical Volume("long") = {2};
    Mesh.MeshSizeMin = 0.5; Mesh.MeshSizeMax = 0.5;
  `,
  'box.spj':
    'comp3: inlet 2 2 0 0 1\ncomp3: floor 2 0 0 0 1\ninitial velocity: short 3 0 0 2\ninitial velocity: long 3 0 0 2\n',
  'adapt.inp': settings('box.msh', 'adaptFlag 1 AdaptStrategy 7 RecursiveUR 1 numTotParts 2'),
  'again.inp': settings('next.msh', 'adaptFlag 0 numTotParts 3'),
};

describeWith('gmsh', 'meshloom adapt of a case', () => {
  it("keeps the names and periodic faces, so that the case's .spj fits the result", () => {
    const folder = scratchFolder();
    for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
    spawnSync('gmsh', ['-3', 'box.geo'], { cwd: folder });
    const run = (...args) => {
      const { status, stdout, stderr } = meshloom(folder, ...args);
      expect(status, stderr).toBe(0);
      return stdout;
    };
    run('chef');
    run('adapt', '0/2-procs_case', '-o', 'next.msh', '--size', '0.15 + 0.2*x*y');
    const { faces, regions } = JSON.parse(run('measure', 'next.msh', '--json'));
    const sizes = Object.fromEntries([...faces, ...regions].map(({ name, size }) => [name, Number(size.toFixed(9))]));
    expect(sizes).toEqual({ inlet: 1, gate: 1, floor: 3, left: 3, right: 3, short: 1, long: 2 });
    const { coordinates, labels } = readMesh(join(folder, 'next.msh'));
    const linked = new Set(labels.periodicLinks.flatMap(({ pairs }) => [...pairs]));
    expect(linked.size).toBe(coordinates.filter((x, at) => at % 3 === 0 && (x < 1e-9 || x > 1 - 1e-9)).length);
    run('chef', 'again.inp');
    run('check', '3-procs_case');
  });
});

describeWith('the corpus in ../shared', 'adaptation of a solved case', () => {
  const solved = sharedPath('corpus/solved/pipe/2-procs_case');
  const facesOf = (file) =>
    groupsOf(readMesh(file)).flatMap(({ dimension, name, id }) => (dimension === 2 ? (name ?? id) : []));

  it('takes names from --names, or else groups the faces by surf ID', async () => {
    const folder = scratchFolder();
    const [moved, output] = [join(folder, '2-procs_case'), join(folder, 'next.msh')];
    cpSync(solved, moved, { recursive: true });
    const { losses } = await adaptFile(moved, output, { effort: 0 });
    // The inlet has no surf ID, and is the rest.
    expect([facesOf(output), losses[0]]).toEqual([[1, 2, 3], expect.stringContaining('--names')]);
    await adaptFile(moved, output, { effort: 0, names: join(solved, '../pipe.msh') });
    expect(facesOf(output).sort()).toEqual(['inlet', 'outlet', 'wall']);
  });

  it('warns once of names that it cannot find, however many steps there are', async () => {
    const [folder, warnings] = [scratchFolder(), []];
    cpSync(join(solved, '..'), folder, { recursive: true });
    writeFileSync(join(folder, 'pipe.msh'), 'no mesh');
    const options = { fields: ['velocity'], cells: 2000, steps: [0, 6], dryRun: true };
    await adaptFile(join(folder, '2-procs_case'), join(folder, 'next.msh'), {
      ...options,
      onWarning: (text) => warnings.push(text),
    });
    expect(warnings).toEqual([expect.stringContaining('surf ID')]);
  });

  it('takes the smaller size of several steps, and the fields of the last', async () => {
    const output = join(scratchFolder(), 'next.vtu');
    // The flow starts uniform, and then slows at the wall and quickens on the axis.
    const adapted = async (steps) => {
      await adaptFile(solved, output, { sizes: ['0.15 + 0.3*velocity'], steps, effort: 0.1 });
      const mesh = readMesh(output);
      const pressures = findTag(mesh, 'pressure').columns.vertex.values;
      return { tets: countOf(mesh, 'tet'), hasPressure: pressures.some((value) => value !== 0) };
    };
    const [first, last, both, reversed] = [
      await adapted([0]),
      await adapted([6]),
      await adapted([0, 6]),
      await adapted([6, 0]),
    ];
    expect(both.tets).toBeGreaterThan(0.97 * Math.max(first.tets, last.tets));
    expect(Math.abs(reversed.tets / both.tets - 1)).toBeLessThan(0.03);
    expect(Math.max(first.tets, last.tets)).toBeGreaterThan(1.2 * Math.min(first.tets, last.tets));
    expect([both.hasPressure, reversed.hasPressure]).toEqual([true, false]);
  });
});
