import { join } from 'node:path';
import { expect, it } from 'vitest';
import { pointOf } from '../../../tools/test/brute-force.ts';
import { meshloom } from '../../../tools/test/command.ts';
import { scratchFolder } from '../../../tools/test/folders.ts';
import { describeWith, sharedPath } from '../../../tools/test/requirements.ts';
import { countOf, readMesh } from '../dist/index.js';

/** Where each model entity of the box lies. */
function placesOf(path) {
  const mesh = readMesh(path);
  const { dimensions, tags, entityToModel } = mesh.classification;
  const places = {};
  for (let vertex = 0; vertex < countOf(mesh, 'vertex'); vertex++) {
    const entity = entityToModel[vertex];
    // Along each axis of the box, a model entity lies at one end or between them.
    const sides = pointOf(mesh, vertex).map(
      (value, axis) => Number(value > 1e-9) + Number(value > [3, 2, 1][axis] - 1e-9),
    );
    places[`${dimensions[entity]} ${tags[entity]}`] = sides.join();
  }
  return places;
}

describeWith('the corpus in ../shared', 'the ids that an .spj names', () => {
  const box = sharedPath('corpus/chef/inputs/box/tets/');
  it.each([
    ['adapt', 'out.smb', '--size', '0.3', '--effort', '0'],
    ['adapt', 'out/', '--size', '0.3', '--effort', '0'],
    ['layers', 'out.smb', '--walls', '1', '--first', '0.01', '--count', '2', '--growth', '1.2'],
  ])('stay on their vertices, edges and faces through %s to %s', (command, output, ...flags) => {
    const folder = scratchFolder();
    expect(meshloom(folder, command, box, '-o', output, ...flags).status).toBe(0);
    expect(placesOf(join(folder, output))).toEqual(placesOf(box));
  });
});
