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
  const { coordinates, rows, samples, tets } = piece;
  const logDensities =
    samples.length > 0 ? sampleLogDensities(rows, samples, background) : logDensitiesOfInput(rows, background);
  return { piece, predicted: complexitiesOfTets(coordinates, tets, logDensities, TETS_PER_COMPLEXITY / length ** 3) };
}

function logDensitiesOfInput(rows: Int32Array, { logarithms }: Background): Float64Array {
  const logDensities = new Float64Array(rows.length / VERTEX_WIDTH);
  for (let vertex = 0; vertex < logDensities.length; vertex++)
    logDensities[vertex] = logDensityAt(logarithms, rows[VERTEX_WIDTH * vertex + INPUT_VERTEX]);
  return logDensities;
}

function sampleLogDensities(rows: Int32Array, samples: Float64Array, background: Background): Float64Array {
  const [logDensities, { logarithms, tets }] = [new Float64Array(rows.length / VERTEX_WIDTH), background];
  for (let at = 0; at < 4 * logDensities.length; at++) {
    const vertex = at >> 2;
    const corner = tets[4 * positionIn(background, rows[VERTEX_WIDTH * vertex + INPUT_TET]) + (at & 3)];
    logDensities[vertex] +=
      samples[SAMPLE_WIDTH * vertex + SAMPLE_WEIGHTS + (at & 3)] * logDensityAt(logarithms, corner);
  }
  return logDensities;
}
