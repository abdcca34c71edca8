import { SIDE_SHAPES } from '../topology/adjacency.js';
import { EntityTable, OWN_CORNERS } from '../topology/entity-table.js';
import {
  allocateLike,
  collect,
  concatenate,
  gather,
  gatherInto,
  lowerBound,
  sequence,
} from '../arrays/index-arrays.js';
import {
  type Classification,
  cellVertices,
  countOf,
  entityCount,
  findTag,
  firstOf,
  type Mesh,
  type Tag,
  type TagColumn,
} from '../mesh/mesh.js';
import { ModelEntities } from '../mesh/model-entities.js';
import { selectCells } from './select.js';
import { ALL_SHAPES, byShape, CELL_SHAPES, type PerShape, SHAPES } from '../mesh/shapes.js';
import { deriveMesh } from '../transfer/derive-mesh.js';

/**
 * Joins linear meshes, less their sets and groups. The first one's model entities keep their positions. Vertices with equal keys become
 * one, as do the edges and faces on them; the first keeps its values. Vertices are ordered by their keys.
 */
export function joinMeshes(meshes: readonly Mesh[], vertexKeys: readonly Float64Array[]): Mesh {
  const loose = placeSideBySide(meshes);
  const keys = concatenate(vertexKeys);
  const sortedKeys = keys.slice().sort();
  const distinctKeys = sortedKeys.filter((key, at) => at === 0 || key !== sortedKeys[at - 1]);
  const keptVertices = new Int32Array(distinctKeys.length);
  const vertexOldToNew = new Int32Array(keys.length);
  for (let old = keys.length - 1; old >= 0; old--) {
    vertexOldToNew[old] = lowerBound(distinctKeys, keys[old]);
    keptVertices[vertexOldToNew[old]] = old;
  }
  return weld(loose, keptVertices, vertexOldToNew);
}

function weld(loose: Mesh, keptVertices: Int32Array | undefined, vertexOldToNew: Int32Array): Mesh {
  const firstCopies = byShape(SIDE_SHAPES, (shape) => {
    const [count, { corners }] = [countOf(loose, shape), SHAPES[shape]];
    const vertices = gather(vertexOldToNew, cellVertices(loose, shape));
    const table = new EntityTable(corners, vertexOldToNew.length, count);
    return collect(count, (index) => table.count === table.add(vertices, index * corners, OWN_CORNERS));
  }) as PerShape<Int32Array>;
  const cells = byShape(CELL_SHAPES, (shape) => selectCells(loose, shape, firstCopies[shape], vertexOldToNew));
  return deriveMesh(loose, { keptVertices, cells });
}

function placeSideBySide(meshes: readonly Mesh[]): Mesh {
  if (meshes.length === 1) return meshes[0];
  const cells = byShape(CELL_SHAPES, (shape) => {
    let vertexCount = 0;
    const blocks = meshes.map((mesh) => {
      const shift = vertexCount;
      vertexCount += countOf(mesh, 'vertex');
      return cellVertices(mesh, shape).map((vertex) => vertex + shift);
    });
    return { vertices: concatenate(blocks) };
  });
  const bare = { coordinates: concatenate(meshes.map(({ coordinates }) => coordinates)), cells };
  const tags = new Map(meshes.flatMap(({ tags }) => tags.map((tag) => [tag.name, tag] as const)));
  return {
    ...bare,
    tags: Array.from(tags.values(), (tag) => joinTag(meshes, bare, tag)),
    sets: [],
    classification: joinClassification(meshes, entityCount(bare)),
  };
}

function joinTag(meshes: readonly Mesh[], joined: Pick<Mesh, 'cells' | 'coordinates'>, tag: Tag): Tag {
  const columns: PerShape<TagColumn & { readonly present: Uint8Array }> = {};
  for (const shape of ALL_SHAPES) {
    const total = countOf(joined, shape);
    let at = 0;
    for (const mesh of meshes) {
      const [piece, count] = [findTag(mesh, tag.name)?.columns[shape], countOf(mesh, shape)];
      if (piece) {
        const column = (columns[shape] ??= {
          values: allocateLike(piece.values, total * tag.components),
          present: new Uint8Array(total),
        });
        column.values.set(piece.values, at * tag.components);
        if (piece.present) column.present.set(piece.present, at);
        else column.present.fill(1, at, at + count);
      }
      at += count;
    }
  }
  return { ...tag, columns };
}

function joinClassification(meshes: readonly Mesh[], total: number): Classification | undefined {
  const own = meshes.flatMap(({ classification }) => classification ?? []);
  if (own.length < meshes.length) return undefined;
  const entities = new ModelEntities(own[0]);
  const ownToJoined = own.map((one) => one.tags.map((tag, k) => entities.positionOf(one.dimensions[k], tag)));
  const entityToModel = new Int32Array(total);
  let at = 0;
  for (const shape of ALL_SHAPES) {
    meshes.forEach((mesh, k) => {
      const [first, count] = [firstOf(mesh, shape), countOf(mesh, shape)];
      gatherInto(entityToModel.subarray(at), ownToJoined[k], own[k].entityToModel.subarray(first, first + count));
      at += count;
    });
  }
  return entities.classify(entityToModel);
}

/** Keeps the first of stored edges or faces that have the same vertices. */
export function withoutTwins(mesh: Mesh): Mesh {
  return weld(mesh, undefined, sequence(countOf(mesh, 'vertex')));
}
