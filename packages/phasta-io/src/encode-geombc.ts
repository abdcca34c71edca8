import { type ByteSink, SHAPES } from '@meshloom/mesh-core';
import { BlockWriter } from './block-writer.js';
import { cornerOrder, ELEMENT_ORDER, type ElementType, elementType } from './element-types.js';
import type { ElementBlock, Geombc, Task } from './geombc.js';

const sizeOf = ({ shape, vertices }: ElementBlock): number => vertices.length / SHAPES[shape].corners;
const totalOf = (blocks: readonly ElementBlock[]): number => blocks.reduce((sum, block) => sum + sizeOf(block), 0);

/** Writes a `geombc.dat.N`. PHASTA finds blocks by the start of their names, so names and order are fixed. */
export function encodeGeombc(geombc: Geombc, sink: ByteSink): void {
  const { partCount, coordinates, boundary, essential } = geombc;
  const interior = ELEMENT_ORDER.flatMap((shape) => geombc.interior.filter((block) => block.shape === shape));
  const vertexCount = coordinates.length / 3;
  const mostCorners = Math.max(0, ...interior.map(({ shape }) => SHAPES[shape].corners));
  const writer = new BlockWriter(sink);
  const counts = {
    'number of nodes': vertexCount,
    'number of modes': vertexCount,
    'number of shapefunctions soved on processor': 0,
    'number of global modes': 0,
    'number of interior elements': totalOf(interior),
    'number of boundary elements': totalOf(boundary),
    // The solver knows 4, 6 and 8 only, and aborts on a pyramid's 5.
    'maximum number of element nodes': mostCorners === 5 ? 6 : mostCorners,
    'number of interior tpblocks': interior.length,
    'number of boundary tpblocks': boundary.length,
    'number of nodes with Dirichlet BCs': essential.codes.length,
  };
  for (const [name, count] of Object.entries(counts)) writer.header(name, [count]);
  writer.table('co-ordinates', [vertexCount, 3], coordinates, 3);
  writer.header('number of processors', [partCount]);
  const ilwork = packTasks(geombc.tasks);
  writer.header('size of ilwork array', [ilwork.length]);
  writer.table('ilwork ', [ilwork.length], ilwork);
  writer.table(' mode number map from partition to global', [vertexCount], numberModes(geombc));
  for (const block of interior) writeElements(writer, 'interior', block, elementType(block.shape));
  for (const block of boundary) {
    const type = elementType(block.shape, block.face);
    const parameters = writeElements(writer, 'boundary', block, type, block.width);
    writer.table(`nbc codes linear ${type.name}`, parameters, block.codes, 2);
    writer.table(`nbc values linear ${type.name}`, parameters, block.values, block.width);
  }
  writer.table('bc mapping array', [vertexCount], essential.vertexToRow, 1, { shift: 1 });
  writer.table('bc codes array', [essential.codes.length], essential.codes);
  writer.table('boundary condition array', [essential.values.length], essential.values, essential.width || 1);
  writer.table('periodic masters array', [vertexCount], geombc.periodicMasters, 1, { shift: 1 });
  writer.end();
}

function numberModes({ part, partCount, coordinates }: Geombc): Int32Array {
  const modes = new Int32Array(coordinates.length / 3);
  for (let vertex = 0; vertex < modes.length; vertex++) modes[vertex] = part + 1 + vertex * partCount;
  return modes;
}

function writeElements(
  writer: BlockWriter,
  side: string,
  block: ElementBlock,
  type: ElementType,
  naturalWidth?: number,
): number[] {
  const { corners } = SHAPES[block.shape];
  const faceCorners = naturalWidth === undefined && block.shape !== 'hex' ? 3 : type.facePositions.length;
  const parameters = [sizeOf(block), corners, 1, corners, faceCorners, faceCorners, type.code];
  if (naturalWidth !== undefined) parameters.push(naturalWidth);
  writer.table(`connectivity ${side} linear ${type.name}`, parameters, block.vertices, corners, {
    order: cornerOrder(block.shape),
    shift: 1,
  });
  if (block.materials) writer.table(`material type ${side} linear ${type.name}`, [sizeOf(block)], block.materials);
  return parameters;
}

function packTasks(tasks: readonly Task[]): Int32Array {
  // Each vertex is a segment of length 1.
  const words = new Int32Array(tasks.reduce((sum, { vertices }) => sum + 4 + 2 * vertices.length, 1)).fill(1);
  words[0] = tasks.length;
  let at = 1;
  for (const { tag, holdsMasters, peer, vertices } of tasks) {
    words.set([tag, Number(holdsMasters), peer + 1, vertices.length], at);
    at += 4;
    for (let k = 0; k < vertices.length; k++, at += 2) words[at] = vertices[k] + 1;
  }
  return words;
}
