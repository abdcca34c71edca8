import { concatenate, lowerBound, sequence } from './index-arrays.js';

/** Numbers of elements or entities. Most long lists are a whole block of cells, and need no array. */
export class NumberList {
  private constructor(
    readonly length: number,
    private numbers: Int32Array | number,
  ) {}

  /** `first`, `first + 1`, … */
  static range(length: number, first: number): NumberList {
    return new NumberList(length, first);
  }

  /** Takes the array as it is. */
  static of(numbers: Int32Array): NumberList {
    return new NumberList(numbers.length, numbers);
  }

  /** Gives the list itself if there is only one. */
  static join(lists: readonly NumberList[]): NumberList {
    if (lists.length === 1) return lists[0];
    const [first = 0, ...others] = lists.map((list) => list.first ?? NaN);
    const length = lists.reduce((sum, list) => sum + list.length, 0);
    const isRange = first >= 0 && others.every((next, k) => next === (lists[k].first as number) + lists[k].length);
    return isRange ? NumberList.range(length, first) : NumberList.of(concatenate(lists.map((list) => list.toArray())));
  }

  /** Where it starts, while it is held as a range. */
  get first(): number | undefined {
    return typeof this.numbers === 'number' ? this.numbers : undefined;
  }

  /** -1 beyond its ends. */
  at(position: number): number {
    if (!(position >= 0 && position < this.length)) return -1;
    return typeof this.numbers === 'number' ? this.numbers + position : this.numbers[position];
  }

  /** From now on the list is held as this array, and changes with it. */
  toArray(): Int32Array {
    const { numbers, length } = this;
    if (typeof numbers !== 'number') return numbers;
    return (this.numbers = sequence(length, numbers));
  }

  /** Lets it be the range of its length from `first` on. */
  moveTo(first: number): void {
    this.numbers = first;
  }

  /** Of a rising list: the numbers from `low` up to `high`. */
  between(low: number, high: number): NumberList {
    const { numbers, length } = this;
    if (typeof numbers !== 'number')
      return NumberList.of(numbers.subarray(lowerBound(numbers, low), lowerBound(numbers, high)));
    const first = Math.max(low, numbers);
    return NumberList.range(Math.max(0, Math.min(high, numbers + length) - first), first);
  }

  filter(passes: (number: number) => boolean): NumberList {
    const { numbers, length } = this;
    return NumberList.of((typeof numbers === 'number' ? sequence(length, numbers) : numbers).filter(passes));
  }

  /** Whether it has a -1, which stands for nothing. */
  get hasGaps(): boolean {
    return typeof this.numbers !== 'number' && this.numbers.includes(-1);
  }

  withoutGaps(): NumberList {
    return this.hasGaps ? this.filter((number) => number >= 0) : this;
  }
}
