import { type Labels, type Mesh, SHAPES } from '@meshloom/mesh-core';
import { addTo } from '@meshloom/mesh-core/arrays';
import { ALL_SHAPES, blocksOf, findFilledPatches, type ModelGroup } from '@meshloom/mesh-core/mesh';

/**
 * The labels of a classified mesh. Each model entity is a patch, in the groups that name it. An edge, face or region
 * that none names is a group of its own.
 */
export function labelsOfModel(mesh: Mesh, named: readonly ModelGroup[]): Labels | undefined {
  if (!mesh.classification) return undefined;
  const { dimensions, tags, entityToModel } = mesh.classification;
  const idsOfEntity = new Map<number, number[]>();
  for (const { dimension, id, tags: own } of named)
    for (const key of own.map((tag) => 4 * tag + dimension)) addTo(idsOfEntity, key, id);
  const groups = new Map(
    named.map(({ dimension, id, name }) => [4 * id + dimension, { dimension, id, ...(name && { name }) }]),
  );
  const patches = Array.from(tags, (tag, k) => {
    const [dimension, key] = [dimensions[k], 4 * tag + dimensions[k]];
    const ids = idsOfEntity.get(key) ?? (dimension > 0 && !groups.has(key) ? [tag] : []);
    if (!idsOfEntity.has(key) && ids.length > 0) groups.set(key, { dimension, id: tag });
    return { dimension, tag, groups: ids };
  });
  const entityToPatch = entityToModel.slice();
  for (const { shape, first, count } of blocksOf(mesh, ALL_SHAPES.slice(1))) {
    const { dimension } = SHAPES[shape];
    for (let cell = first; cell < first + count; cell++)
      if (dimensions[entityToModel[cell]] !== dimension) entityToPatch[cell] = -1;
  }
  const isFilled = findFilledPatches(mesh, { groups: [], patches, entityToPatch, periodicLinks: [] });
  const filled = new Set(
    patches.flatMap(({ dimension, groups: ids }, k) => (isFilled[k] ? ids.map((id) => 4 * id + dimension) : [])),
  );
  return {
    groups: [...groups].flatMap(([key, group]) => (filled.has(key) ? group : [])),
    patches,
    entityToPatch,
    periodicLinks: [],
  };
}
