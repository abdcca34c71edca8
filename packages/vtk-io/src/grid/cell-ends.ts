import { endOfProgression, lowerBound } from '@meshloom/mesh-core/arrays';

/** Where each cell's points end. Most files have long runs of cells with equally many, which need no array. */
export class CellEnds {
  length = 0;
  /** The end of the last cell. */
  total = 0;
  /** Of each run: its first cell, where that starts, and the number of points in each cell. */
  private readonly firsts: number[] = [];
  private readonly starts: number[] = [];
  private readonly widths: number[] = [];

  /** Appends `count` cells of `width` points. */
  add(count: number, width: number): this {
    if (count > 0 && (this.length === 0 || width !== this.widths[this.widths.length - 1])) {
      this.firsts.push(this.length);
      this.starts.push(this.total);
      this.widths.push(width);
    }
    this.length += count;
    this.total += count * width;
    return this;
  }

  /** Appends cells by their ends. Stops at one that lies before its start, and gives that. */
  addEnds(ends: Int32Array): number | undefined {
    for (let at = 0, next; at < ends.length; at = next) {
      const width = ends[at] - this.total;
      if (width < 0) return ends[at];
      // A run that passes 2^31 goes on with negative numbers.
      const most = Math.min(ends.length, at + 1 + Math.floor((2 ** 31 - 1 - ends[at]) / (width || 1)));
      next = endOfProgression(ends, at, width, most);
      this.add(next - at, width);
    }
    return undefined;
  }

  /** Appends the cells of another list. */
  addAll(other: CellEnds): this {
    other.widths.forEach((width, run) => this.add((other.firsts[run + 1] ?? other.length) - other.firsts[run], width));
    return this;
  }

  at(cell: number): number {
    const run = lowerBound(this.firsts, cell + 1) - 1;
    return this.starts[run] + (cell + 1 - this.firsts[run]) * this.widths[run];
  }

  /** The first cell after `cell` that has another number of points, or `length`. */
  endOfRun(cell: number): number {
    return this.firsts[lowerBound(this.firsts, cell + 1)] ?? this.length;
  }
}
