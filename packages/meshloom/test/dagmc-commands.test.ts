import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { convertFile, describeFile, findTag, readMesh } from 'meshloom';
import { expect, it } from 'vitest';
import { meshloom, repositoryPath } from '../../../tools/test/command.ts';
import { writableCopy } from '../../../tools/test/folders.ts';

const caskFolder = () => writableCopy(repositoryPath('examples/cask'));

function writeMsh(path, sections) {
  const lines = Object.entries(sections).flatMap(([name, rows]) => [`$${name}`, ...rows, `$End${name}`]);
  writeFileSync(path, `${lines.join('\n')}\n`);
}

/** The detector, a cube of 40, with its facets changed. */
function withFacets(folder, change) {
  const facets = readFileSync(join(folder, 'detector.stl'), 'utf8').match(/facet normal.*?endfacet/gs);
  writeFileSync(join(folder, 'bad.stl'), `solid mat:NaI\n${change(facets).join('\n')}\nendsolid\n`);
}

it('edit takes three numbers for the normal of a plane, if they cannot be ids', () => {
  const folder = caskFolder();
  const edits = ['--move', '0,0,20', '--boundary', '0,0,-1=vacuum', '-o', 'new.h5m'];
  expect(meshloom(folder, 'edit', 'detector.stl', ...edits)).toMatchObject({ status: 0 });
  const { surfaces } = describeFile(join(folder, 'new.h5m')).geometry;
  expect(surfaces.filter(({ boundary }) => boundary)).toMatchObject([{ area: 1600, boundary: 'vacuum' }]);
  expect(meshloom(folder, 'info', 'new.h5m').stdout).not.toContain('curve');
});

it('a surface mesh keeps its volumes through convert, and edit warns of one that is open', () => {
  const folder = caskFolder();
  const sections = {
    MeshFormat: ['4.1 0 8'],
    PhysicalNames: [1, '3 1 "mat:steel"'],
    Entities: ['0 0 1 2', '1 0 0 0 6 6 6 0 0', '4 0 0 0 6 6 6 1 1 1 1', '5 0 0 0 6 6 6 1 1 1 -1'],
    Nodes: ['1 4 1 4', '2 1 0 4', 1, 2, 3, 4, '0 0 0', '6 0 0', '0 6 0', '0 0 6'],
    Elements: ['1 3 1 3', '2 1 2 3', '1 1 3 2', '2 1 2 4', '3 1 4 3'],
  };
  writeMsh(join(folder, 'open.msh'), sections);
  convertFile(join(folder, 'open.msh'), join(folder, 'small.msh'), { scale: 0.5 });
  const { stderr } = meshloom(folder, 'edit', 'small.msh', '--temperature', '4=600', '-o', 'new.h5m');
  expect(stderr).toMatch(/volume 4 is not closed: it has 3 open edges.*volume 5 is not closed/s);
});

it('edit makes a model of a mesh whose named volumes have no materials yet', () => {
  const folder = caskFolder();
  const nodes = ['1 0 0 0', '2 6 0 0', '3 0 6 0', '4 0 0 6'];
  const sections = {
    MeshFormat: ['2.2 0 8'],
    PhysicalNames: [1, '3 1 "shell"'],
    Nodes: [4, ...nodes],
    Elements: [1, '1 4 2 1 7 1 2 3 4'],
  };
  writeMsh(join(folder, 'tet.msh'), sections);
  expect(meshloom(folder, 'edit', 'tet.msh', '--material', '7=steel', '-o', 'new.h5m')).toMatchObject({ status: 0 });
  expect(describeFile(join(folder, 'new.h5m')).geometry.volumes).toMatchObject([
    { id: 7, material: 'steel', volume: 36 },
  ]);
});

it('edit reads planes and axes, and info shows what it has set', () => {
  const folder = caskFolder();
  const edits =
    '--rotate z:90 --repeat z:2:90 --mirror 2=z=30 --boundary z=-20=Reflective --temperature 2=600K --material 1=a/rho:2 --material complement=air';
  expect(
    meshloom(folder, 'edit', 'detector.stl', '--move', '0,20,0', ...edits.split(' '), '-o', 'new.h5m'),
  ).toMatchObject({ status: 0 });
  expect(describeFile(join(folder, 'new.h5m'))).toMatchObject({
    bounds: { min: [-40, -40, -20], max: [0, 40, 80] },
    geometry: {
      volumes: [
        { density: 2, volume: 64000 },
        { temperature: 600, volume: 64000 },
      ],
      complement: { material: 'air' },
    },
  });
  const { stdout } = meshloom(folder, 'info', 'new.h5m');
  expect(stdout).toMatch(/density +temperature[^]*The complement is of air[^]* 1600 +2 +reflecting/);
});

it('info gives no size for a volume of tets that has no surfaces', () => {
  const folder = caskFolder();
  writeMsh(join(folder, 'tet.msh'), {
    MeshFormat: ['2.2 0 8'],
    Nodes: ['4', '1 0 0 0', '2 1 0 0', '3 0 1 0', '4 0 0 1'],
    Elements: ['2', '1 2 2 1 1 1 3 2', '2 4 2 2 1 1 2 3 4'],
  });
  convertFile(join(folder, 'tet.msh'), join(folder, 'tet.h5m'));
  expect(describeFile(join(folder, 'tet.h5m')).geometry.volumes).toMatchObject([
    { volume: null, reason: 'it has no surfaces' },
  ]);
});

it('info gives no size for an open volume, and repair gives it back', () => {
  const folder = caskFolder();
  withFacets(folder, (facets) => facets.slice(1));
  expect(describeFile(join(folder, 'bad.stl')).geometry.volumes).toMatchObject([
    { volume: null, reason: 'it has 3 open edges' },
  ]);
  const { status, stdout } = meshloom(folder, 'repair', 'bad.stl', '-o', 'good.h5m', '--json');
  expect([status, JSON.parse(stdout)]).toMatchObject([
    0,
    { changes: [{ kind: 'hole' }], largestMove: 0, problems: [] },
  ]);
  expect(describeFile(join(folder, 'good.h5m')).geometry.volumes[0].volume).toBe(64000);
});

it('repair exits with 1, and tells what is left', () => {
  const folder = caskFolder();
  withFacets(folder, (facets) => facets.slice(0, 6));
  expect(meshloom(folder, 'repair', 'bad.stl', '-o', 'still.h5m')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/could not be mended.*\n.*open edges/),
  });
});

it('a folder of STL files is one model, whose files name the materials that its solids do not', () => {
  const folder = caskFolder();
  convertFile(folder, join(folder, 'all.h5m'));
  expect(describeFile(join(folder, 'all.h5m')).geometry.volumes.map(({ material }) => material)).toEqual([
    'cask',
    'cask',
    'NaI',
  ]);
});

it('a .vtu of a model has each volume closed, with its surfaces and its material', () => {
  const folder = caskFolder();
  meshloom(folder, 'edit', 'cask.stl', '--material', '1=UO2', '--material', '2=steel', '-o', 'cask.h5m');
  expect(convertFile(join(folder, 'cask.h5m'), join(folder, 'cask.vtu')).notes).toEqual([
    expect.stringContaining('1 UO2, 2 steel'),
  ]);
  const mesh = readMesh(join(folder, 'cask.vtu'));
  const columns = ['volume', 'surface', 'material'].map((name) => findTag(mesh, name).columns.triangle.values);
  const rows = Array.from(columns[0], (_, triangle) => columns.map((values) => values[triangle]).join());
  expect(rows).toEqual(['1,1,1', '2,1,2', '2,2,2'].flatMap((row) => Array(12).fill(row)));
});

it('slice and voxelize measure the cask', () => {
  const folder = caskFolder();
  const cut = meshloom(folder, 'slice', 'cask.stl', '--plane', 'Z = 0', '-o', 'cut.svg', '--json');
  expect(JSON.parse(cut.stdout)).toMatchObject({ regions: [{ area: 400 }, { area: 2100 }], overlaps: [] });
  const grid = meshloom(folder, 'voxelize', 'cask.stl', '--grid', '3x4x5', '-o', 'voxels.csv', '--json');
  expect(JSON.parse(grid.stdout).materials.map(({ volume }) => Math.round(volume))).toEqual([16000, 159000, 0]);
  expect(readFileSync(join(folder, 'voxels.csv'), 'utf8').trimEnd().split('\n')).toHaveLength(61);
});

it.each([
  ['tank.step', /the file is cut short/],
  ['tank.STP', /the file is cut short/],
  ['tank.stl', /this is a STEP model.*extension \.step/s],
])('says what is wrong with half a STEP file named %s', (name, message) => {
  const folder = caskFolder();
  writeFileSync(join(folder, name), readFileSync(repositoryPath('examples/tank/tank.step')).subarray(0, 20000));
  expect(meshloom(folder, 'convert', name, 'new.h5m')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(message),
  });
});

it.each([
  ['slice cask.stl --plane w=0 -o cut.svg', 2, /Write a plane like z=0/],
  ['slice cask.stl --plane z=99 -o cut.svg', 1, /cask.stl: the plane z = 99 meets no volume/],
  ['voxelize cask.stl --grid 2,2,2 -o voxels.stl', 1, /no fields on cells/],
  ['edit cask.stl --boundary 1=wall -o new.h5m', 2, /with reflecting, vacuum/],
  ['convert cask.stl new.h5m --tolerance 0.1', 1, /no STEP or BREP file/],
])('refuses %s', (line, status, message) => {
  expect(meshloom(caskFolder(), ...line.split(' '))).toMatchObject({
    status,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});
