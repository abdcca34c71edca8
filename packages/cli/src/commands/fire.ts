import { fireRaysOfFile, readFacetedModel } from '@meshloom/formats';
import { EXIT_CODES } from '../failure.js';
import { printWarning } from '../format.js';
import { printAnswers } from '../tables.js';

export function fire(model: string, rays: string, { json }: { readonly json?: boolean }): number {
  printAnswers(fireRaysOfFile(readFacetedModel(model), rays, { onWarning: printWarning }), json);
  return EXIT_CODES.success;
}
