import { collectBytes } from '@meshloom/mesh-core';
import { TextPrinter, TextScanner } from '@meshloom/mesh-core/text';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';

const SYNTAX = { comments: [['//'], ['/*', '*/']], punctuation: '();' } as const;
const WINDOW = 2 ** 18;

function wordsOf(content) {
  const [scanner, words] = [new TextScanner(content, 'f', SYNTAX), []];
  while (scanner.skipToWord()) words.push(scanner.word());
  return words;
}

describe('TextScanner', () => {
  const text = 'voilà\u00a03(1.5 -2);// a (remark)\r\na/b/* two\nlines */c\u202fd';
  const words = ['voilà', '3', '(', '1.5', '-2', ')', ';', 'a/b', 'c', 'd'];

  it('splits words at spaces, punctuation and comments, in any encoding', () => {
    expect(wordsOf(`\ufeff${text}`)).toEqual(words);
    expect(wordsOf(Buffer.from(`\ufeff${text}`, 'utf16le'))).toEqual(words);
    expect(wordsOf(Buffer.from(text.replace('\u00a0', ' ').replace('\u202f', '\u00a0'), 'latin1'))).toEqual(words);
  });

  it('reads alike wherever its window ends', () => {
    for (let shift = 0; shift < 30; shift++) {
      const scanner = new TextScanner(`${' '.repeat(WINDOW - shift)}12345 -6.5e3/*x*/\u00a07 8 Key;`, 'f', SYNTAX);
      const read = [
        scanner.integer(),
        scanner.real(),
        ...scanner.integers(new Int32Array(2)),
        scanner.skipIfNext('kEY'),
      ];
      expect(read).toEqual([12345, -6500, 7, 8, true]);
    }
  });

  it('tells whole words from their starts, and where a line ends', () => {
    const scanner = new TextScanner('ends 1 2 // two\n3', 'f', SYNTAX);
    expect([scanner.skipIfNext('end'), scanner.skipIfNext('ends')]).toEqual([false, true]);
    expect([1, 2, 3].map(() => [...scanner.integers(new Int32Array(1)), scanner.isAtLineEnd()])).toEqual([
      [1, false],
      [2, true],
      [3, true],
    ]);
  });

  it.each([
    ['1\r\n\r2\n1,5 3', /^f:4: "1,5" stands where a size is due.\n {2}1,5 3\nWrite decimals with a point/],
    ['1 2\n\n', /^f:1: the file ends where a size is due/],
    ['1\n2.5 3', /^f:2: a size must be a 32-bit integer, not 2.5/],
  ])('names the line of a fault in %j', (bad, message) =>
    expect(() => new TextScanner(bad, 'f').integers(new Int32Array(3), 'a size')).toThrow(message),
  );

  it('reads back exactly what TextPrinter and JavaScript print', () => {
    const reals = fc.oneof(
      fc.double(),
      fc.double({ min: -1e4, max: 1e4 }),
      fc.integer().map((value) => value / 777),
    );
    const roundTrips = (pairs) => {
      const printed = collectBytes((sink) => {
        const printer = new TextPrinter(sink);
        for (const [integer, real] of pairs) {
          printer.text('é (');
          printer.integer(integer);
          printer.real(real);
          printer.attach(`) ${real}\n`);
        }
        printer.flush();
      });
      const scanner = new TextScanner(printed, 'f', SYNTAX);
      for (const [integer, real] of pairs) {
        const read = [
          scanner.word(),
          scanner.word(),
          scanner.integer(),
          scanner.number(),
          scanner.word(),
          scanner.number(),
        ];
        expect(read).toEqual(['é', '(', integer, real, ')', real + 0]);
      }
    };
    fc.assert(fc.property(fc.array(fc.tuple(fc.integer(), reals), { maxLength: 40 }), roundTrips));
  });
});

it.each([1, 5])('prints long rows of %i integers as JavaScript does', (width) => {
  const edges = [0, 9, 10, 99_999_999, 1e8, 1e9 + 7, 2 ** 31 - 1, -1, -1e8, -99_999_999, -(2 ** 31)];
  const values = Int32Array.from({ length: 20_000 }, (_, k) => edges[k] ?? Math.imul(k, 0x9e3779b1) >> (k % 32));
  const lead = width > 1 ? [12] : [];
  const printed = collectBytes((sink) => {
    const printer = new TextPrinter(sink);
    printer.text('rows\n');
    printer.integerRows(
      values.map((value) => value - 1),
      width,
      1,
      ...lead,
    );
    printer.flush();
  });
  const rows = Array.from({ length: values.length / width }, (_, k) =>
    [...lead, ...values.subarray(k * width, (k + 1) * width)].join(' '),
  );
  expect(Buffer.from(printed).toString()).toBe(`rows\n${rows.join('\n')}\n`);
});
