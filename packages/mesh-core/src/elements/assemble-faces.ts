import { accumulate, collect, concatenate, gather, gatherLists, lowerBound, sequence } from '../arrays/index-arrays.js';
import type { Mesh } from '../mesh/mesh.js';
import { SOLID_SHAPES } from '../mesh/shapes.js';
import { counted } from '../text/errors.js';
import { assembleMesh } from './assemble.js';
import { ElementList } from './element-list.js';
import { cornersOfFace, FaceList, type Faces } from './face-list.js';
import { findSolids, POLYHEDRON, TET } from './solids-of-faces.js';
import { TetBuilder } from './tets-of-faces.js';

export interface FaceAssembly {
  /** Without tags, sets or groups. */
  readonly mesh: Mesh;
  /** One more than the highest cell that has a face. */
  readonly cellCount: number;
  /** The entity numbers of some kept faces, and of some cells, whose list may change. Dropped ones are left out. */
  entitiesOfFaces(faces: Int32Array): Int32Array;
  entitiesOfCells(cells: Int32Array): Int32Array;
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
    const numbers = concatenate([new Int32Array(0), ...kept]).sort();
    this.keptNumbers = numbers.filter((face, at) => face !== numbers[at + 1]);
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

  /** With `isMirrored`, all faces were given the wrong way round. */
  finish(coordinates: Float64Array, isMirrored = false): FaceAssembly {
    const { tets, cellCount, isTet } = this.tets.finish();
    const [others, kept, { keptNumbers }] = [this.others.faces, this.kept.faces, this];
    if (isMirrored) mirror(tets, [others, kept]);
    const { cellToShape, corners } = findSolids(others, isTet ? cellCount : 0);
    isTet?.forEach((is, cell) => is && (cellToShape[cell] = TET));

    const list = new ElementList();
    const next = SOLID_SHAPES.map((shape, k) => list.add({ shape, nodes: k === TET ? tets : corners[k] }));
    const isLive = (face: number): boolean => cellCount === 0 || (kept.owners[face] & kept.neighbours[face]) >= 0;
    const live = collect(keptNumbers.length, isLive);
    const keptToElement = addFaces(list, kept, live);
    next.push(addPolyhedra(list, others, cellToShape));
    const { mesh, toEntities } = assembleMesh(list, coordinates, [gather(keptToElement, live)]);

    const entitiesOf = (elements: Int32Array): Int32Array => withoutGaps(toEntities(withoutGaps(elements)));
    const outer = live.filter((face) => kept.owners[face] >= 0 && kept.neighbours[face] < 0);
    const entities = entitiesOf(gather(keptToElement, outer)).sort();
    const baffles = entities.filter((entity, at) => entity === entities[at + 1]).length;
    const baffleWarning = `${counted(baffles, 'face is', 'faces are')} a boundary on both sides, with the same points. They are read as inner faces.`;
    let cellToElement: Int32Array | undefined;
    const numberCells = (): Int32Array =>
      sequence(cellCount).map((cell) => (cellToShape[cell] > POLYHEDRON ? -1 : next[cellToShape[cell]]++));
    return {
      mesh,
      cellCount,
      ...(baffles > 0 && { baffleWarning }),
      entitiesOfFaces: (faces) => entitiesOf(faces.map((face) => keptToElement[lowerBound(keptNumbers, face)])),
      // Tets are the first elements, and none is dropped.
      entitiesOfCells: (cells) =>
        isTet ? entitiesOf(gather((cellToElement ??= numberCells()), cells)) : toEntities(cells),
      cornersOf: (face) => {
        const own = lowerBound(keptNumbers, face);
        return keptNumbers[own] === face && isLive(own) ? cornersOfFace(kept, own) : undefined;
      },
    };
  }
}

const withoutGaps = (numbers: Int32Array): Int32Array =>
  numbers.includes(-1) ? numbers.filter((number) => number >= 0) : numbers;

function mirror(tets: Int32Array, lists: readonly Faces[]): void {
  for (let at = 0; at < tets.length; at += 4) {
    const first = tets[at];
    tets[at] = tets[at + 2];
    tets[at + 2] = first;
  }
  for (const faces of lists)
    for (let face = 0; face < faces.owners.length; face++) cornersOfFace(faces, face).reverse();
}

/** Adds some faces, and gives the element of each face, or -1. */
function addFaces(list: ElementList, { offsets, vertices, owners }: Faces, some: Int32Array): Int32Array {
  const faceToElement = new Int32Array(owners.length).fill(-1);
  for (const [k, shape] of (['triangle', 'quad', 'polygon'] as const).entries()) {
    const own = some.filter((face) => Math.min(offsets[face + 1] - offsets[face] - 3, 2) === k);
    const picked = gatherLists(offsets, vertices, own);
    const first = list.add({ shape, nodes: picked.values, ...(shape === 'polygon' && { offsets: picked.offsets }) });
    own.forEach((face, position) => (faceToElement[face] = first + position));
  }
  return faceToElement;
}

/** Adds the polyhedra and their faces, and gives the element of the first. */
function addPolyhedra(list: ElementList, faces: Faces, cellToShape: Uint8Array): number {
  const { owners, neighbours } = faces;
  const cells = collect(cellToShape.length, (cell) => cellToShape[cell] === POLYHEDRON);
  if (cells.length === 0) return list.count;
  const isPolyhedron = (cell: number): boolean => cell >= 0 && cellToShape[cell] === POLYHEDRON;
  const sides = collect(owners.length, (face) => isPolyhedron(owners[face]) || isPolyhedron(neighbours[face]));
  const faceToElement = addFaces(list, faces, sides);

  const [cellToPolyhedron, offsets] = [new Int32Array(cellToShape.length), new Int32Array(cells.length + 1)];
  cells.forEach((cell, k) => (cellToPolyhedron[cell] = k));
  const forEachSide = (visit: (polyhedron: number, face: number, side: number) => void): void =>
    [owners, neighbours].forEach((beside, side) => {
      for (const face of sides) if (isPolyhedron(beside[face])) visit(cellToPolyhedron[beside[face]], face, side);
    });
  forEachSide((polyhedron) => offsets[polyhedron + 1]++);
  accumulate(offsets);
  const [total, next] = [offsets[cells.length], offsets.slice()];
  const [nodes, isReversed] = [new Int32Array(total), new Uint8Array(total)];
  forEachSide((polyhedron, face, side) => {
    isReversed[next[polyhedron]] = side;
    nodes[next[polyhedron]++] = faceToElement[face];
  });
  return list.add({ shape: 'polyhedron', offsets, nodes, isReversed });
}
