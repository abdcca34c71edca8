import { Header } from '../../src/trees/layout';

/** A coordinate in the tree's own frame. `axis` is 0, 8 or 16. */
export function inFrame(tree: usize, axis: usize, coordinate: f64): f64 {
  return (coordinate - load<f64>(tree + axis, Header.centre)) * load<f64>(tree, Header.scale);
}
