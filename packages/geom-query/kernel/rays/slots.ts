// The queues of a block are lists of slots. A slot holds a search, and a link that it is to visit.

export const SLOT_LINK: usize = 4;
export const SLOT_BYTES: usize = 8;

export function fillSlot(slot: usize, search: usize, link: usize): void {
  store<u32>(slot, search);
  store<u32>(slot, link, SLOT_LINK);
}
