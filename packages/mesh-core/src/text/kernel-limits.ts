// The kernel imports these too.

/** The most bytes that the kernel sees at once. They stay in the fastest cache. */
export const CHUNK_BYTES = 1 << 15;
export const MOST_COLUMNS = 256;
/** The kernel has the powers of ten from minus this to this. */
export const HIGHEST_POWER = 100;
/** The most integers that it prints at once. */
export const PRINTED_INTEGERS = 1 << 14;
