import { remembered } from '@meshloom/mesh-core/arrays';
import { listNewTree } from './b-trees.js';
import { CHECKSUM_SIZE, type Cursor, type Medium, roundUp, widthFor } from './medium.js';

/** Looks up the objects of a fractal heap, where newer files keep many links or attributes. */
export function openFractalHeap(medium: Medium, address: number): (id: Cursor) => Cursor {
  const { widths } = medium;
  if (medium.at(address, 9, 'FRHP').skip(3).uint(2) > 0) throw medium.unsupported('compressed groups');
  const head = medium.checked(address, 22 + 12 * widths.length + 3 * widths.address).skip(9);
  const [hasChecksums, largestManaged] = [head.uint(1) & 2, head.uint(4)];
  const hugeTree = head.skip(widths.length).address();
  const columns = head.skip(9 * widths.length + widths.address).uint(2);
  const [firstSize, largestDirect, offsetWidth] = [head.length(), head.length(), Math.ceil(head.uint(2) / 8)];
  const [root, rootRows] = [head.skip(2).address(), head.uint(2)];
  if (!(columns * firstSize > 0 && firstSize <= largestDirect)) throw head.damaged('a heap has no sensible shape');
  const lengthWidth = Math.min(widthFor(largestDirect - 1), widthFor(largestManaged));

  const prefixSize = 5 + widths.address + offsetWidth;
  const blocks = new Map<number, Cursor>();
  const readOnce = (block: number, read: () => Cursor): Cursor => {
    if (!blocks.has(block)) blocks.set(block, read());
    return (blocks.get(block) as Cursor).fresh();
  };

  /** The checksum of a direct block covers all of it, with zeros in the checksum's own place. */
  const readDirect = (block: number, size: number): Cursor =>
    readOnce(block, () => {
      const body = medium.at(block, size, 'FHDB').skip(prefixSize - 4);
      if (!hasChecksums) return body;
      const checksum = body.uint(CHECKSUM_SIZE);
      body.bytes.fill(0, prefixSize, body.position);
      medium.verify(body, checksum);
      return body;
    });

  /** The first two rows of an indirect block have blocks of `firstSize`, and each further row doubles that. */
  const locate = (block: number, rows: number, offset: number): Cursor => {
    let [row, size] = [0, firstSize];
    for (; offset >= columns * size; row++) {
      offset -= columns * size;
      if (row > 0) size *= 2;
    }
    const child = readOnce(block, () => medium.checked(block, prefixSize + rows * columns * widths.address, 'FHIB'))
      .skip(prefixSize + (row * columns + Math.floor(offset / size)) * widths.address)
      .address();
    if (size <= largestDirect) return readDirect(child, size).skip(offset % size);
    return locate(child, 1 + Math.log2(size / (columns * firstSize)), offset % size);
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
    return (rootRows === 0 ? readDirect(root, firstSize).skip(offset) : locate(root, rootRows, offset)).part(length);
  };
}

/** Looks up values of variable length: takes the stored pointer, and the size of one item. */
export function openGlobalHeap(medium: Medium): (pointer: Cursor, itemSize: number) => Uint8Array {
  const collectionAt = remembered((address: number) => readCollection(medium, address));
  return (pointer, itemSize) => {
    const [count, address, index] = [pointer.uint(4), pointer.address(), pointer.uint(4)];
    if (count === 0) return new Uint8Array(0);
    const bytes = collectionAt(address).get(index);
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
