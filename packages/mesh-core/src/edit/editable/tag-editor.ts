import { MeshloomError } from '../../errors/errors.js';
import type { Tag, TagValues } from '../../mesh/mesh.js';
import { EditedTag } from './edited-tag.js';
import type { Handle, Handles } from './handles.js';

export interface TagDefinition {
  readonly type: 'real' | 'integer' | 'handle' | 'opaque' | 'bits';
  /** Values on each entity; for `bits`, the bits of its one value. Default 1. */
  readonly size?: number | 'variable';
  readonly defaultValue?: number | ArrayLike<number>;
}

const TYPES: Record<TagDefinition['type'], Partial<Tag>> = {
  real: {},
  integer: { numberType: 'integer' },
  handle: { type: 'handle' },
  opaque: { type: 'opaque' },
  bits: { type: 'bits' },
};

/** The tags of an `EditableMesh`. Where a method takes an entity, `'mesh'` stands for the mesh as a whole. */
export class TagEditor {
  /** @internal */
  constructor(private readonly handles: Handles) {}

  get names(): string[] {
    return [...this.handles.draft.tags.keys()];
  }

  define(name: string, { type, size = 1, defaultValue }: TagDefinition): void {
    const { tags } = this.handles.draft;
    if (tags.has(name)) throw new MeshloomError({ reason: `the tag "${name}" exists already` });
    const most = type === 'bits' ? 8 : Infinity;
    if (size === 'variable' ? type === 'bits' : !Number.isInteger(size) || size < 1 || size > most)
      throw new MeshloomError({ reason: `a tag of type ${type} cannot have the size ${size}` });
    const layout = size === 'variable' ? { isVariable: true } : type === 'bits' ? { bits: size } : { components: size };
    const edited = new EditedTag({ name, components: 1, columns: {}, ...TYPES[type], ...layout });
    if (defaultValue !== undefined) edited.defaultValue = this.encode(edited, defaultValue);
    tags.set(name, edited);
  }

  /** Removes the tag with all its values. */
  destroy(name: string): void {
    this.find(name);
    this.handles.draft.tags.delete(name);
  }

  /** The value, or else the default. A handle of a deleted entity reads as 0. */
  get(entity: Handle | 'mesh', name: string): number[] | undefined {
    const [tag, { ids }] = [this.find(name), this.handles.draft];
    const id = entity === 'mesh' ? -1 : this.handles.idOf(entity);
    const value = (id < 0 ? tag.meshValue : tag.get(ids.kindOf(id), ids.indexOf(id))) ?? tag.defaultValue;
    return value && Array.from(value, (item) => (tag.original.type === 'handle' ? this.handles.handleOf(item) : item));
  }

  set(entity: Handle | 'mesh', name: string, value: number | ArrayLike<number>): void {
    this.store(entity, name, this.encode(this.find(name), value));
  }

  remove(entity: Handle | 'mesh', name: string): void {
    this.store(entity, name, undefined);
  }

  private store(entity: Handle | 'mesh', name: string, value: TagValues | undefined): void {
    const [tag, { ids }] = [this.find(name), this.handles.draft];
    if (entity === 'mesh') tag.meshValue = value;
    else {
      const id = this.handles.idOf(entity);
      tag.columnOf(ids.kindOf(id)).set(ids.indexOf(id), value);
    }
  }

  private encode(tag: EditedTag, value: number | ArrayLike<number>): TagValues {
    const items = typeof value === 'number' ? [value] : value;
    if (tag.original.type !== 'handle') return tag.encode(items);
    return tag.encode(Array.from(items, (handle) => (handle === 0 ? -1 : this.handles.idOf(handle))));
  }

  private find(name: string): EditedTag {
    const tag = this.handles.draft.tags.get(name);
    if (!tag) throw new MeshloomError({ reason: `there is no tag "${name}"`, remedy: 'Define it first.' });
    return tag;
  }
}
