import { modelEntitiesOf } from '@meshloom/distributed-mesh/parts';
import type { Mesh } from '@meshloom/mesh-core';
import { gather, groupItems } from '@meshloom/mesh-core/arrays';
import { rowOf } from '@meshloom/mesh-core/geometry';
import { type Block, blocksOf, SOLID_SHAPES } from '@meshloom/mesh-core/mesh';
import type { BoundaryBlock, ElementBlock, EssentialTable, Geombc } from '@meshloom/phasta-io';
import { ANGLE_SLOT, BOUNDARY_TURNS, PERIODIC_BIT } from '@meshloom/phasta-io/solver';
import type { NaturalCondition } from '@meshloom/spj-attributes';
import type { ConditionTables, Job } from '../job/job.js';
import type { Communication } from './communication.js';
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
        materials: materials && faces.cells.map((cell) => materials[cell]),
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
  { hasMaterials, ofEntity }: ConditionTables,
): ElementBlock {
  const materialOf = (region: number, cell: number): number =>
    varying && ofEntity[region].varies.material
      ? varying.materialAt(region, mesh.coordinates, rowOf(vertices, corners, cell))
      : (ofEntity[region].material ?? 0);
  const regions = modelEntitiesOf(mesh).subarray(first, first + count);
  return { shape, vertices, materials: hasMaterials ? regions.map(materialOf) : undefined };
}

function boundaryBlock(
  { mesh, varying }: FinishedPart,
  faces: OuterFaces,
  { ofEntity, naturalWidth: width }: ConditionTables,
): BoundaryBlock {
  const { block, face, cells, entities } = faces;
  const { shape, corners } = block;
  const [vertices, codes] = [corners, 2].map((columns) => new Int32Array(cells.length * columns));
  const values = new Float64Array(cells.length * width);
  turnCells(vertices, faces);
  for (let row = 0; row < cells.length; row++) {
    const natural = (ofEntity[entities[row]].natural ??
      varying?.naturalAt(entities[row], mesh.coordinates, cornersOfOuterFace(faces, row))) as NaturalCondition;
    codes[2 * row] = natural.code;
    codes[2 * row + 1] = natural.surfaceId;
    putRow(values, row * width, natural.values);
  }
  return { shape, face, vertices, codes, width, values };
}

function turnCells(vertices: Int32Array, { block, cells, localFaces }: OuterFaces): void {
  const { vertices: own, corners, shape } = block;
  const turns = BOUNDARY_TURNS[shape];
  for (let row = 0; row < cells.length; row++) {
    const turn = turns[localFaces[row]];
    for (let k = 0; k < corners; k++) vertices[row * corners + k] = own[cells[row] * corners + turn[k]];
  }
}

/** For a few values, `set` takes longer. */
function putRow(table: Float64Array, start: number, values: ArrayLike<number>): void {
  for (let k = 0; k < values.length; k++) table[start + k] = values[k];
}

function essentialTable(
  { mesh, varying, communication: { slaveAngles } }: FinishedPart,
  { ofEntity, essentialWidth: width }: ConditionTables,
): EssentialTable {
  const vertexToModel = modelEntitiesOf(mesh).subarray(0, mesh.coordinates.length / 3);
  const mayHaveCode = new Int32Array(
    ofEntity.map(({ essential, varies }) => (essential?.code || varies.essential ? 0 : -1)),
  );
  const vertexToRow = gather(mayHaveCode, vertexToModel);
  for (const slave of slaveAngles.keys()) vertexToRow[slave] = 0;
  const candidates = groupItems(vertexToRow, 1).items;
  const [codes, values] = [new Int32Array(candidates.length), new Float64Array(candidates.length * width)];
  let rows = 0;
  candidates.forEach((vertex) => {
    const entity = vertexToModel[vertex];
    const condition =
      varying && ofEntity[entity].varies.essential
        ? varying.essentialAt(entity, mesh.coordinates, vertex)
        : ofEntity[entity].essential;
    const angle = slaveAngles.get(vertex);
    const code = (condition?.code ?? 0) | (angle === undefined ? 0 : PERIODIC_BIT);
    vertexToRow[vertex] = code === 0 ? -1 : rows;
    if (code === 0) return;
    if (condition) putRow(values, rows * width, condition.values);
    values[rows * width + ANGLE_SLOT] = angle ?? 0;
    codes[rows++] = code;
  });
  return { vertexToRow, codes: codes.subarray(0, rows), width, values: values.subarray(0, rows * width) };
}
