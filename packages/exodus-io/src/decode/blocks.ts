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
    if (stray !== undefined) dataset.fail(describeStray(name, noun, stray, count));
  });
}

const describeStray = (name: string, noun: string, stray: number, count: number): string =>
  `${name} names the ${noun} ${stray}, but the file has ${count}`;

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
  const heads = listEntries(dataset, 'eb').flatMap((entry, k) => {
    const variable = [`connect${entry.number}`, `facconn${entry.number}`].find((own) => dataset.array(own));
    if (!variable) return [];
    const type = dataset.attribute(variable, 'elem_type').toUpperCase();
    const array = dataset.required(variable);
    const [rows = 0, width = 1] = array.shape;
    const shape = type.startsWith('SHE') ? shapeOfShell(width, axes) : SHAPE_OF_TYPE[type.slice(0, 3)];
    const isPoly = shape === 'polygon' || shape === 'polyhedron';
    const offsets = isPoly ? readOffsets(dataset, variable, `ebepecnt${entry.number}`) : undefined;
    const count = offsets ? offsets.length - 1 : rows;
    if (shape && !isPoly) {
      if (width < SHAPES[shape].corners || array.length !== count * width || (shape === 'vertex' && width > 1))
        dataset.fail(`${variable} has elements of the type ${type} with ${counted(width, 'node')}`);
      if (shape !== 'vertex') list.expect({ shape, width, count });
    }
    const block = { ...entry, type, count, firstId: (nextId += count) - count, isGroup: areGroups?.[k] !== 0 };
    return { block, variable, shape, width, offsets };
  });
  return heads.map(({ block, variable, shape, width, offsets }): Block => {
    if (!shape) return { ...block, dimension: -1, members: NumberList.range(0, 0) };
    const [{ count }, { dimension }] = [block, SHAPES[shape]];
    const [most, noun] = shape === 'polyhedron' ? [faceCount, 'face'] : [vertexCount, 'node'];
    const readAll = (): Int32Array => readIndices(dataset, variable, most, noun);
    if (shape === 'vertex') return { ...block, dimension, members: NumberList.of(readAll()) };
    const fail = (stray: number): never => dataset.fail(describeStray(variable, noun, stray, most));
    const first = offsets
      ? list.add({ shape, nodes: readAll(), width, offsets })
      : list.read({ shape, width, count }, { vertexCount, read: dataset.required(variable).readInto, fail });
    return { ...block, dimension, members: NumberList.range(count, first) };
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
