import type { Interfaces } from '@meshloom/distributed-mesh';
import {
  ID_TAG,
  INTERFACE_TAG,
  type InterfaceLists,
  interfaceRowsOf,
  isShared,
  listInterfaceEntities,
  PERIODIC_TAG,
  type RefinablePart,
  type RefinementPlan,
  withoutTags,
} from '@meshloom/distributed-mesh/parts';
import { countOf, type FaceShape, firstOf, type Mesh, MeshloomError } from '@meshloom/mesh-core';
import { gather, gatherInto, groupItems, type Lists } from '@meshloom/mesh-core/arrays';
import { findInvertedSolid, formatPoint } from '@meshloom/mesh-core/geometry';
import { byShape, entityCount, FACE_SHAPES, solidCount } from '@meshloom/mesh-core/mesh';
import { entitiesOfBlocks, findFaceSides, SIDE_SHAPES } from '@meshloom/mesh-core/topology';
import { collectGarbage } from '@meshloom/parallel/memory';
import { refineAtOnce, type RefinedAtOnce } from '@meshloom/refine/at-once';
import type { Context } from '../context.js';
import { type Moves, refineRounds } from '../snap/moves.js';

export interface RefinedPart extends Pick<RefinedAtOnce, 'mesh' | 'faceSides' | 'families'> {
  readonly inRows: InterfaceLists;
  /** 1 for each stored face that another part has too. */
  readonly isBetweenParts: Record<FaceShape, Uint8Array>;
}

const SKIN_SHAPES = ['vertex', ...SIDE_SHAPES] as const;
/** In a smaller part, freeing the memory of one step before the next costs more than it is worth. */
const LEAST_ENTITIES_TO_COLLECT = 2 ** 21;

export function collectIfLarge(entities: number): void {
  if (entities > LEAST_ENTITIES_TO_COLLECT) collectGarbage();
}

/**
 * Refines a part alone. What then lies in a shared or periodic entity is stored, in the order that all members agree on.
 * A part that `isFinal` is ordered for the solver's cache.
 */
export function refinePart(
  context: Context,
  part: RefinablePart,
  plan: RefinementPlan,
  moves?: readonly Moves[],
  isFinal = false,
): RefinedPart {
  context.enter(plan.rounds > 0 ? 'refine' : isFinal ? 'reorder' : 'tetrahedronize');
  // Snap moves vertices between the rounds.
  const [source, rounds] = moves ? [refineRounds(part, plan.rounds, moves), 0] : [part.mesh, plan.rounds];
  const entityToRow = rowsOfEntities(source);
  const { mesh, origins, vertexOldToNew, faceSides, families } = refineAtOnce(
    withoutTags(source, ({ name }) => name === ID_TAG || name === PERIODIC_TAG || name === INTERFACE_TAG),
    {
      rounds,
      wholeEdges: part.wholeEdges,
      keepsSpan: part.span !== undefined,
      tetrahedronize: plan.tetrahedronize && hasOtherCells(source, part),
      isPinned: (face) => entityToRow[face] >= 0,
      sweeps: isFinal || rounds > 0,
      renumbers: isFinal,
      onStep: (step) => context.enter(step),
      onSubdivided: collectIfLarge,
    },
  );
  // A tet's children are as valid as it is, and cutting a wedge or a hex checks the tets.
  if (plan.rounds > 0 && (countOf(part.mesh, 'pyramid') > 0 || countOf(mesh, 'tet') < solidCount(mesh)))
    refuseInverted(mesh);
  const inRows = new RefinedRows(mesh, { origins, entityToRow, vertexOldToNew }, part.interfaces.parts.length);
  const isBetweenParts = byShape(FACE_SHAPES, (shape) => markShared(part.interfaces, inRows.rowsOf(shape)));
  return { mesh, inRows, isBetweenParts, faceSides, families };
}

/** Only a periodic part needs the lists of edges and faces, so they are made on request. */
class RefinedRows implements InterfaceLists {
  readonly vertex: Lists;

  constructor(
    private readonly mesh: Mesh,
    private readonly sources: { origins: Int32Array; entityToRow: Int32Array; vertexOldToNew?: Int32Array },
    private readonly rowCount: number,
  ) {
    // Parts agree on the order that vertices had before they were renumbered.
    const [rows, order] = [this.rowsOf('vertex'), sources.vertexOldToNew];
    this.vertex = groupItems(order ? gather(rows, order) : rows, rowCount);
    if (order) gatherInto(this.vertex.items, order, this.vertex.items);
  }

  get edge(): Lists {
    return groupItems(this.rowsOf('edge'), this.rowCount);
  }

  get triangle(): Lists {
    return groupItems(this.rowsOf('triangle'), this.rowCount);
  }

  get quad(): Lists {
    return groupItems(this.rowsOf('quad'), this.rowCount);
  }

  /** For each entity of a shape, the row in which it lies, or -1. */
  rowsOf(shape: keyof InterfaceLists): Int32Array {
    const first = firstOf(this.mesh, shape);
    return gather(this.sources.entityToRow, this.sources.origins.subarray(first, first + countOf(this.mesh, shape)));
  }
}

function markShared(interfaces: Interfaces, rows: Int32Array): Uint8Array {
  const marks = new Uint8Array(rows.length);
  for (let k = 0; k < rows.length; k++)
    marks[k] = k > 0 && rows[k] === rows[k - 1] ? marks[k - 1] : Number(isShared(interfaces, rows[k] + 1));
  return marks;
}

/** For a dry run, which takes a part of the input for one of the output. */
export function asItIs(part: RefinablePart): RefinedPart {
  const { mesh } = part;
  const faceSides = byShape(FACE_SHAPES, (shape) => findFaceSides(mesh, entitiesOfBlocks(mesh, shape).table));
  const rows = rowsOfEntities(mesh);
  const isBetweenParts = byShape(FACE_SHAPES, (shape) =>
    markShared(part.interfaces, rows.subarray(firstOf(mesh, shape)).subarray(0, countOf(mesh, shape))),
  );
  return { mesh, inRows: listInterfaceEntities(part, mesh), isBetweenParts, faceSides };
}

function hasOtherCells(mesh: Mesh, { span }: RefinablePart): boolean {
  return countOf(mesh, 'tet') < solidCount(mesh) || span !== undefined;
}

/** For each entity number, the row of the part's interfaces in which it lies, or -1. */
function rowsOfEntities(mesh: Mesh): Int32Array {
  const entityToRow = new Int32Array(entityCount(mesh)).fill(-1);
  for (const shape of SKIN_SHAPES) {
    const [rows, first] = [interfaceRowsOf(mesh, shape), firstOf(mesh, shape)];
    for (let index = 0; index < rows.length; index++) entityToRow[first + index] = rows[index] - 1;
  }
  return entityToRow;
}

function refuseInverted(mesh: Mesh): void {
  const inverted = findInvertedSolid(mesh);
  if (!inverted) return;
  const reason = `the cell around ${formatPoint(inverted.centre)} is so distorted that refining it gives an inverted ${inverted.shape}`;
  throw new MeshloomError({ reason, remedy: 'Improve the mesh there.' });
}
