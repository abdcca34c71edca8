import { FOUND_LABEL, FOUND_TRIANGLE, SEARCH_TO, TRIANGLE_LABEL, TRIANGLE_NUMBER } from '../src/trees/layout';
import { report } from './host';

/**
 * Takes a triangle within the search's limit as the best so far, and lowers the limit to its measure.
 * Among equals the lowest number wins, whatever the tree. Tells whether it was taken.
 */
export function takeIfBest(search: usize, triangle: usize, measure: f64): bool {
  const number = load<u32>(triangle, TRIANGLE_NUMBER);
  // Without a sign, the -1 for none is above all numbers.
  if (measure === load<f64>(search, SEARCH_TO) && number > load<u32>(search, FOUND_TRIANGLE)) return false;
  store<f64>(search, measure, SEARCH_TO);
  store<u32>(search, number, FOUND_TRIANGLE);
  store<i32>(search, load<i32>(triangle, TRIANGLE_LABEL), FOUND_LABEL);
  return true;
}

export function reportTriangle(triangle: usize, distance: f64, share: f64, bearing: f64): void {
  report(load<i32>(triangle, TRIANGLE_NUMBER), load<i32>(triangle, TRIANGLE_LABEL), distance, share, bearing);
}
