import { readMeshFile } from '@meshloom/format-registry';
import { type DerivedModel, deriveModel, type DeriveOptions, labelsOfMesh } from '@meshloom/gmi';
import {
  countOf,
  type FileOptions,
  type Labels,
  linearPart,
  type Mesh,
  type MeshFile,
  MeshloomError,
  type PeriodicLink,
  type Problem,
  validateMesh,
} from '@meshloom/mesh-core';
import { collect } from '@meshloom/mesh-core/arrays';
import { withoutTwins } from '@meshloom/mesh-core/edit';
import {
  blocksOf,
  CELL_SHAPES,
  FACE_SHAPES,
  keepNumericTags,
  SOLID_SHAPES,
  solidCount,
} from '@meshloom/mesh-core/mesh';
import { counted, describeProblem } from '@meshloom/mesh-core/text';
import { entitiesOfBlocks, findFaceSides } from '@meshloom/mesh-core/topology';
import { rearrange } from '@meshloom/mesh-core/transfer';
import { describeTurned, describeUnjoined, findEmptyGroups } from '@meshloom/mesh-core/validation';
import { describeEmptyVolumes, findUnjoinedVolumes } from './review-volume.js';

export interface ModelledMesh extends DerivedModel {
  readonly periodicLinks: readonly PeriodicLink[];
  /** Whether the file has cells of a higher order, of which these are the corners. */
  readonly wasCurved: boolean;
}

interface ModelOptions extends FileOptions, Pick<DeriveOptions, 'featureAngle' | 'skinTag'> {
  /** Hears of a mesh that cannot become a case, which is otherwise an error. */
  readonly onInvalid?: (problem: Problem) => void;
}

/** Reads a volume mesh of any format, and derives the model whose faces and regions an `.spj` names. */
export function readModelledMesh(path: string, options: ModelOptions = {}): ModelledMesh {
  return modelReading(readMeshFile(path, options), path, options);
}

/** The same, for a file that has been read. */
export function modelReading(reading: MeshFile, path: string, options: ModelOptions = {}): ModelledMesh {
  requireVolume(reading, path);
  const warn = (message: string): void => options.onWarning?.(`${path}: ${message}`);
  const numeric = keepNumericTags({ ...reading.mesh, labels: labelsOfMesh(reading.mesh), sets: [] }).mesh;
  const mesh = keepVolume(withoutTwins(validated(linearPart(numeric), path, options)), warn);
  const labels = mesh.labels as Labels;
  const derived = deriveModel(mesh, { labels, featureAngle: options.featureAngle, skinTag: options.skinTag });
  describeEmptyVolumes(mesh, labels).forEach(warn);
  const unjoined = findUnjoinedVolumes(derived.mesh);
  if (unjoined) options.onWarning?.(describeProblem({ ...describeUnjoined(unjoined), file: path }));
  return {
    ...derived,
    periodicLinks: labels.periodicLinks,
    wasCurved: CELL_SHAPES.some((shape) => reading.mesh.cells[shape]?.extraNodes),
  };
}

function requireVolume({ mesh, isPiece }: MeshFile, file: string): void {
  if (isPiece) {
    const remedy = 'Save the whole mesh as one file: in Gmsh, without -part_split.';
    throw new MeshloomError({ file, reason: 'this is one piece of a partitioned mesh', remedy });
  }
  if (mesh.cells.polyhedron || mesh.cells.knife) {
    const remedy = 'Mesh it with tets, pyramids, wedges and hexes.';
    throw new MeshloomError({ file, reason: 'the mesh has polyhedra or knives, which PHASTA lacks', remedy });
  }
  if (solidCount(mesh) > 0) return;
  const hasFaces = [...FACE_SHAPES, 'polygon' as const].some((shape) => countOf(mesh, shape) > 0);
  const kind = mesh.dimension === 2 ? 'a 2-D mesh' : 'a 2-D mesh of surfaces';
  throw new MeshloomError({
    file,
    reason: hasFaces ? `this is ${kind}, and PHASTA needs 3-D cells` : 'the mesh has no 3-D cells, which PHASTA needs',
    remedy:
      mesh.dimension === 2
        ? 'Give it depth with "meshloom extrude MESH --length L --cells N -o OUT", or revolve it with --angle.'
        : 'Mesh the volume. In Gmsh, use -3 and give the volume a Physical Volume: it saves only the cells of groups. A plane mesh gains depth with "meshloom extrude".',
  });
}

/** With `onInvalid`, the mesh goes on as it is. */
function validated(mesh: Mesh, file: string, { onWarning, onInvalid }: ModelOptions): Mesh {
  const empty = findEmptyGroups(mesh);
  try {
    if (empty?.areAllLost) throw new MeshloomError({ ...empty, file });
    if (empty) onWarning?.(describeProblem({ ...empty, file }));
    const result = validateMesh(mesh, { file });
    if (result.turned > 0) onWarning?.(describeProblem({ file, reason: describeTurned(result.turned) }));
    return result.mesh;
  } catch (error) {
    if (!onInvalid || !(error instanceof MeshloomError)) throw error;
    onInvalid(error.problem);
    return mesh;
  }
}

/** Drops the vertices, edges and faces that no solid has, such as the centres of arcs. */
function keepVolume(mesh: Mesh, warn: (message: string) => void): Mesh {
  const isUsed = new Uint8Array(countOf(mesh, 'vertex'));
  for (const { vertices } of blocksOf(mesh, SOLID_SHAPES))
    for (let at = 0; at < vertices.length; at++) isUsed[vertices[at]] = 1;
  const [triangle, quad] = FACE_SHAPES.map((shape) => {
    const { solids } = findFaceSides(mesh, entitiesOfBlocks(mesh, shape).table);
    return collect(countOf(mesh, shape), (face) => solids[2 * face] >= 0);
  });
  const strays = countOf(mesh, 'triangle') + countOf(mesh, 'quad') - triangle.length - quad.length;
  if (strays > 0) warn(`no 3-D cell has ${counted(strays, 'face')} that the file lists, so no condition reaches them.`);
  const ends = mesh.cells.edge?.vertices ?? new Int32Array(0);
  const edge = collect(ends.length / 2, (index) => isUsed[ends[2 * index]] + isUsed[ends[2 * index + 1]] === 2);
  const vertex = collect(isUsed.length, (index) => isUsed[index] === 1);
  return strays > 0 || vertex.length < isUsed.length ? rearrange(mesh, { vertex, edge, triangle, quad }).mesh : mesh;
}
