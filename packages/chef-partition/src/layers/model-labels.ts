// Layers know patches and groups, and Chef knows model entities. Here patch k is the model's entity k.
import { modelEntitiesOf } from '@meshloom/distributed-mesh/parts';
import type { ModelEntity } from '@meshloom/gmi';
import { type Classification, countOf, type Group, type Mesh, SHAPES } from '@meshloom/mesh-core';
import { ALL_SHAPES, blocksOf, CELL_SHAPES, labelsOfMesh } from '@meshloom/mesh-core/mesh';
import type { LayerWall } from '../job/job.js';

/** Each wall is a group. So is each region, and each model vertex, which keeps it in its place. */
export function labelByModel(mesh: Mesh, entities: readonly ModelEntity[], walls: readonly LayerWall[]): Mesh {
  const groups: Group[] = walls.map(({ name }, id) => ({ dimension: 2, id, name }));
  const patches = entities.map(({ dimension, tag }, entity) => {
    const isGroup = dimension === 0 || dimension === 3;
    if (isGroup) groups.push({ dimension, id: tag });
    const ofWalls = walls.flatMap(({ faces }, id) => (faces.includes(entity) ? id : []));
    return { dimension, tag, groups: isGroup ? [tag] : ofWalls };
  });
  const entityToPatch = modelEntitiesOf(mesh).slice();
  for (const { shape, first, count } of blocksOf(mesh, ALL_SHAPES))
    for (let entity = first; entity < first + count; entity++)
      if (entities[entityToPatch[entity]].dimension !== SHAPES[shape].dimension) entityToPatch[entity] = -1;
  return { ...mesh, labels: { ...labelsOfMesh(mesh), groups, patches, entityToPatch } };
}

/** A cell lies on its patch. A vertex that is no model vertex lies on the lowest entity among those of its cells. */
export function classifyByLabels(mesh: Mesh, { classification }: Mesh): Mesh {
  const model = classification as Classification;
  const entityToModel = labelsOfMesh(mesh).entityToPatch.slice();
  const ofVertices = entityToModel.subarray(0, countOf(mesh, 'vertex'));
  for (const { vertices, corners, first } of blocksOf(mesh, CELL_SHAPES))
    for (let at = 0; at < vertices.length; at++)
      if (ofVertices[vertices[at]] < 0) ofVertices[vertices[at]] = entityToModel[first + Math.floor(at / corners)];
  return { ...mesh, classification: { ...model, entityToModel } };
}
