import { generateBox } from '@meshloom/mesh-core';
import { expect, it } from 'vitest';
import { predictWallGrowth } from '../src/adaptation/wall-growth.js';

it('counts the unit triangles that cover the walls, whatever the size across them', () => {
  const mesh = generateBox({ divisions: [2, 2, 2] });
  const { dimensions } = mesh.classification;
  const faces = [...dimensions.keys()].filter((entity) => dimensions[entity] === 2);
  const [x, y, z] = [0.1, 0.2, 0.01];
  const metric = Float64Array.from({ length: 6 * 27 }, (_, at) => [x ** -2, 0, y ** -2, 0, 0, z ** -2][at % 6]);
  const unitTriangles = (2 * (1 / (x * y) + 1 / (y * z) + 1 / (z * x))) / (Math.sqrt(3) / 4);
  expect(predictWallGrowth(mesh, metric, faces, [])).toBeCloseTo(unitTriangles / 48, 9);
  expect(predictWallGrowth(mesh, metric, faces, faces)).toBe(1);
});
