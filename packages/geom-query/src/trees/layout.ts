// Where things lie in the kernel's memory, in bytes. The kernel in AssemblyScript imports this file too.

// A tree is a header, its triangles in the order of the leaves, and its nodes.
// Boxes are in the tree's own frame, (x - centre) * scale, where it fits between -1 and 1.
export const TREE_CENTRE = 0;
export const TREE_SCALE = 24;
export const TREE_ROOT = 32;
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

// Each thread has a scratch area. It begins with doubles: the question of a search, and its answer.
export const QUESTION_RAY = 0;
export const QUESTION_FROM = 48;
export const QUESTION_TO = 56;
export const ANSWER_DISTANCE = 64;
export const ANSWER_POINT = 72;
export const ANSWER_SHARE = 96;
export const ANSWER_LABEL = 104;
export const ANSWER_NODES = 112;
export const ANSWER_LEAVES = 120;
export const ANSWER_TRIANGLES = 128;
export const SCRATCH_BYTES = 32768;

/** In place of an orientation: report every triangle that the ray meets. */
export const REPORT_ALL = 2;
