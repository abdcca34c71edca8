// Where things lie in the kernel's memory, in bytes. The kernel in AssemblyScript imports this file too.
// Offsets are enums, because a bundler inlines those. It turns constants into variables, which slow every ray down.

/**
 * A tree is a header, the discs of its nodes, the nodes, and the leaves.
 * Boxes are in the tree's own frame, (x - centre) * scale, where it fits between -1 and 1.
 */
export const enum Header {
  centre = 0,
  scale = 24,
  root = 32,
  /** 1 once the discs are fitted, which the first search around a point does. */
  hasDiscs = 36,
  /** 1 if the tree is too large for a processor's caches. */
  isLarge = 40,
  /** The terms of `Tree.marginAt`. */
  margin = 48,
  marginPerLength = 56,
  bytes = 64,
}

/** Its number in the model, its label (see labels.ts), and in 16 bits each how far beyond its start its corners lie. */
export const enum Triangle {
  number = 0,
  label = 4,
  corners = 8,
  bytes = 16,
}

/** While a tree is built, the room of the discs has a box for each triangle: lowest corner, number, highest corner, label. */
export const enum Box {
  number = 12,
  label = 28,
  bytes = 32,
}

// A node is six rows of four singles (low x, high x, low y, …), four links, and for each child where its own children begin.
// A link is the address of a node, or that of a leaf's first triangle plus the number of its triangles.
export const NODE_LINKS = 96;
export const NODE_GRANDCHILDREN = 112;
export const NODE_BYTES = 128;
export const LEAF_COUNT_MASK = 15;
/** At least 3, so that every node has enough triangles for four children, and at most the three pairs that a block lists. */
export const LARGEST_LEAF = 6;
export const DISC_BYTES = 96;
/** A search reads this much ahead from where a node's children begin. */
export const FETCHED_BYTES = 640;

// Each thread has a scratch area, which begins with its searches: one that runs alone, then a block that run together.
export const BLOCK_SEARCHES = 64;
export const SEARCH_BYTES = 2112;
export const SCRATCH_BYTES = 172032;

/** The question of a search: doubles, then two integers. */
export const enum Asked {
  origin = 0,
  direction = 24,
  from = 48,
  to = 56,
  tree = 64,
  goal = 68,
  /** Doubles that no search changes. A ray that is fired takes its `from` and `to` from them. */
  lookBack = 352,
  reach = 360,
}

/** After the searches: the rays that a block fires, and their answers. */
export const enum Rays {
  origins = 0,
  directions = 1536,
  distances = 3072,
  triangles = 3584,
  outcomes = 3840,
  bytes = 4096,
}

/** The outcome of a ray that is fired, unless that is the index of a surface. */
export const enum Fired {
  missed = -1,
  /** It meets an edge or a corner, or something behind it, or its numbers are unusual. */
  doubtful = -2,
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

/** Its work, in integers, if it is a ray that ran alone. */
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
