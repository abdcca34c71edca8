import { decodeGmsh, encodeGmsh } from '@meshloom/gmsh-io';
import { openSolids, outlineGmsh } from '@meshloom/gmsh-io/solids';
import { collectBytes, firstOf, generateBox, sourceOfBytes } from '@meshloom/mesh-core';
import { concatenate } from '@meshloom/mesh-core/arrays';
import { expect, it } from 'vitest';
import { rowsOf } from '../../../tools/test/brute-force.ts';

// More tets than one batch holds.
const mesh = generateBox({ divisions: [23, 22, 22] });
const tets = mesh.cells.tet.vertices;

/** Node tags have gaps. The first tet is in one group, and the others in two, so a batch would end within a repeat. */
function version2() {
  const nodes = rowsOf(mesh.coordinates, 3).map((point, vertex) => `${3 * vertex + 2} ${point.join(' ')}`);
  const elements = rowsOf(tets, 4).flatMap((corners, tet) =>
    (tet > 0 ? [7, 8] : [7]).map((group) => `${tet + 1} 4 2 ${group} 1 ${corners.map((k) => 3 * k + 2).join(' ')}`),
  );
  const section = (name, lines) => `$${name}\n${lines.length}\n${lines.join('\n')}\n$End${name}\n`;
  return Buffer.from(
    `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n${section('Nodes', nodes)}${section('Elements', elements)}`,
  );
}

it.each([
  ['2.2 with repeated elements', version2],
  ['4.1, binary', () => collectBytes((sink) => encodeGmsh({ mesh }, sink, { binary: true }))],
])('reads the solids of version %s in batches, in any order', (_, encode) => {
  const bytes = encode();
  const whole = decodeGmsh(bytes);
  let passed = 0;
  const outline = outlineGmsh(sourceOfBytes(bytes), 'a.msh', ({ patches }) => (passed += patches.length));
  expect([passed, outline.mesh.cells.tet]).toEqual([tets.length / 4, undefined]);

  const readBatch = openSolids('a.msh', structuredClone(outline.solids)).bind(undefined, sourceOfBytes(bytes));
  const runs = [...outline.solids.batches.keys()].reverse().map(readBatch).reverse().flat();
  expect(runs.length).toBeGreaterThan(1);
  expect(concatenate(runs.map(({ vertices }) => vertices)).join()).toBe(whole.mesh.cells.tet.vertices.join());
  const groupsOf = ({ patches }, positions) => Array.from(positions, (patch) => patches[patch].groups).join(' ');
  expect(groupsOf(outline.labels, concatenate(runs.map(({ patches }) => patches)))).toBe(
    groupsOf(whole.labels, whole.labels.entityToPatch.subarray(firstOf(whole.mesh, 'tet'))),
  );
});
