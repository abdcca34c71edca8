// The kernel shares these constants.

/** The length of a row in the `patterns` of `Families`, and how many rows there may be. */
export const PATTERN_BYTES = 256;
export const MOST_PATTERNS = 4096;
