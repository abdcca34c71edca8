import { accumulate, collect, concatenate, lowerBound } from '../arrays/index-arrays.js';
import { NumberList } from '../arrays/number-list.js';
import { firstOf, type Mesh } from '../mesh/mesh.js';
import { joinCellRuns } from '../mesh/node-order.js';
import { CELL_SHAPES, type CellShape, type PerShape, SHAPES } from '../mesh/shapes.js';
import { curlAlike } from './curl.js';
import { type Element, ElementList, type ElementRun } from './element-list.js';
import { facesOfCollapsed, hasCollapsedCell, hasRepeat, solidOfFaces, standardSide } from './standard-shapes.js';
import { areSurelyDistinct, TwinFinder } from './twins.js';

export interface Assembly {
  /** Without tags, sets or groups. */
  readonly mesh: Mesh;
  /** The shapes whose elements were all checked as they were read. */
  readonly checked: readonly CellShape[];
  /** Replaces the numbers of elements by entity numbers, in place. An element that was dropped gets -1. */
  toEntities<T extends Int32Array | NumberList>(elements: T): T;
}

/**
 * Makes a mesh of a file's elements, whose nodes must be in range.
 *
 * - Polyhedra, polygons and collapsed cells take a standard shape if they have one. Other collapsed solids become
 *   polyhedra.
 * - An element below the highest dimension stays only if it is in one of the lists `kept`, or a face of a polyhedron.
 *   Those with the same corners become one.
 */
export function assembleMesh(
  list: ElementList,
  coordinates: Float64Array,
  kept: readonly (Int32Array | NumberList)[],
): Assembly {
  const tidy = new TidyList(list);
  tidy.addAll(kept);
  const { target, shifts, oldToNew } = tidy;
  const mesh: Mesh = { coordinates, cells: cellsOf(target), tags: [], sets: [] };
  const counts: PerShape<number> = {};
  const entityShifts = new Map(
    target.runs.map((run) => {
      const index = counts[run.shape] ?? 0;
      counts[run.shape] = index + run.count;
      return [run, firstOf(mesh, run.shape) + index - run.first];
    }),
  );
  const entityOf = (element: number): number =>
    element < 0 ? -1 : element + (entityShifts.get(target.runOf(element)) as number);
  mesh.cells.polyhedron?.faces.forEach((face, at, faces) => (faces[at] = entityOf(face)));

  const translate = (elements: Int32Array): void => {
    for (let at = 0; at < elements.length;) {
      const run = list.runOf(elements[at]);
      const shift = shifts.get(run);
      if (shift !== undefined) at = shiftRun(elements, at, run, entityOf(run.first + shift) - run.first);
      else {
        elements[at] = entityOf(oldToNew[elements[at]]);
        at++;
      }
    }
  };
  /** Where a range of elements goes, if it stays a range. */
  const firstEntityOf = ({ first, length }: NumberList): number | undefined => {
    if (first === undefined || length === 0) return first;
    const [step, ...others] = list.runsWithin(first, length).map((run) => {
      const shift = shifts.get(run);
      return shift === undefined ? NaN : entityOf(run.first + shift) - run.first;
    });
    return !Number.isNaN(step) && others.every((other) => other === step) ? first + step : undefined;
  };
  const toEntities: Assembly['toEntities'] = (elements) => {
    const numbers = elements instanceof NumberList ? elements : NumberList.of(elements);
    const first = firstEntityOf(numbers);
    if (first === undefined) translate(numbers.toArray());
    else numbers.moveTo(first);
    return elements;
  };
  const checked = CELL_SHAPES.filter((shape) => target.runs.every((run) => run.shape !== shape || run.isChecked));
  return { mesh, checked, toEntities };
}

/** Goes on from `at` while the elements are in `run`, and gives where it stopped. */
function shiftRun(elements: Int32Array, at: number, { first, count }: ElementRun, shift: number): number {
  for (; at < elements.length && (elements[at] - first) >>> 0 < count; at++) elements[at] += shift;
  return at;
}

/** Copies a list with standard shapes and without repeats. Runs that need no change move whole, by their `shifts`. */
class TidyList {
  readonly target: ElementList;
  readonly shifts = new Map<ElementRun, number>();
  oldToNew = new Int32Array(0);
  /** 1 for a face whose twin, which stands for it, curls the other way. */
  private isTurned = new Uint8Array(0);

  constructor(private readonly source: ElementList) {
    this.target = new ElementList(source.order);
  }

  addAll(kept: readonly (Int32Array | NumberList)[]): void {
    const { source, target } = this;
    const top = source.runs.reduce((most, { dimension }) => Math.max(most, dimension), 0);
    const polyhedra: (Element & { old: number })[] = [];
    const changed = source.runs
      .filter(({ dimension }) => dimension === top)
      .flatMap((run) => {
        if (run.offsets || hasCollapsedCell(run)) return { run, numbers: this.addCells(run, polyhedra) };
        this.shifts.set(run, target.add(run) - run.first);
        return [];
      });
    // The source may have got new faces by now.
    const isKept = new Uint8Array(source.count);
    const lower = source.runs.filter(({ dimension }) => dimension < top);
    for (const elements of [...kept, ...polyhedra.map(({ nodes }) => nodes)]) {
      if (!(elements instanceof NumberList)) mark(isKept, elements);
      else if (elements.first === undefined) mark(isKept, elements.toArray());
      else isKept.fill(1, elements.first, elements.first + elements.length);
    }
    const areAllKept = lower.every(({ first, count }) => !isKept.subarray(first, first + count).includes(0));
    const keepsLower = polyhedra.length === 0 && areAllKept && areTidy(source, lower);
    for (const run of keepsLower ? lower : []) this.shifts.set(run, target.add(run) - run.first);
    if (keepsLower && changed.length === 0) return;
    const oldToNew = (this.oldToNew = new Int32Array(source.count));
    for (const { run, numbers } of changed) oldToNew.set(numbers, run.first);
    if (keepsLower) return;
    this.isTurned = new Uint8Array(source.count);
    const sides = lower.map(({ first, count }) => {
      oldToNew.fill(-1, first, first + count);
      return collect(count, (k) => isKept[first + k] === 1).map((k) => first + k);
    });
    this.addSides(concatenate([new Int32Array(0), ...sides]));
    const numbers = target.addEach(polyhedra.length, (k) => this.withNewFaces(polyhedra[k]));
    polyhedra.forEach(({ old }, k) => (oldToNew[old] = numbers[k]));
  }

  /** Adds the cells of a run that have a standard shape, and puts the others among `polyhedra`. */
  private addCells(
    { first, count, dimension, offsets }: ElementRun,
    polyhedra: (Element & { old: number })[],
  ): Int32Array {
    const { source } = this;
    return this.target.addEach(count, (k) => {
      const [old, element] = [first + k, source.at(first + k)];
      if (dimension < 3) return standardSide(element) ?? element;
      const faces = offsets ? undefined : facesOfCollapsed(element);
      if (!offsets && (!faces || faces.length < 4)) return element;
      const solid = faces ? solidOfFaces(faces) : this.recognize(element);
      if (solid) return solid;
      const nodes = faces && source.addEach(faces.length, (face) => ({ shape: 'polygon', nodes: faces[face] }));
      polyhedra.push(nodes ? { old, shape: 'polyhedron', nodes } : { old, ...element });
      return undefined;
    });
  }

  private recognize({ nodes, isReversed }: Element): Element | undefined {
    if (nodes.length > 6) return undefined;
    const faces = Array.from(nodes, (face, k) => {
      const corners = Array.from(this.source.at(face).nodes);
      return isReversed?.[k] ? corners.reverse() : corners;
    });
    return solidOfFaces(faces);
  }

  private addSides(sides: Int32Array): void {
    const sideAt = (position: number): Element | undefined => standardSide(this.source.at(sides[position]));
    const cornersAt = (position: number): ArrayLike<number> => cornersOf(sideAt(position) as Element);
    const finder = new TwinFinder(sides.length, cornersAt);
    const twins = new Int32Array(sides.length);
    const numbers = this.target.addEach(sides.length, (position) => {
      const side = sideAt(position);
      twins[position] = side ? finder.add(position, cornersOf(side)) : position;
      if (!side || twins[position] === position) return side;
      this.isTurned[sides[position]] = curlAlike(cornersOf(side), cornersAt(twins[position])) ? 0 : 1;
      return undefined;
    });
    sides.forEach((old, position) => (this.oldToNew[old] = numbers[twins[position]]));
  }

  private withNewFaces({ shape, nodes, isReversed }: Element): Element {
    const places = Array.from(nodes, (_, k) => k).filter((k) => this.oldToNew[nodes[k]] >= 0);
    return {
      shape,
      nodes: places.map((k) => this.oldToNew[nodes[k]]),
      isReversed: isReversed && places.map((k) => isReversed[k] ^ this.isTurned[nodes[k]]),
    };
  }
}

function mark(isMarked: Uint8Array, elements: ArrayLike<number>): void {
  for (let at = 0; at < elements.length; at++) isMarked[elements[at]] = 1;
}

/** Whether runs of edges and faces are linear and of fixed shapes, and repeat neither a corner nor one another. */
function areTidy(list: ElementList, runs: readonly ElementRun[]): boolean {
  if (runs.some(({ shape, width, offsets }) => offsets || width !== SHAPES[shape].corners)) return false;
  if (areSurelyDistinct(runs)) return true;
  const starts = Int32Array.from([0, ...runs.map(({ count }) => count)]);
  accumulate(starts);
  const finder = new TwinFinder(starts[runs.length], (side) => {
    const k = lowerBound(starts, side + 1) - 1;
    return list.at(runs[k].first + side - starts[k]).nodes;
  });
  return runs.every(({ nodes, width }, k) => {
    for (let at = 0, side = starts[k]; at < nodes.length; at += width, side++)
      if (hasRepeat(nodes, at, at + width) || finder.add(side, nodes, at, at + width) !== side) return false;
    return true;
  });
}

function cornersOf({ shape, nodes }: Element): ArrayLike<number> {
  const { corners } = SHAPES[shape];
  return corners === 0 || corners === nodes.length ? nodes : Array.from(nodes).slice(0, corners);
}

/** The faces of polyhedra are still numbers of elements. */
function cellsOf({ runs, order }: ElementList): Mesh['cells'] {
  const cells: Mesh['cells'] = {};
  const runsOf = (shape: ElementRun['shape']): ElementRun[] => runs.filter((run) => run.shape === shape);
  for (const shape of CELL_SHAPES)
    if (runsOf(shape).length > 0) cells[shape] = joinCellRuns(shape, runsOf(shape), order);
  const polygons = runsOf('polygon');
  if (polygons.length > 0) {
    const lengths = polygons.map(({ offsets = new Int32Array(1) }) =>
      offsets.subarray(1).map((end, k) => end - offsets[k]),
    );
    const offsets = concatenate([new Int32Array(1), ...lengths]);
    accumulate(offsets);
    cells.polygon = { offsets, vertices: concatenate(polygons.map(({ nodes }) => nodes)) };
  }
  for (const { offsets, nodes: faces, isReversed } of runsOf('polyhedron'))
    cells.polyhedron = { offsets: offsets as Int32Array, faces, ...(isReversed && { isReversed }) };
  return cells;
}
