import { TREE_CENTRE, TREE_SCALE } from '../src/trees/layout';

/** A coordinate in the tree's own frame. `axis` is 0, 8 or 16. */
export function inFrame(tree: usize, axis: usize, coordinate: f64): f64 {
  return (coordinate - load<f64>(tree + axis, TREE_CENTRE)) * load<f64>(tree, TREE_SCALE);
}
