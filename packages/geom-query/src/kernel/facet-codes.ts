// Numbers that kernel/facets shares with its callers.

/** How two triangles meet. */
export const enum Meeting {
  /** Apart, but perhaps for a corner that both have. */
  none,
  /** In an edge that both have, and nowhere else. */
  atEdge,
  /** They may touch or cross elsewhere. */
  other,
}

/** Bits for the two sides of a triangle's plane. */
export const enum Reach {
  behind = 1,
  inFront = 2,
}

export const enum SideFault {
  open,
  clashing,
  crowded,
}
