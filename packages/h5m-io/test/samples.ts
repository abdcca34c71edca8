import { countOf, firstOf, generateBox } from '@meshloom/mesh-core';

const ints = (...values) => Int32Array.from(values);
export const numbered = (ArrayType, length, valueAt) => ArrayType.from({ length }, (_, at) => valueAt(at));
export const textValue = (text, size = 32) => numbered(Uint8Array, size, (at) => text.charCodeAt(at) || 0);

/** A small mesh with every shape, and every kind of set and tag. It is in the form in which reading gives it. */
export function everything() {
  const run = (count, first = 0) => numbered(Int32Array, count, (k) => first + k);
  const geometry = {
    coordinates: numbered(Float64Array, 3 * 30, (at) => Math.sin(at) * 10 ** (at % 7)),
    cells: {
      edge: { vertices: ints(0, 1, 1, 2) },
      triangle: { vertices: ints(0, 1, 2, 0, 3, 1, 1, 3, 2) },
      quad: { vertices: run(4) },
      tet: { vertices: run(8), extraNodes: { offsets: ints(0, 0, 6), vertices: run(6, 8) } },
      pyramid: { vertices: run(5) },
      wedge: { vertices: run(6) },
      hex: { vertices: run(8), extraNodes: { offsets: ints(0, 19), vertices: run(19, 8) } },
      polygon: { offsets: ints(0, 5, 11), vertices: run(11) },
      polyhedron: { offsets: ints(0, 5), faces: ints(32, 33, 34, 35, 41) },
      knife: { vertices: run(7) },
    },
  };
  const firstSet = firstOf(geometry, 'set');
  const sets = [
    { name: 'mat:steel', members: run(20, 10), children: ints(2, 1), isTracking: true },
    { name: '', members: ints(5, 3, 5, firstSet), parents: ints(0), isOrdered: true },
    { name: '', members: ints(1, 33, 40), parents: ints(0) },
    { name: '', members: ints() },
  ];
  const names = Uint8Array.of(...textValue('mat:steel'), ...new Uint8Array(96));
  const onFirst = Uint8Array.of(1, 0, 0, 0);
  const tags = [
    { name: '.', components: 1, storage: 'mesh', meshValue: Float64Array.of(-0), columns: {} },
    { name: 'NAME', type: 'opaque', components: 32, columns: { set: { values: names, present: onFirst } } },
    { name: 'a/b\\é\n', components: 1, columns: { edge: { values: ints(-(2 ** 31), 2 ** 31 - 1) } } },
    { name: 'flags', type: 'bits', bits: 3, components: 1, columns: { edge: { values: Uint8Array.of(5, 7) } } },
    { name: 'isWet', components: 1, columns: { tet: { values: Uint8Array.of(0, 1), present: Uint8Array.of(0, 1) } } },
    {
      name: 'partners',
      type: 'handle',
      components: 2,
      defaultValue: ints(-1, 3),
      meshValue: ints(firstSet, 0),
      columns: { edge: { values: ints(31, -1, firstSet + 3, 0) } },
    },
    {
      name: 'senses',
      components: 1,
      isVariable: true,
      defaultValue: ints(7),
      columns: { set: { values: ints(1, -1, 0), offsets: ints(0, 2, 2, 3, 3), present: Uint8Array.of(1, 0, 1, 0) } },
    },
    {
      name: 'velocity',
      components: 3,
      storage: 'dense',
      defaultValue: Float64Array.of(1, NaN, -Infinity),
      columns: { vertex: { values: geometry.coordinates.map(Math.cos) } },
    },
  ].map((tag) => (tag.type === 'bits' ? tag : { storage: 'sparse', ...tag }));
  return { ...geometry, sets, tags };
}

/** A box whose tets are shared out among `parts` sets, each a slab. Its triangles are in the set `skin`. */
export function slabs(divisions, parts) {
  const { coordinates, cells } = generateBox({ divisions: [divisions, divisions, divisions] });
  const geometry = { coordinates, cells: { triangle: cells.triangle, tet: cells.tet } };
  const [tets, firstTet, triangles] = [
    countOf(geometry, 'tet'),
    firstOf(geometry, 'tet'),
    countOf(geometry, 'triangle'),
  ];
  const size = tets / parts;
  const sets = numbered(Array, parts, (part) => ({
    name: `part ${part}`,
    members: numbered(Int32Array, size, (k) => firstTet + part * size + k),
  }));
  sets.push({ name: 'skin', members: numbered(Int32Array, triangles, (k) => firstTet - triangles + k) });
  const numbers = {
    values: numbered(Int32Array, parts + 1, (part) => part),
    present: numbered(Uint8Array, parts + 1, (part) => part < parts),
  };
  const tags = [
    { name: 'PARALLEL_PARTITION', components: 1, columns: { set: numbers } },
    { name: 'number', components: 1, columns: { tet: { values: numbered(Int32Array, tets, (tet) => tet) } } },
    { name: 'position', components: 3, columns: { vertex: { values: coordinates } } },
  ];
  return { ...geometry, sets, tags };
}
