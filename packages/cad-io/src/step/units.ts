import { linkedTo, type StepRecord, stringsOf } from './records.js';

export interface LengthUnit {
  /** In the plural. */
  readonly name: string;
  readonly millimetres: number;
}

export const UNITS = {
  mm: { name: 'millimetres', millimetres: 1 },
  cm: { name: 'centimetres', millimetres: 10 },
  m: { name: 'metres', millimetres: 1000 },
  in: { name: 'inches', millimetres: 25.4 },
  ft: { name: 'feet', millimetres: 304.8 },
} as const satisfies Record<string, LengthUnit>;

const PREFIXES: Readonly<Record<string, number>> = {
  NANO: 1e-6,
  MICRO: 1e-3,
  MILLI: 1,
  CENTI: 10,
  DECI: 100,
  '': 1e3,
  KILO: 1e6,
};

/** The distinct units of length in which a file's shapes are given. */
export function findLengthUnits(records: ReadonlyMap<number, StepRecord>): LengthUnit[] {
  const unitOf = (record: StepRecord | undefined, depth: number): LengthUnit | undefined => {
    if (!record || depth > 4 || !/\bLENGTH_UNIT\b/.test(record.text)) return undefined;
    const [isMetric, prefix = ''] = /SI_UNIT\s*\(\s*(?:\.(\w+)\.|\$)/.exec(record.text) ?? [];
    if (isMetric) return { name: `${prefix.toLowerCase()}metres`, millimetres: PREFIXES[prefix] };
    const measure = linkedTo(records, record).find(({ text }) => text.includes('MEASURE_WITH_UNIT'));
    const factor = Number(/\(\s*([-+]?[\d.]+(?:E[-+]?\d+)?)\s*[,)]/i.exec(measure?.text ?? '')?.[1]);
    const millimetres = factor * (unitOf(linkedTo(records, measure)[0], depth + 1)?.millimetres ?? NaN);
    const known = Object.values(UNITS).find((unit) => Math.abs(unit.millimetres / millimetres - 1) < 1e-9);
    return known ?? { name: `units of "${stringsOf(record)[0]}"`, millimetres };
  };
  const contexts = [...records.values()].filter(({ text }) => text.includes('GLOBAL_UNIT_ASSIGNED_CONTEXT'));
  const units = contexts
    .flatMap((context) => linkedTo(records, context))
    .flatMap((record) => unitOf(record, 0) ?? [])
    .filter(({ millimetres }) => millimetres > 0);
  return [...new Map(units.map((unit) => [unit.name, unit])).values()];
}
