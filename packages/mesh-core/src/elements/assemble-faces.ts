import { accumulate, collect, concatenate, gather, gatherLists, lowerBound, sequence } from '../arrays/index-arrays.js';
import { NumberList } from '../arrays/number-list.js';
import { endOfProgression } from '../arrays/ranges.js';
import type { Mesh } from '../mesh/mesh.js';
import { SOLID_SHAPES } from '../mesh/shapes.js';
import { counted } from '../errors/errors.js';
import { assembleMesh } from './assemble.js';
import { ElementList } from './element-list.js';
import { cornersOfFace, FaceList, type Faces } from './face-list.js';
import { findOpenCell } from './open-cells.js';
import { findSolids, POLYHEDRON, TET } from './solids-of-faces.js';
import { TetBuilder } from './tets-of-faces.js';

export interface FaceAssembly {
  /** Without tags, sets or groups. */
  readonly mesh: Mesh;
  /** One more than the highest cell that has a face. */
  readonly cellCount: number;
  /** The entity numbers of some kept faces, and of some cells, whose list may change. Dropped ones are left out. */
  entitiesOfFaces(faces: Int32Array): NumberList;
  entitiesOfCells(cells: NumberList): NumberList;
  /** The vertices of a kept face, unless it was dropped. */
  cornersOf(face: number): Int32Array | undefined;
  /** A warning if two kept outer faces have the same vertices. A mesh holds them as one face between two cells. */
  readonly baffleWarning?: string;
}

/**
 * Makes a mesh of faces and the cells beside them. A cell has a standard shape if it can, and is dropped if it has no
 * face. The faces of tets are not held, so a mesh of tets takes little more than its own memory.
 */
export class FaceAssembler {
  private readonly tets: TetBuilder;
  private readonly others: FaceList;
  private readonly kept: FaceList;
  /** The file's numbers of the kept faces, rising. */
  private readonly keptNumbers: Int32Array;
  private added = 0;

  /**
   * The mesh stores the faces in the lists `kept`, and those of polyhedra. A kept face that lies beside no cell is
   * dropped, unless all are so. `expectedCells` is a guess, which saves a copy if it is right.
   */
  constructor(faceCount: number, expectedCells: number, kept: readonly Int32Array[]) {
    this.keptNumbers = withoutRepeats(concatenate([new Int32Array(0), ...kept]).sort());
    this.kept = new FaceList(this.keptNumbers.length);
    this.others = new FaceList(faceCount);
    this.tets = new TetBuilder(expectedCells, this.others);
  }

  /** Takes the next faces, whose indices must be in range. Their arrays may then be used again. */
  add(faces: Faces): void {
    const [{ offsets, vertices, owners, neighbours }, { keptNumbers, added }] = [faces, this];
    this.tets.add(faces);
    this.added += owners.length;
    for (let at = lowerBound(keptNumbers, added), end = lowerBound(keptNumbers, this.added); at < end; at++) {
      const face = keptNumbers[at] - added;
      this.kept.add(vertices, offsets[face], offsets[face + 1], owners[face], neighbours[face]);
    }
  }

  /**
   * Throws what `openCellError` makes of a cell that its faces do not enclose. With `isMirrored`, all faces were given the
   * wrong way round.
   */
  finish(coordinates: Float64Array, openCellError: (cell: number) => Error, isMirrored = false): FaceAssembly {
    const { tets, cellCount, isTet } = this.tets.finish();
    const [others, kept, { keptNumbers }] = [this.others.faces, this.kept.faces, this];
    const openCell = isTet ? findOpenCell(others, cellCount, coordinates) : -1;
    if (openCell >= 0) throw openCellError(openCell);
    if (isMirrored) mirror(tets, [others, kept]);
    const { cellToShape, corners } = findSolids(others, isTet ? cellCount : 0);
    isTet?.forEach((is, cell) => is && (cellToShape[cell] = TET));

    const list = new ElementList();
    const next = SOLID_SHAPES.map((shape, k) => list.add({ shape, nodes: k === TET ? tets : corners[k] }));
    const isLive = (face: number): boolean => cellCount === 0 || (kept.owners[face] & kept.neighbours[face]) >= 0;
    const keptElements = NumberList.range(keptNumbers.length, addFaces(list, kept));
    next.push(addPolyhedra(list, others, cellToShape));
    const live = kept.owners.includes(-1)
      ? keptElements.filter((element) => isLive(element - keptElements.at(0)))
      : keptElements;
    const { mesh, toEntities } = assembleMesh(list, coordinates, [live]);

    const keptToEntity = toEntities(keptElements);
    const baffles = keptToEntity.first === undefined ? countBaffles(kept, keptToEntity.toArray()) : 0;
    const baffleWarning = `${counted(baffles, 'face is', 'faces are')} a boundary on both sides, with the same points. They are read as inner faces.`;
    let cellToElement: Int32Array | undefined;
    const numberCells = (): Int32Array =>
      sequence(cellCount).map((cell) => (cellToShape[cell] > POLYHEDRON ? -1 : next[cellToShape[cell]]++));
    return {
      mesh,
      cellCount,
      ...(baffles > 0 && { baffleWarning }),
      entitiesOfFaces: (faces) => NumberList.of(lookUp(faces, keptNumbers, keptToEntity)).withoutGaps(),
      // Where all cells are tets, they are the first elements.
      entitiesOfCells: (cells) =>
        toEntities(
          isTet ? NumberList.of(gather((cellToElement ??= numberCells()), cells.toArray())).withoutGaps() : cells,
        ).withoutGaps(),
      cornersOf: (face) => {
        const own = lowerBound(keptNumbers, face);
        return keptNumbers[own] === face && isLive(own) ? cornersOfFace(kept, own) : undefined;
      },
    };
  }
}

function withoutRepeats(sorted: Int32Array): Int32Array {
  let count = 0;
  for (let at = 0; at < sorted.length; at++)
    if (at === 0 || sorted[at] !== sorted[count - 1]) sorted[count++] = sorted[at];
  return sorted.subarray(0, count);
}

/** The values of some `keys`, all of which are among `sortedKeys`. Most follow one another there. */
function lookUp(keys: Int32Array, sortedKeys: Int32Array, values: NumberList): Int32Array {
  const found = new Int32Array(keys.length);
  for (let k = 0, at = 0; k < keys.length; k++, at++) {
    if (at === sortedKeys.length || sortedKeys[at] !== keys[k]) at = lowerBound(sortedKeys, keys[k]);
    found[k] = values.at(at);
  }
  return found;
}

function countBaffles({ owners, neighbours }: Faces, faceToEntity: Int32Array): number {
  const outer = faceToEntity.filter((entity, face) => entity >= 0 && owners[face] >= 0 && neighbours[face] < 0);
  return outer.length - withoutRepeats(outer.sort()).length;
}

function mirror(tets: Int32Array, lists: readonly Faces[]): void {
  for (let at = 0; at < tets.length; at += 4) {
    const first = tets[at];
    tets[at] = tets[at + 2];
    tets[at + 2] = first;
  }
  for (const faces of lists)
    for (let face = 0; face < faces.owners.length; face++) cornersOfFace(faces, face).reverse();
}

/** Gives the element of the first. Faces of one shape need no sorting. */
function addFaces(list: ElementList, { offsets, vertices: nodes }: Faces): number {
  const size = offsets[1];
  const isUniform = size <= 4 && endOfProgression(offsets, 0, size) === offsets.length;
  return list.add(
    isUniform
      ? { shape: size === 3 ? 'triangle' : 'quad', nodes: nodes.slice() }
      : { shape: 'polygon', offsets, nodes },
  );
}

/** Adds the polyhedra and their faces, and gives the element of the first. */
function addPolyhedra(list: ElementList, faces: Faces, cellToShape: Uint8Array): number {
  const { owners, neighbours } = faces;
  const cells = collect(cellToShape.length, (cell) => cellToShape[cell] === POLYHEDRON);
  if (cells.length === 0) return list.count;
  const isPolyhedron = (cell: number): boolean => cell >= 0 && cellToShape[cell] === POLYHEDRON;
  const sides = collect(owners.length, (face) => isPolyhedron(owners[face]) || isPolyhedron(neighbours[face]));
  const polygons = gatherLists(faces.offsets, faces.vertices, sides);
  const firstSide = list.add({ shape: 'polygon', offsets: polygons.offsets, nodes: polygons.values });

  const [cellToPolyhedron, offsets] = [new Int32Array(cellToShape.length), new Int32Array(cells.length + 1)];
  cells.forEach((cell, k) => (cellToPolyhedron[cell] = k));
  const forEachSide = (visit: (polyhedron: number, side: number, isReversed: number) => void): void =>
    [owners, neighbours].forEach((beside, isReversed) =>
      sides.forEach(
        (face, side) => isPolyhedron(beside[face]) && visit(cellToPolyhedron[beside[face]], side, isReversed),
      ),
    );
  forEachSide((polyhedron) => offsets[polyhedron + 1]++);
  accumulate(offsets);
  const [total, next] = [offsets[cells.length], offsets.slice()];
  const [nodes, isReversed] = [new Int32Array(total), new Uint8Array(total)];
  forEachSide((polyhedron, side, isTurned) => {
    isReversed[next[polyhedron]] = isTurned;
    nodes[next[polyhedron]++] = firstSide + side;
  });
  return list.add({ shape: 'polyhedron', offsets, nodes, isReversed });
}
