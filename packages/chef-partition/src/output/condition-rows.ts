import type { ConditionTables, EntityConditions } from '../job/job.js';

/** A table with a row for each model entity. */
interface Rows {
  readonly codes: Int32Array;
  readonly values: Float64Array;
}

/** The constant conditions as typed tables, from which a part gathers its own. The rows of the others are zeros. */
export interface ConditionRows {
  readonly essential: Rows;
  /** It has two codes: the natural one, and the surface ID. */
  readonly natural: Rows;
  /** 0 for an entity that may have an essential code, and else -1. */
  readonly mayHaveCode: Int32Array;
  readonly materials: Int32Array;
}

const known = new WeakMap<ConditionTables, ConditionRows>();

export function rowsOfConditions(conditions: ConditionTables): ConditionRows {
  const { ofEntity, essentialWidth, naturalWidth } = conditions;
  const tabulate = (width: number, rowOf: (own: EntityConditions) => readonly number[] | undefined): Float64Array => {
    const table = new Float64Array(ofEntity.length * width);
    ofEntity.forEach((own, entity) => table.set(rowOf(own) ?? [], entity * width));
    return table;
  };
  const rows = known.get(conditions) ?? {
    essential: {
      codes: Int32Array.from(ofEntity, ({ essential }) => essential?.code ?? 0),
      values: tabulate(essentialWidth, ({ essential }) => essential?.values),
    },
    natural: {
      codes: Int32Array.from(tabulate(2, ({ natural }) => natural && [natural.code, natural.surfaceId])),
      values: tabulate(naturalWidth, ({ natural }) => natural?.values),
    },
    mayHaveCode: Int32Array.from(ofEntity, ({ essential, varies }) => (essential?.code || varies.essential ? 0 : -1)),
    materials: Int32Array.from(ofEntity, ({ material }) => material ?? 0),
  };
  known.set(conditions, rows);
  return rows;
}
