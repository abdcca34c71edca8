import { MeshloomError } from '../../errors/errors.js';
import { accumulate, listAt, type Lists } from '../../arrays/index-arrays.js';
import { type Shape, SHAPES } from '../../mesh/shapes.js';
import type { CellStore } from './cell-store.js';
import type { EntityIds } from './entity-ids.js';
import { UnorderedMembers } from './members.js';

/** Adjacency among the live entities of a mesh that is being edited. */
export class Topology {
  /** The cells that name each entity, as of the first question. */
  private users?: Lists;
  private readonly laterUsers = new Map<number, number[]>();

  constructor(
    private readonly ids: EntityIds,
    private readonly cells: CellStore,
  ) {}

  noteCreated(cell: number): void {
    for (const part of this.users ? this.cells.partsOf(cell) : []) {
      const users = this.laterUsers.get(part);
      if (users) users.push(cell);
      else this.laterUsers.set(part, [cell]);
    }
  }

  /** Refuses to let entities go that a cell needs which stays. */
  requireUnused(leaving: Int32Array): void {
    const hasPolyhedra = this.ids.liveCountOf('polyhedron') > 0;
    let others: UnorderedMembers | undefined;
    for (const id of leaving) {
      const kind = this.ids.kindOf(id);
      if (kind !== 'vertex' && !(hasPolyhedra && kind !== 'set' && SHAPES[kind].dimension === 2)) continue;
      const user = this.usersOf(id).find((cell) => !(others ??= new UnorderedMembers(leaving)).has(cell));
      if (user === undefined) continue;
      throw new MeshloomError({
        reason: `this ${kind} is part of a ${this.ids.kindOf(user)}`,
        remedy: 'Delete that first, or both in one call.',
      });
    }
  }

  /** The cells that have this vertex, or the polyhedra that have this face. */
  private usersOf(id: number): number[] {
    this.users ??= this.listUsers();
    const early = id + 1 < this.users.offsets.length ? listAt(this.users, id) : [];
    return [...early, ...(this.laterUsers.get(id) ?? [])].filter((user) => this.ids.isLive(user));
  }

  /** The stored entities of another dimension that bound this one, or that it bounds. */
  adjacent(id: number, dimension: number): number[] {
    const own = this.dimensionOf(id);
    if (dimension === own) return [];
    if (dimension === 0) return this.verticesOf(id);
    if (own === 0) return this.around(id, dimension);
    if (dimension < own) {
      if (dimension === 2 && this.ids.kindOf(id) === 'polyhedron') return distinct(this.cells.partsOf(id));
      return distinct(this.sidesOf(id, dimension).flatMap((side) => this.sharing(side, dimension, dimension)));
    }
    const hasIt = (host: number): boolean =>
      own === 1 || this.ids.kindOf(host) !== 'polyhedron' || this.cells.partsOf(host).includes(id);
    return this.sharing(this.cornersOf(id), own, dimension).filter(hasIt);
  }

  /** The cells of the same dimension that share a corner, an edge or a face with this one, stored or not. */
  neighbours(id: number, bridge: number): number[] {
    const own = this.dimensionOf(id);
    const sides = bridge < own ? this.sidesOf(id, bridge) : [];
    return distinct(sides.flatMap((side) => this.sharing(side, bridge, own))).filter((other) => other !== id);
  }

  private dimensionOf(id: number): number {
    return SHAPES[this.ids.kindOf(id) as Shape].dimension;
  }

  private verticesOf(id: number): number[] {
    const parts = this.cells.partsOf(id);
    return distinct(this.ids.kindOf(id) === 'polyhedron' ? parts.flatMap((face) => this.cells.partsOf(face)) : parts);
  }

  /** Of any cell but a polyhedron. */
  private cornersOf(id: number): number[] {
    return this.cells.partsOf(id).slice(0, SHAPES[this.ids.kindOf(id) as Shape].corners || undefined);
  }

  /** The corners of each vertex, edge or face of a cell. */
  private sidesOf(id: number, dimension: number): number[][] {
    const shape = this.ids.kindOf(id) as Shape;
    if (shape === 'polyhedron') return this.cells.partsOf(id).flatMap((face) => this.sidesOf(face, dimension));
    const corners = this.cornersOf(id);
    if (dimension === SHAPES[shape].dimension) return [corners];
    if (dimension === 0) return corners.map((corner) => [corner]);
    if (shape === 'polygon')
      return corners.map((corner, k) => [corner, corners[(k + 1) % corners.length]]).filter(([a, b]) => a !== b);
    return SHAPES[shape][dimension === 1 ? 'edges' : 'faces'].map((side) => side.map((k) => corners[k]));
  }

  private around(vertex: number, dimension: number): number[] {
    const users = this.usersOf(vertex);
    const polyhedra = dimension === 3 ? users.flatMap((face) => this.usersOf(face)) : [];
    return distinct([...users.filter((user) => this.dimensionOf(user) === dimension), ...polyhedra]);
  }

  /** The cells of `dimension` that have, or are, the side with these corners. */
  private sharing(side: readonly number[], sideDimension: number, dimension: number): number[] {
    const isSame = (other: number[]): boolean =>
      other.every((corner) => side.includes(corner)) && side.every((corner) => other.includes(corner));
    return this.around(side[0], dimension).filter((cell) => this.sidesOf(cell, sideDimension).some(isSame));
  }

  private listUsers(): Lists {
    const { count } = this.ids;
    const offsets = new Int32Array(count + 1);
    for (let id = 0; id < count; id++)
      if (this.ids.isLive(id)) for (const part of this.cells.partsOf(id)) offsets[part + 1]++;
    accumulate(offsets);
    const [items, next] = [new Int32Array(offsets[count]), offsets.slice()];
    for (let id = 0; id < count; id++)
      if (this.ids.isLive(id)) for (const part of this.cells.partsOf(id)) items[next[part]++] = id;
    return { offsets, items };
  }
}

const distinct = (ids: readonly number[]): number[] => [...new Set(ids)];
