import { notice, warning } from '@meshloom/adapt-inp/settings';
import type { LinkedPart } from '@meshloom/distributed-mesh';
import { modelEntitiesOf, withoutTags } from '@meshloom/distributed-mesh/parts';
import { nameOfEntity } from '@meshloom/gmi';
import { type Classification, type Mesh, MeshloomError, SHAPES, validateMesh } from '@meshloom/mesh-core';
import { centreOf, formatPoint, rowOf } from '@meshloom/mesh-core/geometry';
import { blocksOf, CELL_SHAPES, solidCount } from '@meshloom/mesh-core/mesh';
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
  const { mesh, turned } = validateMesh(dropFieldTags(context, decoded), { file });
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
    entityToModel: own.entityToModel.map((k) => ownToModel[k]),
  };
  return { ...mesh, classification };
}

/** Conditions reach a vertex through the model's adjacency, so the mesh must agree with that. */
function checkFit(context: Context, mesh: Mesh, file: string): void {
  const { model, entities, job } = context;
  const entityToModel = modelEntitiesOf(mesh);
  const seenPairs = new Set<number>();
  for (const { shape, vertices, corners, count, first } of blocksOf(mesh, CELL_SHAPES)) {
    for (let cell = 0; cell < count; cell++) {
      const entity = entities[entityToModel[first + cell]];
      const place = (): string => formatPoint(centreOf(mesh.coordinates, rowOf(vertices, corners, cell)));
      if (entity.dimension < SHAPES[shape].dimension)
        throw misfit(context, file, `the ${shape} at ${place()} lies on ${nameOfEntity(entity)}`);
      for (let k = 0; entity.dimension === 2 && k < corners; k++) {
        const onModel = entityToModel[vertices[cell * corners + k]];
        const [corner, pair] = [entities[onModel], onModel * entities.length + entityToModel[first + cell]];
        if (corner === entity || seenPairs.has(pair)) continue;
        seenPairs.add(pair);
        const faces = model.adjacent(corner, 2);
        if (corner.dimension < 2 && faces.includes(entity)) continue;
        const reason = `the ${shape} at ${place()} lies on ${nameOfEntity(entity)} and has a corner on ${nameOfEntity(corner)}, which does not bound that face`;
        if (corner.dimension >= 2 || (faces.length > 0 && model.adjacent(entity, 1).length > 0))
          throw misfit(context, file, reason);
        const remedy = `Its vertices do not inherit the face's conditions. Give ${nameOfEntity(corner)} its own.`;
        context.notify(
          warning({
            file: job.modelFile,
            reason: `${nameOfEntity(corner)} touches ${nameOfEntity(entity)} in the mesh, but not in the model`,
            remedy,
          }),
        );
      }
    }
  }
  // Only refinement and adaptation put vertices on edges and faces that have none.
  const vertexCount = mesh.coordinates.length / 3;
  for (let entity = 0; entity < entityToModel.length; entity++) {
    const { conflict } = job.conditions.ofEntity[entityToModel[entity]];
    if (conflict && (entity < vertexCount || job.addsVertices || entities[entityToModel[entity]].dimension === 3))
      throw new MeshloomError(conflict);
  }
}
