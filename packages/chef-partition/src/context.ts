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
  | { readonly kind: 'part written' }
  | { readonly kind: 'notice'; readonly notice: Notice };

/** What every stage on one rank has at hand. */
export class Context {
  readonly model: Model;
  /** A mesh's classification points into this list. */
  readonly entities: readonly ModelEntity[];
  /** How many cells of this rank's input parts were listed in mirror order. */
  turnedCells = 0;
  private readonly seconds: Partial<Record<Stage, number>> = {};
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

  tell(event: RankEvent): void {
    this.exchange.report(event);
  }

  /** Time counts for `stage` from now on. */
  enter(stage: Stage): void {
    this.stageSeconds();
    this.current = { stage, since: performance.now() };
    if (this.exchange.rank === 0) this.tell({ kind: 'stage', stage });
  }

  stageSeconds(): Partial<Record<Stage, number>> {
    if (this.current) {
      const [{ stage, since }, now] = [this.current, performance.now()];
      this.seconds[stage] = (this.seconds[stage] ?? 0) + (now - since) / 1000;
      this.current.since = now;
    }
    return this.seconds;
  }
}
