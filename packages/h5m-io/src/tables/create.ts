import { MeshloomError, SHAPES, sourceOfBytes } from '@meshloom/mesh-core';
import { openHdf5 } from '../hdf5/superblock.js';
import { Hdf5Builder, type Members, type Skeleton } from '../hdf5/write/builder.js';
import { Copier } from '../hdf5/write/copy.js';
import { pack, uint } from '../hdf5/write/fields.js';
import type { CommittedType, NewMessage } from '../hdf5/write/messages.js';
import { doubleType, type EncodedType, enumType, textType } from '../hdf5/write/types.js';
import { addTag, idType, positionType } from './create-tag.js';
import type { H5mFile } from './file.js';
import { ELEMENT_TYPES, escapeName, ROOT, SET_LISTS } from './layout-facts.js';
import { openH5m } from './open.js';
import { checkPlan, type H5mBlockPlan, type H5mElementsPlan, type H5mPlan } from './plan.js';
import { type Allocate, writeSkeleton } from './store.js';

/** Lays out a new file in the store that `allocate` makes, and opens it. Its tables hold zeros until they are written. */
export function createH5m(plan: H5mPlan, allocate: Allocate, options: { file?: string } = {}): H5mFile {
  return openH5m(writeSkeleton(layOutFile(plan), allocate), options);
}

export function layOutFile(plan: H5mPlan): Skeleton {
  checkPlan(plan);
  const builder = new Hdf5Builder();
  const mesh = new MeshLayout(builder, plan).addRoot();
  const { members, attributes } = copyAttachment(builder, plan.attachment);
  return builder.finish(builder.group([[ROOT, mesh], ...members], attributes));
}

function copyAttachment(builder: Hdf5Builder, bytes?: Uint8Array): { members: Members; attributes: NewMessage[] } {
  if (!bytes) return { members: [], attributes: [] };
  const top = openHdf5(sourceOfBytes(bytes), 'the attachment');
  const copier = new Copier(builder, top.medium);
  const copies = { members: copier.members(top, ROOT), attributes: copier.attributes(top) };
  if (copier.losses.length === 0) return copies;
  throw new MeshloomError({ reason: `the attachment has parts that cannot be copied: ${copier.losses.join(', ')}` });
}

/** Adds the objects of the group that holds the mesh. */
class MeshLayout {
  private lastId = 0;
  private maxId = 0;
  private readonly tags: ReadonlyMap<string, ReturnType<typeof addTag>>;
  private readonly elementTypes: CommittedType;

  constructor(
    private readonly builder: Hdf5Builder,
    private readonly plan: H5mPlan,
  ) {
    this.elementTypes = builder.commit(enumType(Object.values(ELEMENT_TYPES)));
    this.tags = new Map(plan.tags?.map((tag) => [tag.name, addTag(builder, tag)]));
  }

  addRoot(): number {
    const { builder } = this;
    const { history = [], nodes, elements = [], sets } = this.plan;
    const setLists = SET_LISTS.map((list) => [list, this.addIds(sets?.[list])] as const);
    const members: Members = [
      ['elemtypes', this.elementTypes.address],
      ['history', history.length > 0 ? this.addHistory(history) : undefined],
      ['nodes', builder.group(this.addBlock(nodes, 'coordinates', doubleType(), 3))],
      ['elements', builder.group(this.addElementGroups(elements))],
      ['sets', builder.group([...this.addBlock(sets, 'list', positionType(), 4), ...setLists])],
      ['tags', builder.group(Array.from(this.tags, ([name, { address }]) => [escapeName(name), address]))],
    ];
    const maxId = Math.max(this.plan.maxId ?? 0, this.maxId);
    return builder.group(members, [builder.scalarAttribute('max_id', idType(), uint(8, maxId))]);
  }

  private addHistory(history: readonly string[]): number {
    const lines = history.map((line) => pack([line]));
    const pointers = this.builder.storeSequences(lines).flatMap((pointer, k) => [uint(4, lines[k].length), pointer]);
    return this.builder.dataset(textType(), [lines.length], [], pack(pointers));
  }

  private addIds(count = 0): number | undefined {
    return count > 0 ? this.builder.dataset(idType(), [count]) : undefined;
  }

  /** The members that nodes, elements and sets have in common. `shape` is a row's width, or the sizes of the table. */
  private addBlock(
    block: H5mBlockPlan | undefined,
    name: string,
    type: EncodedType,
    shape: number | number[],
  ): Members {
    const { builder } = this;
    if (!block?.count) return [['tags', builder.group([])]];
    const { count, firstId = this.lastId + 1, adjacency, tags = [] } = block;
    this.lastId = firstId + count - 1;
    this.maxId = Math.max(this.maxId, this.lastId);
    const start = builder.scalarAttribute('start_id', positionType(), uint(8, firstId));
    const addDense = (tag: string): number => builder.dataset(this.tags.get(tag)?.type as CommittedType, [count]);
    return [
      [name, builder.dataset(type, typeof shape === 'number' ? [count, shape] : shape, [start])],
      ['adjacency', this.addIds(adjacency)],
      ['tags', builder.group(tags.map((tag) => [escapeName(tag), addDense(tag)]))],
    ];
  }

  private addElementGroups(elements: readonly H5mElementsPlan[]): Members {
    const { builder } = this;
    const groups = new Map<string, number>();
    for (const block of elements.filter(({ count }) => count > 0)) {
      const { shape, count, entries, width = SHAPES[shape].corners } = block;
      const wanted = escapeName(block.name || `${ELEMENT_TYPES[shape]}${width || ''}`);
      let name = wanted;
      for (let copy = 2; groups.has(name); copy++) name = `${wanted}_${copy}`;
      const code = Uint8Array.of(Object.keys(ELEMENT_TYPES).indexOf(shape) + 1);
      const members: Members = [
        ...this.addBlock(block, 'connectivity', idType(), entries === undefined ? width : [entries]),
        ['poly_indices', entries === undefined ? undefined : builder.dataset(positionType(), [count])],
      ];
      groups.set(name, builder.group(members, [builder.scalarAttribute('element_type', this.elementTypes, code)]));
    }
    return groups;
  }
}
