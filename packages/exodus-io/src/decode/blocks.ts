import { SHAPES } from '@meshloom/mesh-core';
import { accumulate, concatenate, fillArray, NumberList } from '@meshloom/mesh-core/arrays';
import { type ElementList, type ElementShape, toIndices } from '@meshloom/mesh-core/elements';
import { counted } from '@meshloom/mesh-core/text';
import { IS_GROUP } from '../element-types.js';
import type { Dataset } from '../netcdf/dataset.js';

/** By the first three letters of an element type. A sphere is a single vertex. */
const SHAPE_OF_TYPE: Readonly<Partial<Record<string, ElementShape | 'vertex'>>> = {
  SPH: 'vertex',
  CIR: 'vertex',
  BAR: 'edge',
  BEA: 'edge',
  EDG: 'edge',
  LIN: 'edge',
  ROD: 'edge',
  TRU: 'edge',
  TRI: 'triangle',
  QUA: 'quad',
  NSI: 'polygon',
  TET: 'tet',
  PYR: 'pyramid',
  WED: 'wedge',
  HEX: 'hex',
  NFA: 'polyhedron',
};

/** A group as the file has it. Its members are elements of the `ElementList`, or vertices if its dimension is 0. */
export interface Piece {
  readonly id: number;
  readonly name: string;
  readonly dimension: number;
  readonly members: NumberList;
}

/** An element block. One of a type that we do not know has the dimension -1, and no members. */
export interface Block extends Piece {
  /** Its place among the blocks, from 1. */
  readonly number: number;
  /** The file's number of its first element, from 1. */
  readonly firstId: number;
  readonly count: number;
  readonly type: string;
  readonly isGroup: boolean;
}

/** The ids and names of the blocks or sets whose variables begin with `prefix`. */
export function listEntries(dataset: Dataset, prefix: string): { id: number; name: string; number: number }[] {
  const names = dataset.texts(`${prefix}_names`);
  return Array.from(dataset.integers(`${prefix}_prop1`), (id, k) => ({ id, name: names[k] ?? '', number: k + 1 }));
}

/** Turns numbers from 1 into indices from 0. */
export function readIndices(dataset: Dataset, name: string, count: number, noun: string): Int32Array {
  const array = dataset.array(name);
  return fillArray(Int32Array, array?.length ?? 0, (part, first) => {
    const stray = array && toIndices(array.readInto(part, first), count);
    if (stray !== undefined) dataset.fail(`${name} names the ${noun} ${stray}, but the file has ${count}`);
  });
}

/** Adds the elements of all blocks to `list`. */
export function readBlocks(dataset: Dataset, list: ElementList, vertexCount: number, axes: number): Block[] {
  // The faces of polyhedra come first, so their numbers are those of the list.
  const hasPolyhedra = dataset.names.some((name) => name.startsWith('facconn'));
  for (const { number } of hasPolyhedra ? listEntries(dataset, 'fa') : []) {
    const nodes = readIndices(dataset, `fbconn${number}`, vertexCount, 'node');
    list.add({ shape: 'polygon', nodes, offsets: readOffsets(dataset, `fbconn${number}`, `fbepecnt${number}`) });
  }
  const faceCount = list.count;
  const property = dataset.names.find(
    (name) => name.startsWith('eb_prop') && dataset.attribute(name, 'name') === IS_GROUP,
  );
  const areGroups = property ? dataset.integers(property) : undefined;
  let nextId = 1;
  return listEntries(dataset, 'eb').flatMap((entry, k): Block[] => {
    const name = [`connect${entry.number}`, `facconn${entry.number}`].find((own) => dataset.array(own));
    if (!name) return [];
    const type = dataset.attribute(name, 'elem_type').toUpperCase();
    const [rows = 0, width = 1] = dataset.required(name).shape;
    const shape = type.startsWith('SHE') ? shapeOfShell(width, axes) : SHAPE_OF_TYPE[type.slice(0, 3)];
    const offsets =
      shape === 'polygon' || shape === 'polyhedron' ? readOffsets(dataset, name, `ebepecnt${entry.number}`) : undefined;
    const count = offsets ? offsets.length - 1 : rows;
    const block = { ...entry, type, count, firstId: (nextId += count) - count, isGroup: areGroups?.[k] !== 0 };
    if (!shape) return [{ ...block, dimension: -1, members: NumberList.range(0, 0) }];
    const nodes =
      shape === 'polyhedron'
        ? readIndices(dataset, name, faceCount, 'face')
        : readIndices(dataset, name, vertexCount, 'node');
    const { corners, dimension } = SHAPES[shape];
    if (!offsets && (width < corners || nodes.length !== count * width || (shape === 'vertex' && width > 1)))
      dataset.fail(`${name} has elements of the type ${type} with ${counted(width, 'node')}`);
    return [
      {
        ...block,
        dimension,
        members:
          shape === 'vertex'
            ? NumberList.of(nodes)
            : NumberList.range(count, list.add({ shape, nodes, width, offsets })),
      },
    ];
  });
}

function shapeOfShell(width: number, axes: number): ElementShape {
  return width === 2 || (width === 3 && axes < 3) ? 'edge' : [3, 6, 7].includes(width) ? 'triangle' : 'quad';
}

/** Of the lists in the variable `name`: its rows, or the lengths in the variable `counts`. */
function readOffsets(dataset: Dataset, name: string, counts: string): Int32Array {
  const { shape = [0], length: total = 0 } = dataset.array(name) ?? {};
  const lengths = shape.length === 2 && total > 0 ? new Int32Array(shape[0]).fill(shape[1]) : dataset.integers(counts);
  const offsets = concatenate([new Int32Array(1), lengths]);
  accumulate(offsets);
  if (lengths.some((length) => length < 3) || lengths.reduce((sum, length) => sum + length, 0) !== total)
    dataset.fail(`the lengths in ${counts} do not fit ${name}`);
  return offsets;
}
