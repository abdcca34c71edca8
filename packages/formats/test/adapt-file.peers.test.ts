import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { adaptToSizes } from '@meshloom/adapt';
import { countOf, findTag, generateBox } from '@meshloom/mesh-core';
import { describe, expect, it } from 'vitest';
import { judge, LOOP_CASES, LOOP_SCALES, startMeshOf, writeMetric } from '../../../tools/test/adapt-cases.js';
import { rowsOf } from '../../../tools/test/brute-force.ts';
import { scratchFolder } from '../../../tools/test/folders.ts';
import { seededRandom } from '../../../tools/test/mixed-box.ts';
import { describeWith, sharedPath } from '../../../tools/test/requirements.ts';
import { adaptFile, readMesh } from '../dist/index.js';

describeWith('the corpus in ../shared', 'adaptation, by the independent judge', () => {
  it.each(LOOP_CASES)(
    'meets the targets on $mesh with the metric $metric',
    async (row) => {
      const folder = scratchFolder();
      const [meshFile, metricFile] = [join(folder, 'now.meshb'), join(folder, 'metric.solb')];
      copyFileSync(startMeshOf(row.mesh), join(folder, 'start.meshb'));
      for (const [call, scale] of LOOP_SCALES.entries()) {
        const input = call === 0 ? join(folder, 'start.meshb') : meshFile;
        writeMetric(input, metricFile, row.metric, scale);
        await adaptFile(input, meshFile, { metrics: [metricFile], periodic: [...(row.periodic ?? '')] });
      }
      const { problems, tets, length, quality, distance } = judge(meshFile, row);
      expect(problems).toEqual({});
      expect(tets).toBeLessThanOrEqual(row.mostTets ?? Infinity);
      expect(length.unitShare).toBeGreaterThanOrEqual(row.unit);
      expect(quality.min).toBeGreaterThanOrEqual(row.least);
      expect(quality.mean).toBeGreaterThanOrEqual(row.mean);
      if (row.shape) expect(distance.verticesFromShape).toBeLessThan(1e-9);
    },
    180_000,
  );

  it("keeps Gmsh's periodic links through two runs", async () => {
    const folder = scratchFolder();
    await adaptFile(sharedPath('corpus/adapt/periodic-box.msh'), join(folder, 'a.msh'), { sizes: ['0.1 + 0.1*x*y'] });
    await adaptFile(join(folder, 'a.msh'), join(folder, 'b.meshb'), { sizes: ['0.2 - 0.1*x*z'] });
    expect(judge(join(folder, 'b.meshb'), LOOP_CASES.at(-1)).problems).toEqual({});
  });

  it("adapts to a solved case's velocity, and carries its fields", async () => {
    const output = join(scratchFolder(), 'next.vtu');
    const { cells } = await adaptFile(sharedPath('corpus/solved/pipe/2-procs_case'), output, {
      fields: ['velocity'],
      cells: 8000,
    });
    const mesh = readMesh(output);
    expect(Math.abs(cells / 8000 - 1)).toBeLessThan(0.1);
    expect(findTag(mesh, 'velocity').columns.vertex.values.length).toBe(3 * countOf(mesh, 'vertex'));
  });
});

describe('adapting to a field with a thin front', () => {
  const front = (x, y, z) => Math.tanh(50 * (y - Math.sin(5 * x) / 4 - z / 2));
  const valuesOn = (mesh) => Float64Array.from(rowsOf(mesh.coordinates, 3), (point) => front(...point));

  /** The L2 norm, from random points in each tet. */
  function errorOn({ coordinates: xyz, cells }) {
    const [tets, random] = [cells.tet.vertices, seededRandom(1)];
    const [values, samples] = [valuesOn({ coordinates: xyz }), Math.ceil(2e6 / tets.length)];
    let sum = 0;
    for (let at = 0; at < tets.length; at += 4) {
      const [u, v, w] = [1, 2, 3].map((k) =>
        [0, 1, 2].map((axis) => xyz[3 * tets[at + k] + axis] - xyz[3 * tets[at] + axis]),
      );
      const volume =
        (u[0] * (v[1] * w[2] - v[2] * w[1]) + u[1] * (v[2] * w[0] - v[0] * w[2]) + u[2] * (v[0] * w[1] - v[1] * w[0])) /
        6;
      for (let sample = 0; sample < samples; sample++) {
        let [x, y, z, value, total] = [0, 0, 0, 0, 0];
        for (let k = at; k < at + 4; k++) {
          const weight = -Math.log(1 - random());
          x += weight * xyz[3 * tets[k]];
          y += weight * xyz[3 * tets[k] + 1];
          z += weight * xyz[3 * tets[k] + 2];
          value += weight * values[tets[k]];
          total += weight;
        }
        sum += (volume / samples) * (front(x / total, y / total, z / total) - value / total) ** 2;
      }
    }
    return Math.sqrt(sum);
  }

  it('lowers the error at second order, and needs a twentieth of the cells of a uniform mesh', async () => {
    let mesh = generateBox({ divisions: [10, 10, 10] });
    const results = [];
    for (const [cells, runs] of [
      [10_000, 6],
      [40_000, 2],
    ]) {
      for (let run = 0; run < runs; run++)
        ({ mesh } = await adaptToSizes(mesh, {
          fields: [{ on: 'vertices', components: 1, values: valuesOn(mesh) }],
          cells,
        }));
      results.push({ cells: countOf(mesh, 'tet'), error: errorOn(mesh) });
    }
    const [coarse, fine] = results;
    expect((3 * Math.log(coarse.error / fine.error)) / Math.log(fine.cells / coarse.cells)).toBeGreaterThan(1.9);
    const uniform = generateBox({ divisions: [34, 34, 34] });
    expect(countOf(uniform, 'tet')).toBeGreaterThan(20 * coarse.cells);
    expect(coarse.error).toBeLessThan(errorOn(uniform));
  }, 180_000);
});
