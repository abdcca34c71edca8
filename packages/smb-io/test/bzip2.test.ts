import { execFileSync } from 'node:child_process';
import { collectBytes } from '@meshloom/mesh-core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { describeWith } from '../../../tools/test/requirements.ts';
import { openKernel } from '../src/kernel.js';
import { BLOCK_CONTENT } from '../src/node/bzip2/write.js';
import { readBzip2, writeBzip2 } from '../src/node/bzip2/index.js';

const SEED = 21;
const bytesOf = (length, byteAt) => Buffer.from(Uint8Array.from({ length }, (_, at) => byteAt(at)));
const noise = (state) => () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
const compress = (content) => Buffer.from(collectBytes((sink) => writeBzip2(sink, (plain) => plain(content))));
const decompress = (stream) => Buffer.concat(Array.from(readBzip2(stream, 'test'), (block) => block.slice()));
const byProgram = (input) => execFileSync('bzip2', ['-dc'], { input, maxBuffer: 1e8 });

/** Random, periodic, nearly periodic, or made of runs. */
const texts = (longest) =>
  fc
    .record({
      length: fc.integer({ min: 1, max: longest }),
      alphabet: fc.constantFrom(1, 2, 3, 17, 256),
      period: fc.constantFrom(1, 2, 3, 8, 12, 50, longest),
      run: fc.constantFrom(1, 1, 1, 3, 6, 600),
      faults: fc.constantFrom(0, 0, 1, 5),
      seed: fc.nat(),
    })
    .map(({ length, alphabet, period, run, faults, seed }) => {
      const next = noise(seed);
      const text = Buffer.alloc(length);
      for (let at = 0; at < length;) {
        const end = Math.min(length, at + 1 + Math.floor(run * next()));
        text.fill(255 - Math.floor(alphabet * next()), at, end);
        at = end;
      }
      for (let at = period; at < length; at++) text[at] = text[at - period];
      for (let k = 0; k < faults; k++) text[Math.floor(length * next())] ^= 1;
      return text;
    });

function fibonacciWord(length) {
  let [word, before] = ['ab', 'a'];
  while (word.length < length) [word, before] = [word + before, word];
  return Buffer.from(word.slice(0, length));
}

const random = noise(SEED);
const LONG = 2 * BLOCK_CONTENT + 7;
const DEGENERATE = {
  nothing: Buffer.alloc(0),
  'one byte': Buffer.of(0),
  zeros: Buffer.alloc(LONG),
  'runs whose count is their byte': Buffer.alloc(255 * 100, 251),
  'runs of four, which grow most': bytesOf(LONG, (at) => 1 + ((at >> 2) % 251)),
  'a valley at every other byte, all distinct': bytesOf(LONG, (at) => 128 * (random() + (at % 2))),
  'the most levels of names': bytesOf(LONG, (at) => Math.clz32((at + 1) & ~at)),
  'a Fibonacci word': fibonacciWord(LONG),
  'one long slope': bytesOf(768, (at) => at / 3),
  noise: bytesOf(LONG, () => 256 * random()),
  'bytes of very unequal counts': bytesOf(LONG, () => -1.5 * Math.log2(random())),
  'big-endian integers': bytesOf(LONG, (at) => (70_000 + (at >> 3)) >> (24 - 8 * (at % 4))),
};

describe('the block sort', () => {
  const kernel = openKernel();
  const memory = Buffer.from(kernel.memory.buffer);

  it('gives the last column and the origin that a plain sort of the rotations gives', () => {
    const agrees = (text) => {
      const twice = Buffer.concat([text, text]);
      const rotations = Array.from(text, (_, at) => twice.subarray(at, at + text.length)).sort(Buffer.compare);
      memory.set(text, kernel.TEXT.value);
      expect(rotations[kernel.transformText(text.length)].equals(text)).toBe(true);
      const column = memory.subarray(kernel.LAST_COLUMN.value).subarray(0, text.length);
      expect(column.equals(Buffer.from(rotations.map((rotation) => rotation.at(-1))))).toBe(true);
    };
    fc.assert(fc.property(fc.oneof(texts(12), texts(400)), agrees), { seed: SEED, numRuns: 1000 });
  });
});

describe('the encoder', () => {
  it.each(Object.keys(DEGENERATE))('gives the reader back %s', (name) =>
    expect(decompress(compress(DEGENERATE[name])).equals(DEGENERATE[name])).toBe(true),
  );

  it('gives the reader back any text', () => {
    const returns = (text) => decompress(compress(text)).equals(text);
    fc.assert(fc.property(fc.oneof(texts(40), texts(3000), texts(LONG)), returns), { seed: SEED, numRuns: 300 });
  });

  it('gives the same bytes whatever it compressed before', () => {
    const samples = fc.sample(fc.oneof(texts(40), texts(3000)), { seed: SEED, numRuns: 200 });
    expect(samples.toReversed().map(compress).reverse()).toEqual(samples.map(compress));
  });
});

describeWith('bzip2', 'the bzip2 program', () => {
  it('reads what was compressed', () => {
    const manyBlocks = [32, 37].map((count) => Buffer.alloc(count * BLOCK_CONTENT, 'mesh'));
    const pieces = [
      ...Object.values(DEGENERATE),
      ...manyBlocks,
      ...fc.sample(texts(9000), { seed: SEED, numRuns: 300 }),
    ];
    const joined = Buffer.concat(pieces.map(compress));
    expect(byProgram(joined).equals(Buffer.concat(pieces))).toBe(true);
  });

  it.each([1, 9])('writes at level %i what our reader takes', (level) => {
    const random = noise(SEED);
    const pieces = [
      ...Object.values(DEGENERATE),
      ...fc.sample(texts(9000), { seed: SEED, numRuns: 50 }),
      Buffer.alloc(3_000_000, 7),
      // It does not compress, so the reader must move on in the file. Rare bytes get long codes.
      bytesOf(level === 1 ? 4_500_000 : 0, () => 256 * random()),
      bytesOf(1_000_000, () => -Math.log2(random())),
    ];
    const input = Buffer.concat(pieces);
    expect(decompress(execFileSync('bzip2', [`-${level}`], { input, maxBuffer: 1e8 })).equals(input)).toBe(true);
  });

  it('reads an empty stream', () => expect(byProgram(compress(DEGENERATE.nothing))).toHaveLength(0));
});
