import { collect } from '../../arrays/index-arrays.js';
import { countOf, firstOf, type Mesh } from '../../mesh/mesh.js';
import { ALL_KINDS, byShape, type EntityKind } from '../../mesh/shapes.js';
import { GrowingArray } from './growing-array.js';

interface Run {
  readonly first: number;
  /** How many the starting mesh has. */
  readonly initial: number;
  readonly createdIds: GrowingArray<Int32Array>;
  deleted: number;
}

/**
 * Which entities exist. An *id* is an entity number of the starting mesh, and created entities count on from there.
 * So that mesh's sets and handles hold ids already. Neither ids nor indices are ever used twice.
 */
export class EntityIds {
  count: number;
  deletedCount = 0;
  private readonly initial: number;
  private readonly runs: Record<EntityKind, Run>;
  private readonly ends: number[];
  /** A position in `ALL_KINDS` and an index, for each. */
  private readonly created = new GrowingArray(new Int32Array(0));
  private readonly tombstones = new GrowingArray(new Uint8Array(0));

  constructor(mesh: Mesh) {
    this.runs = byShape(ALL_KINDS, (kind) => ({
      first: firstOf(mesh, kind),
      initial: kind === 'set' ? mesh.sets.length : countOf(mesh, kind),
      createdIds: new GrowingArray(new Int32Array(0)),
      deleted: 0,
    }));
    this.ends = ALL_KINDS.map((kind) => this.runs[kind].first + this.runs[kind].initial);
    this.count = this.initial = firstOf(mesh, 'set') + mesh.sets.length;
  }

  /** Deleted entities included. */
  slotsOf(kind: EntityKind): number {
    return this.runs[kind].initial + this.runs[kind].createdIds.length;
  }

  liveCountOf(kind: EntityKind): number {
    return this.slotsOf(kind) - this.runs[kind].deleted;
  }

  idOf(kind: EntityKind, index: number): number {
    const { first, initial, createdIds } = this.runs[kind];
    return index < initial ? first + index : createdIds.values[index - initial];
  }

  kindOf(id: number): EntityKind {
    if (id >= this.initial) return ALL_KINDS[this.created.values[2 * (id - this.initial)]];
    let k = 0;
    while (this.ends[k] <= id) k++;
    return ALL_KINDS[k];
  }

  indexOf(id: number): number {
    return id >= this.initial
      ? this.created.values[2 * (id - this.initial) + 1]
      : id - this.runs[this.kindOf(id)].first;
  }

  isLive(id: number): boolean {
    return id >= this.tombstones.length || this.tombstones.values[id] === 0;
  }

  create(kind: EntityKind): number {
    this.created.append([ALL_KINDS.indexOf(kind), this.slotsOf(kind)]);
    this.runs[kind].createdIds.append([this.count]);
    return this.count++;
  }

  delete(id: number): void {
    if (!this.isLive(id)) return;
    this.tombstones.write(id, [1]);
    this.runs[this.kindOf(id)].deleted++;
    this.deletedCount++;
  }

  liveIndices(kind: EntityKind): Int32Array {
    return collect(this.slotsOf(kind), (index) => this.isLive(this.idOf(kind, index)));
  }

  /** For each id, its entity number in a mesh of all slots. Nothing if they are the same. */
  entityNumbers(): Int32Array | undefined {
    if (this.count === this.initial) return undefined;
    const idToNumber = new Int32Array(this.count);
    let number = 0;
    for (const kind of ALL_KINDS) {
      const { first, initial, createdIds } = this.runs[kind];
      for (let id = first; id < first + initial; id++) idToNumber[id] = number++;
      for (let k = 0; k < createdIds.length; k++) idToNumber[createdIds.values[k]] = number++;
    }
    return idToNumber;
  }
}
