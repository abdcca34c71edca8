let state: u32 = 0;

export function seedRandom(seed: i32): void {
  state = scramble(seed);
}

/** From 0 to `bound - 1`. */
export function randomBelow(bound: i32): i32 {
  state += 0x9e3779b9;
  return (((scramble(state) as u64) * (bound as u64)) >> 32) as i32;
}

function scramble(bits: u32): u32 {
  bits = (bits ^ (bits >> 16)) * 0x85ebca6b;
  bits = (bits ^ (bits >> 13)) * 0xc2b2ae35;
  return bits ^ (bits >> 16);
}
