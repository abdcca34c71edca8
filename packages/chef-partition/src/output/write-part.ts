import type { RefinablePart, RefinementPlan } from '@meshloom/distributed-mesh/parts';
import { countOf, type SolidShape } from '@meshloom/mesh-core';
import { type Lists, maxOf, sumOf } from '@meshloom/mesh-core/arrays';
import { byShape, entityCount, FACE_SHAPES, SOLID_SHAPES } from '@meshloom/mesh-core/mesh';
import { writeStagedFile } from '@meshloom/mesh-core/node';
import { encodeGeombc, encodeRestart, type Field } from '@meshloom/phasta-io';
import { listShown } from '@meshloom/phasta-io/case-files';
import { CaseFolder } from '@meshloom/phasta-io/node';
import { findHazards, type PartHazards } from '@meshloom/phasta-io/solver';
import type { BlockQueue } from '@meshloom/smb-io/node';
import type { Context } from '../context.js';
import type { Interpolator } from '../parts/interpolate-solution.js';
import { collectIfLarge, refinePart } from '../parts/refine-part.js';
import type { Moves } from '../snap/moves.js';
import { buildFields } from './build-fields.js';
import { buildGeombc } from './build-geombc.js';
import { planCommunication } from './communication.js';
import { type FluxShare, measureFluxes } from './fluxes.js';
import { writeMeshPart } from './mesh-part.js';
import { findOuterFaces } from './outer-faces.js';
import type { PointConditions } from './point-conditions.js';
import type { SyncOutput } from './sync-output.js';
import type { VtkPieces } from './vtk-pieces.js';

export interface PartOrders {
  readonly pending: RefinementPlan;
  /** Snap's, for each pending round. */
  readonly moves?: readonly Moves[];
  /** The number of cells that each part will have. */
  readonly loads: readonly number[];
  readonly globalFields: readonly Field[];
  /** Absent if each part has its own files. */
  readonly sync?: SyncOutput;
  readonly varying?: PointConditions;
  readonly interpolator?: Interpolator;
  /** Lets idle threads compress. */
  readonly openQueue?: BlockQueue;
}

export interface PartReport {
  readonly cells: Record<SolidShape, number>;
  readonly vertices: number;
  /** Those that no lower part has too. */
  readonly ownVertices: number;
  readonly sharedFaces: number;
  readonly tasks: number;
  readonly longestTask: number;
  readonly vtk: VtkPieces;
  /** Of the first part: the fields that the `.pht` lists. */
  readonly shown?: ReturnType<typeof listShown>;
  readonly hazards: PartHazards;
  readonly fluxes: readonly FluxShare[];
}

/** Takes a coarse part to its files. It needs no other new part, so a thread holds one fine part at a time. */
export async function writePart(context: Context, coarse: RefinablePart, orders: PartOrders): Promise<PartReport> {
  const { loads, globalFields, sync, varying } = orders;
  const { job } = context;
  const { output } = job;
  const [{ part }, { partCount }] = [coarse, job.partitioning];
  const refined = refinePart(context, coarse, orders.pending, orders.moves, true);
  const { mesh, inRows } = refined;
  // All ranks take part, so this comes before what an idle one might help with.
  const interpolated = await orders.interpolator?.fieldsOn([{ part, mesh }]);

  context.enter('write');
  writeMeshPart(job, coarse, refined, orders.openQueue);
  collectIfLarge(entityCount(mesh));

  context.enter('conditions');
  const communication = planCommunication(coarse, inRows.vertex, countOf(mesh, 'vertex'), loads);
  const outerFaces = findOuterFaces(refined);
  const geombc = buildGeombc(job, { part, mesh, outerFaces, communication, varying });
  const fields = buildFields(job, mesh, varying, interpolated?.[0]);

  context.enter('write');
  const files = new CaseFolder(output.caseFolder, partCount);
  const restart = { step: output.step, fields: [...fields, ...globalFields] };
  const writeGeombc = (stem: string): void =>
    writeStagedFile(files.pathOf(stem, part), (sink) => encodeGeombc(geombc, sink));
  if (sync) sync.add(geombc, restart);
  else {
    writeGeombc('geombc.dat');
    writeStagedFile(files.restartPath(output.step, part), (sink) => encodeRestart(restart, sink));
  }
  if (output.writeStepGeombc) writeGeombc(`geombc.${output.step}`);
  const vtk = output.writeVtk ? (await import('./vtk-pieces.js')).writeVtkPieces(job, part, mesh, fields) : {};
  context.noteWritten(part + context.exchange.size >= partCount);

  return {
    cells: byShape(SOLID_SHAPES, (shape) => countOf(mesh, shape)),
    vertices: countOf(mesh, 'vertex'),
    ownVertices: countOf(mesh, 'vertex') - countLowerCopies(coarse, inRows.vertex),
    sharedFaces: sumOf(FACE_SHAPES.map((shape) => sumOf(refined.isBetweenParts[shape]))),
    tasks: communication.tasks.length,
    longestTask: maxOf([0, ...communication.tasks.map(({ vertices }) => vertices.length)]),
    vtk,
    shown: part === 0 ? listShown(restart.fields) : undefined,
    hazards: findHazards(geombc, fields[0], job.solver),
    fluxes: measureFluxes(job.conditions, mesh, outerFaces, geombc),
  };
}

/** How many of the entities in `inRows` have a copy in a lower part. */
function countLowerCopies({ part, interfaces }: RefinablePart, inRows: Lists): number {
  const { offsets, rowToShared, parts, images } = interfaces;
  let count = 0;
  for (let row = 0; row < parts.length; row++) {
    const length = inRows.offsets[row + 1] - inRows.offsets[row];
    for (let other = offsets[rowToShared[row]]; length > 0 && other < row; other++) {
      if (images[other] !== images[row] || parts[other] >= part) continue;
      count += length;
      break;
    }
  }
  return count;
}
