// In version 2.2 each element names its own entity and group, and an element of several groups is listed for each.
import { collect, gather, sumOf } from '@meshloom/mesh-core/arrays';
import type { ElementRun } from '../element-types.js';

/** An element's entity, and the groups that it is in. */
export interface Label {
  readonly dimension: number;
  readonly entity: number;
  readonly groups: readonly number[];
}

export class LabelTable {
  readonly labels: Label[] = [];
  /** The positions of the labels that an element still has once its repeats are merged. */
  readonly used = new Set<number>();
  private readonly positions = new Map<string, number>();

  positionOf(label: Label): number {
    const key = `${label.dimension} ${label.entity} ${label.groups.join()}`;
    if (!this.positions.has(key)) this.positions.set(key, this.labels.push(label) - 1);
    return this.positions.get(key) as number;
  }

  /** Keeps the first of the elements that have the same nodes, in the groups of all. `patches` hold labels here. */
  mergeRepeats(runs: readonly ElementRun[]): ElementRun[] {
    const labelCounts = new Map<number, number>();
    const keyOf = ({ dimension, entity }: Label): number => 4 * entity + dimension;
    for (const label of this.labels) labelCounts.set(keyOf(label), (labelCounts.get(keyOf(label)) ?? 0) + 1);
    const mayRepeat = this.labels.map((label) => labelCounts.get(keyOf(label)) !== 1);
    const unions = new Map<number, number>();
    if (mayRepeat.includes(true)) {
      forEachRepeat(runs, mayRepeat, (labels, first, label) => {
        const [earlier, pair] = [this.labels[labels[first]], labels[first] * 2 ** 26 + label];
        const groups = (): number[] => [...new Set([...earlier.groups, ...this.labels[label].groups])];
        unions.set(pair, (labels[first] = unions.get(pair) ?? this.positionOf({ ...earlier, groups: groups() })));
      });
    }
    return runs.map((run) => {
      const { type, tags, nodes, patches } = run;
      for (let k = 0; k < patches.length; k++) if (k === 0 || patches[k] !== patches[k - 1]) this.used.add(patches[k]);
      if (!patches.includes(-1)) return run;
      const kept = collect(patches.length, (element) => patches[element] >= 0);
      return { type, tags: gather(tags, kept), nodes: gather(nodes, kept, type.nodes), patches: gather(patches, kept) };
    });
  }
}

/** Gives `merge` the place of the first element's label and the label of its repeat, which then becomes -1. */
function forEachRepeat(
  runs: readonly ElementRun[],
  mayRepeat: readonly boolean[],
  merge: (labels: Int32Array, first: number, label: number) => void,
): void {
  const count = sumOf(runs.map(({ patches }) => patches.reduce((sum, label) => sum + Number(mayRepeat[label]), 0)));
  const mask = 2 ** Math.ceil(Math.log2(2 * count + 1)) - 1;
  const [slotToRun, slotToElement] = [new Int32Array(mask + 1).fill(-1), new Int32Array(mask + 1)];
  runs.forEach(({ type, nodes, patches }, run) => {
    const width = type.nodes;
    const isAlike = (other: ElementRun, first: number, element: number): boolean => {
      for (let k = 0; other.type === type && k < width; k++) {
        const node = nodes[element * width + k];
        let surplus = 0;
        for (let j = 0; j < width; j++)
          surplus += Number(nodes[element * width + j] === node) - Number(other.nodes[first * width + j] === node);
        if (surplus !== 0) return false;
      }
      return other.type === type;
    };
    for (let element = 0; element < patches.length; element++) {
      if (!mayRepeat[patches[element]]) continue;
      let slot = 0;
      for (let at = element * width; at < (element + 1) * width; at++)
        slot = (slot + (Math.imul(Math.imul(nodes[at], 0x9e3779b1) ^ nodes[at], 0x85ebca6b) >>> 2)) & mask;
      while (slotToRun[slot] >= 0 && !isAlike(runs[slotToRun[slot]], slotToElement[slot], element))
        slot = (slot + 1) & mask;
      if (slotToRun[slot] < 0) {
        slotToRun[slot] = run;
        slotToElement[slot] = element;
        continue;
      }
      merge(runs[slotToRun[slot]].patches, slotToElement[slot], patches[element]);
      patches[element] = -1;
    }
  });
}
