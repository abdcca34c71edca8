import { MeshloomError } from '@meshloom/mesh-core';
import type { Link } from '../links.js';
import { NOWHERE, productOf, roundUp } from '../medium.js';
import { SIGNATURE } from '../superblock.js';
import { pack, padded, uint } from './fields.js';
import {
  attributeMessage,
  type CommittedType,
  contiguousMessage,
  encodeHeader,
  groupMessages,
  LARGEST_MESSAGE,
  type NewMessage,
  type NewType,
  spaceMessage,
  typeMessage,
} from './messages.js';
import { type EncodedType, sizeOfType } from './types.js';

const SUPERBLOCK_SIZE = 96;
const MOST_MESSAGES = 2 ** 16 - 1;
const SMALLEST_COLLECTION = 4096;
const MOST_IN_COLLECTION = 2 ** 15;
/** Tables this large begin on a page of the file, which the system writes faster. */
const PAGE = { size: 4096, from: 2 ** 20 };

export type Members = Iterable<readonly [name: string, link: Link | undefined]>;

/** The structures of a file. The values of its tables go in the gaps between them. */
export interface Skeleton {
  readonly size: number;
  readonly pieces: ReadonlyMap<number, Uint8Array>;
}

/** Lays out an HDF5 file from the leaves to the root. Methods give the address of what they add. */
export class Hdf5Builder {
  private size = SUPERBLOCK_SIZE;
  private readonly pieces = new Map<number, Uint8Array>();

  reserve(size: number): number {
    if (size === 0) return NOWHERE;
    const address = roundUp(this.size, size < PAGE.from ? 8 : PAGE.size);
    this.size = address + size;
    return address;
  }

  append(bytes: Uint8Array): number {
    const address = this.reserve(bytes.length);
    if (address !== NOWHERE) this.pieces.set(address, bytes);
    return address;
  }

  object(messages: readonly NewMessage[]): number {
    if (messages.length > MOST_MESSAGES || messages.some(({ body }) => body.length > LARGEST_MESSAGE)) {
      throw new MeshloomError({
        reason: 'a group has more than 65,000 members, or a name or an attribute has more than 65,000 bytes',
        remedy: 'Use fewer tags, or shorter names and values.',
      });
    }
    return this.append(encodeHeader(messages));
  }

  /** Members without a link are left out. */
  group(members: Members, more: readonly NewMessage[] = []): number {
    const links = new Map<string, Link>();
    for (const [name, link] of members) if (link !== undefined) links.set(name, link);
    for (const link of links.values()) if (typeof link === 'number') this.countUse(link);
    return this.object([...groupMessages(links), ...more]);
  }

  /** A contiguous dataset. Without `data`, its place is only reserved. */
  dataset(type: NewType, sizes: readonly number[], more: readonly NewMessage[] = [], data?: Uint8Array): number {
    const size = productOf(sizes) * sizeOfType(type instanceof Uint8Array ? type : type.encoded);
    const layout = contiguousMessage(data ? this.append(data) : this.reserve(size), size);
    return this.object([spaceMessage({ sizes, limits: sizes }), typeMessage(this.use(type)), layout, ...more]);
  }

  commit(encoded: EncodedType): CommittedType {
    return { address: this.object([typeMessage(encoded)]), encoded };
  }

  scalarAttribute(name: string, type: NewType, data: Uint8Array): NewMessage {
    return attributeMessage(name, this.use(type), data);
  }

  /** Stores values of variable length. Gives, for each, the 12 bytes that point to it. */
  storeSequences(values: readonly Uint8Array[]): Uint8Array[] {
    const pointers: Uint8Array[] = [];
    for (let first = 0; first < values.length; first += MOST_IN_COLLECTION) {
      const batch = values.slice(first, first + MOST_IN_COLLECTION);
      const objects = pack(batch.flatMap((value, k) => [uint(8, k + 1), uint(8, value.length), padded(value)]));
      // The rest of a collection is an object of its own, with the index 0.
      const size = Math.max(SMALLEST_COLLECTION, objects.length + 32);
      const collection = pack([
        'GCOL',
        uint(4, 1),
        uint(8, size),
        objects,
        uint(8, 0),
        uint(8, size - 16 - objects.length),
      ]);
      const address = this.append(padded(collection, size));
      batch.forEach((_, k) => pointers.push(pack([uint(8, address), uint(4, k + 1)])));
    }
    return pointers;
  }

  finish(root: number): Skeleton {
    this.countUse(root);
    const versionsAndWidths = [0, 0, 0, 0, 0, 8, 8, 0];
    const treeOrders = [uint(2, 4), uint(2, 16)];
    const addresses = [0, NOWHERE, this.size, NOWHERE].map((address) => uint(8, address));
    const rootEntry = [uint(8, 0), uint(8, root), uint(24, 0)];
    this.pieces.set(0, pack([SIGNATURE, ...versionsAndWidths, ...treeOrders, uint(4, 0), ...addresses, ...rootEntry]));
    return { size: this.size, pieces: this.pieces };
  }

  private use(type: NewType): NewType {
    if (!(type instanceof Uint8Array)) this.countUse(type.address);
    return type;
  }

  /** HDF5 frees an object when its last link or user is deleted. */
  private countUse(address: number): void {
    const header = this.pieces.get(address) as Uint8Array;
    const view = new DataView(header.buffer, header.byteOffset);
    view.setUint32(4, view.getUint32(4, true) + 1, true);
  }
}
