import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  bytesOf,
  decodeNumbers,
  encodeNumbers,
  endOfProgression,
  findOutside,
  NumberList,
  readAxes,
  readCorners,
  readLabelledRows,
  readPoints,
  sequence,
  shiftWithin,
} from '../src/arrays/index.js';
import { assembleMesh, ElementList } from '../src/elements/index.js';
import { generateBox, sourceOfBytes, withGroups } from '../src/index.js';
import { cellVertices, entityCount } from '../src/mesh/index.js';
import { validateArrays } from '../src/validation/index.js';

/** Longer than two batches, and no multiple of a vector. */
const LENGTH = 2 ** 17 + 3;
const EDGES = [0, 1, 2 ** 15 - 1, 2 ** 16 - 1, 2 ** 16, LENGTH - 2, LENGTH - 1];
const isSame = (a: ArrayBufferView, b: ArrayBufferView) => Buffer.compare(bytesOf(a), bytesOf(b)) === 0;
const runModule = (code: string, ...flags: string[]) =>
  execFileSync(process.execPath, [...flags, '--input-type=module', '-e', code], {
    cwd: new URL('../dist', import.meta.url),
    encoding: 'utf8',
  }).trim();

describe('stored numbers', () => {
  const values = sequence(LENGTH).map((k) => (Math.imul(k, 0x9e3779b1) << (k % 3)) >> 17);
  const setters = { 'integer 2': 'Int16', 'integer 4': 'Int32', 'integer 8': 'BigInt64', 'float 8': 'Float64' };

  it.each(Object.entries(setters))('reads and writes what a DataView does, as %s', (name, setter) => {
    for (const isBigEndian of [false, true]) {
      const type = { class: name.split(' ')[0], size: Number(name.at(-1)), isSigned: true, isBigEndian };
      const view = new DataView(new ArrayBuffer(LENGTH * type.size));
      values.forEach((value, k) =>
        view[`set${setter}`](k * type.size, setter === 'BigInt64' ? BigInt(value) : value, !isBigEndian),
      );
      for (const Target of [Int32Array, Float64Array]) {
        const [read, written] = [new Target(LENGTH), new Uint8Array(view.byteLength)];
        expect(decodeNumbers(sourceOfBytes(bytesOf(view)).read, type, read)).toBe(true);
        encodeNumbers(new Target(values), type, (offset, bytes) => written.set(bytes, offset));
        expect([isSame(read, new Target(values)), isSame(written, view)]).toEqual([true, true]);
      }
    }
  });

  it('tells of an integer that does not fit 32 bits, and gives the nearest', () => {
    for (const at of EDGES) {
      for (const [wide, nearest] of [
        [2n ** 31n, 2 ** 31 - 1],
        [2n ** 32n + 5n, 2 ** 31 - 1],
        [-(2n ** 31n) - 1n, -(2 ** 31)],
      ] as const) {
        const [stored, target] = [new BigInt64Array(LENGTH).fill(wide, at, at + 1), new Int32Array(LENGTH)];
        const type = { class: 'integer', size: 8, isSigned: true };
        expect([decodeNumbers(sourceOfBytes(bytesOf(stored)).read, type, target), target[at]]).toEqual([
          false,
          nearest,
        ]);
      }
    }
  });

  it('reads them where WebAssembly is forbidden', () => {
    const code = `import { bytesOf, decodeNumbers, shiftWithin, sumOf } from './rooms.js';
      const stored = bytesOf(Buffer.from(new BigInt64Array(${LENGTH}).fill(3n).fill(2n ** 32n, -1).buffer).swap64());
      const [type, target] = [{ class: 'integer', size: 8, isBigEndian: true }, new Int32Array(${LENGTH})];
      const fit = decodeNumbers((at, bytes) => bytes.set(stored.subarray(at, at + bytes.length)), type, target);
      console.log(fit, shiftWithin(target, 1, 3, -1), sumOf(target.subarray(0, -1)));`;
    expect(runModule(code, '--no-expose-wasm')).toBe(`false ${LENGTH - 1} ${2 * (LENGTH - 1)}`);
  });
});

describe('ranges', () => {
  it('finds the first number outside a range, and shifts only those before it', () => {
    expect(findOutside(sequence(LENGTH, 1), 1, LENGTH)).toBe(-1);
    for (const at of EDGES) {
      for (const stray of [0, LENGTH + 1, -(2 ** 31)]) {
        const numbers = sequence(LENGTH, 1).fill(stray, at, at + 1);
        const expected = numbers.map((number, k) => (k < at ? number + 7 : number));
        expect([findOutside(numbers, 1, LENGTH), shiftWithin(numbers, 1, LENGTH, 7)]).toEqual([at, at]);
        expect(isSame(numbers, expected)).toBe(true);
      }
    }
  });

  it('finds every number outside a range that is empty', () => {
    expect(findOutside(new Int32Array(LENGTH), 0, -1)).toBe(0);
  });

  it('finds where a progression ends', () => {
    const numbers = sequence(LENGTH).map((k) => 4 * k);
    expect([endOfProgression(numbers, 5, 4), endOfProgression(numbers, 5, 4, 9000)]).toEqual([LENGTH, 9000]);
    for (const at of [1, 255, 256, 257, 511, 512, 513, 4097, 70_001, LENGTH - 1])
      expect(endOfProgression(numbers.with(at, -1), 0, 4)).toBe(at);
  });

  it('makes the same groups of ranges as of their arrays', () => {
    const box = generateBox({ divisions: [2, 2, 2] });
    const total = entityCount(box);
    const range = fc.tuple(fc.nat(20), fc.nat(total - 20));
    fc.assert(
      fc.property(fc.array(range, { maxLength: 5 }), (ranges) => {
        const [ofRanges, ofArrays] = [NumberList.range, sequence].map((make) =>
          withGroups(
            box,
            ranges.map(([length, first], id) => ({ dimension: 3, id, members: make(length, first) })),
          ),
        );
        expect(ofRanges.labels).toEqual(ofArrays.labels);
      }),
    );
  });
});

it('finds each fault in the arrays of a long mesh', () => {
  const box = generateBox({ divisions: [16, 16, 16] });
  const { coordinates } = box;
  const vertices = cellVertices(box, 'tet');
  const withCorner = (at: number, vertex: number) => () =>
    validateArrays({ ...box, cells: { tet: { vertices: vertices.with(at, vertex) } } });
  validateArrays(box);
  for (const start of [0, 2 ** 16, vertices.length - 4]) {
    for (let a = 0; a < 4; a++) {
      for (const vertex of [-1, coordinates.length / 3]) expect(withCorner(start + a, vertex)).toThrow('out of range');
      for (let b = 0; b < a; b++) expect(withCorner(start + a, vertices[start + b])).toThrow('repeats a vertex');
    }
  }
  for (const at of [0, 1, coordinates.length - 1])
    for (const value of [NaN, Infinity, -Infinity])
      expect(() => validateArrays({ ...box, coordinates: coordinates.with(at, value) })).toThrow(`coordinate ${value}`);
});

describe.runIf(existsSync('/sys/kernel/mm/transparent_hugepage'))('huge pages', () => {
  /** Prints how many MiB Linux has marked for them, or against them where they were slow, after `memory` has asked. */
  const codeFor = (memory) => `import { readFileSync } from 'node:fs';
    import { preferHugePages } from './rooms.js';
    import './node/index.js';
    const areas = () => readFileSync('/proc/self/smaps', 'utf8').matchAll(/^Size: +(\\d+)[^]*?^VmFlags:(.*)/gm);
    const marked = () => [...areas()].reduce((sum, [, size, flags]) => sum + (/ (hg|nh)/.test(flags) ? size / 1024 : 0), 0);
    const before = marked();
    const memory = preferHugePages(${memory});
    console.log(marked() - before);`;

  it.each([
    'new Float64Array(2 ** 23).subarray(2 ** 22)',
    'new SharedArrayBuffer(2 ** 25)',
    'new WebAssembly.Memory({ initial: 512 }).buffer',
  ])('are asked for within %s', (memory) => {
    expect(Math.floor(Number(runModule(codeFor(memory))) / 10)).toBe(3);
  });

  it('are done without where addons cannot load', () => {
    expect(runModule(codeFor('new ArrayBuffer(2 ** 25)'), '--no-addons')).toBe('0');
  });
});

describe('checked reads', () => {
  const from = (values) => (part, at) => part.set(values.subarray(at, at + part.length));
  const fail = (number, position) => {
    throw new Error(`${number} at ${position}`);
  };
  /** Where a batch of cells begins or ends. */
  const rowsOf = (width) => [0, 1, Math.floor(2 ** 16 / width) - 1, Math.floor(2 ** 16 / width), ROWS - 1];
  const ROWS = 40_001;

  it.each([2, 3, 4, 5, 8, 10])('turn corners into indices and find each fault, in rows of %d', (width) => {
    const vertexCount = ROWS * width;
    const given = sequence(vertexCount, 1);
    const read = (numbers) => {
      const target = new Int32Array(vertexCount);
      const isChecked = readCorners(target, { width, vertexCount, firstVertex: 7, read: from(numbers), fail });
      expect(
        isSame(
          target,
          numbers.map((number) => number + 6),
        ),
      ).toBe(true);
      return isChecked;
    };
    expect(read(given)).toBe(width <= 8);
    for (const row of rowsOf(width)) {
      const last = (row + 1) * width - 1;
      expect(read(given.with(last, given[row * width]))).toBe(false);
      for (const stray of [0, vertexCount + 1, -(2 ** 31)])
        expect(() => read(given.with(last, stray))).toThrow(`${stray} at ${last}`);
    }
  });

  it('join axes, and tell of any coordinate that is not finite', () => {
    const points = Float64Array.from(sequence(3 * ROWS), Math.sqrt);
    for (const bad of [-1, 0, 32_759, 32_760, 32_767, 32_768, 3 * ROWS - 1]) {
      const given = bad < 0 ? points : points.with(bad, bad % 2 ? NaN : Infinity);
      const axes = [0, 1, 2].map((axis) => from(given.filter((_, at) => at % 3 === axis)));
      const [whole, joined] = [new Float64Array(3 * ROWS), new Float64Array(3 * ROWS)];
      expect([readPoints(whole, from(given)), readAxes(joined, axes)]).toEqual([bad < 0, bad < 0]);
      expect([isSame(whole, given), isSame(joined, given)]).toEqual([true, true]);
    }
    const plane = new Float64Array(3 * ROWS);
    readAxes(plane, [(part) => part.fill(1), (part) => part.fill(2)]);
    expect(plane.every((value, at) => value === (at + 1) % 3)).toBe(true);
  });

  it.each([2, 4, 6, 8])('split rows of %d words from their labels', (width) => {
    const rows = sequence(ROWS * (width + 1), 1);
    const [words, labels] = [new Int32Array(ROWS * width), new Int32Array(ROWS)];
    const read = (part, row) => from(rows)(part, row * (width + 1));
    const isLabel = (number) => number % (width + 1) === 0;
    expect(readLabelledRows(words, labels, read, rows.length - 1)).toBe(true);
    expect(
      isSame(
        words,
        rows.filter((number) => !isLabel(number)).map((number) => number - 1),
      ),
    ).toBe(true);
    expect(isSame(labels, rows.filter(isLabel))).toBe(true);
    expect(readLabelledRows(words, labels, read, rows.length - 2)).toBe(false);
  });
});

describe('long lists of elements', () => {
  const box = generateBox({ divisions: [40, 40, 2] });
  const [tets, triangles] = [cellVertices(box, 'tet'), cellVertices(box, 'triangle')];
  const assemble = (blocks) => {
    const list = new ElementList();
    const sizes = blocks.map(([shape, width, nodes]) => ({ shape, width, count: nodes.length / width }));
    sizes.forEach((size) => list.expect(size));
    sizes.forEach((size, k) => {
      const read = (part, at) => part.set(blocks[k][2].subarray(at, at + part.length).map((node) => node + 1));
      list.read(size, { vertexCount: box.coordinates.length / 3, read, fail: () => expect.unreachable() });
    });
    return { list, ...assembleMesh(list, box.coordinates, [NumberList.range(list.count, 0)]) };
  };

  it('put the blocks of one shape in one array, without a copy', () => {
    const { list, mesh, checked } = assemble([
      ['tet', 4, tets.subarray(0, 40_000)],
      ['tet', 4, tets.subarray(40_000)],
    ]);
    expect([isSame(cellVertices(mesh, 'tet'), tets), checked.includes('tet')]).toEqual([true, true]);
    expect(cellVertices(mesh, 'tet').buffer).toBe(list.runs[1].nodes.buffer);
  });

  it('lose a face that repeats another, and leave a tet that repeats a vertex to validation', () => {
    const faces = [triangles, triangles.slice(-3).reverse()].map((nodes) => ['triangle', 3, nodes]);
    const { mesh, checked } = assemble([['tet', 4, tets.with(-1, tets.at(-2))], ...faces]);
    expect(cellVertices(mesh, 'triangle').length).toBe(triangles.length);
    expect(() => validateArrays(mesh, 'box', checked)).toThrow('repeats a vertex');
  });
});
