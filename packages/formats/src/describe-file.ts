import { countOf, type Mesh, type Point } from '@meshloom/mesh-core';
import type { FileDescription, FileOptions } from './format.js';
import { formatOf } from './registry.js';

const LISTED_SHAPES = [
  'edge',
  'triangle',
  'quad',
  'polygon',
  'tet',
  'pyramid',
  'wedge',
  'knife',
  'hex',
  'polyhedron',
] as const;

/** Reads a file of any known format, which also checks it, and tells what it holds. */
export function describeFile(path: string, options: FileOptions = {}): FileDescription {
  const format = formatOf(path, 'read');
  const { mesh, details } = format.read(path, options);
  // No format that can be read has knives.
  const cells = Object.fromEntries(
    LISTED_SHAPES.map((shape) => [shape, details.cells?.[shape] ?? (shape === 'knife' ? 0 : countOf(mesh, shape))]),
  );
  return {
    format: format.name,
    dimension: mesh.dimension ?? 3,
    vertices: countOf(mesh, 'vertex'),
    sets: mesh.sets.length,
    tags: mesh.tags.map(({ name }) => name),
    bounds: boundsOf(mesh),
    ...details,
    cells: cells as FileDescription['cells'],
  };
}

function boundsOf({ coordinates }: Mesh): FileDescription['bounds'] {
  if (coordinates.length === 0) return null;
  const [min, max]: Point[] = [
    [Infinity, Infinity, Infinity],
    [-Infinity, -Infinity, -Infinity],
  ];
  for (let at = 0; at < coordinates.length; at++) {
    if (coordinates[at] < min[at % 3]) min[at % 3] = coordinates[at];
    if (coordinates[at] > max[at % 3]) max[at % 3] = coordinates[at];
  }
  return { min, max };
}
