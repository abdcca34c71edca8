import { listNewTree } from './b-trees.js';
import { type Cursor, type Medium, roundUp, widthFor } from './medium.js';

/** Looks up the objects of a fractal heap, where newer files keep many links or attributes. */
export function openFractalHeap(medium: Medium, address: number): (id: Cursor) => Cursor {
  const { widths } = medium;
  const head = medium.at(address, 22 + 12 * widths.length + 3 * widths.address, 'FRHP');
  if (head.skip(3).uint(2) > 0) throw medium.unsupported('compressed groups');
  const largestManaged = head.skip(1).uint(4);
  const hugeTree = head.skip(widths.length).address();
  const columns = head.skip(9 * widths.length + widths.address).uint(2);
  const [firstSize, largestDirect, offsetWidth] = [head.length(), head.length(), Math.ceil(head.uint(2) / 8)];
  const [root, rootRows] = [head.skip(2).address(), head.uint(2)];
  if (!(columns * firstSize > 0 && firstSize <= largestDirect)) throw head.damaged('a heap has no sensible shape');
  const lengthWidth = Math.min(widthFor(largestDirect - 1), widthFor(largestManaged));

  /** The first two rows of an indirect block have blocks of `firstSize`, and each further row doubles that. */
  const locate = (block: number, offset: number): number => {
    let [row, size] = [0, firstSize];
    for (; offset >= columns * size; row++) {
      offset -= columns * size;
      if (row > 0) size *= 2;
    }
    const entry = 5 + widths.address + offsetWidth + (row * columns + Math.floor(offset / size)) * widths.address;
    const child = medium
      .at(block, entry + widths.address, 'FHIB')
      .skip(entry - 4)
      .address();
    return size <= largestDirect ? child + (offset % size) : locate(child, offset % size);
  };

  const findHuge = (key: number): Cursor => {
    for (const record of listNewTree(medium, hugeTree)) {
      const [start, length] = [record.address(), record.length()];
      if (record.length() === key) return medium.at(start, length);
    }
    throw head.damaged('a heap lacks an object');
  };

  return (id) => {
    const first = id.uint(1);
    if (first >> 4 === 2) return id.part((first & 15) + 1);
    if (first >> 4 === 1) return findHuge(id.uint(Math.min(id.remaining, widths.length)));
    const [offset, length] = [id.uint(offsetWidth), id.uint(lengthWidth)];
    return medium.at(rootRows === 0 ? root + offset : locate(root, offset), length);
  };
}

/** Looks up values of variable length: takes the stored pointer, and the size of one item. */
export function openGlobalHeap(medium: Medium): (pointer: Cursor, itemSize: number) => Uint8Array {
  const collections = new Map<number, Map<number, Uint8Array>>();
  return (pointer, itemSize) => {
    const [count, address, index] = [pointer.uint(4), pointer.address(), pointer.uint(4)];
    if (count === 0) return new Uint8Array(0);
    if (!collections.has(address)) collections.set(address, readCollection(medium, address));
    const bytes = collections.get(address)?.get(index);
    if (!bytes || bytes.length < count * itemSize)
      throw medium.damaged('a value of variable length is missing', address);
    return bytes.subarray(0, count * itemSize);
  };
}

function readCollection(medium: Medium, address: number): Map<number, Uint8Array> {
  const headSize = roundUp(8 + medium.widths.length, 8);
  const size = medium.at(address, headSize, 'GCOL').skip(4).length();
  const body = medium.at(address + headSize, size - headSize);
  const objects = new Map<number, Uint8Array>();
  while (body.remaining >= headSize) {
    const head = body.part(headSize);
    const [index, length] = [head.uint(2), head.skip(6).length()];
    if (index === 0) break;
    objects.set(index, body.take(roundUp(length, 8)).subarray(0, length));
  }
  return objects;
}
