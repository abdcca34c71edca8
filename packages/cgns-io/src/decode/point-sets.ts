import { SHAPES } from '@meshloom/mesh-core';
import { concatenate, NumberList, sequence } from '@meshloom/mesh-core/arrays';
import type { ElementList } from '@meshloom/mesh-core/elements';
import type { Node } from '../tree/node.js';
import { elementOfId } from './sections.js';
import { cellSizesOf, indicesInBox } from './structured.js';
import type { Zone } from './zone.js';

/** What a condition, a region or a connection applies to. In a structured zone, faces are given by their vertices. */
export type PointSet =
  | { readonly elements: NumberList; readonly vertices?: undefined }
  | { readonly vertices: Int32Array; readonly elements?: undefined };

/** Nothing if `node` has no list or range, or names what the zone lacks. */
export function readPointSet(node: Node, zone: Zone): PointSet | undefined {
  const set = ['PointRange', 'PointList', 'ElementRange', 'ElementList']
    .flatMap((name) => node.child(name) ?? [])
    .at(0);
  if (!set?.hasData) return undefined;
  const [location = 'Vertex', isRange] = [node.textOf('GridLocation_t'), set.name.endsWith('Range')];
  if (zone.sizes) return readBoxes(set.integers(isRange ? 2 * zone.sizes.length : 0), isRange, location, zone);
  const numbers = set.integers(isRange ? 2 : 0);
  const areVertices = location === 'Vertex' && set.name.startsWith('Point');
  const [low, high] = [Math.min(numbers[0], numbers[1]), Math.max(numbers[0], numbers[1])];
  const most = areVertices ? zone.vertexCount : zone.sections.reduce((sum, { elements }) => sum + elements.length, 0);
  if (isRange && high - low >= most) return undefined;
  const section = zone.sections.find(
    ({ firstId, elements }) => firstId === low && firstId + elements.length - 1 === high,
  );
  if (isRange && !areVertices && section) return { elements: section.elements };
  const ids = isRange ? sequence(high + 1 - low, low) : numbers;
  for (let at = 0; at < ids.length; at++) {
    if (!areVertices) ids[at] = elementOfId(zone.sections, ids[at]);
    else ids[at] = ids[at] >= 1 && ids[at] <= most ? zone.firstVertex + ids[at] - 1 : -1;
  }
  return ids.includes(-1) ? undefined : areVertices ? { vertices: ids } : { elements: NumberList.of(ids) };
}

function readBoxes(numbers: Int32Array, isRange: boolean, location: string, zone: Zone): PointSet | undefined {
  const areCells = location === 'CellCenter';
  const sizes = areCells ? cellSizesOf(zone.sizes ?? []) : (zone.sizes ?? []);
  const cornerAt = (start: number): number[] => sizes.map((_, axis) => numbers[start + axis] - 1);
  const boxes = [new Int32Array(0)];
  for (let start = 0; start + sizes.length <= (isRange ? sizes.length : numbers.length); start += sizes.length) {
    const [a, b] = [cornerAt(start), cornerAt(isRange ? sizes.length : start)];
    const [low, high] = [Math.min, Math.max].map((pick) => a.map((index, axis) => pick(index, b[axis])));
    const last = lastVertices(low, high, location, sizes);
    if (low.some((index, axis) => index < 0 || last[axis] >= sizes[axis])) return undefined;
    boxes.push(indicesInBox(sizes, low, last) as Int32Array<ArrayBuffer>);
  }
  const indices = concatenate(boxes);
  return areCells
    ? { elements: NumberList.of(indices.map((index) => zone.cells.at(index))) }
    : { vertices: indices.map((index) => zone.firstVertex + index) };
}

/** A range of faces ends one before its vertices do. With a plain `FaceCenter`, most programs give the vertices all the same. */
function lastVertices(
  low: readonly number[],
  high: readonly number[],
  location: string,
  sizes: readonly number[],
): readonly number[] {
  const isWholeSide = (normal: number): boolean =>
    sizes.every((size, axis) =>
      axis === normal ? low[axis] === high[axis] : low[axis] === 0 && high[axis] === size - 2,
    );
  const normal =
    location === 'FaceCenter'
      ? sizes.findIndex((_, axis) => isWholeSide(axis))
      : ['IFaceCenter', 'JFaceCenter', 'KFaceCenter'].indexOf(location);
  return normal < 0 ? high : high.map((index, axis) => (axis === normal ? index : index + 1));
}

export function cornersOf(list: ElementList, element: number): Int32Array {
  const { shape, nodes } = list.at(element);
  return nodes.subarray(0, SHAPES[shape].corners || nodes.length);
}

/** Those of `sides` whose corners are all among `vertices`. */
export function sidesAmong(list: ElementList, sides: Int32Array, vertices: Int32Array): Int32Array {
  const among = new Set(vertices);
  return sides.filter((side) => {
    const { nodes, offsets, width, first } = list.runOf(side);
    const firstCorner = nodes[offsets ? offsets[side - first] : (side - first) * width];
    return among.has(firstCorner) && cornersOf(list, side).every((corner) => among.has(corner));
  });
}
