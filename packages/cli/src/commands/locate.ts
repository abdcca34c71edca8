import { locatePointsOfFile, readFacetedModel } from '@meshloom/formats';
import { printAnswers } from '../tables.js';

export function locate(model: string, points: string, { json }: { readonly json?: boolean }): void {
  printAnswers(locatePointsOfFile(readFacetedModel(model), points), json);
}
