import { locatePointsOfFile, readFacetedModel } from '@meshloom/formats';
import { EXIT_CODES } from '../failure.js';
import { printAnswers } from '../tables.js';

export function locate(model: string, points: string, { json }: { readonly json?: boolean }): number {
  printAnswers(locatePointsOfFile(readFacetedModel(model), points), json);
  return EXIT_CODES.success;
}
