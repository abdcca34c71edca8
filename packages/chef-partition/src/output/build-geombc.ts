import { modelEntitiesOf } from '@meshloom/distributed-mesh/parts';
import type { Mesh } from '@meshloom/mesh-core';
import { collect, gather, groupItems, numberInto } from '@meshloom/mesh-core/arrays';
import { rowOf } from '@meshloom/mesh-core/geometry';
import { type Block, blocksOf, SOLID_SHAPES } from '@meshloom/mesh-core/mesh';
import type { BoundaryBlock, ElementBlock, EssentialTable, Geombc } from '@meshloom/phasta-io';
import { ANGLE_SLOT, BOUNDARY_TURNS, PERIODIC_BIT } from '@meshloom/phasta-io/solver';
import type { ConditionTables, Job } from '../job/job.js';
import type { Communication } from './communication.js';
import { rowsOfConditions } from './condition-rows.js';
import { cornersOfOuterFace, type OuterFaces } from './outer-faces.js';
import type { PointConditions } from './point-conditions.js';

export interface FinishedPart {
  readonly part: number;
  readonly mesh: Mesh;
  readonly outerFaces: readonly OuterFaces[];
  readonly communication: Communication;
  /** Absent unless the job has conditions that vary. */
  readonly varying?: PointConditions;
}

/** Puts the conditions on a refined part. */
export function buildGeombc({ conditions, partitioning }: Job, finished: FinishedPart): Geombc {
  const { part, mesh, outerFaces, communication } = finished;
  const interior = blocksOf(mesh, SOLID_SHAPES).map((block) => interiorBlock(finished, block, conditions));
  return {
    part,
    partCount: partitioning.partCount,
    coordinates: mesh.coordinates,
    interior,
    boundary: outerFaces.map((faces) => {
      const materials = interior.find(({ shape }) => shape === faces.block.shape)?.materials;
      return {
        ...boundaryBlock(finished, faces, conditions),
        materials: materials && gather(materials, faces.cells),
      };
    }),
    essential: essentialTable(finished, conditions),
    periodicMasters: communication.periodicMasters,
    tasks: communication.tasks,
  };
}

function interiorBlock(
  { mesh, varying }: FinishedPart,
  { shape, vertices, corners, first, count }: Block<ElementBlock['shape']>,
  conditions: ConditionTables,
): ElementBlock {
  if (!conditions.hasMaterials) return { shape, vertices };
  const regions = modelEntitiesOf(mesh).subarray(first, first + count);
  const materials = gather(rowsOfConditions(conditions).materials, regions);
  for (let cell = 0; varying && cell < count; cell++) {
    if (conditions.ofEntity[regions[cell]].varies.material)
      materials[cell] = varying.materialAt(regions[cell], mesh.coordinates, rowOf(vertices, corners, cell));
  }
  return { shape, vertices, materials };
}

function boundaryBlock({ mesh, varying }: FinishedPart, faces: OuterFaces, conditions: ConditionTables): BoundaryBlock {
  const { block, face, entities } = faces;
  const [{ natural }, { ofEntity, naturalWidth: width }] = [rowsOfConditions(conditions), conditions];
  const [codes, values] = [gather(natural.codes, entities, 2), gather(natural.values, entities, width)];
  for (let row = 0; varying && row < entities.length; row++) {
    if (ofEntity[entities[row]].natural) continue;
    const own = varying.naturalAt(entities[row], mesh.coordinates, cornersOfOuterFace(faces, row));
    codes.set([own.code, own.surfaceId], 2 * row);
    values.set(own.values, row * width);
  }
  const vertices = new Int32Array(entities.length * block.corners);
  turnCells(vertices, faces, Uint8Array.from(BOUNDARY_TURNS[block.shape].flat()));
  return { shape: block.shape, face, vertices, codes, width, values };
}

function turnCells(
  turned: Int32Array,
  { block: { vertices, corners }, cells, localFaces }: OuterFaces,
  turns: Uint8Array,
): void {
  for (let row = 0, at = 0; row < cells.length; row++) {
    const start = cells[row] * corners;
    for (let turn = localFaces[row] * corners, end = at + corners; at < end;)
      turned[at++] = vertices[start + turns[turn++]];
  }
}

function essentialTable(
  { mesh, varying, communication: { slaveAngles } }: FinishedPart,
  conditions: ConditionTables,
): EssentialTable {
  const [{ essential, mayHaveCode }, { ofEntity, essentialWidth: width }] = [rowsOfConditions(conditions), conditions];
  const vertexToModel = modelEntitiesOf(mesh).subarray(0, mesh.coordinates.length / 3);
  const vertexToRow = gather(mayHaveCode, vertexToModel);
  for (const slave of slaveAngles.keys()) vertexToRow[slave] = 0;
  const rowToVertex = groupItems(vertexToRow, 1).items;
  numberInto(vertexToRow, rowToVertex);
  const entities = gather(vertexToModel, rowToVertex);
  const [codes, values] = [gather(essential.codes, entities), gather(essential.values, entities, width)];
  for (let row = 0; varying && row < entities.length; row++) {
    if (!ofEntity[entities[row]].varies.essential) continue;
    const own = varying.essentialAt(entities[row], mesh.coordinates, rowToVertex[row]);
    codes[row] = own?.code ?? 0;
    values.set(own?.values ?? [], row * width);
    values[row * width + ANGLE_SLOT] = 0;
  }
  for (const [slave, angle] of slaveAngles) {
    codes[vertexToRow[slave]] |= PERIODIC_BIT;
    values[vertexToRow[slave] * width + ANGLE_SLOT] = angle;
  }
  if (!codes.includes(0)) return { vertexToRow, codes, width, values };
  const kept = collect(codes.length, (row) => codes[row] !== 0);
  numberInto(vertexToRow.fill(-1), gather(rowToVertex, kept));
  return { vertexToRow, codes: gather(codes, kept), width, values: gather(values, kept, width) };
}
