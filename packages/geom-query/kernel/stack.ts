// The links that a search has yet to follow, each with its distance, the nearest on top.
import { NODE_LINKS } from '../src/trees/layout';
import { LANES, scratch, STACK } from './scratch';

export const ENTRY_DISTANCE: usize = 4;
export const ENTRY_BYTES: usize = 8;

export function stackBottom(): usize {
  return scratch + STACK;
}

/** The link of the lowest lane in `lanes`. */
export function firstLink(node: usize, lanes: i32): usize {
  return load<u32>(node + 4 * ctz(lanes), NODE_LINKS);
}

/** The distance is not negative and makes the high half, so entries compare as integers. */
function entryOf(node: usize, lanes: i32): u64 {
  return (u64(load<u32>(scratch + 4 * ctz(lanes), LANES)) << 32) | u64(firstLink(node, lanes));
}

/** Pushes the links of two lanes or more, and gives the new top. */
export function pushLinks(top: usize, node: usize, lanes: i32, distances: v128): usize {
  v128.store(scratch, distances, LANES);
  const first = inline.always(entryOf(node, lanes));
  lanes &= lanes - 1;
  const second = inline.always(entryOf(node, lanes));
  store<u64>(top, max(first, second));
  store<u64>(top, min(first, second), ENTRY_BYTES);
  let end = top + 2 * ENTRY_BYTES;
  for (lanes &= lanes - 1; lanes; lanes &= lanes - 1) {
    let entry = inline.always(entryOf(node, lanes));
    for (let at = top; at < end; at += ENTRY_BYTES) {
      const other = load<u64>(at);
      store<u64>(at, max(entry, other));
      entry = min(entry, other);
    }
    store<u64>(end, entry);
    end += ENTRY_BYTES;
  }
  return end;
}
