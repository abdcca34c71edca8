import type { TextScanner } from '@meshloom/mesh-core/text';
import { maxOf } from '@meshloom/mesh-core/arrays';
import { CellEnds } from '../grid/cell-ends.js';
import { POLYHEDRON } from '../grid/cell-types.js';
import { type DataArray, type Grid, pointsOf } from '../grid/grid.js';
import { type CellLists, cellsOfPolyData, NO_CELLS } from './poly-data.js';
import type { Inflate } from './streams.js';
import { XmlArrays } from './xml-arrays.js';
import { childrenOf, readXmlTree, type XmlElement } from './xml-tree.js';

/** The pieces of a `.vtu` or `.vtp` file, or the names of the files that hold those of a `.pvtu` or `.pvtp`. */
export function decodeXml(scanner: TextScanner, inflate: Inflate): (Grid | string)[] {
  const [root] = childrenOf(readXmlTree(scanner), 'VTKFile');
  if (!root) throw scanner.fault('this is no VTK file: it has no <VTKFile>', 'Check the path.');
  const [arrays, type] = [new XmlArrays(scanner, root, inflate), root.attributes.get('type') ?? ''];
  if (!/^P?(UnstructuredGrid|PolyData)$/.test(type))
    throw arrays.fault(
      root,
      `VTK data of the type "${type}" cannot be read`,
      'Save it as an unstructured grid: in ParaView, after Merge Blocks or Append Datasets.',
    );
  const [dataset] = childrenOf(root, type);
  if (!dataset) throw arrays.fault(root, `the file has no <${type}>`);
  const extras: string[] = [];
  const readData = (parent: XmlElement, name: string, tuples?: number): DataArray[] =>
    childrenOf(parent, name)
      .flatMap(({ children }) => children)
      .flatMap((element) => {
        const array =
          element.name === 'DataArray' && arrays.field(element, tuples ?? arrays.count(element, 'NumberOfTuples', 0));
        if (!array) extras.push(`the array "${element.attributes.get('name')}", which holds no numbers`);
        return array || [];
      });
  const fieldData = readData(dataset, 'FieldData');
  return childrenOf(dataset, 'Piece').map((piece) => {
    if (/^P[UP]/.test(type)) return piece.attributes.get('source') ?? '';
    const pointCount = arrays.count(piece, 'NumberOfPoints');
    const points = arrays.numbers(sectionOf(piece, 'Points'), undefined, 3 * pointCount, Float64Array);
    const cells =
      type === 'PolyData'
        ? cellsOfPolyData(
            ['Verts', 'Lines', 'Polys', 'Strips'].map((kind) =>
              readLists(arrays, sectionOf(piece, kind), arrays.count(piece, `NumberOf${kind}`, 0)),
            ),
          )
        : readCells(arrays, sectionOf(piece, 'Cells'), arrays.count(piece, 'NumberOfCells'));
    const [pointData, cellData] = [
      readData(piece, 'PointData', pointCount),
      readData(piece, 'CellData', cells.types.length),
    ];
    return { points, ...cells, pointData, cellData, fieldData, extras };
  });
}

const sectionOf = (piece: XmlElement, name: string): XmlElement =>
  childrenOf(piece, name)[0] ?? { ...piece, name, children: [] };

function readLists(
  arrays: XmlArrays,
  section: XmlElement,
  count: number,
  names = ['offsets', 'connectivity'],
): CellLists {
  if (count <= 0) return NO_CELLS;
  const ends = arrays.ends(section, names[0], count);
  return { ends, connectivity: arrays.numbers(section, names[1], ends.total, Int32Array) };
}

function readCells(arrays: XmlArrays, section: XmlElement, count: number): CellLists & Pick<Grid, 'types'> {
  const [cells, types] = [readLists(arrays, section, count), arrays.numbers(section, 'types', count, Uint8Array)];
  if (!types.includes(POLYHEDRON)) return { ...cells, types };
  const listOf = (arrays.find(section, 'faces') ? readFaceStreams : readSharedFaces)(arrays, section, count);
  const [ends, lists] = [new CellEnds(), [] as ArrayLike<number>[]];
  for (let cell = 0; cell < count; cell++) {
    lists.push(types[cell] === POLYHEDRON ? listOf(cell) : pointsOf(cells, cell));
    ends.add(1, lists[cell].length);
  }
  const connectivity = new Int32Array(ends.total);
  lists.forEach((list, cell) => connectivity.set(list, ends.at(cell) - list.length));
  return { types, ends, connectivity };
}

/** Up to VTK 9.3, each polyhedron has a list of its own. Other cells have the end -1. */
function readFaceStreams(arrays: XmlArrays, section: XmlElement, count: number): (cell: number) => Int32Array {
  const ends = arrays.numbers(section, 'faceoffsets', count, Int32Array);
  for (let cell = 0; cell < count; cell++) ends[cell] = Math.max(ends[cell], cell > 0 ? ends[cell - 1] : 0);
  const lists = { ends, connectivity: arrays.numbers(section, 'faces', ends[count - 1], Int32Array) };
  return (cell) => pointsOf(lists, cell);
}

/** From VTK 9.4 on, polyhedra name their faces in one table. */
function readSharedFaces(arrays: XmlArrays, section: XmlElement, count: number): (cell: number) => number[] {
  const cellToFaces = readLists(arrays, section, count, ['polyhedron_offsets', 'polyhedron_to_faces']);
  const faces = readLists(arrays, section, maxOf(cellToFaces.connectivity) + 1, ['face_offsets', 'face_connectivity']);
  const uses = new Int32Array(faces.ends.length);
  if (cellToFaces.connectivity.some((face) => face < 0 || ++uses[face] > 2))
    throw arrays.fault(section, 'a polyhedron names a face that is missing, or that two others have');
  return (cell) => {
    const own = Array.from(pointsOf(cellToFaces, cell), (face) => pointsOf(faces, face));
    return [own.length, ...own.flatMap((face) => [face.length, ...face])];
  };
}
