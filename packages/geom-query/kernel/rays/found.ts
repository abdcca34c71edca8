import { Asked, Found, Triangle } from '../../src/trees/layout';
import { report } from './host';

/**
 * Takes a triangle within the search's limit as the best so far, and lowers the limit to its measure.
 * Among equals the lowest number wins, whatever the tree. Tells whether it was taken.
 */
export function takeIfBest(search: usize, triangle: usize, measure: f64): bool {
  const number = load<u32>(triangle, Triangle.number);
  // Without a sign, the -1 for none is above all numbers.
  if (measure === load<f64>(search, Asked.to) && number > load<u32>(search, Found.triangle)) return false;
  store<f64>(search, measure, Asked.to);
  store<u32>(search, number, Found.triangle);
  store<i32>(search, load<i32>(triangle, Triangle.label), Found.label);
  return true;
}

export function reportTriangle(triangle: usize, distance: f64, share: f64, bearing: f64): void {
  report(load<i32>(triangle, Triangle.number), load<i32>(triangle, Triangle.label), distance, share, bearing);
}
