import { Ints, sequence } from './arrays';

/** Each item's parent is no higher than the item, so a set's root is its lowest. */
@unmanaged
export class DisjointSets {
  parents: Ints;
  count: i32;

  constructor(private itemCount: i32) {
    this.parents = sequence(itemCount);
    this.count = itemCount;
  }

  unite(first: i32, second: i32): void {
    const firstRoot = this.rootOf(first);
    const secondRoot = this.rootOf(second);
    const root = min(firstRoot, secondRoot);
    this.parents[max(firstRoot, secondRoot)] = root;
    this.parents[first] = root;
    this.parents[second] = root;
    this.count -= i32(firstRoot !== secondRoot);
  }

  /** Gives each item's set, counted from 0. Nothing can be united afterwards. */
  number(): Ints {
    const parents = this.parents;
    for (let item = 0, count = 0; item < this.itemCount; item++)
      parents[item] = parents[item] === item ? count++ : parents[parents[item]];
    return parents;
  }

  private rootOf(item: i32): i32 {
    const parents = this.parents;
    while (parents[item] !== item) {
      parents[item] = parents[parents[item]];
      item = parents[item];
    }
    return item;
  }
}
