import { MeshloomError } from '@meshloom/mesh-core';
import type { QuerySettings } from './context.js';

const MOST_OVERLAP = 100;

export function checkedSettings({ overlapThickness = 0, precision = 0.001 }: Partial<QuerySettings>): QuerySettings {
  if (!(Number.isFinite(overlapThickness) && overlapThickness >= 0 && overlapThickness <= MOST_OVERLAP)) {
    throw new MeshloomError({
      reason: `the overlap thickness cannot be ${overlapThickness}`,
      remedy: `Give a number from 0 to ${MOST_OVERLAP}.`,
    });
  }
  if (!(Number.isFinite(precision) && precision > 0 && precision <= 1)) {
    throw new MeshloomError({
      reason: `the precision cannot be ${precision}`,
      remedy: 'Give a number above 0 and at most 1.',
    });
  }
  return { overlapThickness, precision };
}
