import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateBox, solidVolumes } from '@meshloom/mesh-core';
import { describe, expect, it } from 'vitest';
import { writeFluent } from '../../../tools/bench/formats/write-fluent.js';
import { scratchFolder } from '../../../tools/test/folders.ts';
import { fuzz } from '../../../tools/test/fuzz.ts';
import { readMesh, writeMesh } from '../dist/index.js';

function writeBox(name, divisions, binary = false) {
  const [folder, box] = [scratchFolder(), generateBox({ divisions })];
  const [path, mesh] = [join(folder, name), { ...box, coordinates: box.coordinates.map(Math.expm1) }];
  if (name.endsWith('.cas')) writeFluent(path, mesh, binary);
  else writeMesh(path, mesh, { binary });
  return { folder, path, mesh };
}

const NAMES = ['a.ugrid', 'a.su2', 'a.vtk', 'a.mesh', 'a.cas'];

describe('a file that is large enough for the kernel', () => {
  it.each([...[...NAMES, 'a.foam'].map((name) => [name, false]), ['a.cas', true], ['a.foam', true]])(
    'has the cells and coordinates that were written (%s, binary: %s)',
    (name, binary) => {
      const { path, mesh } = writeBox(name, [14, 13, 12], binary);
      const factsOf = (own) => {
        const { vertices } = own.cells.tet;
        const tets = Array.from({ length: vertices.length / 4 }, (_, k) => vertices.slice(4 * k, 4 * k + 4).sort());
        return [own.coordinates.join(), tets.join(), solidVolumes(own).every((volume) => volume > 0)];
      };
      expect(factsOf(readMesh(path))).toEqual(factsOf(mesh));
    },
  );

  const FOAM_FILES = ['points', 'faces', 'owner'].map((file) => ['a.foam', `constant/polyMesh/${file}`]);
  it.each([...NAMES.map((name) => [name, name]), ...FOAM_FILES])(
    'reads as a small one does, however it is damaged (%s: %s)',
    (name, file) => {
      const { folder, path } = writeBox(name, [2, 2, 1]);
      const outcome = () => {
        try {
          return readMesh(path);
        } catch (error) {
          if (error.name !== 'MeshloomError') throw error;
          return 'refused';
        }
      };
      const readsAlike = (bytes) => {
        writeFileSync(join(folder, file), Buffer.concat([bytes, Buffer.from('\n')]));
        const small = outcome();
        appendFileSync(join(folder, file), ' '.repeat(2 ** 16));
        expect(outcome()).toEqual(small);
      };
      fuzz(readFileSync(join(folder, file)), readsAlike, 20);
    },
  );
});
