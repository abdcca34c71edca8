import type { Group, Patch, PeriodicLink } from '@meshloom/mesh-core';
import { concatenate } from '@meshloom/mesh-core/arrays';
import type { TextScanner } from '@meshloom/mesh-core/text';
import { type ElementRun, type ElementType, TYPE_BY_CODE } from '../element-types.js';
import { LabelTable } from './labels.js';
import type { Numbers } from './numbers.js';
import { TagIndex } from './tag-index.js';

/** About as many elements as are read at a time. */
export const BATCH_SIZE = 2 ** 16;

/** Elements of one block of version 4.1. */
export interface BlockSlice {
  readonly offset: number;
  readonly code: number;
  readonly count: number;
  readonly patch: number;
}

/** A place among the elements of version 2.2. Only binary files have blocks, whose elements share a code and a count of tags. */
export interface ElementCursor {
  offset: number;
  leftInSection: number;
  leftInBlock: number;
  code: number;
  tagCount: number;
}

/** All that it takes to read some elements again. */
export type Batch = BlockSlice | ElementCursor;

/** The values of one time step on some nodes or elements. */
export interface View {
  readonly name: string;
  readonly step: number;
  readonly isOnNodes: boolean;
  readonly components: number;
  readonly tags: Float64Array;
  readonly values: Float64Array;
}

/** What the sections that were read so far hold. */
export class Draft {
  readonly namedGroups: Group[] = [];
  /** By id: the names that the file gives without a dimension. */
  readonly oldNames = new Map<number, string>();
  readonly patches: Patch[] = [];
  readonly runs: ElementRun[] = [];
  readonly periodicLinks: PeriodicLink[] = [];
  readonly views: View[] = [];
  /** Of version 2.2, whose runs hold labels until all are read. */
  readonly labelTable = new LabelTable();
  labelToPatch: number[] = [];
  /** Takes the solids, in place of `runs`. */
  passSolids?: (runs: readonly ElementRun[], batch: Batch) => void;
  isPiece = false;
  coordinates: Float64Array = new Float64Array(0);
  vertexToPatch: Int32Array = new Int32Array(0);
  nodeTags: Float64Array = new Float64Array(0);
  nodeIndex?: TagIndex;
  private readonly patchPositions = new Map<number, number>();

  constructor(
    readonly scanner: TextScanner,
    readonly version: number,
    /** For what is text even in a binary file. */
    readonly text: Numbers,
    readonly data: Numbers,
  ) {}

  /** The position of a patch, which is added if it is new. */
  patchOf(dimension: number, tag: number, groups: readonly number[] = []): number {
    const known = this.findPatch(dimension, tag);
    if (known !== undefined) {
      // An entity may be described again, or only after its elements.
      const patch = this.patches[known];
      if (groups.some((id) => !patch.groups.includes(id)))
        this.patches[known] = { ...patch, groups: [...new Set([...patch.groups, ...groups])] };
      return known;
    }
    this.patchPositions.set(4 * tag + dimension, this.patches.length);
    return this.patches.push({ dimension, tag, groups }) - 1;
  }

  findPatch(dimension: number, tag: number): number | undefined {
    return this.patchPositions.get(4 * tag + dimension);
  }

  /** Lets a piece of a partitioned patch stand for the whole. */
  aliasPatch(dimension: number, tag: number, position: number): void {
    this.patchPositions.set(4 * tag + dimension, position);
  }

  /** Makes room for more nodes. Gives the array for the tags of all, and the index of the first new one. */
  startNodes(count: number): { tags: Float64Array; first: number } {
    const first = this.nodeTags.length;
    const extend = <T extends Float64Array | Int32Array>(old: T, added: T): T =>
      first > 0 ? concatenate([old, added]) : added;
    this.coordinates = extend(this.coordinates, new Float64Array(3 * count));
    this.vertexToPatch = extend(this.vertexToPatch, new Int32Array(count).fill(-1));
    this.nodeTags = extend(this.nodeTags, new Float64Array(count));
    return { tags: this.nodeTags, first };
  }

  readPosition(vertex: number): void {
    for (let at = 3 * vertex; at < 3 * vertex + 3; at++) {
      const value = (this.coordinates[at] = this.data.real());
      if (!Number.isFinite(value)) throw this.scanner.fault(`a node has the coordinate ${value}`);
    }
  }

  finishNodes(): void {
    this.nodeIndex = new TagIndex(this.nodeTags);
    const { repeated } = this.nodeIndex;
    if (repeated !== undefined) throw this.scanner.fault(`up to here, the file has node ${repeated} twice`);
  }

  /** -1 for a node that the file lacks. */
  findVertex(tag: number): number {
    return this.nodeIndex?.positionOf(tag) ?? -1;
  }

  vertexOf(tag: number): number {
    const vertex = this.findVertex(tag);
    if (vertex < 0) throw this.scanner.fault(`an element has node ${tag}, which no $Nodes section before it lists`);
    return vertex;
  }

  typeOf(code: number): ElementType {
    const type = TYPE_BY_CODE.get(code);
    if (type) return type;
    throw this.scanner.fault(
      `elements of type ${code} cannot be read`,
      'Export the mesh with Mesh.ElementOrder 1 or 2.',
    );
  }
}
