import { availableParallelism } from 'node:os';
import { cachedDataVersionTag } from 'node:v8';
import { gatherMesh } from '@meshloom/distributed-mesh';
import { countOf, firstOf } from '@meshloom/mesh-core';
import { describe, expect, it } from 'vitest';
import { cellsOf, pointOf } from '../../../tools/test/brute-force.ts';
import { boxEntityOf, entitiesOf, mixedBox } from '../../../tools/test/mixed-box.ts';
import { onRanks } from '../../../tools/test/ranks.ts';
import {
  adaptMesh,
  adaptMeshInParallel,
  adaptToSizesInParts,
  adaptToSizesOnRanks,
  measureFit,
  streamAdaptation,
} from '../dist/index.js';
import { expectValid, groupedBox, metricAt, placesOf, volumeOfMesh } from './meshes.ts';

const bytesOf = ({ coordinates, cells }) =>
  Buffer.concat([coordinates, cells.tet.vertices].map(({ buffer }) => Buffer.from(buffer))).toString('base64');

/** The most tets in any one value, however deep it lies. */
function mostTetsIn(value) {
  if (typeof value !== 'object' || !value || ArrayBuffer.isView(value)) return 0;
  const own = (value.tets?.length ?? value.tet?.vertices?.length ?? 0) / 4;
  return Math.max(own, ...Object.values(value).map(mostTetsIn));
}

describe('a mesh in parts', () => {
  const input = groupedBox([4, 4, 4]);
  const metric = metricAt(input, (x, y, z) => [0.1, 0.1, 0.03 + 0.1 * z]);

  it('has the quality of one that is adapted whole, also when the input is large', async () => {
    const [whole, cut] = [adaptMesh(input, metric), await adaptMeshInParallel(input, metric, { pieceSize: 2000 })];
    const coarser = metricAt(whole.mesh, (x, y, z) => [0.13, 0.13, 0.05 + 0.2 * z * z]);
    const again = [adaptMesh(whole.mesh, coarser), await adaptMeshInParallel(whole.mesh, coarser, { pieceSize: 4000 })];
    for (const [plain, parted] of [[whole, cut], again]) {
      expectValid(parted.mesh);
      expect(parted.after.unitShare).toBeGreaterThan(0.999);
      expect(parted.after.leastQuality).toBeGreaterThan(0.5);
      expect(parted.after.meanQuality).toBeGreaterThan(plain.after.meanQuality - 0.005);
    }
  });

  it('reaches a stretched metric in steps, each in parts', async () => {
    const box = groupedBox([3, 3, 3]);
    const thin = metricAt(box, (x, y, z) => [0.3, 0.3, 3e-4 + 0.4 * z]);
    const { mesh, after } = await adaptMeshInParallel(box, thin, { pieceSize: 1500, effort: 0.5 });
    expectValid(mesh);
    expect([after.unitShare > 0.95, after.leastQuality > 0.3]).toEqual([true, true]);
  });

  it('is the same on 1, 2 and 3 threads, and on the ranks of another program', async () => {
    const options = { pieceSize: 2000, effort: 0.2 };
    const results = [];
    for (const threads of [1, 2, 3]) results.push(await adaptMeshInParallel(input, metric, { ...options, threads }));
    const [onFirst] = await onRanks(5, (exchange) =>
      adaptToSizesOnRanks(exchange, input, { ...options, metrics: [metric] }),
    );
    expect(new Set([...results, onFirst].map(({ mesh }) => bytesOf(mesh))).size).toBe(1);
  });

  it('stops its threads when the caller fails or aborts', async () => {
    const options = { metrics: [metric], pieceSize: 2000, effort: 0, threads: 2 };
    const fail = () => {
      throw new Error('The disk is full.');
    };
    await expect(streamAdaptation(input, { start() {}, add: fail }, options)).rejects.toThrow('disk is full');
    const stopper = new AbortController();
    const onProgress = (finished) => finished > 0 && stopper.abort(new Error('Enough.'));
    await expect(
      adaptMeshInParallel(input, metric, { ...options, onProgress, signal: stopper.signal }),
    ).rejects.toThrow('Enough');
    await expect(adaptMeshInParallel(input, metric, { ...options, effort: 11 })).rejects.toThrow(RangeError);
  });

  it("leaves V8's flags as they were", async () => {
    const before = cachedDataVersionTag();
    await adaptMeshInParallel(input, metric, { pieceSize: 2000, effort: 0, threads: availableParallelism() });
    expect(cachedDataVersionTag()).toBe(before);
  });

  it('is never held or received whole by any rank', async () => {
    const options = { metrics: [metricAt(input, () => 0.034)], pieceSize: 100_000, effort: 0 };
    let mostReceived = 0;
    const results = await onRanks(
      4,
      (exchange) => adaptToSizesInParts(exchange, exchange.rank === 0 ? input : undefined, options),
      (incoming) =>
        (mostReceived = Math.max(
          mostReceived,
          incoming.reduce((sum, own) => sum + mostTetsIn(own), 0),
        )),
    );
    const held = results.map(({ mesh }) => mesh.parts.reduce((sum, part) => sum + countOf(part.mesh, 'tet'), 0));
    const { tets } = results[0].report.after;
    expect(held.reduce((sum, count) => sum + count)).toBe(tets);
    expect(Math.max(...held, mostReceived)).toBeLessThan(0.4 * tets);
  });

  it('keeps layers and the classification in all copies, on any ranks', async () => {
    const box = mixedBox({ kind: 'layers', divisions: [4, 4, 3] });
    const options = { metrics: [metricAt(box, () => 0.2)], pieceSize: 1000, effort: 0.2, keep: [1] };
    const run = async (ranks) => {
      const all = await onRanks(ranks, async (exchange) => {
        const { mesh } = await adaptToSizesInParts(exchange, box, options);
        return { parts: mesh.parts, whole: await gatherMesh(exchange, mesh) };
      });
      return { parts: all.flatMap(({ parts }) => parts), whole: all[0].whole };
    };
    const [{ parts, whole }, alone] = [await run(3), await run(1)];
    expect([parts.length > 2, bytesOf(whole) === bytesOf(alone.whole)]).toEqual([true, true]);
    expectValid(whole);
    expect(volumeOfMesh(whole)).toBeCloseTo(6, 10);
    expect(placesOf(whole, cellsOf(whole, 'wedge')).sort()).toEqual(placesOf(box, cellsOf(box, 'wedge')).sort());
    for (const { mesh } of parts) {
      const onBox = entitiesOf(mesh).map((vertices) => boxEntityOf(vertices.map((vertex) => pointOf(mesh, vertex))));
      expect([...mesh.classification.entityToModel].slice(0, firstOf(mesh, 'tet'))).toEqual(
        onBox.slice(0, firstOf(mesh, 'tet')),
      );
    }
  });

  it('is streamed in parts, whose figures are those of the whole', async () => {
    const options = { metrics: [metric], pieceSize: 4000, effort: 0 };
    const counts = [];
    const sink = { start: () => (counts.length = 0), add: ({ mesh }) => counts.push(countOf(mesh, 'tet')) };
    const { after, mesh } = await streamAdaptation(input, sink, options);
    const whole = await adaptMeshInParallel(input, metric, options);
    const expected = measureFit(whole.mesh, whole.metric);
    expect([mesh, counts.length > 4, expected.unitShare < 1]).toEqual([undefined, true, true]);
    expect(after).toEqual({ ...expected, meanQuality: expect.closeTo(expected.meanQuality, 12) });
  });
});
