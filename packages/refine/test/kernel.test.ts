import { describe, expect, it } from 'vitest';
import { mixedBox } from '../../../tools/test/mixed-box.ts';
import { LayerEdges } from '../src/index.js';
import { subdivide } from '../src/subdivide.js';
import { subdividePlainly } from './kernel-twin.ts';

const textOf = ({ coordinates, cells }) =>
  [coordinates, ...['tet', 'pyramid', 'wedge', 'hex'].map((shape) => cells[shape].vertices)].join(';');

describe('the kernel', () => {
  it.each([
    ['layers', [3, 4, 3], 2, { tetrahedronize: true }, true],
    ['hexes', [6, 6, 4], 2, {}, true],
    ['stacks', [4, 4, 3], 2, { tetrahedronize: true, keepsLayers: true }, true],
    ['hexes and pyramids', [3, 4, 3], 2, {}, false],
    ['hexes and pyramids', [3, 2, 2], 1, { tetrahedronize: true }, true],
  ])(
    'gives the numbers of its plain twin for %s of %j in %i rounds with %j',
    (kind, divisions, rounds, plan, repeats) => {
      const box = mixedBox({ kind, divisions });
      const options = { ...plan, rounds, wholeEdges: plan.keepsLayers ? new LayerEdges(box).wholeEdges() : undefined };
      const result = subdivide(box, { ...options, renumbers: true, sortsSkin: true });
      expect(result.families !== undefined).toBe(repeats);
      expect(textOf(result) === textOf(subdividePlainly(box, options))).toBe(true);
    },
  );
});
