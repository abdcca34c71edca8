import { openFractalHeap } from './heaps.js';
import { CHECKSUM_SIZE, type Cursor, type Medium, NOWHERE } from './medium.js';

/** The types of the messages that an object's header is made of. */
export const MESSAGE = {
  dataspace: 1,
  linkInfo: 2,
  datatype: 3,
  fillValue: 5,
  link: 6,
  externalFiles: 7,
  layout: 8,
  groupInfo: 10,
  filters: 11,
  attribute: 12,
  comment: 13,
  sharedTable: 15,
  continuation: 16,
  symbolTable: 17,
  attributeInfo: 21,
} as const;

/** The flag of a message that only says where the real one is. */
export const SHARED = 2;

export interface Message {
  readonly type: number;
  readonly flags: number;
  readonly body: Cursor;
}

interface HeaderStart {
  readonly block: Cursor;
  readonly isOld: boolean;
  /** The bytes between a message's flags and its body. */
  readonly gap: number;
}

export function readHeader(medium: Medium, address: number): Message[] {
  const { block: first, isOld, gap } = readStart(medium, address);
  const typeWidth = isOld ? 2 : 1;
  const [blocks, seen, messages] = [[first], new Set<number>(), [] as Message[]];
  for (const block of blocks) {
    while (block.remaining >= typeWidth + 3 + gap) {
      const type = block.uint(typeWidth);
      const size = block.uint(2);
      const flags = block.uint(1);
      const body = block.skip(gap).part(size);
      if (type !== MESSAGE.continuation) {
        messages.push({ type, flags, body });
        continue;
      }
      const [next, length] = [body.address(), body.length()];
      if (seen.has(next)) throw body.damaged('a header continues in a circle');
      seen.add(next);
      blocks.push(isOld ? medium.at(next, length) : medium.checked(next, length - CHECKSUM_SIZE, 'OCHK'));
    }
  }
  return messages;
}

function readStart(medium: Medium, address: number): HeaderStart {
  const prefix = medium.upTo(address, 34);
  if (prefix.bytes[0] === 1) return { block: medium.at(address + 16, prefix.skip(8).uint(4)), isOld: true, gap: 3 };
  if (prefix.text(4) !== 'OHDR') throw medium.damaged('an object has no header', address);
  const flags = prefix.skip(1).uint(1);
  const size = prefix.skip((flags & 0x20 ? 16 : 0) + (flags & 0x10 ? 4 : 0)).uint(1 << (flags & 3));
  const block = medium.checked(address, prefix.position + size).skip(prefix.position);
  return { block, isOld: false, gap: flags & 4 ? 2 : 0 };
}

/** The body of the message of `type` that a shared one stands for. */
export function followShared(pointer: Cursor, type: number): Cursor {
  const { medium } = pointer;
  const [version, place] = pointer.uints(2, 1);
  if (version === 3 && place === 1) return findInSharedHeap(pointer, type);
  const address = pointer.skip(version === 1 ? 6 + medium.widths.length : 0).address();
  const message = readHeader(medium, address).find((other) => other.type === type);
  if (!message || message.flags & SHARED) throw pointer.damaged('a shared type is missing');
  return message.body;
}

/** A file may keep the messages that many headers have in heaps, each for some types. */
export function findInSharedHeap(id: Cursor, type: number): Cursor {
  const { medium } = id;
  const extension = medium.extension === NOWHERE ? [] : readHeader(medium, medium.extension);
  const pointer = extension.find((message) => message.type === MESSAGE.sharedTable)?.body.skip(1);
  if (pointer) {
    const [address, count, entrySize] = [pointer.address(), pointer.uint(1), 14 + 2 * medium.widths.address];
    const table = medium.checked(address, 4 + count * entrySize, 'SMTB');
    for (let k = 0; k < count; k++) {
      const [types, heap] = [table.skip(2).uint(2), table.skip(10 + medium.widths.address).address()];
      if (types & (1 << type)) return openFractalHeap(medium, heap)(id);
    }
  }
  throw id.damaged('a shared message is missing');
}

export interface Dataspace {
  /** Empty for a scalar, and one 0 for no value at all. */
  readonly sizes: readonly number[];
  /** What `sizes` may grow to. */
  readonly limits: readonly number[];
  /** Without even an empty table. PyTables stores empty text so. */
  readonly isNull?: boolean;
}

export function readDataspace(body: Cursor): Dataspace {
  const [version, rank, flags, kind] = body.uints(4, 1);
  if (version === 1) body.skip(4);
  else if (kind === 2) return { sizes: [0], limits: [0], isNull: true };
  const lengths = (): number[] => Array.from({ length: rank }, () => body.length());
  const sizes = lengths();
  if (!sizes.every(Number.isSafeInteger)) throw body.damaged('a table has no sensible size');
  return { sizes, limits: flags & 1 ? lengths() : sizes };
}
