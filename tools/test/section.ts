/** The 2-D rectangle 3 × 2 on the x axis, in `quads`, `triangles`, or `mixed` column by column. */
export function section(kind) {
  const coordinates = Float64Array.from([0, 1, 2].flatMap((y) => [0, 1, 2, 3].flatMap((x) => [x, y, 0])));
  const [triangles, quads] = [[], []];
  for (const a of [0, 1, 2, 4, 5, 6]) {
    if (kind === 'quads' || (kind === 'mixed' && a % 2 === 0)) quads.push(a, a + 1, a + 5, a + 4);
    else triangles.push(a, a + 1, a + 5, a, a + 5, a + 4);
  }
  const blocks = Object.entries({ triangle: triangles, quad: quads }).filter(([, { length }]) => length > 0);
  const cells = Object.fromEntries(blocks.map(([shape, vertices]) => [shape, { vertices: Int32Array.from(vertices) }]));
  return { dimension: 2, coordinates, cells, tags: [], sets: [] };
}
