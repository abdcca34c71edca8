import { type FacetedModel, GeomQuery } from '@meshloom/geom-query';
import { MeshloomError, type Point } from '@meshloom/mesh-core';
import { readNumbers } from './csv/read-numbers.js';
import { Table } from './csv/table.js';

/** The columns that were read, and then the answers. */
export interface AnswerTable {
  readonly columns: readonly string[];
  /** Row after row. NaN where there is no distance. */
  readonly values: Float64Array;
}

type Answer = readonly [id: number, distance: number];

const NO_ANSWER: Answer = [0, NaN];

/** Fires the rays of a CSV file with the columns `volume,x,y,z,u,v,w`, and adds `surface,distance`. */
export function fireRaysOfFile(model: FacetedModel, path: string): AnswerTable {
  const query = new GeomQuery(model);
  return answerRows(
    new Table(path, ['volume', 'x', 'y', 'z', 'u', 'v', 'w']),
    'surface',
    ([volume, x, y, z, u, v, w]) => {
      const hit = query.rayFire(volume, [x, y, z], [u, v, w]);
      return hit ? [hit.surface.id, hit.distance] : NO_ANSWER;
    },
  );
}

/** Finds the points of a CSV file with the columns `x,y,z`, and adds `volume` and the `distance` to its boundary. */
export function locatePointsOfFile(model: FacetedModel, path: string): AnswerTable {
  const query = new GeomQuery(model);
  return answerRows(new Table(path, ['x', 'y', 'z']), 'volume', ([x, y, z]) => {
    const point: Point = [x, y, z];
    const volume = query.findVolume(point);
    if (!volume || volume.isComplement) return NO_ANSWER;
    return [volume.id, query.closestToLocation(volume, point)?.distance ?? NaN];
  });
}

/** Row by row, so that a query's error can name its line. */
function answerRows(table: Table, idColumn: string, answer: (row: Float64Array) => Answer): AnswerTable {
  const numbers = readNumbers(table);
  const width = table.columns.length;
  const columns = [...table.columns, idColumn, 'distance'];
  const values = new Float64Array(table.rows.length * columns.length);
  table.rows.forEach(({ line }, index) => {
    const row = numbers.subarray(index * width, (index + 1) * width);
    values.set(row, index * columns.length);
    try {
      values.set(answer(row), index * columns.length + width);
    } catch (error) {
      if (error instanceof MeshloomError) table.fail(line, error.problem.reason, error.problem.remedy);
      throw error;
    }
  });
  return { columns, values };
}
