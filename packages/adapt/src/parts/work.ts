import {
  INPUT_TET,
  INPUT_VERTEX,
  SAMPLE_WEIGHTS,
  SAMPLE_WIDTH,
  TETS_PER_COMPLEXITY,
  VERTEX_WIDTH,
} from '../kernel/layout.js';
import { type Background, type Piece, positionIn } from '../kernel/piece.js';
import { complexitiesOfTets, logDensityAt } from '../metric/complexity.js';

/** What a tet that is there already costs, beside one that is made. */
const WORK_OF_OLD_TET = 0.3;

/** A piece, and how many tets each of its tets will become. */
export interface Forecast {
  readonly piece: Piece;
  readonly predicted: Float64Array;
}

export const workOf = (predicted: number): number => predicted + WORK_OF_OLD_TET;

/** For edges of the given length. A piece that the kernel has not had needs the whole input as its background. */
export function forecastOf(piece: Piece, background: Background, length = 1): Forecast {
  const [{ coordinates, rows, samples, tets, ids }, { logarithms }] = [piece, background];
  const logDensities = ids.map((_, vertex) => {
    const row = VERTEX_WIDTH * vertex;
    if (samples.length === 0) return logDensityAt(logarithms, rows[row + INPUT_VERTEX]);
    const start = 4 * positionIn(background, rows[row + INPUT_TET]);
    let sum = 0;
    for (let k = 0; k < 4; k++)
      sum += samples[SAMPLE_WIDTH * vertex + SAMPLE_WEIGHTS + k] * logDensityAt(logarithms, background.tets[start + k]);
    return sum;
  });
  return { piece, predicted: complexitiesOfTets(coordinates, tets, logDensities, TETS_PER_COMPLEXITY / length ** 3) };
}
