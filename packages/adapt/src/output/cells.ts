import { type CellShape, firstOf, type Mesh } from '@meshloom/mesh-core';
import { collect, concatenate, gather } from '@meshloom/mesh-core/arrays';
import { selectCells } from '@meshloom/mesh-core/edit';
import { meanOf, meansOfRows, pointAt } from '@meshloom/mesh-core/geometry';
import { byShape, CELL_SHAPES, REFERENCE_TAG } from '@meshloom/mesh-core/mesh';
import { EntityTable, OWN_CORNERS } from '@meshloom/mesh-core/topology';
import type { DerivedBlock } from '@meshloom/mesh-core/transfer';
import type { Surfaces } from '../input/surfaces.js';
import { INNER_FACE, KEPT_FACE, MARKS_PER_TET, PATCH_SHIFT, REVERSED_FACE } from '../kernel/layout.js';
import type { Piece } from '../kernel/piece.js';
import { mayHaveCopies } from '../kernel/select.js';
import type { Retained } from './retained.js';
import type { Origins } from './origins.js';
import type { VertexOrder } from './vertices.js';

type Cells = Partial<Record<CellShape, DerivedBlock>>;

/** Whether cells of one kind can differ in a value, so that each new one must find the old one that it lies in. */
const hasFieldsOn = ({ tags }: Mesh, shape: CellShape): boolean =>
  tags.some(({ name, columns }) => name !== REFERENCE_TAG && columns[shape]);

/** The `retained` cells, and then the new ones. A patch or curve has cells if it had stored ones. */
export function traceCells(
  surfaces: Surfaces,
  origins: Origins,
  piece: Piece,
  order: VertexOrder,
  { cells: retained, isPart }: Retained,
): Cells {
  const cells: Cells = byShape(CELL_SHAPES, (shape) =>
    selectCells(surfaces.mesh, shape, retained[shape], order.inputToResult),
  );
  const append = (shape: CellShape, { vertices, origins: hosts }: DerivedBlock): void => {
    const old = cells[shape] as DerivedBlock;
    const join = (first: Int32Array, second: Int32Array): Int32Array =>
      first.length > 0 ? concatenate([first, second]) : second;
    cells[shape] = {
      vertices: join(old.vertices, gather(order.pieceToResult, vertices)),
      origins: join(old.origins, hosts),
    };
  };
  append('tet', { vertices: piece.tets, origins: traceTets(surfaces, origins, piece) });
  append('triangle', traceTriangles(surfaces, origins, piece, isPart));
  append('edge', traceEdges(surfaces, origins, piece, order, cells.edge as DerivedBlock));
  return cells;
}

function traceTets({ mesh, kinds }: Surfaces, origins: Origins, piece: Piece): Int32Array {
  if (!hasFieldsOn(mesh, 'tet')) return gather(origins.regionToTet, piece.regions);
  // The tets that lie across an interface from their centres are sought once more, among their own region.
  const centres = meansOfRows(piece.coordinates, 3, piece.tets, 4);
  const found = origins.tetsAt(centres);
  const strays = collect(found.length, (tet) => kinds.entityToKind[found[tet]] !== piece.regions[tet]);
  for (const region of new Set(gather(piece.regions, strays))) {
    const own = strays.filter((tet) => piece.regions[tet] === region);
    origins.tetsAt(gather(centres, own, 3), region).forEach((tet, k) => (found[own[k]] = tet));
  }
  return found;
}

function traceTriangles({ mesh, features }: Surfaces, origins: Origins, piece: Piece, isPart: boolean): DerivedBlock {
  const patchToHost = Int32Array.from(features.flatNormals, (_, patch) => origins.hostOfPatch(patch));
  const patches: number[] = [];
  const vertices = Int32Array.from(listTriangles(piece, patchToHost, firstOf(mesh, 'tet'), isPart, patches));
  if (!hasFieldsOn(mesh, 'triangle')) return { vertices, origins: gather(patchToHost, Int32Array.from(patches)) };
  const centres = meansOfRows(piece.coordinates, 3, vertices, 3);
  return {
    vertices,
    origins: Int32Array.from(patches, (patch, k) => origins.onPatch(patch, pointAt(centres, k)).host),
  };
}

/** Gives the corners of the new triangles, and adds their patches to a list. */
function listTriangles(
  piece: Piece,
  patchToHost: Int32Array,
  firstSolid: number,
  isPart: boolean,
  patches: number[],
): number[] {
  const [{ marks, tets }, corners] = [piece, [] as number[]];
  for (let at = 0; at < marks.length; at += 2) {
    const slot = marks[at] % MARKS_PER_TET;
    const label = marks[at + 1];
    const patch = (label >> PATCH_SHIFT) - 1;
    if (slot % 5 !== 0 || label & KEPT_FACE || patchToHost[patch] >= firstSolid) continue;
    const side = 4 * Math.floor(marks[at] / MARKS_PER_TET) + (slot % 4);
    const turn = label & REVERSED_FACE ? 3 : 2;
    const a = tets[side ^ 1];
    const b = tets[side ^ turn];
    const c = tets[side ^ turn ^ 1];
    // A face between two tets is marked on both, and reversed on one. The other may lie in another part.
    const isRepeat = label & INNER_FACE && label & REVERSED_FACE;
    if (isRepeat && !(isPart && mayHaveCopies(piece, a) && mayHaveCopies(piece, b) && mayHaveCopies(piece, c)))
      continue;
    corners.push(a, b, c);
    patches.push(patch);
  }
  return corners;
}

function listEdgeMarks(marks: Int32Array): number[] {
  const found: number[] = [];
  for (let at = 0; at < marks.length; at += 2) if ((marks[at] % MARKS_PER_TET) % 5 !== 0) found.push(at >> 1);
  return found;
}

function traceEdges(
  { mesh }: Surfaces,
  origins: Origins,
  piece: Piece,
  order: VertexOrder,
  retained: DerivedBlock,
): DerivedBlock {
  const { marks, tets, coordinates } = piece;
  const [vertices, hosts, firstFace] = [[] as number[], [] as number[], firstOf(mesh, 'triangle')];
  const known = new EntityTable(
    2,
    order.keptVertices.length + order.newVertices.length,
    retained.origins.length + marks.length / 2,
  );
  retained.origins.forEach((_, edge) => known.add(retained.vertices, 2 * edge, OWN_CORNERS));
  for (const mark of listEdgeMarks(marks)) {
    const [key, curve] = marks.subarray(2 * mark, 2 * mark + 2);
    const slot = key % MARKS_PER_TET;
    if (origins.hostOfCurve(curve) >= firstFace) continue;
    const start = 4 * Math.floor(key / MARKS_PER_TET);
    const [a, b, count] = [tets[start + (slot >> 2)], tets[start + (slot & 3)], known.count];
    if (known.locateEdge(order.pieceToResult[a], order.pieceToResult[b], true) < count) continue;
    const { host } = origins.onCurve(curve, meanOf([pointAt(coordinates, a), pointAt(coordinates, b)]));
    vertices.push(a, b);
    hosts.push(host < firstFace ? host : origins.hostOfCurve(curve));
  }
  return { vertices: Int32Array.from(vertices), origins: Int32Array.from(hosts) };
}
