// The host works out how a kind of cell is split or cut, when the kernel first meets one.
import { packCones, packTemplate } from './host';
import { Bytes, Ints } from './memory';

// Tets and pyramids have 24 × 63 and 120 × 63 templates with whole edges, of at most 107 bytes. The cones take 20 kB.
const TEMPLATE_BITS = 14;
const TEMPLATE_BYTES = 1 << 20;
const CONE_BYTES = 1 << 16;

const templateKeys = changetype<Ints>(memory.data(4 << TEMPLATE_BITS, 4));
const templatePlaces = changetype<Ints>(memory.data(4 << TEMPLATE_BITS, 4));
let nextTemplate = memory.data(TEMPLATE_BYTES);

const conePlaces = changetype<Ints>(memory.data(4 * 8 * 64, 4));
export const CONES = memory.data(CONE_BYTES);
let nextCone = CONES;

/** Whether it uses the centre, the number of children, and of each child its shape and slots. */
export function templateFor(shape: i32, splitMask: i32, variant: i32): Bytes {
  const key = (variant << 15) | (splitMask << 3) | (shape + 1);
  let slot = (key * 0x61c88647) >>> (32 - TEMPLATE_BITS);
  while (templateKeys[slot] !== key && templateKeys[slot] !== 0) slot = (slot + 1) & ((1 << TEMPLATE_BITS) - 1);
  if (templateKeys[slot] === 0) {
    templatePlaces[slot] = nextTemplate as i32;
    nextTemplate += packTemplate(nextTemplate, shape, splitMask, variant);
    templateKeys[slot] = key;
  }
  return changetype<Bytes>(templatePlaces[slot]);
}

/** The number of cones from corners, those cones, and the one from the centre. Each is a number of tets and their slots. */
export function conesFor(shape: i32, diagonals: i32): Bytes {
  const key = 64 * shape + diagonals;
  if (conePlaces[key] === 0) {
    conePlaces[key] = nextCone as i32;
    nextCone += packCones(nextCone, shape, diagonals);
  }
  return changetype<Bytes>(conePlaces[key]);
}
