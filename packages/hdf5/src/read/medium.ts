import { type ByteSource, MeshloomError } from '@meshloom/mesh-core';
import { checksumOf } from './checksum.js';

/** The address of what was never stored. */
export const NOWHERE = -1;
export const CHECKSUM_SIZE = 4;

/** An HDF5 file as its structures see it: addresses count from `base`, and have the width that it states. */
export class Medium {
  constructor(
    readonly source: ByteSource,
    readonly file: string | undefined,
    readonly base = 0,
    readonly widths = { address: 8, length: 8 },
    /** The address of the header that extends the superblock. */
    readonly extension = NOWHERE,
  ) {}

  /** Fails unless `length` bytes exist at `address`. */
  require(address: number, length: number): void {
    if (address >= 0 && length >= 0 && this.base + address + length <= this.source.size) return;
    throw this.damaged('a structure points outside the file');
  }

  bytesAt(address: number, length: number): Uint8Array {
    this.require(address, length);
    const bytes = new Uint8Array(length);
    this.source.read(this.base + address, bytes);
    return bytes;
  }

  /** A cursor over `length` bytes, past the `signature` that they must begin with. */
  at(address: number, length: number, signature = ''): Cursor {
    const cursor = new Cursor(this, this.bytesAt(address, length), address);
    if (signature && cursor.text(signature.length) !== signature)
      throw this.damaged(`${signature} is missing`, address);
    return cursor;
  }

  /** Like `at`, for a structure whose `length` bytes are followed by their checksum. */
  checked(address: number, length: number, signature = ''): Cursor {
    const whole = this.at(address, length + CHECKSUM_SIZE, signature).fresh();
    const cursor = whole.part(length);
    this.verify(cursor, whole.uint(CHECKSUM_SIZE));
    return cursor.skip(signature.length);
  }

  verify({ bytes, start }: Cursor, checksum: number): void {
    if (checksumOf(bytes) !== checksum) throw this.damaged('a checksum does not match', start);
  }

  /** Like `at`, for a structure that may be shorter than `length`. */
  upTo(address: number, length: number, signature = ''): Cursor {
    return this.at(address, Math.min(length, this.source.size - this.base - address), signature);
  }

  damaged(detail: string, address?: number): MeshloomError {
    return new MeshloomError({
      file: this.file,
      offset: address === undefined ? undefined : this.base + address,
      reason: `the HDF5 structure is damaged: ${detail}`,
      remedy: 'Copy or export the file again.',
    });
  }

  unsupported(feature: string, remedy = 'Store it plainly with `h5repack -f NONE -l CONTI IN OUT`.'): MeshloomError {
    return new MeshloomError({
      file: this.file,
      reason: `the file uses ${feature}, which meshloom cannot read`,
      remedy,
    });
  }
}

const UTF8 = new TextDecoder();

/** Reads the little-endian fields of one structure in turn. */
export class Cursor {
  position = 0;

  constructor(
    readonly medium: Medium,
    readonly bytes: Uint8Array,
    readonly start: number,
  ) {}

  get remaining(): number {
    return this.bytes.length - this.position;
  }

  damaged(detail: string): MeshloomError {
    return this.medium.damaged(detail, this.start + this.position);
  }

  skip(length: number): this {
    if (!(length >= 0 && length <= this.remaining)) throw this.damaged('a structure ends too soon');
    this.position += length;
    return this;
  }

  take(length: number): Uint8Array {
    this.skip(length);
    return this.bytes.subarray(this.position - length, this.position);
  }

  /** The next `length` bytes, as a structure of their own. */
  part(length: number): Cursor {
    const start = this.start + this.position;
    return new Cursor(this.medium, this.take(length), start);
  }

  /** The same structure, from its beginning. */
  fresh(): Cursor {
    return new Cursor(this.medium, this.bytes, this.start);
  }

  uint(width: number): number {
    this.skip(width);
    let value = 0;
    for (let k = 1; k <= width; k++) value = value * 256 + this.bytes[this.position - k];
    return value;
  }

  uints(count: number, width: number): number[] {
    const [fields, values] = [this.part(count * width), [] as number[]];
    while (values.length < count) values.push(fields.uint(width));
    return values;
  }

  address(): number {
    return this.unlessAllOnes(this.medium.widths.address) ?? NOWHERE;
  }

  length(): number {
    return this.unlessAllOnes(this.medium.widths.length) ?? Infinity;
  }

  text(length: number): string {
    return textOf(this.take(length));
  }

  /** Text that ends in a zero byte, and is padded to a multiple of `alignment`. */
  terminatedText(alignment = 1): string {
    const end = this.bytes.indexOf(0, this.position);
    if (end < 0) throw this.damaged('a name has no end');
    return this.text(roundUp(end + 1 - this.position, alignment));
  }

  private unlessAllOnes(width: number): number | undefined {
    const value = this.uint(width);
    for (let k = 1; k <= width; k++) if (this.bytes[this.position - k] !== 0xff) return value;
    return undefined;
  }
}

/** The text before the first zero byte. */
export function textOf(bytes: Uint8Array): string {
  const end = bytes.indexOf(0);
  return UTF8.decode(end < 0 ? bytes : bytes.subarray(0, end));
}

export function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}

export function productOf(factors: readonly number[]): number {
  return factors.reduce((product, factor) => product * factor, 1);
}

/** How many bytes HDF5 gives to a field whose values go up to `largest`. */
export function widthFor(largest: number): number {
  return Math.floor(Math.log2(Math.max(largest, 1)) / 8) + 1;
}
