// The kernel shares these constants.

// A template names a cell's points by slot: its corners, the middles of its edges, those of its faces, its centre.
export const FIRST_EDGE_SLOT = 8;
export const FIRST_FACE_SLOT = 20;
export const CENTRE_SLOT = 26;

/** A tet must hold at least this share of the cell that is cut: less is rounding noise. */
export const LEAST_SHARE = 1e-10;

/** How many solids the kernel splits in one call. */
export const BATCH_CELLS = 256;

/** The variant of all cells with whole edges in a mesh that keeps its span. No ranks pack to it. */
export const SWEPT = 0o77777;

// The limits of `Families`.
export const PATTERN_BYTES = 256;
export const MOST_PATTERNS = 4096;
