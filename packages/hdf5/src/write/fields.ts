import { NOWHERE, roundUp } from '../read/medium.js';

/** A little-endian number. `NOWHERE` and infinity have every bit set. */
export function uint(width: number, value: number): Uint8Array {
  const bytes = new Uint8Array(width);
  if (value === NOWHERE || value === Infinity) return bytes.fill(0xff);
  for (let k = 0; value > 0 && k < width; k++, value = Math.floor(value / 256)) bytes[k] = value % 256;
  return bytes;
}

/** A number stands for one byte, and a string for its UTF-8 bytes. */
export type Field = number | string | Uint8Array;

const UTF8 = new TextEncoder();

export function pack(fields: readonly Field[]): Uint8Array {
  const parts = fields.map((field) => (typeof field === 'string' ? UTF8.encode(field) : field));
  const bytes = new Uint8Array(
    parts.reduce<number>((sum, part) => sum + (typeof part === 'number' ? 1 : part.length), 0),
  );
  let at = 0;
  for (const part of parts) {
    if (typeof part === 'number') bytes[at++] = part;
    else bytes.set(part, (at += part.length) - part.length);
  }
  return bytes;
}

/** With zeros up to a multiple of `alignment`. */
export function padded(bytes: Uint8Array, alignment = 8): Uint8Array {
  return pack([bytes, new Uint8Array(roundUp(bytes.length, alignment) - bytes.length)]);
}
