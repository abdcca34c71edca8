import { type Bounds, minus, norm } from '@meshloom/mesh-core/internal';
import { SHAPES } from '@meshloom/mesh-core';
import { CLIP_TOLERANCE } from '../scene.js';
import type { Entities } from './entities.js';

/** A test for whether a solid touches one of the three planes that halve `bounds`. */
export function touchesMiddle(entities: Entities, { min, max }: Bounds): (solid: number) => boolean {
  const { coordinates } = entities.mesh;
  const margin = 2 * CLIP_TOLERANCE * norm(minus(max, min));
  // Two bits an axis: not above the plane, and not below it.
  const sides = new Uint8Array(coordinates.length / 3);
  for (let axis = 0; axis < 3; axis++) {
    const middle = (min[axis] + max[axis]) / 2;
    for (let vertex = 0; vertex < sides.length; vertex++) {
      const height = coordinates[3 * vertex + axis] - middle;
      sides[vertex] |= ((height <= margin ? 1 : 0) | (height >= -margin ? 2 : 0)) << (2 * axis);
    }
  }
  return (solid) => {
    const { shape, first, vertices } = entities.runOf(solid);
    const { corners } = SHAPES[shape];
    let reached = 0;
    if (shape === 'polyhedron') for (const corner of entities.cornersOf(solid)) reached |= sides[corner];
    for (let k = 0; k < corners; k++) reached |= sides[vertices[(solid - first) * corners + k]];
    return (reached & (reached >> 1) & 0b010101) !== 0;
  };
}
