// What the kernel and its caller agree on. AssemblyScript compiles this file too.

/** The integers that describe a vertex of a piece. */
export const VERTEX_WIDTH = 5;
/** 0 for a corner, 1 on a curve, 2 on a patch, 3 inside a region. */
export const DIMENSION = 0;
/** The curve, patch or region that it lies on. */
export const ENTITY = 1;
/** A tet of the input at or near it. */
export const INPUT_TET = 2;
/** The vertex of the input that it is, as long as it has not moved. Else -1. */
export const INPUT_VERTEX = 3;
export const FLAGS = 4;

/** The vertex stays as it is. */
export const FROZEN = 1;
/** Another piece has the vertex too, or has an image of it. It stays as it is for now. */
export const SHARED = 2;
/** The vertex is far from all that was shared, and needs no more work. */
export const FINISHED = 4;
/** Finished tets that the piece has left behind have the vertex too. The kernel gets it as frozen. */
export const BORDER = 32;

/** The numbers that the kernel adds to a vertex: its metric, and then the weights of the corners of its input tet. */
export const SAMPLE_WIDTH = 10;
export const SAMPLE_WEIGHTS = 6;

/** A vertex's depth is the number of edges between it and a shared vertex. This one stands for all larger ones. */
export const FAR_DEPTH = 4;
/** The sides of an adapted piece. A tet with a corner of a lower depth than the far one is in the band. */
export const DONE = 1;
export const BAND = 2;

/** A face's label has these bits, and above them its patch plus one. 0 is no label. */
export const REVERSED_FACE = 1;
/** The face stays as it is. */
export const KEPT_FACE = 2;
/** A solid lies behind the face. The face is frozen in a piece that lacks this solid. */
export const INNER_FACE = 4;
/** Only the kernel sets this, on each face that it must not change. */
export const FROZEN_FACE = 8;
export const PATCH_SHIFT = 4;

/** A mark's key is its tet times this, plus `5 k` for the face opposite corner `k`, or `4 i + k` for an edge, `i < k`. */
export const MARKS_PER_TET = 16;

/** The numbers that describe a patch: its normal if it is flat, and then these. */
export const PATCH_WIDTH = 5;
export const PATCH_IS_CURVED = 3;
/** The motion that takes it onto its periodic image, or -1. */
export const PATCH_MOTION = 4;

/** A curve's flags. */
export const CURVED_CURVE = 1;
export const FROZEN_CURVE = 2;

/** A motion is three rows of an affine matrix. */
export const MOTION_WIDTH = 12;

/** Edge lengths in the metric from the one to the other count as unit. */
export const SHORTEST_UNIT = 0.7071067811865476;
export const LONGEST_UNIT = 1.4142135623730951;

/** How many tets the remesher puts in a unit of volume in the metric. Regular tets with unit edges would be 8.49. */
export const TETS_PER_COMPLEXITY = 9.6;
