import { preferHugePages } from '../arrays/huge-pages.js';
import { NumberList } from '../arrays/number-list.js';
import { endOfProgression } from '../arrays/ranges.js';
import type { Group, Labels, Patch, PeriodicLink } from './labels.js';

/** Makes labels of lists of entities. A group that holds only some entities of a patch splits it. */
export class LabelBuilder {
  private readonly groups: Group[] = [];
  private readonly patches: (Omit<Patch, 'tag'> & { readonly tag?: number })[] = [];
  private readonly entityToPatch: Int32Array;
  /** Groups that do not overlap leave none. */
  private mayHaveEmptyPatch = false;

  constructor(entityCount: number) {
    this.entityToPatch = noPatches(entityCount);
  }

  /** Patches come before groups. */
  addPatch(dimension: number, tag: number | undefined, members: Int32Array): void {
    for (let at = 0; at < members.length; at++) this.entityToPatch[members[at]] = this.patches.length;
    this.patches.push({ dimension, tag, groups: [] });
    this.mayHaveEmptyPatch = true;
  }

  addGroup(group: Group, members: Int32Array | NumberList): void {
    const { patches, entityToPatch } = this;
    const [oldToNew, firstNew] = [new Map<number, number>(), patches.length];
    const patchAfter = (old: number): number => {
      if (old >= firstNew) return old;
      const { tag, groups = [] } = patches[old] ?? {};
      if (!oldToNew.has(old))
        oldToNew.set(old, patches.push({ dimension: group.dimension, tag, groups: [...groups, group.id] }) - 1);
      this.mayHaveEmptyPatch ||= old >= 0;
      return oldToNew.get(old) as number;
    };
    this.groups.push(group);
    const list = members instanceof NumberList ? members : NumberList.of(members);
    const { first, length } = list;
    if (first === undefined) return replacePatches(entityToPatch, list.toArray(), patchAfter);
    for (let start = first, end; start < first + length; start = end) {
      end = endOfProgression(entityToPatch, start, 0, first + length);
      entityToPatch.fill(patchAfter(entityToPatch[start]), start, end);
    }
  }

  /** Drops the patches that were emptied. One without a tag takes the id of its only group, if that is free. */
  finish(periodicLinks: readonly PeriodicLink[] = []): Labels {
    const { entityToPatch, groups } = this;
    const used = this.mayHaveEmptyPatch ? this.dropEmptyPatches() : this.patches;

    const wishes = used.map(({ tag, groups: ids }) => tag ?? (ids.length === 1 ? ids[0] : undefined));
    const taken = new Set<number>();
    let highest = wishes.reduce<number>((most, wish = 0) => Math.max(most, wish), 0);
    const patches = used.map((patch, k) => {
      const wish = wishes[k];
      const tag = wish === undefined || taken.has(4 * wish + patch.dimension) ? ++highest : wish;
      taken.add(4 * tag + patch.dimension);
      return { ...patch, tag };
    });
    return { groups, patches, entityToPatch, periodicLinks };
  }

  private dropEmptyPatches(): LabelBuilder['patches'] {
    const { entityToPatch } = this;
    const oldToNew = new Int32Array(this.patches.length).fill(-1);
    for (let at = 0; at < entityToPatch.length; at++) if (entityToPatch[at] >= 0) oldToNew[entityToPatch[at]] = 0;
    const used = this.patches.filter((_, old) => oldToNew[old] === 0);
    for (let old = 0, count = 0; old < oldToNew.length; old++) if (oldToNew[old] === 0) oldToNew[old] = count++;
    for (let at = 0; at < entityToPatch.length; at++)
      if (entityToPatch[at] >= 0) entityToPatch[at] = oldToNew[entityToPatch[at]];
    return used;
  }
}

/** For each of so many entities, the patch -1, which is none. */
export const noPatches = (count: number): Int32Array => preferHugePages(new Int32Array(count)).fill(-1);

function replacePatches(entityToPatch: Int32Array, members: Int32Array, patchAfter: (old: number) => number): void {
  for (let at = 0, lastOld = -2, lastNew = -1; at < members.length; at++) {
    const old = entityToPatch[members[at]];
    if (old !== lastOld) lastNew = patchAfter((lastOld = old));
    entityToPatch[members[at]] = lastNew;
  }
}
