import { linkedTo, ofType, type StepRecord, stringsOf } from './records.js';

export interface SolidRecord {
  readonly rank: number;
  readonly name?: string;
}

/** A surface model is a solid too, where its shells are closed. */
const SOLID = /\b(MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS|FACETED_BREP|SHELL_BASED_SURFACE_MODEL)\s*\(/;
/** What programs write for a part that has no name. */
const NO_NAME = /^(|none|solid|compound|unnamed|\(unsaved\)|#\d+|open cascade step translator.*)$/i;

/** A solid has the name of its part. In a part of several solids, or one without a name, it has its own if there is one. */
export function nameSolids(records: ReadonlyMap<number, StepRecord>): SolidRecord[] {
  const follow = (record: StepRecord | undefined, type: RegExp): StepRecord[] =>
    linkedTo(records, record).filter((other) => type.test(other.type || other.text));
  const nameIn = (strings: readonly string[]): string | undefined =>
    strings.map((text) => text.trim()).find((text) => !NO_NAME.test(text));

  const shapeToPart = new Map<StepRecord, string>();
  for (const link of ofType(records, 'SHAPE_DEFINITION_REPRESENTATION')) {
    const steps = [/^PRODUCT_DEFINITION_SHAPE$/, /^PRODUCT_DEFINITION/, /^PRODUCT_DEFINITION_FORMATION/, /^PRODUCT$/];
    const product = steps.reduce<StepRecord | undefined>((record, type) => follow(record, type)[0], link);
    const [id = '', name = ''] = product ? stringsOf(product) : [];
    const part = nameIn([name, id]);
    for (const shape of follow(link, /REPRESENTATION/)) if (part) shapeToPart.set(shape, part);
  }
  // Many programs give a part an empty shape, and relate the solids' shape to that.
  for (const link of ofType(records, 'SHAPE_REPRESENTATION_RELATIONSHIP')) {
    const shapes = follow(link, /REPRESENTATION/);
    const part = shapes.map((shape) => shapeToPart.get(shape)).find(Boolean);
    for (const shape of shapes) if (part && !shapeToPart.has(shape)) shapeToPart.set(shape, part);
  }
  const solidToName = new Map<StepRecord, string | undefined>();
  // A solid may also be in shapes that only carry its properties.
  const shapes = [...records.values()].filter(({ type, text }) => /SHAPE_REPRESENTATION\b/.test(type || text));
  for (const shape of shapes.sort((a, b) => Number(shapeToPart.has(b)) - Number(shapeToPart.has(a)))) {
    const solids = follow(shape, /BREP|SURFACE_MODEL/).filter(({ text }) => SOLID.test(text));
    for (const solid of solids.filter((other) => !solidToName.has(other))) {
      const [own, part] = [nameIn(stringsOf(solid).slice(0, 1)), shapeToPart.get(shape)];
      const isOwnFirst = solids.length > 1 && !/^(body|solid|partbody)[ _.]?\d*$/i.test(own ?? '');
      solidToName.set(solid, isOwnFirst ? (own ?? part) : (part ?? own));
    }
  }
  return Array.from(solidToName, ([{ rank }, name]) => ({ rank, name }));
}
