import { centreOf } from '../geometry/measure.js';
import { formatPoint } from '../geometry/vectors.js';
import { blocksOf, countOf, type Mesh } from '../mesh/mesh.js';
import { FACE_SHAPES, SOLID_SHAPES } from '../mesh/shapes.js';
import { counted, MeshloomError } from '../errors/errors.js';
import { deriveFaces } from '../topology/adjacency.js';
import { EntityTable, OWN_CORNERS } from '../topology/entity-table.js';
import { findFold, type Fold } from './folded-faces.js';
import { isMisshapen, orientSolids } from './orient-solids.js';
import { cornersOfCell, locateCell, nameByOrdinal } from './places.js';
import { validateArrays } from './validate-arrays.js';

export interface ValidateOptions {
  /** What messages call the mesh. */
  readonly file?: string;
  /** With this, flat and twisted solids are a warning instead of an error. Real files have them, as cohesive elements. */
  readonly onMisshapen?: (message: string) => void;
  /** Looks for folds with `deriveFaces`. That takes more memory, but saves time for a caller that needs its cached result. */
  readonly derivesFaces?: boolean;
}

export interface ValidatedMesh {
  /** The mesh that was given, if nothing was turned. Cells keep their indices. */
  readonly mesh: Mesh;
  /** How many solids had their corners in mirror order, and were turned. */
  readonly turned: number;
}

/**
 * Throws a `MeshloomError` that names the place if a coordinate is not finite, an index is out of range, a cell repeats
 * a vertex or another cell, a solid is flat or twisted, or two solids lie on one side of their face.
 *
 * Solids that merely list their corners in mirror order are turned, unless their shape has cells of a higher order.
 */
export function validateMesh(mesh: Mesh, { file, onMisshapen, derivesFaces }: ValidateOptions = {}): ValidatedMesh {
  validateArrays(mesh, file);
  const fault = (reason: string): MeshloomError =>
    new MeshloomError({ file, reason, remedy: 'Mend the mesh there. "meshloom view" shows it.' });
  const xyz = mesh.coordinates;
  const blocks = blocksOf(mesh, SOLID_SHAPES).map((block) => orientSolids(xyz, block));
  for (const { shape, firstFlat, firstTwisted } of blocks) {
    const index = firstTwisted >= 0 ? firstTwisted : firstFlat;
    if (index < 0) continue;
    const what =
      firstTwisted >= 0 ? 'tangled or partly inverted: a face crosses itself' : 'inverted or flat: it has no volume';
    const error = fault(`${locateCell(mesh, { shape, index })} is ${what}`);
    if (!onMisshapen) throw error;
    onMisshapen(error.message);
  }
  const isCleared = derivesFaces && blocks.every(({ turned }) => turned === 0) && !mayHaveFold(mesh);
  const fold = isCleared
    ? undefined
    : findFold(blocks, countOf(mesh, 'vertex'), (block, index) => !!onMisshapen && isMisshapen(xyz, block, index));
  const reason = fold ? describeFold(mesh, fold) : mesh.dimension === 2 ? findRepeatedFace(mesh) : undefined;
  if (reason) throw fault(reason);

  const changed = blocks.filter(({ shape, turned }) => turned > 0 && !mesh.cells[shape]?.extraNodes);
  if (changed.length === 0) return { mesh, turned: 0 };
  const cells = { ...mesh.cells, ...Object.fromEntries(changed.map(({ shape, vertices }) => [shape, { vertices }])) };
  return { mesh: { ...mesh, cells }, turned: changed.reduce((sum, { turned }) => sum + turned, 0) };
}

function mayHaveFold(mesh: Mesh): boolean {
  return FACE_SHAPES.map((shape) => deriveFaces(mesh, shape)).some((own) => own.hasFold || own.crowdedFace >= 0);
}

/** A clause for a notice. */
export const describeTurned = (turned: number): string =>
  `turned ${counted(turned, 'cell')} whose corners were listed in mirror order`;

function describeFold(mesh: Mesh, { cells, face }: Fold): string {
  const [first, second] = cells.map(({ shape, index }) => nameByOrdinal(shape, index));
  const [these, those] = cells.map((cell) => cornersOfCell(mesh, cell).toSorted().join());
  if (these === those) return `${locateCell(mesh, cells[1])} repeats ${first}`;
  const place = formatPoint(centreOf(mesh.coordinates, face));
  return `two cells lie on one side of their face at ${place}, so the mesh is folded: ${first} and ${second} overlap, or one is inverted`;
}

/** In a plane mesh the faces are the cells. Elsewhere, files list a face once for each of its groups. */
function findRepeatedFace(mesh: Mesh): string | undefined {
  for (const { shape, vertices, corners, count } of blocksOf(mesh, FACE_SHAPES)) {
    const table = new EntityTable(corners, countOf(mesh, 'vertex'), count);
    for (let index = 0; index < count; index++) {
      const first = table.add(vertices, index * corners, OWN_CORNERS);
      if (first < index) return `${locateCell(mesh, { shape, index })} repeats ${nameByOrdinal(shape, first)}`;
    }
  }
  return undefined;
}
