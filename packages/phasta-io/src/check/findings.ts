import type { Point } from '@meshloom/mesh-core';

export type CaseProblemKind =
  'file' | 'count' | 'element' | 'boundary' | 'communication' | 'periodicity' | 'condition' | 'field';

/** One sort of fault in a case, with where it first shows. */
export interface CaseProblem {
  readonly kind: CaseProblemKind;
  readonly message: string;
  readonly count: number;
  /** From 1, as in the files' names. */
  readonly part?: number;
  readonly at?: Point;
}

export interface CheckOptions {
  /** Hears of every fault that has a position, not only the first of its sort. `part` counts from 1. */
  readonly onPlace?: (message: string, at: Point, part?: number) => void;
}

/** Counts faults by their message. */
export class Findings {
  private readonly byMessage = new Map<string, CaseProblem>();

  constructor(private readonly options: CheckOptions = {}) {}

  get problems(): CaseProblem[] {
    return [...this.byMessage.values()];
  }

  /** `part` counts from 0. */
  add(kind: CaseProblemKind, message: string, part?: number, at?: Point): void {
    if (at) this.options.onPlace?.(message, at, part === undefined ? undefined : part + 1);
    const first = this.byMessage.get(message) ?? {
      kind,
      message,
      count: 0,
      ...(part !== undefined && { part: part + 1 }),
      ...(at && { at }),
    };
    this.byMessage.set(message, { ...first, count: first.count + 1 });
  }
}
