// The kernel shares these constants.

/** The length of a row in the `patterns` of `Families`. */
export const PATTERN_BYTES = 256;
