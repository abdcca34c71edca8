import { lowerBound } from '../arrays/index-arrays.js';
import { findNonFinite, findOutside } from '../arrays/ranges.js';
import { passInKernel } from '../arrays/number-kernel.js';
import { countOf, firstOf, type Mesh, solidCount, type VertexLists } from '../mesh/mesh.js';
import { FIXED_SHAPES, type Shape, SHAPES } from '../mesh/shapes.js';
import { counted, MeshloomError } from '../errors/errors.js';
import { locateCell, nameByOrdinal } from './places.js';

type FixedShape = (typeof FIXED_SHAPES)[number];

/**
 * The quick part of `validateMesh`, which costs little beside reading a file: coordinates are finite, indices are in
 * range, and no cell repeats a vertex. Messages call the mesh `file`. It passes over what a reader has `checked`.
 */
export function validateArrays(mesh: Mesh, file?: string, checked: readonly Shape[] = []): void {
  const shapes = FIXED_SHAPES.filter((shape) => !isCleared(mesh, shape, checked));
  const reason =
    (checked.includes('vertex') ? undefined : findBadCoordinate(mesh)) ??
    findBadIndex(mesh, shapes) ??
    findRepeatedCorner(mesh, shapes);
  if (reason) throw new MeshloomError({ file, reason, remedy: 'Mend the mesh there, or export it again.' });
}

/** One pass of the kernel does all checks of linear cells. The plain loops then need to look only where it fails. */
function isCleared(mesh: Mesh, shape: FixedShape, checked: readonly Shape[]): boolean {
  const [block, { corners }, end] = [mesh.cells[shape], SHAPES[shape], countOf(mesh, 'vertex')];
  if (!block || block.extraNodes || block.vertices.length % corners !== 0) return false;
  return (
    checked.includes(shape) ||
    passInKernel(block.vertices, corners, (kernel, at, count) => kernel.shiftCorners(at, count, corners, 0, end))
  );
}

function findBadCoordinate({ coordinates }: Mesh): string | undefined {
  if (coordinates.length % 3 !== 0) return `there are ${coordinates.length} coordinates, and each vertex needs 3`;
  const at = findNonFinite(coordinates);
  return at < 0 ? undefined : `${nameByOrdinal('vertex', Math.floor(at / 3))} has the coordinate ${coordinates[at]}`;
}

function findBadIndex(mesh: Mesh, shapes: readonly FixedShape[]): string | undefined {
  const vertexCount = countOf(mesh, 'vertex');
  const describe = (shape: Shape, index: number, vertex: number): string =>
    `${nameByOrdinal(shape, index)} has the vertex index ${vertex} (from 0), which is out of range: the mesh has ${counted(vertexCount, 'vertex', 'vertices')}`;
  const inLists = (shape: Shape, lists?: VertexLists): string | undefined => {
    const at = lists ? findOutside(lists.vertices, 0, vertexCount - 1) : -1;
    return lists && at >= 0 ? describe(shape, listHolding(lists.offsets, at), lists.vertices[at]) : undefined;
  };
  for (const shape of shapes) {
    const [block, { corners }] = [mesh.cells[shape], SHAPES[shape]];
    if (!block) continue;
    const { vertices } = block;
    if (vertices.length % corners !== 0)
      return `there are ${vertices.length} corners, and each ${shape} needs ${corners}`;
    const at = findOutside(vertices, 0, vertexCount - 1);
    const reason = at < 0 ? inLists(shape, block.extraNodes) : describe(shape, Math.floor(at / corners), vertices[at]);
    if (reason) return reason;
  }
  const { polygon, polyhedron } = mesh.cells;
  return inLists('polygon', polygon) ?? (polyhedron && findBadFace(mesh, polyhedron.offsets, polyhedron.faces));
}

function findBadFace(mesh: Mesh, offsets: Int32Array, faces: Int32Array): string | undefined {
  const [triangles, tets, polygons, end] = (['triangle', 'tet', 'polygon', 'polyhedron'] as const).map((shape) =>
    firstOf(mesh, shape),
  );
  const at = faces.findIndex((face) => face < triangles || face >= end || (face >= tets && face < polygons));
  if (at < 0) return undefined;
  return `${nameByOrdinal('polyhedron', listHolding(offsets, at))} has the entity ${faces[at]} as a face, which is none`;
}

const listHolding = (offsets: Int32Array, position: number): number => lowerBound(offsets, position + 1) - 1;

/**
 * Faceted models often have triangles without area, which their own check reports and their repair removes. A closed
 * curve may be one edge, and MOAB pads polygons with their last vertex.
 */
function findRepeatedCorner(mesh: Mesh, shapes: readonly FixedShape[]): string | undefined {
  const leastDimension = solidCount(mesh) > 0 || mesh.dimension === 2 ? 2 : 3;
  for (const shape of shapes) {
    const [vertices, { corners, dimension }] = [mesh.cells[shape]?.vertices, SHAPES[shape]];
    if (!vertices || dimension < leastDimension) continue;
    const index = findRepeat(vertices, corners);
    if (index >= 0) return `${locateCell(mesh, { shape, index })} repeats a vertex`;
  }
  return undefined;
}

function findRepeat(vertices: Int32Array, corners: number): number {
  for (let start = 0; start < vertices.length; start += corners) {
    for (let at = start + 1; at < start + corners; at++)
      for (let other = start; other < at; other++) if (vertices[other] === vertices[at]) return start / corners;
  }
  return -1;
}
