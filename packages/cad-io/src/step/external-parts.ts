// An assembly may have only a stub for a part, which names the STEP file that holds it.
import { ofType, readRecords, referencesOf, type StepRecord, stringsOf } from './records.js';

/** Gives the text of the file of this name. `parents` are the names of the files that lead to it. */
export type ReadPart = (name: string, parents: readonly string[]) => string;

/** The numbers of a product's definition and of its shape. */
type Product = readonly [definition: number, shape: number | undefined];

const NUMBER = /'[^']*'|\/\*[^]*?\*\/|#(\d+)/g;
const STATEMENT_END = /'[^']*'|\/\*[^]*?\*\/|;/g;
const PLACEMENT = /NEXT_ASSEMBLY_USAGE_OCCURRENCE|REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION/;

const renumber = (text: string, change: (number: number) => number): string =>
  text.replace(NUMBER, (whole, digits?: string) => (digits ? `#${change(Number(digits))}` : whole));

/** The text of one STEP file with all parts in it, each in the places of its stub. */
export function withExternalParts(text: string, readPart: ReadPart, parents: readonly string[] = []): string {
  if (!text.includes('DOCUMENT_FILE')) return text;
  const records = readRecords(text);
  const [stubToPart, added] = [new Map<number, number>(), [] as string[]];
  let highest = highestNumberIn(text);
  for (const reference of ofType(records, 'APPLIED_DOCUMENT_REFERENCE')) {
    const [document, ...stubs] = referencesOf(reference);
    const file = records.get(document);
    const name = file?.type === 'DOCUMENT_FILE' ? stringsOf(file).find((other) => /\.ste?p$/i.test(other)) : undefined;
    if (name === undefined) continue;
    const [own, offset] = [readPart(name, parents), highest];
    const data = dataOf(withExternalParts(own, readPart, [...parents, name]));
    added.push(renumber(data, (number) => offset + number));
    highest += highestNumberIn(data);
    const root = rootOf(readRecords(own));
    for (const stub of stubs) {
      productOf(records, stub).forEach((number, k) => number && root?.[k] && stubToPart.set(number, offset + root[k]));
    }
  }
  let [placed, start] = ['', 0];
  for (const { 0: mark, index } of text.matchAll(STATEMENT_END)) {
    if (mark !== ';') continue;
    const statement = text.slice(start, (start = index + 1));
    placed += PLACEMENT.test(statement) ? renumber(statement, (number) => stubToPart.get(number) ?? number) : statement;
  }
  const end = placed.lastIndexOf('ENDSEC');
  return `${placed.slice(0, end)}${added.join('\n')}${placed.slice(end)}\n`;
}

const dataOf = (text: string): string => /ENDSEC\s*;[^]*?\bDATA\s*;([^]*)ENDSEC/.exec(text)?.[1] ?? '';

function highestNumberIn(text: string): number {
  let highest = 0;
  for (const [, digits] of text.matchAll(NUMBER)) highest = Math.max(highest, Number(digits ?? 0));
  return highest;
}

/** The products that have a shape. */
function productsOf(records: ReadonlyMap<number, StepRecord>): Product[] {
  return ofType(records, 'SHAPE_DEFINITION_REPRESENTATION').flatMap((link): Product[] => {
    const [property, shape] = referencesOf(link);
    const record = records.get(property);
    const definition = record?.type === 'PRODUCT_DEFINITION_SHAPE' ? referencesOf(record)[0] : 0;
    return records.get(definition)?.type.startsWith('PRODUCT_DEFINITION') ? [[definition, shape]] : [];
  });
}

const productOf = (records: ReadonlyMap<number, StepRecord>, definition: number): Product =>
  productsOf(records).find(([other]) => other === definition) ?? [definition, undefined];

/** The product that is a part of no other. */
function rootOf(records: ReadonlyMap<number, StepRecord>): Product | undefined {
  const parts = new Set(ofType(records, 'NEXT_ASSEMBLY_USAGE_OCCURRENCE').map((usage) => referencesOf(usage)[1]));
  return productsOf(records).find(([definition]) => !parts.has(definition));
}
