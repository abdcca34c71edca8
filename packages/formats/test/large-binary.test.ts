// Files that are long enough for the kernel, and for several parts of each array.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateBox, groupsOf } from '@meshloom/mesh-core';
import { bytesOf } from '@meshloom/mesh-core/arrays';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../../tools/test/folders.ts';
import { readMesh, writeMesh } from '../src/index.js';

const box = generateBox({ divisions: [37, 37, 37] });
const mesh = { ...box, coordinates: box.coordinates.map(Math.expm1) };
const tets = mesh.cells.tet.vertices;

const isSame = (a, b) => Buffer.compare(bytesOf(a), bytesOf(b)) === 0;
const sizesOfGroups = (own) =>
  groupsOf(own).flatMap(({ dimension, id, members }) => (dimension >= 2 ? [[dimension, id, members.length]] : []));

function storedForm(numbers, size, isBigEndian) {
  const bytes = Buffer.from((size === 8 ? BigInt64Array.from(numbers, BigInt) : Int32Array.from(numbers)).buffer);
  return isBigEndian ? bytes[`swap${8 * size}`]() : bytes;
}

it.each([
  ['a.cgns', 1, 4, false],
  ['a.exo', 1, 4, true],
  ['a.b8l.ugrid', 1, 8, true],
  ['a.vtk', 0, 4, true],
  ['a.meshb', 1, 4, false],
  ['a.h5m', 1, 8, false],
])('reads %s back, and finds a fault in its last tet or vertex', (name, firstIndex, size, isBigEndian) => {
  const path = join(scratchFolder(), name);
  writeMesh(path, mesh, { binary: name.endsWith('.vtk') });
  const read = readMesh(path);
  expect([isSame(read.coordinates, mesh.coordinates), isSame(read.cells.tet.vertices, tets)]).toEqual([true, true]);
  expect(sizesOfGroups(read)).toEqual(sizesOfGroups(mesh));

  const [bytes, last] = [readFileSync(path), Array.from(tets.subarray(-4), (vertex) => vertex + firstIndex)];
  const at = bytes.lastIndexOf(storedForm(last, size, isBigEndian));
  storedForm([7_654_321], size, isBigEndian).copy(bytes, at + 3 * size);
  writeFileSync(path, bytes);
  expect(() => readMesh(path)).toThrow('7654321');

  storedForm([last[0]], size, isBigEndian).copy(bytes, at + 3 * size);
  writeFileSync(path, bytes);
  expect(() => readMesh(path)).toThrow('repeats a vertex');

  const real = (value) =>
    (isBigEndian ? (own) => own.swap64() : (own) => own)(Buffer.from(Float64Array.of(value).buffer));
  real(Infinity).copy(bytes, bytes.lastIndexOf(real(mesh.coordinates.at(-1))));
  writeFileSync(path, bytes);
  expect(() => readMesh(path)).toThrow('coordinate Infinity');
});
