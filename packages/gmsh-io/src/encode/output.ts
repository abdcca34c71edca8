import type { ByteSink } from '@meshloom/mesh-core';

const PIECE = 2 ** 16;

/** Writes the numbers and lines of a file, as text or as little-endian data. */
export class Output {
  private pending = '';
  private readonly bytes = new Uint8Array(PIECE + 8);
  private readonly view = new DataView(this.bytes.buffer);
  private length = 0;
  private startsLine = true;

  constructor(
    private readonly sink: ByteSink,
    readonly isBinary: boolean,
  ) {}

  section(name: string, writeBody: () => void): void {
    this.line(`$${name}`);
    writeBody();
    if (!this.startsLine) this.line('');
    this.line(`$End${name}`);
  }

  /** Text, even in a binary file. */
  line(text: string): void {
    if (this.length > 0) this.flush();
    this.pending += `${text}\n`;
    this.startsLine = true;
    if (this.pending.length > PIECE) this.flush();
  }

  int(value: number): this {
    if (this.isBinary) this.view.setInt32(this.take(4), value, true);
    else this.word(String(value));
    return this;
  }

  size(value: number): this {
    if (!this.isBinary) return this.int(value);
    return this.int(value % 2 ** 32).int(Math.floor(value / 2 ** 32));
  }

  real(value: number): this {
    if (this.isBinary) this.view.setFloat64(this.take(8), value, true);
    else this.word(String(value).replace('Infinity', 'inf'));
    return this;
  }

  /** Ends a line of numbers, if they are text. */
  endRow(): void {
    if (!this.isBinary) this.line('');
  }

  flush(): void {
    if (this.pending !== '') this.sink(new TextEncoder().encode(this.pending));
    if (this.length > 0) this.sink(this.bytes.subarray(0, this.length));
    [this.pending, this.length] = ['', 0];
  }

  private word(text: string): void {
    this.pending += this.startsLine ? text : ` ${text}`;
    this.startsLine = false;
  }

  private take(length: number): number {
    if (this.length > PIECE) this.flush();
    this.startsLine = false;
    this.length += length;
    return this.length - length;
  }
}
