import { type CellShape, type Mesh, SHAPES } from '@meshloom/mesh-core';
import type { NumberList } from '@meshloom/mesh-core/arrays';
import { type CellsOfType, freeName, splitByGroup, splitByType } from '@meshloom/mesh-core/elements';
import type { GroupWithList } from '@meshloom/mesh-core/mesh';

export const NAME_SIZE = 32;

const TYPE_NAMES: Readonly<Record<CellShape, string>> = {
  edge: 'BAR',
  triangle: 'TRI',
  quad: 'QUAD',
  tet: 'TETRA',
  pyramid: 'PYRAMID',
  wedge: 'WEDGE',
  hex: 'HEX',
};
const SHELL_NAMES: Readonly<Partial<Record<CellShape, string>>> = { triangle: 'TRISHELL', quad: 'SHELL' };

export interface NewBlock extends CellsOfType {
  readonly id: number;
  readonly name: string;
  readonly type: string;
  /** The group that it was made for. It `isGroup` if it holds all of that. */
  readonly group?: GroupWithList;
  readonly isGroup: boolean;
  /** The file's number of its first element, from 1. */
  readonly firstId: number;
}

/** Gives blocks their ids, names and element numbers. A block has cells of one type. */
export class BlockList {
  readonly blocks: NewBlock[] = [];
  count = 0;
  private spareId: number;
  private readonly names: Set<string>;

  /** Starts with the cells of the dimension `top`. */
  constructor(
    private readonly mesh: Mesh,
    groups: readonly GroupWithList[],
    top: number,
  ) {
    this.spareId = groups.reduce((most, { dimension, id }) => (dimension === top ? Math.max(most, id) : most), 0);
    this.names = new Set(groups.flatMap(({ name }) => name ?? []));
    for (const { group, entities } of splitByGroup(mesh, groups, top)) this.add(entities, group);
  }

  /** The first block of a group has its id. If there are more, each has its type in its name. */
  add(entities: NumberList, group?: GroupWithList): void {
    const types = splitByType(this.mesh, entities);
    types.forEach((cells, k) => {
      const { shape, width } = cells;
      // meshio knows linear tets, pyramids and wedges only by their bare names.
      const isBare = SHAPES[shape].dimension === 3 && width === SHAPES[shape].corners && shape !== 'hex';
      const type = `${(this.isShell(shape) && SHELL_NAMES[shape]) || TYPE_NAMES[shape]}${isBare ? '' : width}`;
      const own = group?.name ?? '';
      const name = types.length > 1 && own ? freeName(this.names, `${own}_${type.toLowerCase()}`, NAME_SIZE) : own;
      const isGroup = types.length === 1 && entities.length === group?.members.length;
      this.blocks.push({
        ...cells,
        id: group && k === 0 ? group.id : ++this.spareId,
        name,
        type,
        group,
        isGroup,
        firstId: this.count + 1,
      });
      this.count += cells.entities.length;
    });
  }

  isShell(shape: CellShape): boolean {
    return SHAPES[shape].dimension === 2 && this.mesh.dimension !== 2;
  }
}
