import { bytesOf, type ByteSource } from '../arrays/bytes.js';
import { MeshloomError, type Place } from '../errors/errors.js';
import { isLineEnd, LONGEST_TEXT } from './file-window.js';
import { adviseOnNumber, decodeText, parseReal } from './lines.js';
import { RunScanner } from './run-scanner.js';
import { scanInteger, scanReal } from './scan-numbers.js';

/** What sets the text of one format apart. */
export interface TextSyntax {
  /** What opens a comment, and what closes it if the line's end does not. */
  readonly comments?: readonly (readonly [open: string, close?: string])[];
  /** Characters that are words by themselves, and need no space around them. */
  readonly punctuation?: string;
  /** For the errors that have no remedy of their own. */
  readonly remedy?: string;
}

const [NEWLINE, RETURN, SPACE] = [10, 13, 32];
const CASE_BIT = 32;
/** The kinds of byte. Those from `BLANK` on end a word for certain. */
const [LETTER, UNSURE, BLANK, PUNCTUATION] = [0, 1, 2, 3];
/** No-break and typeset spaces, and the byte order mark. Latin-1 has the first as one byte. */
const WIDE_SPACE = /^(?:\xc2?\xa0|\xe2\x80[\x80-\x8b\xaf]|\xe2\x81\x9f|\xe3\x80\x80|\xef\xbb\xbf)/;
const CUT_SHORT = 'It was cut short. Copy or export it again.';
const [INTEGER, REAL] = [new Int32Array(1), new Float64Array(1)];

/**
 * Reads the words, lines and numbers of a text of any size, as editors and programs save it. Blocks of binary data may
 * lie within the text. Each `what` names the value that is due, for a message: `a coordinate`.
 */
export class TextScanner extends RunScanner {
  /** Set it where binary data starts. Messages then give offsets instead of lines. */
  isBinary = false;
  private readonly kinds = new Uint8Array(256).fill(BLANK, 0, SPACE + 1).fill(UNSURE, 128);

  constructor(
    content: ByteSource | Uint8Array | string,
    file: string,
    private readonly syntax: TextSyntax = {},
  ) {
    super(content, file);
    for (const [open] of syntax.comments ?? []) this.kinds[open.charCodeAt(0)] = UNSURE;
    for (const mark of syntax.punctuation ?? '') this.kinds[mark.charCodeAt(0)] = PUNCTUATION;
  }

  /** Of the last thing read. */
  place(): Place {
    return this.isBinary ? { file: this.file, offset: this.offset } : this.lineBefore(this.offset);
  }

  /** An error at the last thing read. */
  fault(reason: string, remedy = this.syntax.remedy): MeshloomError {
    return new MeshloomError({ ...this.place(), reason, remedy });
  }

  /** An error for the next word, which is not `what`. */
  unexpected(what: string, remedy?: string): MeshloomError {
    const word = this.word(what);
    return this.fault(`"${word.slice(0, 40)}" stands where ${what} is due`, remedy ?? adviseOnNumber(word));
  }

  /** Skips white space and comments. Tells whether anything follows. */
  skipToWord(): boolean {
    while (this.isAtLineEnd()) {
      if (this.peek() < 0) return false;
      this.at++;
    }
    return true;
  }

  /** Skips white space and comments within the line. Tells whether the line, or the file, ends there. */
  isAtLineEnd(): boolean {
    for (let byte = this.peek(); byte >= 0 && !isLineEnd(byte); byte = this.peek()) {
      if (byte <= SPACE) this.at++;
      else if (this.kinds[byte] !== UNSURE || !(this.skipWideSpace() || this.skipComment())) return false;
    }
    return true;
  }

  /** At the end it is empty, or an error if `what` is given. */
  word(what?: string): string {
    if (!this.skipToWord() && what) throw this.fault(`the file ends where ${what} is due`, CUT_SHORT);
    this.reach(LONGEST_TEXT);
    const start = this.at;
    const limit = Math.min(this.length, start + LONGEST_TEXT);
    let end = Math.min(start + 1, limit);
    if (this.kinds[this.bytes[start]] !== PUNCTUATION) while (end < limit && !this.endsWord(end)) end++;
    return this.textUpTo(end);
  }

  /** The next word, which stays unread. */
  peekWord(): string {
    const { offset } = this;
    const word = this.word();
    this.offset = offset;
    return word;
  }

  /** The rest of the line with any comment, trimmed. Moves past one line end, which is where binary data starts. */
  line(): string {
    this.reach(LONGEST_TEXT);
    const limit = Math.min(this.length, this.at + LONGEST_TEXT);
    let end = this.at;
    while (end < limit && !isLineEnd(this.bytes[end])) end++;
    const text = this.textUpTo(end);
    if (this.peek() === RETURN) this.at++;
    if (this.peek() === NEWLINE) this.at++;
    return text.trim();
  }

  /** Moves past the next word if it is `word`, in any letter case. */
  skipIfNext(word: string): boolean {
    const next = this.skipBlanks();
    if (this.kinds[this.bytes[next]] === PUNCTUATION) {
      const isNext = word.length === 1 && word.charCodeAt(0) === this.bytes[next];
      this.at = next + Number(isNext);
      return isNext;
    }
    this.skipToWord();
    this.reach(word.length + 4);
    const end = this.at + word.length;
    if (!this.holds(this.at, word)) return false;
    if (end < this.length && this.kinds[this.bytes[this.at]] !== PUNCTUATION && !this.endsWord(end)) return false;
    this.at = end;
    return true;
  }

  expect(word: string, remedy?: string): void {
    if (!this.skipIfNext(word)) throw this.unexpected(`"${word}"`, remedy);
  }

  /** Any real, `nan` and `inf` too. */
  number(what = 'a number'): number {
    if (this.plainReal(REAL, 0)) return REAL[0];
    const value = parseReal(this.peekWord());
    if (value === undefined) throw this.unexpected(what);
    this.word();
    return value;
  }

  /** A finite real. */
  real(what = 'a finite number'): number {
    const value = this.number(what);
    if (!Number.isFinite(value)) throw this.fault(`${value} stands where ${what} is due`);
    return value;
  }

  /** An integer of 32 bits. It may be written as `3.0`. */
  integer(what = 'an integer'): number {
    if (this.plainInteger(INTEGER)) return INTEGER[0];
    const value = this.number(what);
    if (value !== (value | 0)) throw this.fault(`${what} must be a 32-bit integer, not ${value}`);
    return value | 0;
  }

  /** A count of `things` that take at least `least` numbers each. No number is shorter than a digit and a space. */
  count(things: string, least = 1): number {
    const count = this.integer(`the number of ${things}`);
    if (count >= 0 && 2 * count * least <= this.left) return count;
    throw this.fault(
      `the rest of the file cannot hold ${count} ${things}`,
      'The count is wrong, or the file is cut short.',
    );
  }

  /** A count, and then as many items. */
  list<T>(things: string, readItem: () => T): T[] {
    return Array.from({ length: this.count(things) }, readItem);
  }

  /** Fills `target`, several times as fast as `integer` would. */
  integers(target: Int32Array, what?: string): Int32Array {
    for (let at = 0; (at = this.plainIntegers(target, at)) < target.length; at++) target[at] = this.integer(what);
    return target;
  }

  /** Fills `target` with any reals. */
  numbers(target: Float64Array, what?: string): Float64Array {
    return this.fillReals(target, () => this.number(what));
  }

  /** Fills `target` with finite reals. */
  reals(target: Float64Array, what?: string): Float64Array {
    return this.fillReals(target, () => this.real(what));
  }

  // The two that follow never fail. They leave unread what needs a closer look, which may well be a valid number.

  /** Tells whether it has read `target[0]`. */
  plainInteger(target: Int32Array): boolean {
    return this.accept(scanInteger(this.bytes, this.skipBlanks(), target));
  }

  /** Tells whether it has read `target[index]`. */
  plainReal(target: Float64Array, index: number): boolean {
    return this.accept(scanReal(this.bytes, this.skipBlanks(), target, index));
  }

  /** Moves past a few bytes of binary data, and gives their position in `view`. */
  take(length: number): number {
    if (this.length - this.at < length && !this.reach(length)) throw this.fault('the file ends too soon', CUT_SHORT);
    this.at += length;
    return this.at - length;
  }

  /** Fills `target` with binary data. */
  takeInto(target: ArrayBufferView): void {
    if (target.byteLength > this.left) throw this.fault('the file ends too soon', CUT_SHORT);
    this.source.read(this.offset, bytesOf(target));
    this.offset += target.byteLength;
  }

  /** The position of the next byte that is no ASCII space. */
  protected skipBlanks(): number {
    let { at } = this;
    while (this.bytes[at] <= SPACE) at++;
    return at;
  }

  /** Moves to `end` if a word ends there. */
  protected accept(end: number): boolean {
    if (end < 0 || this.kinds[this.bytes[end]] < BLANK) return false;
    this.at = end;
    return true;
  }

  private fillReals(reals: Float64Array, readOne: () => number): Float64Array {
    const targets = { reals };
    for (let at = 0; (at = this.plainRows('r', at, reals.length, targets)) < reals.length; at++) reals[at] = readOne();
    return reals;
  }

  private endsWord(at: number): boolean {
    const kind = this.kinds[this.bytes[at]];
    if (kind !== UNSURE) return kind !== LETTER;
    // The last byte of a letter such as "à" is that of a no-break space.
    const isInLetter = this.bytes[at] < 0xc0 && this.bytes[at - 1] > 0x7f;
    return (!isInLetter && this.wideSpaceAt(at) > 0) || this.commentAt(at) !== undefined;
  }

  private holds(at: number, text: string): boolean {
    if (at + text.length > this.length) return false;
    for (let k = 0; k < text.length; k++) {
      const difference = this.bytes[at + k] ^ text.charCodeAt(k);
      if (difference !== 0 && (difference !== CASE_BIT || text.charCodeAt(k) < 0x41)) return false;
    }
    return true;
  }

  private wideSpaceAt(at: number): number {
    return (
      WIDE_SPACE.exec(String.fromCharCode(this.bytes[at], this.bytes[at + 1], this.bytes[at + 2]))?.[0].length ?? 0
    );
  }

  private commentAt(at: number): readonly [string, string?] | undefined {
    return this.syntax.comments?.find(([open]) => this.holds(at, open));
  }

  private skipWideSpace(): boolean {
    this.reach(3);
    const length = this.wideSpaceAt(this.at);
    this.at += length;
    return length > 0;
  }

  private skipComment(): boolean {
    const [open, close] = this.commentAt(this.at) ?? [];
    if (!open) return false;
    for (this.at += open.length; this.reach(close?.length ?? 1); this.at++) {
      if (close ? !this.holds(this.at, close) : !isLineEnd(this.bytes[this.at])) continue;
      this.at += close?.length ?? 0;
      return true;
    }
    this.at = this.length;
    return true;
  }

  /** A decoder takes long to start, so it is kept for the texts that need it. */
  private textUpTo(end: number): string {
    const taken = this.bytes.subarray(this.at, end);
    this.at = end;
    return taken.length < 200 && taken.every((byte) => byte < 0x80)
      ? (Reflect.apply(String.fromCharCode, undefined, taken) as string)
      : decodeText(taken);
  }
}
