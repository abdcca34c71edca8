import type { ScalarPiece } from '@meshloom/mesh-core/elements';
import type { Dataset } from '../netcdf/dataset.js';
import type { Block } from './blocks.js';

/** The values of nodes and elements at a time step, which counts from 1. Those of a block are on its `members`. */
export function readVariables(
  dataset: Dataset,
  blocks: readonly Block[],
  vertexCount: number,
  step: number,
): ScalarPiece[] {
  const read = (variable: string, count: number, position = 0): Float64Array => {
    const array = dataset.required(variable);
    if (array.shape.at(-1) !== count)
      dataset.fail(`${variable} does not have a value for each of ${count} nodes or elements`);
    return array.readInto(new Float64Array(count), ((step - 1) * array.length) / array.shape[0] + position * count);
  };
  const namesIn = (variable: string): string[] => dataset.texts(variable).map((name, k) => name || `variable ${k + 1}`);
  // Old files have all variables of the nodes in one.
  const areJoined = dataset.array('vals_nod_var') !== undefined;
  const ofNodes = namesIn('name_nod_var').map((name, k) => {
    return {
      name,
      values: areJoined ? read('vals_nod_var', vertexCount, k) : read(`vals_nod_var${k + 1}`, vertexCount),
    };
  });
  const ofElements = namesIn('name_elem_var').flatMap((name, k) =>
    blocks.flatMap(({ number, dimension, members }) => {
      const variable = `vals_elem_var${k + 1}eb${number}`;
      return dimension >= 0 && dataset.array(variable)
        ? { name, entities: members.toArray(), values: read(variable, members.length) }
        : [];
    }),
  );
  return [...ofNodes, ...ofElements];
}
