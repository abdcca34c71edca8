import { type ByteSink, MeshloomError } from '@meshloom/mesh-core';
import { bytesOf } from '@meshloom/mesh-core/arrays';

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
    return this.numbers(new Int32Array(count), (view, at) => view.getInt32(at));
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
    return this.numbers(new Float64Array(count), (view, at) => view.getFloat64(at));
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

  private numbers<T extends Int32Array | Float64Array>(values: T, get: (view: DataView, at: number) => number): T {
    const [{ offset }, size] = [this, values.BYTES_PER_ELEMENT];
    this.offset += values.byteLength;
    if (CAN_SWAP) swapInto(bytesOf(values), this.bytes.subarray(offset, this.offset), size);
    else for (let k = 0; k < values.length; k++) values[k] = get(this.view, offset + size * k);
    return values;
  }
}

const BUFFER_SIZE = 2 ** 18;
/** So many numbers are swapped sooner by a loop than by a call of Node. */
const FEW = 256;
/** Of writers that have ended. Fresh memory would cost a small file more than its content does. */
const spareBuffers: Uint8Array[] = [];

/** Gathers what is written into large pieces. */
export class BigEndianWriter {
  private readonly buffer = spareBuffers.pop() ?? new Uint8Array(BUFFER_SIZE);
  private readonly view = new DataView(this.buffer.buffer);
  private at = 0;

  constructor(private readonly sink: ByteSink) {}

  integers(list: Int32Array | readonly number[]): void {
    if (list instanceof Int32Array && list.length > FEW) return this.numbers(list, putIntegers);
    for (let k = 0; k < list.length; k++, this.at += 4) {
      if (this.at + 4 > BUFFER_SIZE) this.flush();
      this.view.setInt32(this.at, list[k]);
    }
  }

  reals(values: Float64Array): void {
    this.numbers(values, putReals);
  }

  bytes(bytes: Uint8Array): void {
    if (bytes.length < BUFFER_SIZE)
      return this.put(bytes.length, 1, (start, end) => this.buffer.set(bytes.subarray(start, end), this.at));
    this.flush();
    this.sink(bytes);
  }

  zeros(length: number): void {
    this.put(length, 1, (start, end) => this.buffer.fill(0, this.at, this.at + end - start));
  }

  text(text: string): void {
    this.bytes(new TextEncoder().encode(`${text}\0`));
  }

  end(): void {
    this.flush();
    spareBuffers.push(this.buffer);
  }

  private numbers<T extends Int32Array | Float64Array>(
    values: T,
    putAll: (view: DataView, at: number, values: T) => void,
  ): void {
    this.put(values.length, values.BYTES_PER_ELEMENT, (start, end) => {
      const piece = values.subarray(start, end) as T;
      if (CAN_SWAP) swapInto(this.buffer.subarray(this.at), bytesOf(piece), piece.BYTES_PER_ELEMENT);
      else putAll(this.view, this.at, piece);
    });
  }

  /** Has `fill` put stretches of `count` items of `size` bytes into the buffer. */
  private put(count: number, size: number, fill: (start: number, end: number) => void): void {
    for (let start = 0; start < count;) {
      if (this.at + size > BUFFER_SIZE) this.flush();
      const end = Math.min(count, start + Math.floor((BUFFER_SIZE - this.at) / size));
      fill(start, end);
      this.at += (end - start) * size;
      start = end;
    }
  }

  private flush(): void {
    if (this.at > 0) this.sink(this.buffer.subarray(0, this.at));
    this.at = 0;
  }
}

/** Node swaps bytes several times as fast as a loop does. */
const CAN_SWAP = typeof Buffer !== 'undefined' && new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

function swapInto(target: Uint8Array, source: Uint8Array, size: number): void {
  const swapped = Buffer.from(target.buffer, target.byteOffset, source.length);
  swapped.set(source);
  if (size === 4) swapped.swap32();
  else swapped.swap64();
}

function putIntegers(view: DataView, at: number, values: Int32Array): void {
  for (let i = 0; i < values.length; i++) view.setInt32(at + 4 * i, values[i]);
}

function putReals(view: DataView, at: number, values: Float64Array): void {
  for (let i = 0; i < values.length; i++) view.setFloat64(at + 8 * i, values[i]);
}
