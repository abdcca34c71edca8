import { join } from 'node:path';
import { writeMeshb } from '@meshloom/meshb-io/node';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../../tools/test/folders.ts';
import { mixedBox, mixedBoxes } from '../../../tools/test/mixed-box.ts';
import { checkModelFile, convertFile, describeFile } from '../src/index.js';

it('writes a volume mesh as a closed STL that faces outward, whichever of its faces it stores', () => {
  const [meshFile, stlFile] = ['box.meshb', 'box.stl'].map((name) => join(scratchFolder(), name));
  fc.assert(
    fc.property(mixedBoxes, fc.constantFrom(0, 0.5, 1), (recipe, share) => {
      const { coordinates, cells } = mixedBox(recipe);
      const someOf = (block, corners) => ({
        vertices: block?.vertices.slice(0, corners * Math.floor((share * block.vertices.length) / corners)) ?? [],
      });
      const faces = { triangle: someOf(cells.triangle, 3), quad: someOf(cells.quad, 4) };
      writeMeshb(meshFile, { mesh: { coordinates, cells: { ...cells, ...faces }, tags: [], sets: [] } });
      convertFile(meshFile, stlFile);
      expect(checkModelFile(stlFile, { particles: 20 }).problems.map(({ kind }) => kind)).toEqual(['no-material']);
      convertFile(stlFile, `${stlFile}.h5m`);
      expect(describeFile(`${stlFile}.h5m`).geometry.volumes).toMatchObject([{ volume: expect.closeTo(6, 9) }]);
    }),
  );
});
