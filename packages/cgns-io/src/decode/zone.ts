import type { NumberList } from '@meshloom/mesh-core/arrays';
import type { ElementList } from '@meshloom/mesh-core/elements';
import type { Node } from '../tree/node.js';

/** An `Elements_t`. Its element of the id `firstId + k` is `elements.at(k)`, or -1 if that is a single node. */
export interface Section {
  readonly node: Node;
  readonly firstId: number;
  readonly elements: NumberList;
}

/** The vertices of all zones are numbered one zone after another, and so are the elements. */
export interface Zone {
  readonly node: Node;
  readonly firstVertex: number;
  readonly vertexCount: number;
  /** Of a structured zone: its vertices along each axis. */
  readonly sizes?: readonly number[];
  /** By rising id. */
  readonly sections: readonly Section[];
  /** Its elements of the base's dimension, in the order of values at cell centres. */
  readonly cells: NumberList;
  /** Its elements of the next lower dimension. `findOuterSides` adds to them. */
  readonly sides: NumberList[];
}

/** A `CGNSBase_t` while it is read. */
export interface Base {
  readonly node: Node;
  /** The highest of its elements. */
  readonly dimension: number;
  readonly coordinates: Float64Array;
  readonly list: ElementList;
  readonly zones: readonly Zone[];
  /** Get what the mesh will not hold, and what the user should know at once. */
  readonly extras: Set<string>;
  warn(reason: string, remedy: string): void;
}
