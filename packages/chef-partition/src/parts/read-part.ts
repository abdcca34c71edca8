import { notice, warning } from '@meshloom/adapt-inp/settings';
import type { LinkedPart } from '@meshloom/distributed-mesh';
import { modelEntitiesOf, withoutTags } from '@meshloom/distributed-mesh/parts';
import { nameOfEntity } from '@meshloom/gmi';
import {
  type CellShape,
  type Classification,
  type Mesh,
  MeshloomError,
  SHAPES,
  validateMesh,
} from '@meshloom/mesh-core';
import { gather } from '@meshloom/mesh-core/arrays';
import { centreOf, formatPoint, rowOf } from '@meshloom/mesh-core/geometry';
import { type Block, blocksOf, CELL_SHAPES, solidCount } from '@meshloom/mesh-core/mesh';
import { counted } from '@meshloom/mesh-core/text';
import { mapReclaiming } from '@meshloom/parallel/memory';
import { ownParts } from '@meshloom/parallel/messages';
import type { DecodedSmbPart } from '@meshloom/smb-io';
import { readSmb } from '@meshloom/smb-io/node';
import type { Context } from '../context.js';

export interface InputPart extends LinkedPart {
  /** In a part of a divided file: for each vertex, its index in the whole mesh. */
  readonly wholeVertices?: Int32Array;
}

/** Reads this rank's parts of the input mesh, classifies them on the job's model, and refuses what cannot become a case. */
export async function readParts(context: Context): Promise<InputPart[]> {
  const { exchange, job } = context;
  const { meshFiles, importedPart, divided, frame } = job;
  job.importedPart = job.frame = undefined;
  const shares =
    divided &&
    (await (await import('../divided-input/read-parts.js')).readDividedParts(exchange, meshFiles, divided, frame));
  return mapReclaiming(ownParts(exchange, meshFiles.length), (part) => {
    const linked = shares?.shift() ?? importedPart ?? readSmbPart(context, part);
    const mesh = classifyOnModel(context, linked.mesh, meshFiles[part]);
    checkFit(context, mesh, meshFiles[part]);
    return { ...linked, mesh };
  });
}

function readSmbPart(context: Context, part: number): LinkedPart {
  const { meshFiles } = context.job;
  const file = meshFiles[part];
  const decoded = readSmb(file);
  if (decoded.version > 0 && decoded.partCount !== meshFiles.length) {
    const reason = `this is a part of a mesh of ${counted(decoded.partCount, 'part')}, and ${meshFiles[0]} of one of ${meshFiles.length}`;
    throw new MeshloomError({ file, reason, remedy: 'Give the parts of one mesh.' });
  }
  if (decoded.dimension !== 3 || (meshFiles.length === 1 && solidCount(decoded.mesh) === 0)) {
    throw new MeshloomError({
      file,
      reason: `the mesh has no 3-D cells (its dimension is ${decoded.dimension})`,
      remedy: 'PHASTA needs a volume mesh.',
    });
  }
  // Connecting needs the faces too, but a rank must not hold those of several parts.
  const derivesFaces = meshFiles.length <= context.exchange.size;
  const { mesh, turned } = validateMesh(dropFieldTags(context, decoded), { file, derivesFaces });
  context.turnedCells += turned;
  return { part, mesh, remotes: decoded.remotes, matches: decoded.matches };
}

/** As in Chef, fields and numberings that the mesh file holds do not go on, nor do the extra nodes of curved cells. */
function dropFieldTags(context: Context, { mesh, metadata }: DecodedSmbPart): Mesh {
  const names = [
    'coordinates',
    ...[...(metadata?.fields ?? []), ...(metadata?.numberings ?? [])].map(({ name }) => name),
  ];
  const fieldOf = (tag: string): string | undefined =>
    names.find((name) => name === /^(.*)_(ver|edg|tri|qua|tet|hex|pri|pyr)$/.exec(tag)?.[1]);
  for (const name of new Set(mesh.tags.flatMap((tag) => fieldOf(tag.name) ?? []))) {
    const reason =
      name === 'coordinates'
        ? 'the mesh is curved; only its vertices are used'
        : `the mesh's field "${name}" is not passed on`;
    context.notify(notice({ reason }));
  }
  return withoutTags(mesh, ({ name }) => fieldOf(name) !== undefined);
}

function misfit({ job }: Context, file: string, reason: string): MeshloomError {
  return new MeshloomError({
    file,
    reason: `the mesh does not fit ${job.modelFile}: ${reason}`,
    remedy: 'Give the model that the mesh was made on. A CAD file to snap to goes in geometryFileName.',
  });
}

function classifyOnModel(context: Context, mesh: Mesh, file: string): Mesh {
  const { model, entities } = context;
  const own = mesh.classification as Classification;
  const positions = new Map(entities.map((entity, position) => [entity, position]));
  const ownToModel = own.tags.map((tag, k) => {
    const entity = model.find(own.dimensions[k], tag);
    if (!entity)
      throw misfit(
        context,
        file,
        `it lies on ${nameOfEntity({ dimension: own.dimensions[k], tag })}, which the model lacks`,
      );
    return positions.get(entity) as number;
  });
  const classification = {
    dimensions: Uint8Array.from(entities, ({ dimension }) => dimension),
    tags: Int32Array.from(entities, ({ tag }) => tag),
    entityToModel: gather(ownToModel, own.entityToModel),
  };
  return { ...mesh, classification };
}

/** Conditions reach a vertex through the model's adjacency, so the mesh must agree with that. */
function checkFit(context: Context, mesh: Mesh, file: string): void {
  const { model, entities, job } = context;
  const { entityToModel, dimensions } = mesh.classification as Classification;
  const seenPairs = new Set<number>();
  for (const block of blocksOf(mesh, CELL_SHAPES)) {
    const { shape, vertices, corners, count, first } = block;
    const describe = (cell: number): string =>
      `the ${shape} at ${formatPoint(centreOf(mesh.coordinates, rowOf(vertices, corners, cell)))} lies on ${nameOfEntity(entities[entityToModel[first + cell]])}`;
    const low = findLower(entityToModel.subarray(first, first + count), dimensions, SHAPES[shape].dimension);
    if (low >= 0) throw misfit(context, file, describe(low));
    if (SHAPES[shape].dimension === 3) continue;
    for (const at of findNewPairs(block, entityToModel, dimensions, seenPairs)) {
      const cell = Math.floor(at / corners);
      const [corner, entity] = [entities[entityToModel[vertices[at]]], entities[entityToModel[first + cell]]];
      const faces = model.adjacent(corner, 2);
      if (corner.dimension < 2 && faces.includes(entity)) continue;
      const reason = `${describe(cell)} and has a corner on ${nameOfEntity(corner)}, which does not bound that face`;
      if (corner.dimension >= 2 || (faces.length > 0 && model.adjacent(entity, 1).length > 0))
        throw misfit(context, file, reason);
      context.notify(
        warning({
          file: job.modelFile,
          reason: `${nameOfEntity(corner)} touches ${nameOfEntity(entity)} in the mesh, but not in the model`,
          remedy: `Its vertices do not inherit the face's conditions. Give ${nameOfEntity(corner)} its own.`,
        }),
      );
    }
  }
  refuseConflicts(context, mesh);
}

/** The first of the `models` that has less than the `least` dimension, or -1. */
function findLower(models: Int32Array, dimensions: Uint8Array, least: number): number {
  for (let at = 0; at < models.length; at++) if (dimensions[models[at]] < least) return at;
  return -1;
}

/** The places among a block's vertices where a model face first has a corner on some other model entity. */
function findNewPairs(
  { vertices, corners, first }: Block<CellShape>,
  entityToModel: Int32Array,
  dimensions: Uint8Array,
  seenPairs: Set<number>,
): number[] {
  const places: number[] = [];
  for (let at = 0; at < vertices.length; at++) {
    const face = entityToModel[first + Math.floor(at / corners)];
    const corner = entityToModel[vertices[at]];
    if (dimensions[face] !== 2 || corner === face || seenPairs.has(corner * dimensions.length + face)) continue;
    seenPairs.add(corner * dimensions.length + face);
    places.push(at);
  }
  return places;
}

function refuseConflicts({ job, entities }: Context, mesh: Mesh): void {
  const { ofEntity } = job.conditions;
  if (!ofEntity.some(({ conflict }) => conflict)) return;
  // Only refinement and adaptation put vertices on edges and faces that have none.
  modelEntitiesOf(mesh).forEach((onModel, entity) => {
    const { conflict } = ofEntity[onModel];
    if (conflict && (3 * entity < mesh.coordinates.length || job.addsVertices || entities[onModel].dimension === 3))
      throw new MeshloomError(conflict);
  });
}
