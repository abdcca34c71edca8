import { findPositions, type ModelDraft } from '@meshloom/geom-query/models';
import { type DraftSurvey, surveyDraft } from '../draft/survey.js';
import { gapBetween } from '../draft/triangles.js';
import { ChangeLog } from './change-log.js';
import { withDraft } from './kernel.js';

/** What the steps of a repair share. No vertex changes its coordinates: a weld puts one vertex in place of another. */
export class RepairContext {
  readonly log = new ChangeLog();

  constructor(
    /** The farthest that a vertex or an edge may move. */
    readonly tolerance: number,
    /** Links the vertices that have been welded together into a ring. One beyond its end is alone. */
    public nextWelded: Int32Array = new Int32Array(0),
    /** What has been worked out, for the forks too. */
    private readonly known: {
      positions?: readonly [Float64Array, Int32Array];
      survey?: readonly [ModelDraft, DraftSurvey];
    } = {},
  ) {}

  /** A context for a step that may be taken back. */
  fork(tolerance = this.tolerance): RepairContext {
    return new RepairContext(tolerance, this.nextWelded, this.known);
  }

  adopt(fork: RepairContext): void {
    this.log.absorb(fork.log);
    this.nextWelded = fork.nextWelded;
  }

  /** Runs a step under another tolerance. */
  within(tolerance: number, step: (context: RepairContext) => ModelDraft): ModelDraft {
    const fork = this.fork(tolerance);
    const draft = step(fork);
    this.adopt(fork);
    return draft;
  }

  /** For each vertex, the first one at exactly its position. */
  positionsOf({ coordinates }: ModelDraft): Int32Array {
    const { known } = this;
    if (known.positions?.[0] !== coordinates) known.positions = [coordinates, findPositions(coordinates)];
    return known.positions[1];
  }

  /** Steps that change nothing give their draft back, so one survey mostly serves all the later ones. */
  surveyOf(draft: ModelDraft): DraftSurvey {
    const { known } = this;
    if (known.survey?.[0] !== draft) known.survey = [draft, surveyDraft(draft, this.positionsOf(draft))];
    return known.survey[1];
  }

  /** How far a weld would take a vertex, and those welded to it before, from where they first were. */
  moveOfWeld({ coordinates }: ModelDraft, vertex: number, target: number): number {
    const { nextWelded } = this;
    let move = gapBetween(coordinates, vertex, target);
    if (vertex >= nextWelded.length) return move;
    for (let other = nextWelded[vertex]; other !== vertex; other = nextWelded[other])
      move = Math.max(move, gapBetween(coordinates, other, target));
    return move;
  }

  /** `vertexToTarget` has -1 for a vertex that stays, as every target must. Welds that move nothing are noted only if `notesAll`. */
  weld(draft: ModelDraft, vertexToTarget: Int32Array, notesAll = true): ModelDraft {
    const [triangles, nextWelded, rows] = withDraft(draft, (kernel) =>
      kernel.weld(vertexToTarget, this.nextWelded, draft.surfaces.length, notesAll),
    );
    this.nextWelded = nextWelded;
    for (let at = 0; at < rows.length; at += 4) {
      const [triangle, target, count, move] = rows.subarray(at, at + 4);
      this.log.note('weld', draft, triangle, move, target, count);
    }
    return { ...draft, triangles };
  }
}
