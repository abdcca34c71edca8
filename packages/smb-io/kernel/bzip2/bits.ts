// The output, highest bit first.
import { get } from './arrays';

let cursor: usize = 0;
let pending: u64 = 0;
/** Bits after the last whole byte. */
export let pendingBits = 0;

export function startBits(target: usize): void {
  cursor = target;
  pendingBits = 0;
}

/** Where the next whole byte goes. */
export function endOfBits(): usize {
  return cursor;
}

/** Writes from 1 to 32 bits. */
export function writeBits(count: i32, value: u32): void {
  pending = (pending << count) | value;
  pendingBits += count;
  store<u64>(cursor, bswap(pending << (64 - pendingBits)));
  cursor += pendingBits >> 3;
  pendingBits &= 7;
}

/** Writes the codes of symbols, two at a time. An item of `codes` has 32 bits: the code, and its length in the last 8. */
export function writeCodes(symbols: usize, count: i32, codes: usize): void {
  let to = cursor;
  let bits = pending;
  let bitCount = pendingBits;
  for (let k = 1; k < count; k += 2) {
    const first = load<u32>(codes + 4 * get(symbols, k - 1));
    const second = load<u32>(codes + 4 * get(symbols, k));
    bits = (((bits << first) | (first >> 8)) << second) | (second >> 8);
    bitCount += (first + second) & 255;
    store<u64>(to, bswap(bits << (64 - bitCount)));
    to += bitCount >> 3;
    bitCount &= 7;
  }
  cursor = to;
  pending = bits;
  pendingBits = bitCount;
  if (count & 1) {
    const last = load<u32>(codes + 4 * get(symbols, count - 1));
    writeBits(last & 255, last >> 8);
  }
}
