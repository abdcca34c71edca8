import { gather, NumberList, preferHugePages, readAxes, sumOf } from '@meshloom/mesh-core/arrays';
import type { ElementList } from '@meshloom/mesh-core/elements';
import type { Node } from '../tree/node.js';
import { runsOf } from './runs.js';
import { addCellsOfParents, listHeads, readSections } from './sections.js';
import { productOf, structuredCells, withoutRind } from './structured.js';
import type { Section, Zone } from './zone.js';

const AXES = ['CoordinateX', 'CoordinateY', 'CoordinateZ'];

interface Grid {
  readonly node: Node;
  readonly sizes?: readonly number[];
  readonly vertexCount: number;
  readonly axes: readonly Node[];
  readonly inner?: () => Int32Array;
}

/** Reads the vertices and elements of all zones of a base, without joining them. */
export function readZones(
  base: Node,
  list: ElementList,
  version: number,
): { coordinates: Float64Array; areFinite: boolean; zones: Zone[] } {
  const [dimension, axisCount] = base.integers(2);
  if (dimension < 1 || dimension > axisCount || axisCount > 3)
    base.fail(`has cells of ${dimension} dimensions in a space of ${axisCount}`);
  const grids = base.labelled('Zone_t').map((node) => openGrid(node, dimension, axisCount));
  const coordinates = preferHugePages(new Float64Array(3 * sumOf(grids.map(({ vertexCount }) => vertexCount))));
  const heads = grids.map(({ node, sizes }) => (sizes ? [] : listHeads(node, list, version)));
  let [firstVertex, areFinite] = [0, true];
  const zones = grids.map((grid, k): Zone => {
    const { node, sizes, vertexCount } = grid;
    const place = { node, firstVertex, vertexCount };
    if (!readCoordinates(grid, coordinates.subarray(3 * firstVertex, 3 * (firstVertex += vertexCount))))
      areFinite = false;
    if (sizes) {
      const first = list.add(structuredCells(sizes, place.firstVertex));
      return { ...place, sizes, sections: [], cells: NumberList.range(list.count - first, first), sides: [] };
    }
    const sections = readSections(heads[k], place, list, version);
    const stated = NumberList.join(elementsOfDimension(sections, dimension, list));
    const cells = stated.length === 0 && dimension === 3 ? addCellsOfParents(node, sections, list) : stated;
    return { ...place, sections, cells, sides: elementsOfDimension(sections, dimension - 1, list) };
  });
  return { coordinates, areFinite, zones };
}

function openGrid(node: Node, dimension: number, axisCount: number): Grid {
  const grid =
    node.child('GridCoordinates') ?? node.labelled('GridCoordinates_t').at(0) ?? node.fail('has no coordinates');
  if (grid.child('CoordinateR'))
    grid.fail('is cylindrical or spherical', 'Export the mesh with Cartesian coordinates.');
  const axes = AXES.slice(0, axisCount).map((name) => grid.required(name));
  const isStructured = node.textOf('ZoneType_t') !== 'Unstructured';
  const sizes = [...node.integers(dimension).subarray(0, isStructured ? dimension : 1)];
  if (sizes.some((size) => size < (isStructured ? 1 : 0)) || (isStructured && productOf(sizes) === 1))
    node.fail('has no sensible size');
  const { length, inner } = withoutRind(grid, sizes);
  for (const axis of axes)
    if (axis.array.length !== length) axis.fail(`has ${axis.array.length} values for ${length} vertices`);
  // The elements of an unstructured zone name its ghost vertices too.
  return isStructured
    ? { node, axes, sizes, vertexCount: productOf(sizes), inner }
    : { node, axes, vertexCount: length };
}

function readCoordinates({ axes, inner }: Grid, target: Float64Array): boolean {
  const readers = axes.map(({ array }) => {
    const values = inner && gather(array.numbers(), inner());
    return (batch: Float64Array, first: number) =>
      values ? batch.set(values.subarray(first, first + batch.length)) : array.readInto(batch, first);
  });
  return readAxes(target, readers);
}

/** Where a section is all of one dimension, its own list is used. */
function elementsOfDimension(sections: readonly Section[], dimension: number, list: ElementList): NumberList[] {
  return sections.flatMap(({ elements }) => splitByDimension(elements, list).get(dimension) ?? []);
}

const knownDimensions = new WeakMap<NumberList, ReadonlySet<number>>();

/** Leaves out -1. Gives `elements` itself if all have one dimension. */
export function splitByDimension(elements: NumberList, list: ElementList): Map<number, NumberList> {
  const dimensions = knownDimensions.get(elements) ?? new Set(runsOf(elements, list).map((run) => run?.dimension ?? 0));
  knownDimensions.set(elements, dimensions);
  const pick = (dimension: number): NumberList =>
    dimensions.size === 1
      ? elements
      : elements.filter((element) => element >= 0 && list.runOf(element).dimension === dimension);
  return new Map([...dimensions].filter(Boolean).map((dimension) => [dimension, pick(dimension)]));
}
