import { MeshloomError } from '../../errors/errors.js';
import type { EntityKind } from '../../mesh/shapes.js';
import { EditedSet } from './edited-set.js';
import type { Handle, Handles } from './handles.js';
import { combineLists, type SetOperation, UnorderedMembers } from './members.js';

export interface SetOptions {
  readonly name?: string;
  /** A list, whose order counts and which may repeat members. */
  readonly isOrdered?: boolean;
}

/** The sets of an `EditableMesh`. A deleted entity leaves all sets, and a deleted set loses its links. */
export class SetEditor {
  /** @internal */
  constructor(private readonly handles: Handles) {}

  create(options: SetOptions = {}): Handle {
    return this.createWith(new Int32Array(0), options);
  }

  nameOf(set: Handle): string {
    return this.find(set).name;
  }

  rename(set: Handle, name: string): void {
    this.find(set).name = name;
  }

  isOrdered(set: Handle): boolean {
    return this.find(set).original.isOrdered ?? false;
  }

  add(set: Handle, members: Handle | Iterable<Handle>): void {
    this.find(set).members.add(this.handles.idsOf(members));
  }

  /** From a list, it removes every repeat. */
  remove(set: Handle, members: Handle | Iterable<Handle>): void {
    this.find(set).members.remove(this.handles.idsOf(members));
  }

  has(set: Handle, member: Handle): boolean {
    return this.find(set).members.has(this.handles.idOf(member));
  }

  /** Skips what is deleted or removed meanwhile, and does not visit what is added. */
  members(set: Handle, kind?: EntityKind): IterableIterator<Handle> {
    const [{ members }, { ids }] = [this.find(set), this.handles.draft];
    const list = members.list();
    return this.handles.iterate(list.length, (position) => {
      const id = list[position];
      return (!kind || ids.kindOf(id) === kind) && members.has(id) ? id : -1;
    });
  }

  addChild(parent: Handle, child: Handle): void {
    this.link(parent, child, 'add');
  }

  removeChild(parent: Handle, child: Handle): void {
    this.link(parent, child, 'delete');
  }

  childrenOf(set: Handle): Handle[] {
    return this.liveSets(this.find(set).linked('children'));
  }

  parentsOf(set: Handle): Handle[] {
    return this.liveSets(this.find(set).linked('parents'));
  }

  /** A new set. Of two lists it is a list, in which repeats count; so for `intersection` and `difference`. */
  union(first: Handle, second: Handle): Handle {
    return this.combine(first, second, 'union');
  }

  intersection(first: Handle, second: Handle): Handle {
    return this.combine(first, second, 'intersection');
  }

  difference(first: Handle, second: Handle): Handle {
    return this.combine(first, second, 'difference');
  }

  private combine(first: Handle, second: Handle, operation: SetOperation): Handle {
    const isOrdered = [first, second].map((set) => this.isOrdered(set)).every(Boolean);
    const tidy = (ids: Int32Array): Int32Array => (isOrdered ? ids : UnorderedMembers.distinct(ids));
    const [one, other] = [first, second].map((set) => tidy(this.find(set).members.list()));
    return this.createWith(tidy(combineLists(one, other, operation)), { isOrdered });
  }

  private createWith(members: Int32Array, { name = '', isOrdered }: SetOptions): Handle {
    const { sets, ids } = this.handles.draft;
    sets.push(new EditedSet({ name, members, ...(isOrdered && { isOrdered }) }));
    return this.handles.handleOf(ids.create('set'));
  }

  private link(parent: Handle, child: Handle, change: 'add' | 'delete'): void {
    const [parentIndex, childIndex] = [this.indexOf(parent), this.indexOf(child)];
    this.find(parent).linked('children')[change](childIndex);
    this.find(child).linked('parents')[change](parentIndex);
  }

  private liveSets(indices: Iterable<number>): Handle[] {
    return Array.from(indices, (index) => this.handles.handleOf(this.handles.draft.ids.idOf('set', index))).filter(
      (set) => set !== 0,
    );
  }

  private find(set: Handle): EditedSet {
    return this.handles.draft.sets[this.indexOf(set)];
  }

  private indexOf(set: Handle): number {
    const [id, { ids }] = [this.handles.idOf(set), this.handles.draft];
    if (ids.kindOf(id) !== 'set')
      throw new MeshloomError({ reason: `this handle names a ${ids.kindOf(id)}, not a set` });
    return ids.indexOf(id);
  }
}
