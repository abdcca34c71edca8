import { type Cursor, productOf, widthFor } from './medium.js';

/** In the order of their codes. */
export const TYPE_CLASSES = [
  'integer',
  'float',
  'time',
  'string',
  'bitfield',
  'opaque',
  'compound',
  'reference',
  'enum',
  'sequence',
  'array',
] as const;
const DEEPEST_NESTING = 32;

export interface Datatype {
  readonly class: (typeof TYPE_CLASSES)[number];
  /** The bytes of one value. */
  readonly size: number;
  readonly isBigEndian?: boolean;
  readonly isSigned?: boolean;
  /** The bits in use. */
  readonly precision?: number;
  /** What an array, a sequence or an enum is made of. */
  readonly base?: Datatype;
  /** Of a compound: `count` values of `type` at `offset`. */
  readonly fields?: readonly { readonly offset: number; readonly count: number; readonly type: Datatype }[];
  /** Of an enum, with their values end to end. */
  readonly members?: { readonly names: readonly string[]; readonly values: Uint8Array };
}

interface TypeHead {
  readonly version: number;
  readonly bits: number;
  readonly size: number;
  readonly readInner: () => Datatype;
}

export function readDatatype(body: Cursor, depth = 0): Datatype {
  const [first, bits, size] = [body.uint(1), body.uint(3), body.uint(4)];
  const kind = TYPE_CLASSES.at(first & 15);
  if (!kind || size === 0 || depth > DEEPEST_NESTING) throw body.damaged('a type is of no known kind');
  const head = { version: first >> 4, bits, size, readInner: () => readDatatype(body, depth + 1) };
  return { class: kind, size, ...readProperties(body, kind, head) };
}

function readProperties(body: Cursor, kind: Datatype['class'], head: TypeHead): Partial<Datatype> {
  const { version, bits, size, readInner } = head;
  const isBigEndian = (bits & 1) !== 0;
  switch (kind) {
    case 'integer':
    case 'bitfield':
      return { isBigEndian, isSigned: (bits & 8) !== 0, precision: body.skip(2).uint(2) };
    case 'float':
    case 'time':
      body.skip(kind === 'float' ? 12 : 2);
      return { isBigEndian };
    case 'opaque':
      body.skip(bits & 0xff);
      return {};
    case 'compound':
      return { fields: Array.from({ length: bits & 0xffff }, () => readField(body, head)) };
    case 'enum': {
      const base = readInner();
      const names = Array.from({ length: bits & 0xffff }, () => body.terminatedText(version < 3 ? 8 : 1));
      return { base, members: { names, values: body.take(names.length * base.size) } };
    }
    case 'sequence':
      return { base: readInner() };
    case 'array': {
      const rank = body.uint(1);
      const count = productOf(body.skip(version < 3 ? 3 : 0).uints(rank, 4));
      body.skip(version < 3 ? 4 * rank : 0);
      const base = readInner();
      if (count * base.size !== size) throw body.damaged('an array type has the wrong size');
      return { base };
    }
    default:
      return {};
  }
}

function readField(body: Cursor, { version, size, readInner }: TypeHead): NonNullable<Datatype['fields']>[number] {
  body.terminatedText(version < 3 ? 8 : 1);
  const offset = body.uint(version < 3 ? 4 : widthFor(size));
  let count = 1;
  if (version === 1) {
    const rank = body.uint(1);
    count = productOf(body.skip(11).uints(4, 4).slice(0, rank));
  }
  const type = readInner();
  if (offset + count * type.size > size) throw body.damaged('a field lies outside its record');
  return { offset, count, type };
}

/** The type of the numbers that `type` consists of, if it does. */
export function numberTypeOf(type: Datatype): Datatype | undefined {
  if (type.base && type.class !== 'sequence') return numberTypeOf(type.base);
  const widths = { integer: [1, 2, 4, 8], float: [4, 8] }[type.class as string];
  return widths?.includes(type.size) ? type : undefined;
}

/** Whether values of `type` have a part of that class. */
export function involves(type: Datatype, kind: Datatype['class']): boolean {
  const parts = type.base ? [type.base] : (type.fields ?? []).map((field) => field.type);
  return type.class === kind || parts.some((part) => involves(part, kind));
}
