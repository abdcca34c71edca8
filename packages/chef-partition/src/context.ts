import type { Notice } from '@meshloom/adapt-inp/settings';
import { type Model, type ModelEntity, parseDmg } from '@meshloom/gmi';
import type { Exchange } from '@meshloom/parallel';
import type { Job } from './job/job.js';

export type Stage =
  | 'read'
  | 'adapt'
  | 'layers'
  | 'refine'
  | 'snap'
  | 'tetrahedronize'
  | 'partition'
  | 'migrate'
  | 'reorder'
  | 'conditions'
  | 'write';

export type RankEvent =
  | { readonly kind: 'stage'; readonly stage: Stage }
  | { readonly kind: 'parts written'; readonly count: number }
  | { readonly kind: 'notice'; readonly notice: Notice };

/** Each of thousands of parts passes through several stages, and each message wakes the main thread. */
const TELLING_SECONDS = 0.2;

/** What every stage on one rank has at hand. */
export class Context {
  readonly model: Model;
  /** A mesh's classification points into this list. */
  readonly entities: readonly ModelEntity[];
  /** How many cells of this rank's input parts were listed in mirror order. */
  turnedCells = 0;
  private readonly seconds: Partial<Record<Stage, number>> = {};
  private toldAt = 0;
  private written = { count: 0, toldAt: -Infinity };
  private current?: { stage: Stage; since: number };

  constructor(
    readonly exchange: Exchange,
    readonly job: Job,
  ) {
    this.model = parseDmg(job.modelText);
    this.entities = this.model.entities();
  }

  /** The caller drops repeats, so any rank may tell. */
  notify(notice: Notice): void {
    this.tell({ kind: 'notice', notice });
  }

  private tell(event: RankEvent): void {
    this.exchange.report(event);
  }

  /** Time counts for `stage` from now on. */
  enter(stage: Stage): void {
    const [isNew, since] = [!(stage in this.stageSeconds()), process.uptime()];
    this.current = { stage, since };
    if (this.exchange.rank > 0 || (!isNew && since < this.toldAt + TELLING_SECONDS)) return;
    this.toldAt = since;
    this.tell({ kind: 'stage', stage });
  }

  /** Counts a part that this rank has written. */
  noteWritten(isLast: boolean): void {
    const [count, now] = [++this.written.count, process.uptime()];
    if (!isLast && now < this.written.toldAt + TELLING_SECONDS) return;
    this.written = { count: 0, toldAt: now };
    this.tell({ kind: 'parts written', count });
  }

  stageSeconds(): Partial<Record<Stage, number>> {
    if (this.current) {
      const [{ stage, since }, now] = [this.current, process.uptime()];
      this.seconds[stage] = (this.seconds[stage] ?? 0) + now - since;
      this.current.since = now;
    }
    return this.seconds;
  }
}
