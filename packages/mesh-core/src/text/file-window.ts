import { type ByteSource, readSlice, sourceOfBytes } from '../arrays/bytes.js';
import type { Place } from '../errors/errors.js';
import { decodeText, isUtf16 } from './lines.js';

const WINDOW = 2 ** 18;
/** No word or line that is read is longer. */
export const LONGEST_TEXT = 2 ** 16;
/** Follows the bytes in the window. It is no digit and no space, so the fast loops need no other check. */
export const SENTINEL = 0xff;
const [NEWLINE, RETURN, SPACE] = [10, 13, 32];

export const isLineEnd = (byte: number): boolean => byte === NEWLINE || byte === RETURN;

/** A position in a file of any size, with the bytes around it. UTF-16 is held whole, as UTF-8. */
export class FileWindow {
  readonly source: ByteSource;
  /** Of the window. `take` gives positions in it. */
  readonly view: DataView;
  protected readonly bytes: Uint8Array;
  /** In the window. */
  protected at = 0;
  protected length = 0;
  private base = 0;

  constructor(
    content: ByteSource | Uint8Array | string,
    readonly file: string,
  ) {
    this.source = asUtf8(content);
    this.bytes = new Uint8Array(Math.min(WINDOW, this.source.size) + 4);
    this.view = new DataView(this.bytes.buffer);
    this.load(0);
  }

  get offset(): number {
    return this.base + this.at;
  }

  set offset(offset: number) {
    if (offset >= this.base && offset <= this.base + this.length) this.at = offset - this.base;
    else this.load(offset);
  }

  /** The number of bytes from here to the end. */
  get left(): number {
    return this.source.size - this.base - this.at;
  }

  /** The next byte, or -1 at the end. */
  peek(): number {
    return this.reach(1) ? this.bytes[this.at] : -1;
  }

  /** The byte before the position, or a newline at the start. */
  previous(): number {
    return this.at > 0 ? this.bytes[this.at - 1] : this.base > 0 ? this.slice(this.base - 1, this.base)[0] : NEWLINE;
  }

  /** A copy of some bytes, as far as the file has them. */
  slice(from: number, to: number): Uint8Array {
    return readSlice(this.source, from, to - from);
  }

  /** The line of the last word that starts before `end`. It counts all lines, which only a message needs. */
  lineBefore(end: number): Place {
    let [line, start, lastLine, lastStart] = [1, 0, 1, 0];
    for (let base = 0, last = 0; base < end; base += WINDOW) {
      const bytes = this.slice(base, Math.min(base + WINDOW, end));
      for (let at = 0; at < bytes.length; last = bytes[at++]) {
        if (bytes[at] > SPACE) {
          lastLine = line;
          lastStart = start;
        } else if (isLineEnd(bytes[at])) {
          if (bytes[at] === RETURN || last !== RETURN) line++;
          start = base + at + 1;
        }
      }
    }
    const text = this.slice(lastStart, lastStart + LONGEST_TEXT);
    const length = text.findIndex(isLineEnd);
    return {
      file: this.file,
      line: lastLine,
      excerpt: decodeText(length < 0 ? text : text.subarray(0, length)).trim(),
    };
  }

  /** Brings the next `count` bytes into the window, as far as there are any. Tells whether all are. */
  protected reach(count: number): boolean {
    if (this.length - this.at < count && this.base + this.length < this.source.size) this.load(this.offset);
    return this.length - this.at >= count;
  }

  private load(offset: number): void {
    this.base = offset;
    this.at = 0;
    this.length = Math.max(0, Math.min(WINDOW, this.source.size - offset));
    this.source.read(offset, this.bytes.subarray(0, this.length));
    this.bytes[this.length] = SENTINEL;
  }
}

function asUtf8(content: ByteSource | Uint8Array | string): ByteSource {
  if (typeof content === 'string') return sourceOfBytes(new TextEncoder().encode(content));
  const source = content instanceof Uint8Array ? sourceOfBytes(content) : content;
  return isUtf16(readSlice(source, 0, 2)) ? asUtf8(decodeText(readSlice(source, 0, source.size))) : source;
}
