import type { ByteSink } from '../arrays/bytes.js';
import { PRINTED_INTEGERS } from './kernel-limits.js';
import { loadTextKernel } from './kernel.js';
import { LONGEST_NUMBER, printInteger, printReal } from './print-numbers.js';

const BUFFER_BYTES = 2 ** 19;
const [NEWLINE, SPACE] = [10, 32];

/** Writes a text of many numbers without making a string of each. Reals read back as the same doubles. */
export class TextPrinter {
  private readonly bytes = new Uint8Array(BUFFER_BYTES + LONGEST_NUMBER);
  private readonly view = new DataView(this.bytes.buffer);
  private at = 0;

  constructor(private readonly sink: ByteSink) {}

  /** Writes an integer of 32 bits, and a space. */
  integer(value: number): void {
    if (this.at > BUFFER_BYTES) this.flush();
    this.at = printInteger(this.view, this.at, value);
    this.bytes[this.at++] = SPACE;
  }

  /** Writes a real, and a space. */
  real(value: number): void {
    if (this.at > BUFFER_BYTES) this.flush();
    this.at = printReal(this.view, this.at, value);
    this.bytes[this.at++] = SPACE;
  }

  /** Writes `width` integers on each line, with `shift` added to each. A `lead` of up to seven digits starts each line. */
  integerRows(values: Int32Array | Uint8Array, width: number, shift = 0, lead?: number): void {
    const step = PRINTED_INTEGERS - (PRINTED_INTEGERS % width);
    const kernel = step > 0 && values.length >= PRINTED_INTEGERS ? loadTextKernel() : undefined;
    for (let at = 0; at < values.length;) {
      if (kernel) {
        const part = values.subarray(at, (at += step));
        this.flush();
        kernel.integers.set(part);
        this.at = kernel.printRows(part.length, width, shift, lead ?? -1);
        this.bytes.set(kernel.printed.subarray(0, this.at));
      } else {
        if (lead !== undefined) this.integer(lead);
        for (let k = 0; k < width; k++) this.integer(values[at++] + shift);
        this.endLine();
      }
    }
  }

  realRows(values: Float64Array, width: number): void {
    for (let at = 0; at < values.length; this.endLine()) for (let k = 0; k < width; k++) this.real(values[at++]);
  }

  /** Ends a line of numbers. */
  endLine(): void {
    this.bytes[this.at - 1] = NEWLINE;
  }

  /** Writes `text` in place of the space after the last number. */
  attach(text: string): void {
    this.at--;
    this.text(text);
  }

  text(text: string): void {
    if (this.at + text.length > BUFFER_BYTES) this.flush();
    for (let k = 0; k < text.length; k++) {
      const code = text.charCodeAt(k);
      if (code > 0x7f || this.at > BUFFER_BYTES) {
        this.flush();
        return this.sink(new TextEncoder().encode(text.slice(k)));
      }
      this.bytes[this.at++] = code;
    }
  }

  /** Call it at the end, and before giving the sink anything else. */
  flush(): void {
    if (this.at > 0) this.sink(this.bytes.subarray(0, this.at));
    this.at = 0;
  }
}
