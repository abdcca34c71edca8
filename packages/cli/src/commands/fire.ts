import { fireRaysOfFile, readFacetedModel } from '@meshloom/formats';
import { printWarning } from '../format.js';
import { printAnswers } from '../tables.js';

export function fire(model: string, rays: string, { json }: { readonly json?: boolean }): void {
  printAnswers(fireRaysOfFile(readFacetedModel(model), rays, { onWarning: printWarning }), json);
}
