import type { Point } from '@meshloom/mesh-core';
import { BOX_ENTITIES, type BoxEntity } from '@meshloom/mesh-core/edit';
import { describeEntity, type Dimension, Model } from './model.js';

/** The model on which `generateBox` classifies its meshes. Faces 1 to 6 are low x, high x, low y, high y, low z, high z. */
export function createBoxModel(size: Readonly<Point> = [1, 1, 1]): Model {
  const bounds = (side: BoxEntity, entity: BoxEntity): boolean =>
    side.dimension === entity.dimension - 1 && entity.place.every((end, axis) => end === 2 || end === side.place[axis]);
  return new Model(
    BOX_ENTITIES.toSorted((a, b) => a.dimension - b.dimension || a.tag - b.tag).map((entity) => {
      const { dimension, tag, place } = entity;
      const sides = BOX_ENTITIES.flatMap((side) => (bounds(side, entity) ? side.tag : []));
      const position = place.map((end, axis) => end * size[axis]) as Point;
      return { ...describeEntity(dimension as Dimension, tag, sides), ...(dimension === 0 && { position }) };
    }),
  );
}
