import { accumulate, gatherInto, lowerBound } from '../arrays/index-arrays.js';
import { preferHugePages } from '../arrays/huge-pages.js';
import { type CornerRules, readCorners } from '../arrays/read-checked.js';
import type { NodeOrder } from '../mesh/mesh.js';
import { type CellShape, type PolyShape, SHAPES } from '../mesh/shapes.js';

export type ElementShape = CellShape | PolyShape;

/** A cell as a file lists it: its corners and then any higher nodes. A polyhedron lists the elements that are its faces. */
export interface Element {
  readonly shape: ElementShape;
  readonly nodes: ArrayLike<number>;
  /** Of a polyhedron: 1 for each face that curls inward. */
  readonly isReversed?: ArrayLike<number>;
}

/** Elements of one shape. They have `width` nodes each, or for polygons and polyhedra the nodes between `offsets`. */
export interface ElementBlock extends Element {
  readonly nodes: Int32Array;
  readonly isReversed?: Uint8Array;
  readonly width?: number;
  readonly offsets?: Int32Array;
  /** Whether it is known that all nodes are in range, and that no element has one twice. */
  readonly isChecked?: boolean;
}

/** A block of one fixed shape that is yet to be read. */
export interface BlockSize {
  readonly shape: ElementShape;
  readonly width: number;
  readonly count: number;
}

export interface ElementRun extends ElementBlock {
  readonly first: number;
  readonly count: number;
  readonly width: number;
  readonly dimension: number;
}

interface Bucket {
  readonly shape: ElementShape;
  readonly width: number;
  readonly positions: number[];
  readonly lengths: number[];
  readonly nodes: number[];
  readonly isReversed: number[];
}

/**
 * The cells of a file, numbered from 0 in the order in which they are added, whatever their shapes. A reader fills it,
 * refers to cells by those numbers, and gives it to `assembleMesh`. Nodes are vertex indices from 0.
 */
export class ElementList {
  readonly runs: ElementRun[] = [];
  count = 0;
  private readonly firsts: number[] = [];
  /** For each shape, the nodes that are expected, or the rest of the array that was made for them. */
  private readonly room: Partial<Record<ElementShape, number | Int32Array>> = {};

  /** `order` is that of the file's higher nodes. */
  constructor(readonly order: NodeOrder = { quadratic: {} }) {}

  /** Takes the block's arrays as they are, and gives the number of its first element. */
  add(block: ElementBlock): number {
    const { corners, dimension } = SHAPES[block.shape];
    const { nodes, offsets, width = corners } = block;
    const [first, count] = [this.count, offsets ? offsets.length - 1 : nodes.length / width];
    if (count === 0) return first;
    this.runs.push({ ...block, first, count, width, dimension });
    this.firsts.push(first);
    this.count += count;
    return first;
  }

  /** Blocks of linear elements that are announced before the first is read share one array, and so are never copied. */
  expect({ shape, width, count }: BlockSize): void {
    const known = this.room[shape] ?? 0;
    if (width === SHAPES[shape].corners && typeof known === 'number') this.room[shape] = known + count * width;
  }

  /** Adds a block whose nodes `read` gives in order, counted from 1. Gives the number of its first element. */
  read({ shape, width, count }: BlockSize, rules: Omit<CornerRules, 'width'>): number {
    const [length, isLinear] = [count * width, width === SHAPES[shape].corners];
    const known = (isLinear && this.room[shape]) || 0;
    const fits = typeof known !== 'number' && known.length >= length;
    const room = fits
      ? known
      : preferHugePages(new Int32Array(Math.max(length, typeof known === 'number' ? known : 0)));
    if (isLinear) this.room[shape] = room.subarray(length);
    const nodes = room.subarray(0, length);
    return this.add({ shape, width, nodes, isChecked: readCorners(nodes, { ...rules, width }) });
  }

  /** Adds elements of any shapes. Gives the number of each, or -1 where `elementAt` gives none. */
  addEach(count: number, elementAt: (position: number) => Element | undefined): Int32Array {
    const buckets: Partial<Record<ElementShape, Bucket[]>> = {};
    for (let position = 0; position < count; position++) {
      const element = elementAt(position);
      if (!element) continue;
      const { shape, nodes, isReversed } = element;
      const width = SHAPES[shape].corners > 0 ? nodes.length : 0;
      const bucket = ((buckets[shape] ??= [])[width] ??= {
        shape,
        width,
        positions: [],
        lengths: [0],
        nodes: [],
        isReversed: [],
      });
      bucket.positions.push(position);
      if (width === 0) bucket.lengths.push(nodes.length);
      for (let k = 0; k < nodes.length; k++) bucket.nodes.push(nodes[k]);
      for (let k = 0; isReversed && k < nodes.length; k++) bucket.isReversed.push(isReversed[k]);
    }
    const numbers = new Int32Array(count).fill(-1);
    for (const { shape, width, positions, lengths, nodes, isReversed } of Object.values(buckets).flat()) {
      const offsets = width === 0 ? Int32Array.from(lengths) : undefined;
      if (offsets) accumulate(offsets);
      const turns = isReversed.length === nodes.length && { isReversed: Uint8Array.from(isReversed) };
      const first = this.add({ shape, width, offsets, nodes: Int32Array.from(nodes), ...turns });
      positions.forEach((position, k) => (numbers[position] = first + k));
    }
    return numbers;
  }

  /** In place. Two nodes of an element may become one. */
  renumberNodes(oldToNew: Int32Array): void {
    for (const run of this.runs.filter(({ shape }) => shape !== 'polyhedron')) {
      gatherInto(run.nodes, oldToNew, run.nodes);
      Object.assign(run, { isChecked: false });
    }
  }

  runOf(element: number): ElementRun {
    return this.runs[lowerBound(this.firsts, element + 1) - 1];
  }

  /** The runs that hold the `count` elements from `first` on. */
  runsWithin(first: number, count: number): ElementRun[] {
    return count > 0
      ? this.runs.slice(lowerBound(this.firsts, first + 1) - 1, lowerBound(this.firsts, first + count))
      : [];
  }

  /** Its arrays are views of the list's own. */
  at(element: number): Element & { readonly nodes: Int32Array } {
    const { shape, nodes, isReversed, offsets, width, first } = this.runOf(element);
    const start = offsets ? offsets[element - first] : (element - first) * width;
    const end = offsets ? offsets[element - first + 1] : start + width;
    return { shape, nodes: nodes.subarray(start, end), isReversed: isReversed?.subarray(start, end) };
  }

  /** The edge or face on some of an element's `corners`, with those of the element's higher nodes that lie on it. */
  sideOf(element: number, corners: readonly number[]): Element {
    const { shape, nodes } = this.at(element);
    const side = (['edge', 'triangle', 'quad'] as const)[corners.length - 2];
    const own = corners.map((corner) => nodes[corner]);
    const first = SHAPES[shape].corners || nodes.length;
    const layout = nodes.length > first && this.layoutsOf(shape).find(({ length }) => first + length === nodes.length);
    if (!layout) return { shape: side, nodes: own };
    const places = layout.map((node) => [...node].sort().join(''));
    const positionOf = (node: string): number =>
      places.indexOf(
        Array.from(node, (k) => corners[Number(k)])
          .sort()
          .join(''),
      );
    const choices = this.layoutsOf(side).map((wanted) => wanted.map(positionOf));
    const [fullest = []] = choices.filter((positions) => !positions.includes(-1)).sort((a, b) => b.length - a.length);
    return { shape: side, nodes: [...own, ...fullest.map((position) => nodes[first + position])] };
  }

  private layoutsOf(shape: ElementShape): string[][] {
    return (this.order.quadratic[shape] ?? []).map((layout) => layout.split(' '));
  }
}
