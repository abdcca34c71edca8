import { TEXT } from './buffers';

// Both give a position in the text, or its `length`.

export function findByte(length: i32, byte: i32): i32 {
  for (let at = 0; at < length; at += 16) {
    const found = i8x16.bitmask(i8x16.eq(v128.load(TEXT + at), i8x16.splat(i8(byte))));
    if (found !== 0) return min(at + ctz(found), length);
  }
  return length;
}

/** Finds a `#`, or a byte from `@` on that follows no digit, as the letter of an exponent does. */
export function findWord(length: i32): i32 {
  for (let at = 0; at < length; at += 16) {
    const bytes = v128.load(TEXT + at);
    const followsDigit = i8x16.le_u(i8x16.sub(v128.load(TEXT + at - 1), i8x16.splat(48)), i8x16.splat(9));
    const letters = v128.andnot(i8x16.ge_u(bytes, i8x16.splat(64)), followsDigit);
    const found = i8x16.bitmask(v128.or(letters, i8x16.eq(bytes, i8x16.splat(35))));
    if (found !== 0) return min(at + ctz(found), length);
  }
  return length;
}
