import { type ByteSink, collectBytes, MeshloomError } from '@meshloom/mesh-core';
import { encodeNumbers } from '@meshloom/mesh-core/arrays';
import { counted } from '@meshloom/mesh-core/text';
import type { Hdf5Object, OpenObject } from './open.js';
import { type Hdf5Type, numberTypeOf } from './read/datatype.js';
import { productOf } from './read/medium.js';
import type { Hdf5Numbers } from './read/numbers.js';
import { Builder, type Hdf5Layout } from './write/builder.js';
import { Copier } from './write/copy.js';
import { pack, uint } from './write/fields.js';
import {
  attributeMessage,
  commentMessage,
  contiguousMessage,
  type NewMessage,
  type NewType,
  spaceMessage,
  typeMessage,
} from './write/messages.js';
import { encodeType, HDF5_TYPES } from './write/types.js';

/** An object that a writer has added. */
export interface Hdf5Address {
  readonly address: number;
}

/** The content of a new dataset or attribute. */
export interface Hdf5Data {
  /** A type, or one that `commit` gave. */
  readonly type: Hdf5Type | (Hdf5Type & Hdf5Address);
  /** Default: a single value. */
  readonly shape?: readonly number[];
  /**
   * Numbers, texts, or for other types bytes. A function gives them in parts, and runs when the file is written, so that
   * no large array need be held. Default: zeros.
   */
  readonly values?: ArrayLike<number> | readonly string[] | (() => Iterable<Hdf5Numbers>);
}

/** By name. Those that are `undefined` are left out. */
export type Hdf5Attributes = Readonly<Record<string, Hdf5Data | undefined>>;

export interface Hdf5GroupOptions {
  readonly attributes?: Hdf5Attributes;
  readonly comment?: string;
  /** Records the order of the members, which readers otherwise sort by name. */
  readonly isOrdered?: boolean;
  /** A group of another file, whose attributes and members are copied too, but for the members that are listed. */
  readonly copyOf?: Hdf5Object;
}

/** Lays out a new file from the leaves to the root, for HDF5 1.8 and later. Datasets are contiguous. */
export class Hdf5Writer {
  /** What `copyOf` could not copy: each a path, with the reason in brackets. */
  readonly losses: string[] = [];
  readonly #builder = new Builder();

  /** Adds a type as an object, which datasets and attributes can share. */
  commit(type: Hdf5Type): Hdf5Type & Hdf5Address {
    return { ...type, address: this.#builder.object([typeMessage(encodeType(type))]) };
  }

  dataset(data: Hdf5Data, attributes?: Hdf5Attributes): Hdf5Address {
    const { type, shape: sizes = [] } = data;
    const size = productOf(sizes) * type.size;
    const place = this.#builder.reserve(size, data.values && this.#encode(data));
    const form = [spaceMessage({ sizes, limits: sizes }), typeMessage(this.#use(type)), contiguousMessage(place, size)];
    return { address: this.#builder.object([...form, ...this.#attributeMessages(attributes)]) };
  }

  /** Members that are `undefined` are left out. */
  group(
    members: Iterable<readonly [name: string, member: Hdf5Address | undefined]>,
    options: Hdf5GroupOptions = {},
  ): Hdf5Address {
    const { attributes, comment, copyOf, isOrdered } = options;
    const links = Array.from(members, ([name, member]) => [name, member?.address] as const);
    const own = [...(comment === undefined ? [] : [commentMessage(comment)]), ...this.#attributeMessages(attributes)];
    if (!copyOf) return { address: this.#builder.group(links, own, isOrdered) };
    const { stored } = copyOf as OpenObject;
    const copier = new Copier(this.#builder, stored.medium, this.losses);
    const copies = copier.members(stored, new Set(links.map(([name]) => name)));
    return { address: this.#builder.group([...links, ...copies], [...own, ...copier.attributes(stored)], isOrdered) };
  }

  finish(root: Hdf5Address): Hdf5Layout {
    return this.#builder.finish(root.address);
  }

  #attributeMessages(attributes: Hdf5Attributes = {}): NewMessage[] {
    return Object.entries(attributes).flatMap(([name, data]) => {
      if (!data) return [];
      const { type, shape: sizes = [] } = data;
      const bytes = data.values ? collectBytes(this.#encode(data)) : new Uint8Array(productOf(sizes) * type.size);
      return attributeMessage(name, this.#use(type), bytes, { sizes, limits: sizes });
    });
  }

  #use(type: Hdf5Data['type']): NewType {
    if (!('address' in type)) return encodeType(type);
    this.#builder.countUse(type.address);
    return type.address;
  }

  #encode({ type, shape = [], values = [] }: Hdf5Data): (sink: ByteSink) => void {
    const whole = isTexts(values) ? this.#encodeTexts(values, type) : values;
    const number = numberTypeOf(type) ?? HDF5_TYPES.uint8;
    const wanted = (productOf(shape) * type.size) / number.size;
    return (sink) => {
      let count = 0;
      for (const part of typeof whole === 'function'
        ? whole()
        : [isNumbers(whole) ? whole : Float64Array.from(whole)]) {
        if ((count += part.length) <= wanted) encodeNumbers(part, number, (_, piece) => sink(piece));
      }
      if (count === wanted) return;
      throw new MeshloomError({ reason: `an HDF5 array of ${counted(wanted, 'number')} is given ${count}` });
    };
  }

  #encodeTexts(texts: readonly string[], type: Hdf5Type): Uint8Array {
    const encoded = texts.map((text) => pack([text]));
    if (type.class === 'sequence') {
      return pack(this.#builder.storeSequences(encoded).flatMap((pointer, k) => [uint(4, encoded[k].length), pointer]));
    }
    const long = encoded.findIndex(({ length }) => length > type.size);
    if (long >= 0) throw new MeshloomError({ reason: `"${texts[long]}" has more than ${counted(type.size, 'byte')}` });
    return pack(encoded.flatMap((text) => [text, new Uint8Array(type.size - text.length)]));
  }
}

function isTexts(values: Hdf5Data['values']): values is readonly string[] {
  return Array.isArray(values) && typeof values[0] === 'string';
}

function isNumbers(values: ArrayLike<number>): values is Hdf5Numbers {
  return ArrayBuffer.isView(values);
}
