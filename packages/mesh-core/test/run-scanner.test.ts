import { TextScanner } from '@meshloom/mesh-core/text';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';

/** Only a large text starts the kernel. */
const scannerOf = (text, lead = 2 ** 16) => {
  const scanner = new TextScanner(`${' '.repeat(lead)}${text}\n`, 'f', { punctuation: '()' });
  scanner.offset = lead;
  return scanner;
};
const blanks = fc.constantFrom(' ', ' ', ' ', '\n', '\r\n', '\t', ' '.repeat(11), ' '.repeat(70));
const many = (item, maxLength = 300) => fc.array(item, { maxLength, size: 'max' });
const digits = (least, most) =>
  fc.array(fc.noBias(fc.nat(9)), { minLength: least, maxLength: most, size: 'max' }).map((own) => own.join(''));
const rarely = (rare, usual) => fc.oneof({ arbitrary: rare, weight: 1 }, { arbitrary: usual, weight: 150 });
const ODD = ['1.5', '+3', '-', '1-2', 'x', '12:', '/4', '1234567890', 'é', '(', '1e', '0x1'];

describe('a run of integers', () => {
  it('ends before the first word that is none, or is out of range', () => {
    const word = rarely(fc.oneof(fc.constantFrom(...ODD, '-7'), digits(9, 9)), digits(1, 8));
    const agrees = (pairs, bound, room) => {
      const words = pairs.map(([own]) => own);
      const isPlain = (own) => /^-?\d{1,9}$/.test(own) && (bound === undefined || (own >= 0 && own < bound));
      const count = Math.min([...words, ''].findIndex((own) => !isPlain(own)), room); // prettier-ignore
      const [scanner, target] = [scannerOf(pairs.flat().join('')), new Int32Array(room)];
      expect([...target.subarray(0, scanner.plainIntegers(target, 0, bound))]).toEqual(
        words.slice(0, count).map(Number),
      );
      expect(scanner.word()).toBe(words[count] ?? '');
    };
    const bounds = fc.constantFrom(undefined, 0, 1e8, 99e6);
    fc.assert(fc.property(many(fc.tuple(word, blanks)), bounds, fc.noBias(fc.nat(400)), agrees));
  });

  it('goes on over chunks and windows, and a fault in it keeps its line', () => {
    const values = Int32Array.from({ length: 1e5 }, (_, k) => Math.imul(k, 0x9e3779b1) >> (k % 32));
    const text = values.join('\n');
    expect(
      Buffer.compare(
        ...[scannerOf(text).integers(values.map(() => 0)), values].map(({ buffer }) => Buffer.from(buffer)),
      ),
    ).toBe(0);
    expect(() => scannerOf(`${text}\n1,5 2`).integers(new Int32Array(1e5 + 2))).toThrow(/^f:100001: "1,5" stands/);
  });
});

describe('a run of reals', () => {
  const expectExact = (words) => {
    const reals = new Float64Array(words.length);
    const scanner = scannerOf(words.join(' '));
    expect(scanner.plainRows('r', 0, words.length, { reals })).toBe(words.length);
    expect(words.filter((word, k) => !Object.is(reals[k], Number(word)))).toEqual([]);
  };

  it('is rounded as by Number()', () => {
    const exponent = fc.oneof(
      fc.constant(''),
      fc.integer({ min: -340, max: 280 }).map((own) => `e${own}`),
      fc.constantFrom('E+05', 'e-07'),
    );
    const fraction = fc.tuple(fc.constantFrom('.', '.000'), digits(0, 19)).map((parts) => parts.join(''));
    const spelled = fc
      .tuple(fc.constantFrom('', '-', '+'), digits(1, 8), fc.oneof(fc.constant(''), fraction), exponent)
      .map((parts) => parts.join(''));
    const printed = fc
      .tuple(fc.noBias(fc.double({ min: -1e60, max: 1e60, noNaN: true })), fc.nat(24))
      .map(([value, places]) => (places > 22 && Math.abs(value) < 1e8 ? String(value) : value.toExponential(places)));
    fc.assert(fc.property(many(fc.oneof(spelled, printed), 100), expectExact));
  });

  it('is rounded right at and beside the middle between two doubles', () => {
    const beside = ([mantissa, shift]) => {
      const middle = 2n * mantissa + 1n;
      const whole = String(shift < 0 ? middle * 5n ** BigInt(-shift) : middle << BigInt(shift));
      const exponent = Math.min(shift, 0) + whole.length;
      return [17, 19, 21, 29].flatMap((length) =>
        [-1n, 0n, 1n].map((step) => `.${BigInt(whole.slice(0, length).padEnd(length, 0)) + step}e${exponent}`),
      );
    };
    const middles = fc.tuple(fc.bigInt(2n ** 52n, 2n ** 53n - 1n), fc.integer({ min: -120, max: 60 }));
    fc.assert(fc.property(many(middles, 20), (own) => expectExact(own.flatMap(beside))));
    expectExact([
      '0',
      '-0.0',
      '1e23',
      '9.007199254740993e15',
      '0.99999999999999999',
      '5e-324',
      '1.7976931348623157e308',
    ]);
  });

  it.each(['.', '-', 'e5', '1e', '1e+-2', '1.2.3', '1e999', 'nan', '1D3', '1,5', '--1'])('ends before %s', (word) => {
    const scanner = scannerOf(`1 ${word} 2`);
    expect([scanner.plainRows('r', 0, 3, { reals: new Float64Array(3) }), scanner.word()]).toEqual([1, word]);
  });
});

describe('a run of rows', () => {
  it.each([
    ['(rr)', '(1 2)( 3 4.5 )\n(5 6 7)', [], [1, 2, 3, 4.5], '('],
    ['r0', '1 2 x', [], [1, 0, 2, 0], 'x'],
    ['rxi', '.5 fF0 -3\n1 abcdef1 4\n2 1g 5', [0xff0, -3, 0xabcdef1, 4], [0.5, 1], '2'],
    ['kii?$', '9 1 2\r\n9 3 4 77 \n8 5 6\n', [1, 2, 3, 4], [], '8'],
    ['i??$', '1 0 0\n2\n3 0 0 0\n', [1, 2], [], '3'],
  ])('of %s ends before the first that differs', (columns, text, someIntegers, someReals, next) => {
    const [scanner, integers, reals] = [scannerOf(text), new Int32Array(9), new Float64Array(9).fill(9)];
    expect([scanner.plainRows(columns, 0, 3, { integers, reals, key: 9 }), scanner.word()]).toEqual([2, next]);
    expect([...integers.subarray(0, someIntegers.length), ...reals.subarray(0, someReals.length)]).toEqual([
      ...someIntegers,
      ...someReals,
    ]);
  });
});

describe('a run of lists', () => {
  it('ends before the first that is malformed, out of range or too long', () => {
    const list = fc
      .tuple(fc.array(digits(1, 8), { minLength: 3, maxLength: 5 }), fc.constantFrom(' ', ' ', '\n '))
      .map(([items, gap]) => ({ items, text: `${items.length}(${items.join(gap)})` }));
    const broken = fc.constantFrom(
      '3(1 2)',
      '3(1 2 3 4)',
      '4(1 2 3)',
      '3(1 2 -3)',
      '3(1,2 3)',
      '2(1 2)',
      '3(1  2)',
      '3(1 2 3',
      '3(1 2 123456789)',
      '3(123456789 2 3)',
    );
    const agrees = (lists, room) => {
      const scanner = scannerOf(lists.map(({ text }) => text).join('\n'));
      const [offsets, items] = [new Int32Array(lists.length + 1), new Int32Array(room)];
      const count = scanner.plainLists(offsets, items, 0, 99e6);
      let total = 0;
      const end = [...lists, {}].findIndex(
        ({ items: own }) => !own?.every((item) => item < 99e6) || (total += own.length) > room,
      );
      expect(count).toBeLessThanOrEqual(end);
      if (total <= room && lists.every((own) => !own.items?.some((item) => item >= 99e6))) expect(count).toBe(end);
      expect(lists.slice(0, count).map((_, k) => [...items.subarray(offsets[k], offsets[k + 1])])).toEqual(
        lists.slice(0, count).map((own) => own.items.map(Number)),
      );
      expect(scanner.word()).toBe(lists[count]?.text[0] ?? '');
    };
    fc.assert(
      fc.property(
        many(
          rarely(
            broken.map((text) => ({ text: text.replace(/(?<=[( ])\d\b/g, '$&0000') })),
            list,
          ),
          100,
        ),
        fc.constantFrom(50, 500),
        agrees,
      ),
    );
  });
});

it('finds a byte, and the word after numbers, at any distance', () => {
  for (const count of [0, 15, 16, 17, 80, 5000, 40_000]) {
    const scanner = scannerOf(`${'1.5e-3 2 '.repeat(count)}Next ${'3 '.repeat(count)}<#`);
    for (scanner.skipDigits(); scanner.peek() === 0x65; scanner.skipDigits()) scanner.offset++;
    expect([scanner.word(), scanner.skipTo(0x3c), scanner.left, scanner.skipTo(0x3e)]).toEqual([
      'Next',
      true,
      3,
      false,
    ]);
  }
});
