// Where things lie in the kernel's memory, in bytes. The kernel in AssemblyScript imports this file too.
// Offsets are enums, because a bundler inlines those. It turns constants into variables, which slow every ray down.

/**
 * A tree is a header, its triangles in the order of the leaves, its nodes, and their discs.
 * Boxes are in the tree's own frame, (x - centre) * scale, where it fits between -1 and 1.
 */
export const enum Header {
  centre = 0,
  scale = 24,
  root = 32,
  discs = 36,
  bytes = 64,
}

/** Three corners of three doubles, then its number in the model, and its label (see labels.ts). */
export const enum Triangle {
  number = 72,
  label = 76,
  bytes = 80,
}

/** While a tree is built, a box stands for each triangle: lowest corner, number, highest corner, label. */
export const enum Box {
  number = 12,
  label = 28,
  bytes = 32,
}

// A node is six rows of four singles (low x, high x, low y, …), and four links.
// A link is the address of a node, or that of a leaf's first triangle plus the number of its triangles.
export const NODE_LINKS = 96;
export const NODE_BYTES = 128;
export const LEAF_COUNT_MASK = 15;
export const DISC_BYTES = 96;

// Each thread has a scratch area, which begins with its searches: one that runs alone, then a block that run together.
export const BLOCK_SEARCHES = 32;
export const SEARCH_BYTES = 1984;
export const SCRATCH_BYTES = 98304;

/** The question of a search: doubles, then two integers. */
export const enum Asked {
  origin = 0,
  direction = 24,
  from = 48,
  to = 56,
  tree = 64,
  goal = 68,
}

/** Its answer: doubles, then three integers. */
export const enum Found {
  distance = 72,
  /** Around a point. */
  point = 80,
  /** Along a ray. */
  share = 104,
  triangle = 112,
  label = 116,
  /** 1 if the ray meets another triangle within `TIE` of this one. */
  tie = 120,
}

/** Its work, in integers, if it ran alone. */
export const enum Visited {
  nodes = 124,
  leaves = 128,
  triangles = 132,
}

/** In the tree's frame. Rounding may swap two crossings that are nearer than this. */
export const TIE = 1e-11;

/** The goals 1 and -1 are the first triangle where a ray leaves or enters. These are the others. */
export const enum Goal {
  firstHit = 0,
  allHits = 2,
  nearest = 3,
  allNear = 4,
}
