import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { formatOf } from '@meshloom/format-registry';
import { generateBox, groupsOf, withGroups } from '@meshloom/mesh-core';
import { withMeshb } from '@meshloom/meshb-io/node';
import { expect, it } from 'vitest';
import { visitCells } from '../../meshb-io/src/mesh/visit-cells.js';
import { meshloom } from '../../../tools/test/command.ts';
import { scratchFolder } from '../../../tools/test/folders.ts';
import { FACE_AREAS, mixedBox } from '../../../tools/test/mixed-box.ts';
import { CellTally } from '../src/describe/cell-tally.js';
import { describeFile, writeMesh } from '../src/index.js';

const mesh = mixedBox({ kind: 'stacks', divisions: [3, 3, 2] });

function written(name, content = mesh) {
  const path = join(scratchFolder(), name);
  writeMesh(path, content);
  return path;
}

it.each(['a.mesh', 'a.meshb', 'a.msh', 'a.h5m', 'a.smb'])('measures the groups of %s', (name) => {
  const { groups, quality, cells } = describeFile(written(name));
  const measuresOf = (own) =>
    groups.filter(({ dimension }) => dimension === own).map(({ id, measure }) => [id, Number(measure.toFixed(9))]);
  expect(measuresOf(3)).toEqual([[1, 6]]);
  expect(Object.fromEntries(measuresOf(2))).toEqual(FACE_AREAS);
  expect(
    measuresOf(1)
      .map(([, length]) => length)
      .sort()
      .join(''),
  ).toBe('111122223333');
  expect(groups.at(-1)).toMatchObject({ name: null, cells: cells.tet + cells.pyramid + cells.wedge });
  for (const shape of ['tet', 'pyramid', 'wedge'])
    expect(quality.histogram[shape].reduce((a, b) => a + b)).toBe(cells[shape]);
});

it.each(['a.meshb', 'a.h5m'])('finds the one sheared hex of %s', (name) => {
  // More cells than a batch has. Only the last one holds the box's far corner.
  const box = generateBox({ shape: 'hex', divisions: [20, 20, 20], size: [20, 20, 20] });
  box.coordinates[box.coordinates.length - 1] = 21;
  const { histogram, worst } = describeFile(written(name, box)).quality;
  expect(histogram).toEqual({ hex: [0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 7999] });
  expect(worst).toEqual({
    shape: 'hex',
    number: 8000,
    quality: expect.closeTo(0.5, 12),
    position: [19.5, 19.5, 19.625],
  });
});

it.each(['a.mesh', 'a.meshb'])('gives the same cells of %s when it may hold few vertices', (name) => {
  const path = written(name, generateBox({ divisions: [12, 12, 12] }));
  const cornersOf = (mostHeld) => {
    const pieces = [];
    withMeshb(path, (reader) => visitCells(reader, ({ corners }) => pieces.push(corners.join()), mostHeld));
    return pieces.join();
  };
  expect(cornersOf(2000) === cornersOf(undefined)).toBe(true);
});

it('prints groups and quality', () => {
  const { coordinates, cells } = generateBox({ shape: 'hex', divisions: [1, 1, 1], size: [1, 2, 3] });
  const named = withGroups({ coordinates, cells: { hex: cells.hex }, tags: [], sets: [] }, [
    { dimension: 3, id: 7, name: 'fluid', members: Int32Array.of(8) },
  ]);
  expect(meshloom('.', 'info', written('a.msh', named)).stdout).toMatch(
    /region 7 +fluid +1 +6\n.*0.9 to 1.0 +1\n +worst: 1, hex 1 at \(0.5, 1, 1.5\)/s,
  );
});

it('tells the same of a file that it streams as of one that it holds', () => {
  const [path, tally] = [written('a.meshb'), new CellTally()];
  const { counts, ...facts } = formatOf(path, 'read').summarize(path, {}, (batch) => tally.addBatch(batch));
  const { cells, vertices, ...held } = describeFile(path);
  const groups = tally.groups.map((group) => ({ ...group, measure: expect.closeTo(group.measure, 12) }));
  expect(held).toEqual({ ...facts, format: 'meshb', groups, quality: tally.quality });
  expect({ knife: 0, ...counts }).toEqual({ ...cells, vertex: vertices });
});

it.each([
  ['wall', false],
  ['mat:steel', true],
])('describes and converts a mesh with the group %s, and loads the code for DAGMC: %s', (name, isLoaded) => {
  const box = generateBox({ divisions: [1, 1, 1] });
  const members = groupsOf(box).find(({ dimension }) => dimension === 3).members;
  const path = written('a.msh', withGroups(box, [{ dimension: 3, id: 1, name, members }]));
  const script = `
    import { Session } from 'node:inspector';
    import { convertFileAsync, describeFileAsync } from '@meshloom/formats/lazy';
    const { geometry } = await describeFileAsync(process.argv[1]);
    await convertFileAsync(process.argv[1], process.argv[1] + '.vtu', { scale: 2 });
    const [session, urls] = [new Session(), []];
    session.connect();
    session.on('Debugger.scriptParsed', ({ params }) => urls.push(params.url));
    session.post('Debugger.enable');
    console.log(geometry !== undefined, urls.some((url) => /(dagmc|geom-query).dist/.test(url)));`;
  const options = { cwd: new URL('..', import.meta.url), encoding: 'utf8' };
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', script, path], options);
  expect(output.trim()).toBe(`${isLoaded} ${isLoaded}`);
});
