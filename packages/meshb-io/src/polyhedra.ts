import { MeshloomError } from '@meshloom/mesh-core';
import { indexChecker } from './check-indices.js';
import { LIST_KEYWORDS, type ListKind } from './elements.js';
import type { Keyword } from './keyword.js';
import type { MeshbReader } from './reader.js';
import type { MeshbWriter } from './writer.js';

/** List `k`, from 0, runs from `items[offsets[k]]` up to `items[offsets[k + 1]]`. Items count from 1, as in the file. */
export interface RaggedLists {
  readonly offsets: Int32Array;
  readonly items: Int32Array;
  readonly references: Int32Array;
}

/** The polygons and polyhedra of a file. Each kind is read when first asked for. */
export class Polyhedra {
  /** How many lists of each kind there are, and how many items they have in all. */
  readonly sizes: Readonly<Record<ListKind, { readonly count: number; readonly items: number }>>;
  private readonly loaded: Partial<Record<ListKind, RaggedLists>> = {};

  constructor(private readonly reader: MeshbReader) {
    const sizeOf = (kind: ListKind): { count: number; items: number } => {
      const [count, items] = LIST_KEYWORDS[kind].map((name) => reader.find(name)?.lines ?? 0);
      if (count > 0 === items > 0) return { count, items };
      throw this.lacks(...(count > 0 ? LIST_KEYWORDS[kind] : (LIST_KEYWORDS[kind].toReversed() as [string, string])));
    };
    this.sizes = {
      boundaryPolygons: sizeOf('boundaryPolygons'),
      innerPolygons: sizeOf('innerPolygons'),
      polyhedra: sizeOf('polyhedra'),
    };
    if (this.sizes.polyhedra.count > 0 && this.sizes.innerPolygons.count === 0)
      throw this.lacks('PolyhedraFaces', 'InnerPolygonHeaders');
  }

  /** All lists of one kind. */
  read(kind: ListKind): RaggedLists {
    return (this.loaded[kind] ??= this.load(kind));
  }

  /** `index` counts from 1. */
  boundaryPolygon(index: number): { vertices: Int32Array; reference: number } {
    const [vertices, reference] = this.pick('boundaryPolygons', index);
    return { vertices, reference };
  }

  /** `index` counts from 1. A negative one, as a polyhedron may hold it, gives that polygon reversed. */
  innerPolygon(index: number): { vertices: Int32Array; reference: number } {
    const [vertices, reference] = this.pick('innerPolygons', Math.abs(index));
    return { vertices: index < 0 ? vertices.reverse() : vertices, reference };
  }

  /** `index` counts from 1. The faces are signed indices of inner polygons. */
  polyhedron(index: number): { faces: Int32Array; reference: number } {
    const [faces, reference] = this.pick('polyhedra', index);
    return { faces, reference };
  }

  private lacks(present: string, missing: string): MeshloomError {
    return new MeshloomError({
      file: this.reader.file,
      reason: `${present}: the file has no ${missing} to go with it`,
      remedy: 'Write the file again.',
    });
  }

  private pick(kind: ListKind, index: number): [Int32Array, number] {
    const { offsets, items, references } = this.read(kind);
    if (references[index - 1] === undefined)
      throw new RangeError(`There are ${references.length} ${kind}, and none has the index ${index}.`);
    return [items.slice(offsets[index - 1], offsets[index]), references[index - 1]];
  }

  private load(kind: ListKind): RaggedLists {
    const { reader } = this;
    const { count, items: total } = this.sizes[kind];
    const [offsets, references] = [new Int32Array(count + 1).fill(total), new Int32Array(count)];
    if (count === 0) return { offsets, items: new Int32Array(0), references };
    const [headers, list] = LIST_KEYWORDS[kind].map((name) => reader.find(name) as Keyword);
    const pairs = reader.read(headers).integers;
    indexChecker(reader, headers)(pairs);
    for (let k = 0; k < count; k++) [offsets[k], references[k]] = [pairs[2 * k] - 1, pairs[2 * k + 1]];
    const items = reader.read(list).integers;
    indexChecker(reader, list)(items);
    return { offsets, items, references };
  }
}

/** Writes the two keywords of one kind of list. */
export function writeLists(writer: MeshbWriter, kind: ListKind, { offsets, items, references }: RaggedLists): void {
  if (offsets.length !== references.length + 1 || offsets[0] !== 0 || offsets[references.length] !== items.length) {
    throw new RangeError('Offsets must run from 0 to the number of items, with one more of them than references.');
  }
  const [headers, list] = LIST_KEYWORDS[kind];
  writer.begin({ name: headers, lines: references.length });
  writer.write({
    integers: new Int32Array(2 * references.length).map((_, at) =>
      at % 2 ? references[at >> 1] : offsets[at >> 1] + 1,
    ),
  });
  writer.begin({ name: list, lines: items.length });
  writer.write({ integers: items });
}
