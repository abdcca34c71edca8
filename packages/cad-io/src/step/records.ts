/** One instance of a STEP file's data section. */
export interface StepRecord {
  /** Its position in the file, from 1. */
  readonly rank: number;
  /** Empty for an instance of several types, such as a unit. */
  readonly type: string;
  /** All after the equals sign, without comments. */
  readonly text: string;
}

/** Geometry is nearly all of a file, and none of it is wanted. */
const WANTED =
  /PRODUCT|REPRESENTATION|BREP|UNIT|SHELL_BASED_SURFACE_MODEL|DOCUMENT_FILE|DOCUMENT_REFERENCE|ASSEMBLY_USAGE/;

/** The records that tell names, structure and units, by their numbers. */
export function readRecords(text: string): Map<number, StepRecord> {
  const records = new Map<number, StepRecord>();
  const marks = /'[^']*'|\/\*[^]*?\*\/|;/g;
  let [start, rank] = [0, 0];
  for (let mark; (mark = marks.exec(text));) {
    if (mark[0] !== ';') continue;
    const whole = text.slice(start, mark.index);
    start = marks.lastIndex;
    const statement = whole.includes('/*') ? whole.replace(/('[^']*')|\/\*[^]*?\*\//g, '$1') : whole;
    const [head, number, type] = /^\s*#(\d+)\s*=\s*(\w*)/.exec(statement) ?? [];
    if (head === undefined) continue;
    rank++;
    if (WANTED.test(type || statement))
      records.set(Number(number), { rank, type, text: statement.slice(head.length - type.length) });
  }
  return records;
}

export const referencesOf = ({ text }: StepRecord): number[] =>
  Array.from(text.replace(/'[^']*'/g, '').matchAll(/#(\d+)/g), ([, number]) => Number(number));

/** Those that a record refers to, as far as they are among `records`. */
export const linkedTo = (records: ReadonlyMap<number, StepRecord>, record?: StepRecord): StepRecord[] =>
  (record ? referencesOf(record) : []).flatMap((number) => records.get(number) ?? []);

export const ofType = (records: ReadonlyMap<number, StepRecord>, type: string): StepRecord[] =>
  [...records.values()].filter((record) => record.type === type);

export const stringsOf = ({ text }: StepRecord): string[] =>
  Array.from(text.matchAll(/'((?:[^']|'')*)'/g), ([, string]) => decodeString(string));

/** The escapes of ISO 10303-21. A line may break anywhere in a string. */
function decodeString(text: string): string {
  const fromHex = (digits: string, width: number): string =>
    (digits.match(new RegExp(`.{${width}}`, 'g')) ?? [])
      .map((code) => String.fromCodePoint(Math.min(parseInt(code, 16), 0x10ffff)))
      .join('');
  return text
    .replace(/[\r\n]/g, '')
    .replaceAll("''", "'")
    .replace(
      /\\X([24])\\([\dA-F]*)\\X0\\|\\X\\([\dA-F]{2})|\\S\\(.)|\\P.\\|\\(\\)/gi,
      (_, bytes, run, byte, shifted, slash = '') => {
        if (shifted) return String.fromCharCode(shifted.charCodeAt(0) + 128);
        return bytes ? fromHex(run, 2 * Number(bytes)) : byte ? fromHex(byte, 2) : slash;
      },
    );
}
