// Where things lie in the kernel's memory, in bytes. The kernel in AssemblyScript imports this file too.

// A tree is a header, its triangles in the order of the leaves, its nodes, and their discs.
// Boxes are in the tree's own frame, (x - centre) * scale, where it fits between -1 and 1.
export const TREE_CENTRE = 0;
export const TREE_SCALE = 24;
export const TREE_ROOT = 32;
export const TREE_DISCS = 36;
export const TREE_TRIANGLES = 64;

// A triangle is three corners of three doubles, its number in the model, and its label.
// The label is four times the index of its surface, plus its sense, plus one.
export const TRIANGLE_NUMBER = 72;
export const TRIANGLE_LABEL = 76;
export const TRIANGLE_BYTES = 80;

// While a tree is built, a box stands for each triangle: lowest corner, number, highest corner, label.
export const BOX_NUMBER = 12;
export const BOX_LABEL = 28;
export const BOX_BYTES = 32;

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

// A search begins with doubles: the question, and what it has found.
export const SEARCH_ORIGIN = 0;
export const SEARCH_DIRECTION = 24;
export const SEARCH_FROM = 48;
export const SEARCH_TO = 56;
export const FOUND_DISTANCE = 64;
export const FOUND_POINT = 72;
export const FOUND_SHARE = 96;
/** An integer, where rays have no point: 1 if another triangle is met within `TIE` of the first. */
export const FOUND_TIE = FOUND_POINT;

// Integers follow.
export const SEARCH_TREE = 104;
export const SEARCH_GOAL = 108;
export const FOUND_TRIANGLE = 112;
export const FOUND_LABEL = 116;
export const VISITED_NODES = 120;
export const VISITED_LEAVES = 124;
export const VISITED_TRIANGLES = 128;

/** In the tree's frame. Rounding may swap two crossings that are nearer than this. */
export const TIE = 1e-11;

// The goals 1 and -1 are the first triangle where a ray leaves or enters. These are the others.
export const FIRST_HIT = 0;
export const ALL_HITS = 2;
export const NEAREST = 3;
export const ALL_NEAR = 4;
