import { groupBy } from '../arrays/maps.js';
import { componentsOf, componentsOfField } from '../mesh/field-kinds.js';
import { blocksOf, countOf, type FieldKind, holdsNumbers, type Mesh, type Tag, type TagColumn } from '../mesh/mesh.js';
import { ALL_SHAPES, type PerShape } from '../mesh/shapes.js';
import { freeName } from './free-name.js';

/** Values of a named scalar, for formats that store each component of a field apart. */
export interface ScalarPiece {
  readonly name: string;
  /** Entity numbers, or -1 to leave a value out. Default: the vertices from 0 on. */
  readonly entities?: Int32Array;
  readonly values: Float64Array | Int32Array;
}

/** One component of a tag. */
export interface Scalar {
  readonly tag: Tag;
  readonly component: number;
  readonly name: string;
}

/** The widest first, since the names of a narrower kind may be among those of a wider one. */
const KINDS: readonly (readonly [FieldKind, 2 | 3])[] = [
  ['tensor', 3],
  ['symmetric', 3],
  ['tensor', 2],
  ['symmetric', 2],
  ['vector', 3],
  ['vector', 2],
];

/** Makes tags of scalars. Those named like `VelocityX` or `stress_xy` become one vector or tensor, if all its parts are there. */
export function assembleFields(mesh: Mesh, pieces: readonly ScalarPiece[]): Tag[] {
  const byName = groupBy(pieces, ({ name }) => name);
  const [names, used] = [new Set(byName.keys()), new Set<string>()];
  const compounds = new Map<string, { name: string; kind: FieldKind; parts: string[] }>();
  for (const [kind, axes] of KINDS) {
    for (const first of byName.keys()) {
      const parts = findParts(first, kind, axes, (name) => byName.has(name) && !used.has(name));
      const name = first.slice(0, kind === 'vector' ? -1 : -2).replace(/_$/, '');
      if (!parts || name === '' || names.has(name)) continue;
      names.add(name);
      for (const part of parts) used.add(part);
      compounds.set(first, { name, kind, parts });
    }
  }
  return [...byName.keys()].flatMap((first) => {
    if (used.has(first) && !compounds.has(first)) return [];
    const { parts, ...identity } = compounds.get(first) ?? { name: first, parts: [first] };
    const columns = columnsOf(
      mesh,
      parts.map((part) => byName.get(part) as ScalarPiece[]),
    );
    return { ...identity, components: parts.length, columns };
  });
}

function findParts(
  first: string,
  kind: FieldKind,
  axes: 2 | 3,
  exists: (name: string) => boolean,
): string[] | undefined {
  const suffixes = componentsOf(kind, axes);
  const [stem, ending] = [first.slice(0, -suffixes[0].length), first.slice(-suffixes[0].length)];
  const nameOf = (suffix: string): string => stem + (ending === suffixes[0] ? suffix : suffix.toUpperCase());
  // Exodus files have `zx` in a symmetric tensor.
  const parts = suffixes.map((suffix) =>
    nameOf(kind === 'symmetric' && !exists(nameOf(suffix)) ? suffix[1] + suffix[0] : suffix),
  );
  return parts[0] === first && parts.every(exists) ? parts : undefined;
}

function columnsOf(mesh: Mesh, components: readonly (readonly ScalarPiece[])[]): PerShape<TagColumn> {
  const [all, width] = [components.flat(), components.length];
  if (all.length === 1 && !all[0].entities && all[0].values.length === countOf(mesh, 'vertex'))
    return { vertex: { values: all[0].values } };
  const ArrayType = all.every(({ values }) => values instanceof Int32Array) ? Int32Array : Float64Array;
  const columns: PerShape<TagColumn> = {};
  for (const { shape, first, count } of blocksOf(mesh, ALL_SHAPES)) {
    const [values, present] = [new ArrayType(count * width), new Uint8Array(count)];
    components.forEach((pieces, component) => {
      for (const { entities, values: own } of pieces) {
        for (let at = 0; at < own.length; at++) {
          const index = (entities ? entities[at] : at) - first;
          if (index < 0 || index >= count) continue;
          values[index * width + component] = own[at];
          present[index] = 1;
        }
      }
    });
    if (present.includes(1)) columns[shape] = present.includes(0) ? { values, present } : { values };
  }
  return columns;
}

/**
 * The components of those tags that hold numbers. `join` names one by its tag and a suffix such as `x` or `yz`. A tag
 * gets another name if one of those is taken. Six components that state no kind count as a symmetric tensor.
 */
export function splitFields(
  tags: readonly Tag[],
  join: (name: string, suffix: string) => string,
  mostBytes: number,
  losses: string[],
): Scalar[] {
  const fields = tags.filter(holdsNumbers);
  const [stems, taken] = [fields, fields.filter(({ components }) => components === 1)].map(
    (own) => new Set(own.map(({ name }) => name)),
  );
  return fields.flatMap((tag) => {
    if (tag.components === 1) return { tag, component: 0, name: tag.name };
    const suffixes = componentsOfField({ ...tag, kind: tag.kind ?? (tag.components === 6 ? 'symmetric' : undefined) });
    const namesOf = (stem: string): string[] =>
      Array.from({ length: tag.components }, (_, k) => join(stem, suffixes[k] ?? String(k + 1)));
    let stem = tag.name;
    while (namesOf(stem).some((name) => taken.has(name))) stem = freeName(stems, tag.name, mostBytes);
    if (stem !== tag.name) losses.push(`the name "${tag.name}": it became "${stem}"`);
    for (const name of namesOf(stem)) taken.add(name);
    return namesOf(stem).map((name, component) => ({ tag, component, name }));
  });
}

/** A scalar's values on `entities`, or by default on all vertices. An entity without a value gets 0. */
export function valuesOfScalar(mesh: Mesh, { tag, component }: Scalar, entities?: Int32Array): Float64Array {
  const picked = new Float64Array(entities?.length ?? countOf(mesh, 'vertex'));
  for (const { shape, first, count } of blocksOf(mesh, ALL_SHAPES)) {
    const column = tag.columns[shape];
    for (let at = 0; column && at < picked.length; at++) {
      const index = (entities ? entities[at] : at) - first;
      if (index >= 0 && index < count && column.present?.[index] !== 0)
        picked[at] = column.values[index * tag.components + component];
    }
  }
  return picked;
}
