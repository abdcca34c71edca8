import { Triangle } from '../../src/trees/layout';

/** The address of corner 0, 1 or 2 of a triangle: three doubles. */
export function cornerOf(triangle: usize, corner: usize): usize {
  return triangle + load<u16>(triangle + 2 * corner, Triangle.corners);
}
