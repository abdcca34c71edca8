import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { countOf, firstOf, SHAPES } from '@meshloom/mesh-core';
import { LayerEdges } from '@meshloom/refine';
import { refineAtOnce } from '@meshloom/refine/at-once';
import { readSmb, writeSmb } from '@meshloom/smb-io/node';
import { describe, expect, it } from 'vitest';
import { keyOf, rowsOf } from '../../../tools/test/brute-force.ts';
import { scratchFolder } from '../../../tools/test/folders.ts';
import { mixedBox } from '../../../tools/test/mixed-box.ts';

/** Each entity of the file with its model entity. Stored sides and solids keep their places and their corners' order. */
function contentOf(mesh, options) {
  const path = join(scratchFolder(), '0.smb');
  writeSmb(path, { mesh, partCount: 1 }, options);
  const read = readSmb(path, { keepAllEntities: true }).mesh;
  const { entityToModel, tags, dimensions } = read.classification;
  const tables = Object.entries(read.cells).map(([shape, { vertices }]) => {
    const rows = rowsOf(vertices, SHAPES[shape].corners).map((row, k) => {
      const model = entityToModel[firstOf(read, shape) + k];
      return `${k < countOf(mesh, shape) ? [k, ...row] : keyOf(row)} on ${dimensions[model]} ${tags[model]}`;
    });
    return rows.sort().join();
  });
  return tables.join(';');
}

describe('an .smb file that is written family by family', () => {
  it.each([
    ['layers', [3, 4, 3], { tetrahedronize: true }],
    ['layers', [3, 4, 3], {}],
    ['hexes', [6, 6, 4], {}],
    ['hexes and pyramids', [3, 4, 3], { tetrahedronize: true }],
    ['stacks', [4, 4, 3], { tetrahedronize: true, keepsLayers: true }],
  ])('has the entities of one that is written cell by cell: %s of %j with %j', (kind, divisions, plan) => {
    const box = mixedBox({ kind, divisions });
    const wholeEdges = plan.keepsLayers ? new LayerEdges(box).wholeEdges() : undefined;
    const { mesh, families } = refineAtOnce(box, { ...plan, rounds: 2, wholeEdges, sweeps: true, renumbers: true });
    expect(families.batches.length).toBeGreaterThan(4);
    expect(contentOf(mesh, { families }) === contentOf(mesh, {})).toBe(true);
  });

  it('does not depend on the parts that the thread wrote before', () => {
    const path = join(scratchFolder(), '0.smb');
    const bytesOf = (seed) => {
      const box = mixedBox({ kind: seed % 2 ? 'layers' : 'hexes and pyramids', divisions: [5, 4, 5], seed });
      const { mesh, families } = refineAtOnce(box, { rounds: 1, tetrahedronize: seed % 3 > 0, renumbers: true });
      writeSmb(path, { mesh, partCount: 1 }, { families });
      return readFileSync(path).toString('latin1');
    };
    // Together these have more patterns than the kernels keep.
    const seeds = Array.from({ length: 40 }, (_, seed) => seed);
    const files = seeds.map(bytesOf);
    expect(seeds.toReversed().filter((seed) => bytesOf(seed) !== files[seed])).toEqual([]);
  });
});
