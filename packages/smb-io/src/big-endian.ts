import { type ByteSink, MeshloomError } from '@meshloom/mesh-core';

/** Reads numbers in turn, and checks each count against the file's size before it allocates. */
export class BigEndianReader {
  /** Names what is being read, for messages. */
  section = 'the header';
  offset = 0;
  private readonly view: DataView;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly file: string,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  }

  get size(): number {
    return this.bytes.length;
  }

  fault(reason: string, offset = this.offset, remedy = 'The file is damaged. Copy or write it again.'): MeshloomError {
    return new MeshloomError({ file: this.file, offset, reason, remedy });
  }

  need(length: number): void {
    if (this.offset + length <= this.size) return;
    throw this.fault(
      `the file is cut short: ${length} bytes are due for ${this.section}, and ${this.size - this.offset} are left`,
    );
  }

  unsigned(): number {
    this.need(4);
    this.offset += 4;
    return this.view.getUint32(this.offset - 4);
  }

  integers(count: number): Int32Array {
    this.need(4 * count);
    const { view, offset } = this;
    const values = new Int32Array(count);
    for (let i = 0; i < count; i++) values[i] = view.getInt32(offset + 4 * i);
    this.offset += 4 * count;
    return values;
  }

  /** Reads rows of indices, each column below its own bound. */
  indices(rows: number, bounds: readonly number[]): Int32Array {
    const start = this.offset;
    const values = this.integers(rows * bounds.length);
    for (let at = 0; at < values.length;) {
      for (let column = 0; column < bounds.length; column++, at++) {
        if (values[at] >= 0 && values[at] < bounds[column]) continue;
        throw this.fault(`the index ${values[at]} in ${this.section} is not below ${bounds[column]}`, start + 4 * at);
      }
    }
    return values;
  }

  reals(count: number): Float64Array {
    this.need(8 * count);
    const { view, offset } = this;
    const values = new Float64Array(count);
    for (let i = 0; i < count; i++) values[i] = view.getFloat64(offset + 8 * i);
    this.offset += 8 * count;
    return values;
  }

  text(): string {
    const start = this.offset;
    const end = this.bytes.indexOf(0, start);
    this.need((end < 0 ? this.size : end) + 1 - start);
    this.offset = end + 1;
    return new TextDecoder().decode(this.bytes.subarray(start, end));
  }

  /** Reads a count, then that many items of at least four bytes. */
  list<T>(readItem: () => T, count = this.unsigned()): T[] {
    this.need(4 * count);
    return Array.from({ length: count }, readItem);
  }
}

const BUFFER_SIZE = 2 ** 18;

export class BigEndianWriter {
  private readonly bytes = new Uint8Array(BUFFER_SIZE);
  private readonly view = new DataView(this.bytes.buffer);
  private at = 0;

  constructor(private readonly sink: ByteSink) {}

  integer(value: number): void {
    if (this.at + 4 > BUFFER_SIZE) this.flush();
    this.view.setInt32(this.at, value);
    this.at += 4;
  }

  real(value: number): void {
    if (this.at + 8 > BUFFER_SIZE) this.flush();
    this.view.setFloat64(this.at, value);
    this.at += 8;
  }

  integers(values: ArrayLike<number>): void {
    for (let i = 0; i < values.length; i++) this.integer(values[i]);
  }

  reals(values: ArrayLike<number>): void {
    for (let i = 0; i < values.length; i++) this.real(values[i]);
  }

  text(text: string): void {
    this.flush();
    this.sink(new TextEncoder().encode(`${text}\0`));
  }

  flush(): void {
    if (this.at > 0) this.sink(this.bytes.subarray(0, this.at));
    this.at = 0;
  }
}
