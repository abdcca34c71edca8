import { findTag, SHAPES } from '@meshloom/mesh-core';
import { ownParts } from '@meshloom/parallel/messages';
import { expect, it } from 'vitest';
import { rowsOf, solidsOf } from '../../../tools/test/brute-force.ts';
import { mixedBox, seededRandom } from '../../../tools/test/mixed-box.ts';
import { onRanks } from '../../../tools/test/ranks.ts';
import { migrate } from '../src/parts/migrate.js';
import { ID_TAG, withIds } from '../src/parts/part.js';

const PARTS = 7;

/** The sorted ids of the corners of each vertex, edge and face that a part stores, by entity number. */
function keysOf(mesh) {
  const ids = [...findTag(mesh, ID_TAG).columns.vertex.values];
  const sides = ['edge', 'triangle', 'quad'].flatMap((shape) =>
    rowsOf(mesh.cells[shape]?.vertices ?? [], SHAPES[shape].corners),
  );
  return [...ids.map((_, vertex) => [vertex]), ...sides].map((corners) =>
    corners
      .map((vertex) => ids[vertex])
      .sort()
      .join(),
  );
}

// Wide gaps between the ids bring several matchers, and then ids beyond 32 bits.
it.each([1, 1000, 2 ** 32])('lists all copies of each entity in one order, with ids that are %i apart', async (gap) => {
  const box = mixedBox({ kind: 'stacks', divisions: [4, 4, 3] });
  const ids = new Float64Array(box.coordinates.length / 3).map((_, vertex) => gap * vertex);
  const random = seededRandom(gap % 7);
  const cellToPart = Int32Array.from(solidsOf(box), () => PARTS * random());
  const byRank = await onRanks(3, async (exchange) => {
    const whole = ownParts(exchange, 1).map((part) => ({ part, mesh: withIds(box, ids) }));
    const destinations = whole.map(() => cellToPart);
    const numbered = { parts: whole, partCount: 1, idBound: gap * ids.length, isPeriodic: false };
    return migrate(exchange, numbered, destinations, { partCount: PARTS, elementsPerMigration: 60 });
  });
  const parts = byRank.flatMap((mesh) => mesh.parts).sort((a, b) => a.part - b.part);

  const copies = new Map();
  for (const { part, mesh } of parts)
    keysOf(mesh).forEach((key, entity) => copies.set(key, [...(copies.get(key) ?? []), `${part}:${entity}`]));
  const listed = parts.map(({ interfaces: { offsets, parts: holders, entities } }) => {
    const rows = Array.from(holders, (holder, row) => `${holder}:${entities[row]}`);
    return Array.from(offsets.subarray(1), (end, shared) => rows.slice(offsets[shared], end).join());
  });
  for (const { part, mesh } of parts) {
    const expected = keysOf(mesh).flatMap((key) => (copies.get(key).length > 1 ? [copies.get(key).join()] : []));
    expect(expected.length).toBeGreaterThan(100);
    expect(listed[part].toSorted()).toEqual(expected.sort());
    const inBoth = (own, other) => listed[own].filter((shared) => listed[other].includes(shared));
    expect(inBoth(part, 0)).toEqual(inBoth(0, part));
  }
});
