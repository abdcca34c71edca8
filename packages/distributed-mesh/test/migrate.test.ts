import { withTag } from '@meshloom/mesh-core';
import { sortStored, splitMesh, storeSkin } from '@meshloom/mesh-core/edit';
import { ownParts } from '@meshloom/parallel/messages';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { rowsOf, solidsOf, sum } from '../../../tools/test/brute-force.ts';
import { BOX_SIZE, mixedBox, mixedBoxes, seededRandom } from '../../../tools/test/mixed-box.ts';
import { onRanks } from '../../../tools/test/ranks.ts';
import { connectParts } from '../src/connect-parts.js';
import { findInterfaces } from '../src/parts/interfaces.js';
import { migrate } from '../src/parts/migrate.js';
import { ID_TAG } from '../src/parts/part.js';
import { SplitPart } from '../src/parts/split-part.js';

it('sends no more than elementsPerMigration cells at a time', async () => {
  const box = mixedBox({ kind: 'layers', divisions: [4, 4, 3] });
  const ids = new Float64Array(box.coordinates.length / 3).map((_, vertex) => vertex);
  const mesh = withTag(box, { name: ID_TAG, components: 1, columns: { vertex: { values: ids } } });
  const sent = [];
  const allToAll = async (outgoing) => {
    if (outgoing[0][0]?.body?.cells) sent.push(sum(outgoing[0].map(({ body }) => solidsOf(body).length)));
    return outgoing;
  };
  const destinations = Int32Array.from(solidsOf(mesh), (_, solid) => solid % 3);
  const numbered = { parts: [{ part: 0, mesh }], partCount: 1, idBound: ids.length, isPeriodic: false };
  const { parts } = await migrate({ rank: 0, size: 1, allToAll }, numbered, [destinations], {
    partCount: 3,
    elementsPerMigration: 50,
  });
  expect(sent).toEqual([50, 50, 50, 42]);
  expect(parts.map((part) => solidsOf(part.mesh).length)).toEqual([64, 64, 64]);
});

const dealCells = (mesh, count, random) =>
  Int32Array.from(solidsOf(mesh), (_, k) => (k < count ? k : random() * count));

it('splits a part as storing the skins and splitting the mesh do, also where it stores inner edges', () => {
  const check = (box, groupCount) => {
    const plain = mixedBox(box);
    // Each solid's first edge, wherever it lies.
    const pairs = [
      ...rowsOf(plain.cells.edge.vertices, 2),
      ...solidsOf(plain).map(({ vertices }) => vertices.slice(0, 2)),
    ];
    const edges = [...new Map(pairs.map((pair) => [pair.toSorted().join(), pair])).values()];
    const cells = { ...plain.cells, edge: { vertices: Int32Array.from(edges.flat()) } };
    const columns = { edge: { values: Int32Array.from(edges.keys()) } };
    const mesh = { ...plain, cells, classification: undefined, tags: [{ name: 'edge', components: 1, columns }] };
    for (const whole of [plain, mesh]) {
      const count = Math.min(groupCount, solidsOf(whole).length);
      const solidToGroup = dealCells(whole, count, seededRandom(box.seed));
      const split = new SplitPart(whole, solidToGroup, count);
      const expected = splitMesh(
        storeSkin(whole, (a, b) => solidToGroup[a] !== solidToGroup[b]),
        solidToGroup,
        count,
      );
      [...expected].forEach((own, group) =>
        expect(sortStored(split.meshOf(group), true)).toEqual(sortStored(own, true)),
      );
    }
  };
  fc.assert(fc.property(mixedBoxes, fc.integer({ min: 1, max: 5 }), check), { numRuns: 20 });
});

it('gives parts that are split twice the interfaces that a search finds, in one order', async () => {
  const listShared = ({ interfaces: { offsets, parts, entities, images, ties } }) =>
    Array.from(offsets.subarray(1), (end, shared) => {
      const start = offsets[shared];
      const among = (column, row) => column.subarray(start, end).indexOf(column[row]);
      const rows = Array.from({ length: end - start }, (_, k) => start + k);
      return rows.map((row) => `${parts[row]}:${entities[row]}:${among(images, row)}:${among(ties, row)}`).join();
    });
  const check = async (box, isPeriodic, size) => {
    const whole = mixedBox({ ...box, divisions: [3, 3, box.divisions[2]] });
    const points = rowsOf(whole.coordinates, 3);
    const sideAt = (x) =>
      Int32Array.from(points.keys())
        .filter((vertex) => points[vertex][0] === x)
        .sort((a, b) => points[a][1] - points[b][1] || points[a][2] - points[b][2]);
    const matches = isPeriodic ? { vertex: [0, BOX_SIZE[0]].map((x, peer) => ({ peer, indices: sideAt(x) })) } : {};
    const byRank = await onRanks(size, async (exchange) => {
      let mesh = await connectParts(
        exchange,
        ownParts(exchange, 1).map((part) => ({ part, mesh: whole, remotes: [], matches })),
      );
      for (const factor of [3, 2]) {
        // The heirs of one part are not numbered in a row.
        const destinations = mesh.parts.map(({ part, mesh: own }) =>
          dealCells(own, factor, seededRandom(box.seed + part)).map((k) => k * mesh.partCount + part),
        );
        mesh = await migrate(exchange, mesh, destinations, {
          partCount: factor * mesh.partCount,
          elementsPerMigration: 9,
        });
      }
      const searched = await findInterfaces(exchange, mesh);
      return mesh.parts.map((part, k) => ({ inherited: listShared(part), found: listShared(searched.parts[k]) }));
    });
    const parts = byRank.flat();
    for (const { inherited, found } of parts) {
      expect(inherited.toSorted()).toEqual(found.sort());
      const inBoth = (own, other) => own.filter((shared) => other.includes(shared));
      for (const other of parts) expect(inBoth(inherited, other.inherited)).toEqual(inBoth(other.inherited, inherited));
    }
  };
  const boxes = mixedBoxes.filter(({ kind, divisions }) => kind !== 'stacks' && divisions[2] > 1);
  await fc.assert(fc.asyncProperty(boxes, fc.boolean(), fc.integer({ min: 1, max: 3 }), check), { numRuns: 10 });
});
