/** Long arrays are converted and checked in batches of this size, which stay in the processor's cache. */
export const BATCH_BYTES = 1 << 18;
/** The kernel looks for twins among at most so many edges or faces. */
export const MOST_SIDES = 1 << 18;
