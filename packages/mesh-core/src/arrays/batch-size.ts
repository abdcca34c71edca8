/** Long arrays are converted and checked in batches of this size, which stay in the processor's cache. */
export const BATCH_BYTES = 1 << 18;
