import { type EntityKind, MeshloomError, type PerKind } from '@meshloom/mesh-core';
import { lowerBound, preferHugePages, shiftWithin } from '@meshloom/mesh-core/arrays';
import { ALL_KINDS } from '@meshloom/mesh-core/mesh';
import { counted } from '@meshloom/mesh-core/text';
import type { H5mBlock, H5mFile } from '../tables/file.js';
import { allocateArray } from '../tables/store.js';
import { areSmall, BATCH, type H5mTable, type Table } from '../tables/table.js';
import { lengthOf, readRuns, type Run } from './runs.js';

const MOST_ENTITIES = 2 ** 31 - 1;

/** The rows of a block that are loaded. */
export interface Portion {
  readonly kind: EntityKind;
  readonly block: H5mBlock;
  readonly rows: readonly Run[];
  readonly count: number;
  /** Of its first entity, within its kind. */
  readonly index: number;
}

/** What the ids of a table may name. */
export interface Expectation {
  readonly kinds: readonly EntityKind[];
  readonly noun: string;
  /** The id 0 is allowed, and names nothing. */
  readonly allowsNone?: boolean;
}

export const VERTICES: Expectation = { kinds: ['vertex'], noun: 'vertex' };
export const FACES: Expectation = { kinds: ['triangle', 'quad', 'polygon'], noun: 'face' };
export const SETS: Expectation = { kinds: ['set'], noun: 'set' };
export const ENTITIES: Expectation = { kinds: ALL_KINDS, noun: 'entity' };
export const HANDLES: Expectation = { ...ENTITIES, allowsNone: true };

export function listBlocks({ nodes, elements, sets }: H5mFile): { kind: EntityKind; block: H5mBlock }[] {
  return [
    ...(nodes ? [{ kind: 'vertex' as const, block: nodes }] : []),
    ...elements.map((block) => ({ kind: block.shape, block })),
    ...(sets ? [{ kind: 'set' as const, block: sets }] : []),
  ];
}

/** The ids from `low` up to `high`. If they are loaded, the first is the entity `entity`; else that is -1. */
interface Stretch {
  readonly low: number;
  readonly high: number;
  readonly entity: number;
  readonly kind: EntityKind;
}

/** Turns the ids of a file into the entity numbers of the mesh that is loaded from it. */
export class Numbering {
  readonly portions: Portion[] = [];
  readonly total: number = 0;
  private readonly firsts: PerKind<number> = {};
  private readonly counts: PerKind<number> = {};
  private readonly stretches: Stretch[] = [];
  private readonly highs: Float64Array;

  /** Without `chosen`, all is loaded. */
  constructor(
    tables: H5mFile,
    readonly file: string | undefined,
    chosen?: ReadonlyMap<H5mBlock, readonly Run[]>,
  ) {
    const blocks = listBlocks(tables).filter(({ block }) => block.count > 0);
    for (const kind of ALL_KINDS) {
      const first = this.total;
      for (const { block } of blocks.filter((other) => other.kind === kind)) {
        const rows = chosen ? (chosen.get(block) ?? []) : [{ first: 0, count: block.count }];
        const portion = { kind, block, rows, count: lengthOf(rows), index: this.total - first };
        if (portion.count > 0) this.portions.push(portion);
        this.addStretches(portion, this.total);
        this.total += portion.count;
      }
      [this.firsts[kind], this.counts[kind]] = [first | 0, (this.total - first) | 0];
    }
    if (this.total > MOST_ENTITIES) {
      const reason = `a mesh cannot hold ${counted(this.total, 'entity', 'entities')}`;
      throw new MeshloomError({ file, reason, remedy: 'Load some of its sets, or read its tables.' });
    }
    this.highs = Float64Array.from(
      this.stretches.sort((a, b) => a.low - b.low),
      ({ high }) => high,
    );
  }

  firstOf(kind: EntityKind): number {
    return this.firsts[kind] as number;
  }

  countOf(kind: EntityKind): number {
    return this.counts[kind] as number;
  }

  /** The entities of `ids`, which stand at `path`. Those that are not loaded are -1. */
  translate(
    ids: ArrayLike<number>,
    expected: Expectation,
    path: string,
    target: Int32Array = new Int32Array(ids.length),
  ): Int32Array {
    for (let at = target === ids ? this.translateQuickly(target, expected) : 0; at >= 0 && at < ids.length;) {
      if (ids[at] === 0 && expected.allowsNone) target[at++] = -1;
      else at = translateWithin(this.stretchOf(ids[at], expected, path), ids, target, at);
    }
    return target;
  }

  /** Reads rows of ids as entities. */
  read(source: H5mTable, rows: readonly Run[], expected: Expectation): Int32Array {
    const [table, length] = [source as Table, lengthOf(rows) * source.width];
    if (rows.length !== 1 || !table.narrowsSafely)
      return this.translate(readRuns(table, rows), expected, table.path, allocateArray(Int32Array, length, this.file));
    const fill = (part: Int32Array, done: number): void => {
      const position = rows[0].first * table.width + done;
      table.readInto(part, position);
      const stray = this.translateQuickly(part, expected);
      if (stray < 0) return;
      const rest = part.subarray(stray);
      this.translate(
        areSmall(rest) ? rest : table.readValues(position + stray, rest.length),
        expected,
        table.path,
        rest,
      );
    };
    const entities = preferHugePages(allocateArray(Int32Array, length, this.file));
    for (let done = 0; done < length; done += 2 * BATCH) fill(entities.subarray(done, done + 2 * BATCH), done);
    return entities;
  }

  /** Turns pairs of a first id and a count into pairs of a first entity and a count, for what is loaded. */
  translateRanges(pairs: ArrayLike<number>, path: string): number[] {
    const runs: number[] = [];
    for (let at = 0; at < pairs.length; at += 2) {
      for (let id = pairs[at], end = id + pairs[at + 1]; id < end;) {
        const { low, high, entity } = this.stretchOf(id, ENTITIES, path);
        if (entity >= 0) runs.push((entity + id - low) | 0, (Math.min(high, end) - id) | 0);
        id = high;
      }
    }
    return runs;
  }

  /** Translates small ids in place while they lie in one loaded stretch, as nearly all do. Gives where it stopped, or -1. */
  private translateQuickly(ids: Int32Array, { kinds }: Expectation): number {
    const stretch: Stretch | undefined = this.stretches[lowerBound(this.highs, ids[0] + 1)];
    if (!stretch || stretch.entity < 0 || !kinds.includes(stretch.kind)) return 0;
    const { low, high, entity } = stretch;
    return low > 0 && high <= MOST_ENTITIES ? shiftWithin(ids, low, high - 1, entity - low) : 0;
  }

  private stretchOf(id: number, { kinds, noun }: Expectation, path: string): Stretch {
    const stretch: Stretch | undefined = this.stretches[lowerBound(this.highs, id + 1)];
    const exists = stretch !== undefined && id >= stretch.low;
    if (exists && kinds.includes(stretch.kind)) return stretch;
    throw new MeshloomError({
      file: this.file,
      reason: `${path} names the id ${id}, which ${exists ? `is no ${noun} but of the kind ${stretch.kind}` : `points nowhere: no ${noun} has it`}`,
      remedy: 'The file is inconsistent. Export it again.',
    });
  }

  private addStretches({ kind, block, rows }: Portion, entity: number): void {
    let low = block.firstId;
    for (const { first, count } of [...rows, { first: block.count, count: 0 }]) {
      const start = block.firstId + first;
      if (start > low) this.stretches.push({ low, high: start, entity: -1, kind });
      if (count > 0) this.stretches.push({ low: start, high: start + count, entity, kind });
      [low, entity] = [start + count, entity + count];
    }
  }
}

/** Translates ids from `at` on while they lie in the stretch. Gives the position of the first that does not. */
function translateWithin(
  { low, high, entity }: Stretch,
  ids: ArrayLike<number>,
  target: Int32Array,
  at: number,
): number {
  const shift = entity - low;
  for (; at < ids.length && ids[at] >= low && ids[at] < high; at++) target[at] = entity < 0 ? -1 : ids[at] + shift;
  return at;
}
