import { createContext, Script } from 'node:vm';
import fc from 'fast-check';
import { expect } from 'vitest';

const LONGEST_RUN_MS = 10_000;
const MOST_BYTES = 2 ** 28;

const WORDS = [
  '',
  '0',
  '-1',
  '2147483647',
  '4294967296',
  '1e308',
  '1e999',
  'nan',
  '0.5',
  '99999999',
  '__proto__',
  '"',
  '\n',
];
const INTEGERS = [0, 1, -1, 2 ** 31 - 1, -(2 ** 31), 2 ** 28, 65536];

const splice = (bytes, at, count, ...pieces) =>
  Buffer.concat([bytes.subarray(0, at), ...pieces, bytes.subarray(at + count)]);

function replaceWord(bytes, at, choice) {
  const isInWord = (byte) => byte > 32 && byte < 127 && !',:;[]{}'.includes(String.fromCharCode(byte));
  let [start, end] = [at, at];
  while (isInWord(bytes[start - 1])) start--;
  while (isInWord(bytes[end])) end++;
  return splice(bytes, start, end - start, Buffer.from(WORDS[choice % WORDS.length]));
}

function replaceInteger(bytes, at, choice) {
  const word = Buffer.alloc(4);
  word[choice & 1 ? 'writeInt32BE' : 'writeInt32LE'](INTEGERS[(choice >> 2) % INTEGERS.length]);
  return splice(bytes, choice & 2 ? at : at & ~3, 4, word);
}

const MUTATIONS = {
  byte: (bytes, at, choice) => splice(bytes, at, 1, Buffer.of(choice)),
  bit: (bytes, at, choice) => splice(bytes, at, 1, Buffer.of(bytes[at] ^ (1 << (choice & 7)))),
  digit: (bytes, at, choice) => splice(bytes, at, 1, Buffer.from(String(choice % 10))),
  word: replaceWord,
  integer: replaceInteger,
  drop: (bytes, at, choice) => splice(bytes, at, 1 + (choice % 32)),
  repeat: (bytes, at, choice) => splice(bytes, at, 0, bytes.subarray(at, at + 1 + (choice % 64))),
  cut: (bytes, at) => bytes.subarray(0, at),
};

/**
 * Gives `parse` damaged copies of a small valid file. It must return or throw a `MeshloomError`, within caps on time and
 * on the memory of typed arrays. FUZZ multiplies the runs.
 */
export function fuzz(original: Uint8Array | string, parse: (bytes: Uint8Array) => unknown, runs = 300) {
  const clean = Buffer.from(original);
  parse(new Uint8Array(clean));
  // Only a script can be stopped in an endless loop.
  const [script, context] = [new Script('run()'), createContext()];
  const change = fc.tuple(
    fc.constantFrom(...Object.keys(MUTATIONS)),
    fc.noBias(fc.nat(2 ** 24)),
    fc.noBias(fc.nat(255)),
  );
  const survives = (changes) => {
    const damaged = changes.reduce(
      (bytes, [name, at, choice]) => MUTATIONS[name](bytes, at % (bytes.length || 1), choice),
      clean,
    );
    context.run = () => parse(new Uint8Array(damaged));
    const before = process.memoryUsage().arrayBuffers;
    try {
      script.runInContext(context, { timeout: LONGEST_RUN_MS });
    } catch (error) {
      if (error?.name !== 'MeshloomError') throw error;
    }
    expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(MOST_BYTES);
  };
  fc.assert(fc.property(fc.array(change, { minLength: 1, maxLength: 3 }), survives), {
    numRuns: runs * Number(process.env.FUZZ ?? 1),
  });
}
