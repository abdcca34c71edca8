// A set of edges or faces, each by a hash of 64 bits that does not depend on the order of its corners.
import { MOST_SIDES } from '../src/arrays/batch-size';

/** Odd, and without a pattern in its bits. */
const MIXER: u64 = ((<u64>0x9e3779b9) << 32) | 0x7f4a7c15;
const SLOTS: usize = memory.data(16 * MOST_SIDES, 64);

let slotMask: u32 = 0;

/** Empties the set, and makes room for `count` sides. */
export function forgetSides(count: i32): void {
  slotMask = u32.MAX_VALUE >> clz<u32>(2 * count - 1);
  memory.fill(SLOTS, 0, 8 * (slotMask + 1));
}

/** Adds the rows of `width` among `count` corners. False if one may be in the set already. */
export function addNewSides(start: usize, count: i32, width: i32): bool {
  for (let at = start, end = start + 4 * count; at < end;) {
    let hash: u64 = 0;
    for (const next = at + 4 * width; at < next; at += 4) {
      const mixed = (<u64>load<u32>(at) + 1) * MIXER;
      hash += (mixed ^ (mixed >> 32)) * MIXER;
    }
    hash |= 1;
    let slot = (<u32>(hash >> 32)) & slotMask;
    for (let held: u64 = 0; (held = load<u64>(SLOTS + 8 * slot)) !== 0; slot = (slot + 1) & slotMask)
      if (held === hash) return false;
    store<u64>(SLOTS + 8 * slot, hash);
  }
  return true;
}
