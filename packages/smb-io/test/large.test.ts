import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { collectBytes, countOf, generateBox, SHAPES } from '@meshloom/mesh-core';
import { gather } from '@meshloom/mesh-core/arrays';
import { deriveEntities } from '@meshloom/mesh-core/topology';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../../../tools/test/folders.ts';
import { seededRandom } from '../../../tools/test/mixed-box.ts';
import { decodeSmb, encodeSmb } from '../src/index.js';
import { countSides, writeSmb } from '../src/node/index.js';

const bytesOf = (array) => Buffer.from(array.buffer, array.byteOffset, array.byteLength);
const encode = (mesh) => collectBytes((sink) => encodeSmb({ mesh, partCount: 1 }, sink));

function write(mesh, options) {
  const path = join(scratchFolder(), '0.smb');
  writeSmb(path, { mesh, partCount: 1 }, options);
  return readFileSync(path);
}

function shuffled(mesh) {
  const random = seededRandom(3);
  const cells = { ...mesh.cells };
  for (const shape of ['tet', 'wedge']) {
    const keys = Array.from({ length: countOf(mesh, shape) }, random);
    const order = Int32Array.from(keys.keys()).sort((a, b) => keys[a] - keys[b]);
    cells[shape] = { vertices: gather(cells[shape].vertices, order, SHAPES[shape].corners) };
  }
  return { ...mesh, cells };
}

describe('a mesh with more sides than the kernel holds at a time', () => {
  const box = generateBox({ divisions: [24, 26, 24], layers: [6, 0] });

  it.each([
    ['in order', box],
    ['shuffled', shuffled(box)],
  ])('has each edge and face once, with its cells %s', (_, mesh) => {
    const file = write(mesh);
    expect(file.equals(encode(mesh))).toBe(true);
    const read = decodeSmb(file, { keepAllEntities: true }).mesh;
    for (const shape of ['edge', 'triangle', 'quad'])
      expect(countOf(read, shape)).toBe(deriveEntities(mesh, shape).table.count);
    for (const shape of ['tet', 'wedge'])
      expect(bytesOf(read.cells[shape].vertices).equals(bytesOf(mesh.cells[shape].vertices))).toBe(true);
  });

  it('is refused if its sides were foretold wrongly', () => {
    const counts = countSides(box);
    expect(() => write(box, { countSides: () => ({ ...counts, edge: counts.edge - 1 }) })).toThrow(/foretold/);
  });
});
