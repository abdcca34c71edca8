import { generateBox, validateMesh } from '@meshloom/mesh-core';
import { deriveFaces } from '@meshloom/mesh-core/topology';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cellsOf } from '../../../tools/test/brute-force.ts';
import { mixedBox, mixedBoxes } from '../../../tools/test/mixed-box.ts';

const hasFold = (mesh) => ['triangle', 'quad'].some((shape) => deriveFaces(mesh, shape).hasFold);

describe('derived faces', () => {
  it('show no fold in a valid mesh', () => {
    fc.assert(
      fc.property(mixedBoxes, (recipe) => !hasFold(mixedBox(recipe))),
      { numRuns: 20 },
    );
  });

  it.each(['tet', 'hex'])('show a %s that lies in another, however its corners are turned', (shape) => {
    const box = generateBox({ divisions: [1, 1, 1], shape });
    const [cell] = cellsOf(box, shape);
    for (const turn of { tet: ['0123', '0312', '1320'], hex: ['01234567', '04513762', '76543210'] }[shape]) {
      const vertices = Int32Array.from([...cell, ...Array.from(turn, (corner) => cell[corner])]);
      const mesh = { coordinates: box.coordinates, cells: { [shape]: { vertices } }, tags: [], sets: [] };
      expect(hasFold(mesh)).toBe(true);
      expect(() => validateMesh(mesh, { derivesFaces: true })).toThrow(/repeats/);
    }
  });
});
