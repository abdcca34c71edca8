import { collectBytes } from '@meshloom/mesh-core';
import { copyKeywords, MeshbReader, MeshbWriter } from '../src/index.js';

/** Each keyword's lines, the sum of its numbers, and that sum weighted by line and column. */
export function figuresOf(reader) {
  const figures = reader.keywords.map((keyword) => {
    const { integers, reals } = reader.read(keyword);
    let [sum, weightedSum, integerAt, realAt] = [0, 0, 0, 0];
    for (let line = 1; line <= keyword.lines; line++) {
      Array.from(keyword.columns).forEach((letter, column) => {
        const value = letter === 'r' ? reals[realAt++] : 'ib'.includes(letter) ? integers[integerAt++] : 0;
        sum += value;
        weightedSum += line * (column + 1) * value;
      });
    }
    return [keyword.name, { lines: keyword.lines, sum, weightedSum }];
  });
  return Object.fromEntries(figures);
}

export const writeBytes = (encoding, write) =>
  collectBytes((sink) => write(new MeshbWriter(sink, { version: 2, dimension: 3, ...encoding })));

export function recode(reader, encoding) {
  let losses;
  const bytes = writeBytes(
    { dimension: reader.encoding.dimension, ...encoding },
    (writer) => (losses = copyKeywords(reader, writer)),
  );
  return { reader: new MeshbReader(bytes), bytes, losses };
}

export const readerOfText = (text) => new MeshbReader(Buffer.from(text), 'a.mesh');
export const ENCODINGS = [
  { isBinary: false, version: 2 },
  ...[1, 2, 3, 4].flatMap((version) => [false, true].map((isBigEndian) => ({ isBinary: true, version, isBigEndian }))),
];
