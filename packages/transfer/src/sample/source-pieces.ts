import {
  type Conservation,
  fieldOfTag,
  type FieldValues,
  integrate,
  integrationWeights,
  rangeOf,
  tagOfField,
} from '@meshloom/fields';
import { type Mesh, MeshloomError, type Tag } from '@meshloom/mesh-core';
import { accumulate, lowerBound, markIndices } from '@meshloom/mesh-core/arrays';
import { splitMesh } from '@meshloom/mesh-core/edit';
import { type Bounds, emptyBounds, minus, widenBounds } from '@meshloom/mesh-core/geometry';
import { blocksOf, SOLID_SHAPES, solidCount } from '@meshloom/mesh-core/mesh';
import type { Exchange } from '@meshloom/parallel';
import { mapReclaiming } from '@meshloom/parallel/memory';
import { deliver, messagesFrom, ownParts, shareAll } from '@meshloom/parallel/messages';
import { type PartedInput, readInputPart } from './inputs.js';

/** A field of the source, over all its parts. */
export interface SampledField extends Conservation {
  readonly name: string;
  readonly on: FieldValues['on'];
  readonly components: number;
  readonly kind?: Tag['kind'];
  readonly isFinite: boolean;
}

export interface SourceOptions {
  /** The fields to take if they are there. Default: all of real numbers. */
  readonly names?: readonly string[];
  /** Whether to work out the fields' `integrals`. */
  readonly integrate?: boolean;
}

/** The source, cut so that no rank has much more of it than another. */
export interface SourcePieces {
  readonly fields: readonly SampledField[];
  /** The names of the other tags. */
  readonly skipped: readonly string[];
  /** This rank's pieces. Their tags are the `fields`. */
  readonly own: readonly { readonly piece: number; readonly mesh: Mesh }[];
  /** Of all pieces. */
  readonly bounds: readonly Bounds[];
}

const MOST_CELLS_IN_A_PIECE = 250_000;
const SAMPLES_FOR_A_SLAB = 256;

export const countPieces = (cells: number): number => Math.ceil(cells / MOST_CELLS_IN_A_PIECE);

export async function readSourcePieces(
  exchange: Exchange,
  source: PartedInput,
  options: SourceOptions,
): Promise<SourcePieces> {
  const parts = mapReclaiming(ownParts(exchange, source.partCount), (part) => ({
    part,
    ...takeFields(readInputPart(source, part), options),
  }));
  const surveys = await shareAll(
    exchange,
    parts.map(({ mesh, fields, skipped }) => ({ cells: solidCount(mesh), fields, skipped })),
  );
  const firstPieces = Int32Array.from([0, ...surveys.map(({ cells }) => countPieces(cells))]);
  accumulate(firstPieces);
  const pieceCount = firstPieces[surveys.length];
  if (pieceCount === 0) {
    const reason = 'the mesh has no tets, pyramids, wedges or hexes to take fields from';
    throw new MeshloomError({ file: source.path, reason, remedy: 'Give a volume mesh.' });
  }
  const fields = joinFields(
    source.path,
    surveys.filter(({ cells }) => cells > 0).map((survey) => survey.fields),
  );
  const inboxOf = await deliver(
    exchange,
    messagesFrom(parts.splice(0), function* ({ part, mesh }) {
      let to = firstPieces[part];
      for (const body of cutIntoSlabs(mesh, firstPieces[part + 1] - to)) yield { from: part, to: to++, body };
    }),
  );
  const own = ownParts(exchange, pieceCount).map((piece) => ({ piece, mesh: inboxOf(piece)[0].body }));
  const bounds = await shareAll(
    exchange,
    own.map(({ mesh }) => widenBounds(emptyBounds(), mesh.coordinates)),
  );
  return { fields, skipped: [...new Set(surveys.flatMap(({ skipped }) => skipped))], own, bounds };
}

/** Cuts a part down to its solids and fields. Integers are labels, such as references, unless they are asked for. */
function takeFields(
  part: Mesh,
  { names, integrate: isIntegrated }: SourceOptions,
): { mesh: Mesh; fields: SampledField[]; skipped: string[] } {
  const cells = Object.fromEntries(blocksOf(part, SOLID_SHAPES).map(({ shape, vertices }) => [shape, { vertices }]));
  const mesh = { coordinates: part.coordinates, cells, tags: [] as Tag[], sets: [] };
  const [fields, skipped, weights] = [
    [] as SampledField[],
    [] as string[],
    {} as Partial<Record<FieldValues['on'], Float64Array>>,
  ];
  for (const tag of part.tags) {
    const { name, kind } = tag;
    const isReal = Object.values(tag.columns).some(({ values }) => values instanceof Float64Array);
    const field = (names?.includes(name) ?? isReal) ? fieldOfTag(mesh, tag) : undefined;
    if (!field) {
      skipped.push(name);
      continue;
    }
    const { on, components, values } = field;
    const integrals = isIntegrated ? integrate(mesh, field, (weights[on] ??= integrationWeights(mesh, on))) : [];
    fields.push({ name, kind, on, components, ...rangeOf(field), integrals, isFinite: values.every(Number.isFinite) });
    mesh.tags.push(tagOfField(mesh, name, field));
  }
  return { mesh, fields, skipped };
}

function joinFields(file: string, byPart: readonly (readonly SampledField[])[]): SampledField[] {
  const layouts = byPart.map((fields) =>
    fields
      .map(({ name, on, components }) => `"${name}" (${components} on ${on})`)
      .sort()
      .join(', '),
  );
  const odd = layouts.findIndex((layout) => layout !== layouts[0]);
  if (odd >= 0) {
    const reason = `one part holds ${layouts[0] || 'no field'}, and another ${layouts[odd] || 'none'}`;
    throw new MeshloomError({ file, reason, remedy: 'Give the parts of one run.' });
  }
  return byPart[0].map(({ name }) =>
    byPart
      .map((fields) => fields.find((field) => field.name === name) as SampledField)
      .reduce((all, own) => ({
        ...all,
        min: all.min.map((value, k) => Math.min(value, own.min[k])),
        max: all.max.map((value, k) => Math.max(value, own.max[k])),
        integrals: all.integrals.map((value, k) => value + own.integrals[k]),
        isFinite: all.isFinite && own.isFinite,
      })),
  );
}

/** Slabs across the longest axis have boxes that hardly overlap, and cost far less than a partition. */
function cutIntoSlabs(mesh: Mesh, count: number): Iterable<Mesh> {
  if (count < 2) return count === 1 ? [mesh] : [];
  const { min, max } = widenBounds(emptyBounds(), mesh.coordinates);
  const sizes = minus(max, min);
  const axis = sizes.indexOf(Math.max(...sizes));
  const heights = new Float64Array(solidCount(mesh));
  for (const { vertices, corners, count: cells, offset } of blocksOf(mesh, SOLID_SHAPES))
    for (let cell = 0; cell < cells; cell++)
      heights[offset + cell] = mesh.coordinates[3 * vertices[cell * corners] + axis];
  const samples = new Float64Array(count * SAMPLES_FOR_A_SLAB)
    .map((_, k, { length }) => heights[Math.floor((k * heights.length) / length)])
    .sort();
  const cuts = samples.filter((_, k) => k > 0 && k % SAMPLES_FOR_A_SLAB === 0);
  const cellToSlab = new Int32Array(heights.length).map((_, cell) => lowerBound(cuts, heights[cell]));
  // Where many cells start at one height, a slab would be empty.
  if (markIndices(count, [cellToSlab]).includes(0)) for (let slab = 0; slab < count; slab++) cellToSlab[slab] = slab;
  return splitMesh(mesh, cellToSlab, count);
}
