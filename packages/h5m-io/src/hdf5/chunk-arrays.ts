import { type Cursor, type Medium, NOWHERE } from './medium.js';

/** Takes the entry of an array, and its position there. */
type Visit = (entry: Cursor, position: number) => void;

const CHECKSUM = 4;
/** Signature, version and client. */
const PREFIX = 6;

interface Run {
  readonly address: number;
  readonly first: number;
  readonly count: number;
}

/** Reads runs of entries. Long ones are stored in pages, of which a bitmap tells the written ones. */
class EntryReader {
  constructor(
    private readonly medium: Medium,
    private readonly entrySize: number,
    private readonly pageLength: number,
    private readonly visit: Visit,
  ) {
    if (entrySize < medium.widths.address) throw medium.damaged('an index of chunks has no sensible shape');
  }

  /** 0 if that many entries are not paged. */
  pagesFor(count: number): number {
    return count > this.pageLength ? Math.ceil(count / this.pageLength) : 0;
  }

  read({ address, first, count }: Run): void {
    const entries = this.medium.at(address, count * this.entrySize);
    for (let k = 0; k < count; k++) this.visit(entries.part(this.entrySize), first + k);
  }

  readBlock(run: Run, bitmap: Uint8Array, firstBit = 0): void {
    const { pageLength } = this;
    if (run.count <= pageLength) return this.read(run);
    for (let page = 0, bit = firstBit; page < this.pagesFor(run.count) && bit < 8 * bitmap.length; page++, bit++) {
      if (!(bitmap[bit >> 3] & (0x80 >> (bit & 7)))) continue;
      this.read({
        address: run.address + CHECKSUM + page * (pageLength * this.entrySize + CHECKSUM),
        first: run.first + page * pageLength,
        count: Math.min(pageLength, run.count - page * pageLength),
      });
    }
  }
}

export function walkFixedArray(medium: Medium, address: number, visit: Visit): void {
  const { widths } = medium;
  const head = medium.at(address, 8 + widths.length + widths.address, 'FAHD').skip(2);
  const entries = new EntryReader(medium, head.uint(1), 2 ** head.uint(1), visit);
  const [count, block] = [head.length(), head.address()];
  if (block === NOWHERE) return;
  const bitmapSize = Math.ceil(entries.pagesFor(count) / 8);
  const start = medium.at(block, PREFIX + widths.address + bitmapSize, 'FADB').skip(2 + widths.address);
  entries.readBlock({ address: block + start.bytes.length, first: 0, count }, start.take(bitmapSize));
}

export function walkExtensibleArray(medium: Medium, address: number, visit: Visit): void {
  const { widths } = medium;
  const head = medium.at(address, 12 + 6 * widths.length + widths.address, 'EAHD').skip(2);
  const [entrySize, positionBits, inIndex, leastEntries, leastBlocks, pageBits] = head.uints(6, 1);
  const index = head.skip(6 * widths.length).address();
  if (index === NOWHERE) return;
  if (positionBits > 64 || leastEntries * leastBlocks === 0) throw head.damaged('an index of chunks is too deep');
  const entries = new EntryReader(medium, entrySize, 2 ** pageBits, visit);
  const blockPrefix = PREFIX + widths.address + Math.ceil(positionBits / 8);

  const levels = 1 + positionBits - Math.log2(leastEntries);
  const levelsInIndex = 2 * Math.log2(leastBlocks);
  const afterPrefix = index + PREFIX + widths.address;
  entries.read({ address: afterPrefix, first: 0, count: inIndex });
  const pointerCount = 2 * (leastBlocks - 1) + Math.ceil(levels - levelsInIndex);
  const pointers = medium.at(afterPrefix + inIndex * entrySize, pointerCount * widths.address);

  // From level to level, the number of data blocks and their length double in turn.
  for (let level = 0; level < levels; level++) {
    const [blocks, count] = [2 ** (level >> 1), 2 ** ((level + 1) >> 1) * leastEntries];
    const first = inIndex + (2 ** level - 1) * leastEntries;
    let list = pointers;
    let bitmap: Uint8Array = new Uint8Array(0);
    if (level >= levelsInIndex) {
      const secondary = pointers.address();
      if (secondary === NOWHERE) continue;
      const bitmapSize = blocks * Math.ceil(entries.pagesFor(count) / 8);
      list = medium.at(secondary, blockPrefix + bitmapSize + blocks * widths.address, 'EASB').skip(blockPrefix - 4);
      bitmap = list.take(bitmapSize);
    }
    for (let k = 0; k < blocks; k++) {
      const block = list.address();
      const run = { address: block + blockPrefix, first: first + k * count, count };
      if (block !== NOWHERE) entries.readBlock(run, bitmap, k * entries.pagesFor(count));
    }
  }
}
