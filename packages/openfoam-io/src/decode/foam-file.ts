import type { ByteSource } from '@meshloom/mesh-core';
import { decodeNumbers, fillArray, findOutside } from '@meshloom/mesh-core/arrays';
import { counted, decodeText, TextScanner } from '@meshloom/mesh-core/text';

/** The entries of a dictionary: a list of labels as such, and any other value as its words. */
export type Dictionary = Map<string, string | Int32Array>;

/** Labels must lie from `least`, or else 0, up to `end`. Messages say that one is out of range for `what`. */
export interface LabelRange {
  readonly least?: number;
  readonly end: number;
  readonly what: string;
}

/** A list of labels that is being read. After its last label, the file stands behind the list. */
export interface LabelList {
  readonly length: number;
  /** Fills `target` with the next labels. */
  read(target: Int32Array, range?: LabelRange): void;
  /** Moves past all labels, if none has been read. */
  skip(): void;
}

export const REMEDY = 'Run checkMesh on the case, or copy it again.';
const SYNTAX = {
  comments: [['//'], ['/*', '*/']],
  punctuation: '(){};',
  remedy: REMEDY,
} as const;
const [QUOTE, CLOSE] = [0x22, 0x29];

/** One file of a polyMesh, past its header. Lists of numbers are text or binary, and all else is text. */
export class FoamFile extends TextScanner {
  /** In the header itself, this is not yet set. */
  readonly holdsBinary: boolean = false;
  /** Whether faces are two lists of labels, instead of a list each. */
  readonly isCompact: boolean;
  /** Of a binary file: its byte order, and the bits of its numbers. */
  private readonly arch: string;

  constructor(content: ByteSource | Uint8Array | string, file: string) {
    super(content, file, SYNTAX);
    const header: Dictionary = this.skipIfNext('FoamFile') ? this.dictionary() : new Map();
    if (header.get('class') === 'decomposedBlockData')
      throw this.fault('this file holds the parts of a decomposed mesh', 'Join them with reconstructParMesh.');
    this.holdsBinary = header.get('format') === 'binary';
    this.isCompact = header.get('class') === 'faceCompactList';
    this.arch = String(header.get('arch'));
  }

  /** A second reader of the file, at its first list. */
  fork(): FoamFile {
    return new FoamFile(this.source, this.file);
  }

  /** The x, y and z of each point. */
  points(): Float64Array {
    const count = this.listLength('points', 3);
    if (this.holdsBinary && !this.startBinaryList(count)) return new Float64Array(0);
    const size = this.holdsBinary ? this.sizeOf(3 * count, 'scalar') : 0;
    if (!this.holdsBinary) this.expect('(');
    const coordinates = fillArray(
      Float64Array,
      3 * count,
      (part) => (size > 0 ? this.takeNumbers(part, size) : this.textPoints(part)),
      3,
    );
    this.endList();
    return coordinates;
  }

  /** A list of equal labels is written as `3{7}`. It may have `most` of them. */
  openLabels(most = 0): LabelList {
    const [start, stated] = [
      this.offset,
      most === 0 || this.peekWord() === '(' ? -1 : this.integer('the length of a list'),
    ];
    if (stated >= 0 && stated <= most && this.skipIfNext('{')) {
      const label = this.integer('a label');
      this.expect('}');
      return { length: stated, read: (target, range) => this.requireInRange(target.fill(label), range), skip() {} };
    }
    this.offset = start;
    const length = this.listLength('labels', 1);
    const size = this.holdsBinary && this.startBinaryList(length) ? this.sizeOf(length, 'label') : 0;
    if (!this.holdsBinary) this.expect('(');
    if (!this.holdsBinary && length === 0) this.endList();
    let left = length;
    const read: LabelList['read'] = (target, range) => {
      if (target.length === 0) return;
      if (size > 0) this.requireInRange(this.takeNumbers(target, size), range);
      else this.textLabels(target, range);
      if ((left -= target.length) === 0) this.endList();
    };
    const skip = (): void => {
      if (size === 0) return read(new Int32Array(length));
      this.offset += length * size;
      this.endList();
    };
    return { length, read, skip };
  }

  private requireInRange(labels: Int32Array, range?: LabelRange): void {
    if (!range) return;
    const { least = 0, end, what } = range;
    const at = findOutside(labels, least, end - 1);
    if (at >= 0) throw this.fault(`a label is ${labels[at]}, which is out of range for ${what}`);
  }

  endList(): void {
    this.expect(')', 'The list is longer than it states.');
  }

  /** A list of named dictionaries, as of patches or zones. Files that were edited by hand often state a wrong length. */
  namedDictionaries(): [name: string, entries: Dictionary][] {
    const count = this.peekWord() === '(' ? undefined : this.count('entries');
    const items: [string, Dictionary][] = [];
    if (count === 0 && !this.skipToWord()) return items;
    this.expect('(');
    while (!this.skipIfNext(')')) items.push([this.token('a name'), this.dictionary()]);
    return items;
  }

  expectEnd(): void {
    this.skipIfNext(';');
    if (this.skipToWord()) throw this.unexpected('the end of the file');
  }

  private textPoints(reals: Float64Array): void {
    const count = reals.length / 3;
    for (let point = 0; (point = this.plainRows('(rrr)', point, count, { reals })) < count; point++) {
      this.expect('(');
      for (let axis = 0; axis < 3; axis++) reals[3 * point + axis] = this.real('a finite coordinate');
      this.expect(')');
    }
  }

  private textLabels(target: Int32Array, range?: LabelRange): void {
    for (let at = 0; (at = this.plainIntegers(target, at, range?.end)) < target.length; at++) {
      const label = (target[at] = this.integer('a label'));
      if (range && (label < 0 || label >= range.end)) this.requireInRange(target.subarray(at, at + 1), range);
    }
  }

  /** Text may leave the length out. Then the items are counted first. */
  private listLength(things: string, width: number): number {
    if (this.peekWord() !== '(') return this.count(things, width);
    const { offset } = this;
    let count = 0;
    for (
      let depth = 0, word = this.word();
      (depth += Number(word === '(') - Number(word === ')')) > 0;
      word = this.word('")"')
    )
      if (word !== '(' && word !== ')') count++;
    this.offset = offset;
    return Math.floor(count / width);
  }

  private dictionary(): Dictionary {
    const entries: Dictionary = new Map();
    this.expect('{');
    while (!this.skipIfNext('}')) {
      if (this.skipIfNext(';')) continue;
      const key = this.token('a keyword');
      entries.set(key, key.endsWith('Labels') ? this.typedLabels() : this.value());
    }
    return entries;
  }

  private typedLabels(): Int32Array {
    this.skipIfNext('List<label>');
    const list = this.openLabels(1);
    return fillArray(Int32Array, list.length, (part) => list.read(part));
  }

  /** Up to its semicolon, or the end of its own dictionary. */
  private value(): string {
    const [words, isDictionary] = [[] as string[], this.peekWord() === '{'];
    for (let depth = 0; ;) {
      const word = this.token('the end of an entry');
      depth += Number(word === '{') - Number(word === '}');
      if (depth <= 0 && (isDictionary || word === ';')) return words.join(' ');
      if (word === 'List<bool>' && this.holdsBinary) this.skipFlags();
      else if (words.length < 8) words.push(word);
    }
  }

  /** Binary flags are a byte each. */
  private skipFlags(): void {
    const count = this.integer('the length of a list');
    if (this.skipIfNext('(') && count > 0) this.offset = Math.min(this.offset + count, this.source.size);
  }

  /** A word, or a text in quotes. */
  private token(what: string): string {
    if (!this.skipToWord() || this.peek() !== QUOTE) return this.word(what);
    const start = ++this.offset;
    if (!this.skipTo(QUOTE)) throw this.fault('a text has no closing quote');
    return decodeText(this.slice(start, Math.min(this.offset++, start + 1024)));
  }

  /** An empty one may lack its brackets. Tells whether it has numbers. */
  private startBinaryList(count: number): boolean {
    if (count > 0) this.expect('(');
    else if (this.skipIfNext('(')) this.endList();
    this.isBinary ||= count > 0;
    return count > 0;
  }

  /** Fills `target` with binary numbers of `size` bytes. */
  private takeNumbers<T extends Int32Array | Float64Array>(target: T, size: number): T {
    const type = {
      class: target instanceof Float64Array ? 'float' : 'integer',
      size,
      isSigned: true,
      isBigEndian: this.arch.includes('MSB'),
    };
    if (!decodeNumbers((_, bytes) => this.takeInto(bytes), type, target))
      throw this.fault('a label does not fit a 32-bit integer');
    return target;
  }

  /** The bytes of each number in the binary list that starts here. Where the header does not tell, the list's end does. */
  private sizeOf(count: number, type: 'label' | 'scalar'): number {
    const statedBits = Number(new RegExp(`${type}=(32|64)`).exec(this.arch)?.[1]);
    const endsWith = (size: number): boolean => {
      const [close, next = 10] = this.slice(this.offset + count * size, this.offset + count * size + 2);
      return close === CLOSE && (next <= 32 || next === 0x3b || statedBits > 0);
    };
    const size = (statedBits > 0 ? [statedBits / 8] : [8, 4]).find(endsWith);
    if (size) return size;
    throw this.fault(
      `the binary list of ${counted(count, 'number')} does not end where it should`,
      'The file is cut short or damaged. Copy it again.',
    );
  }
}
