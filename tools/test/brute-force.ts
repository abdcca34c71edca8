// Slow and plain measures of a mesh, which share no code with the packages.
const digits = (text) => text.split(' ').map((word) => Array.from(word, Number));
const FACES = {
  tet: digits('021 013 123 203'),
  pyramid: digits('3210 014 124 234 304'),
  wedge: digits('210 345 0143 1254 2035'),
  hex: digits('3210 4567 0154 1265 2376 3047'),
};
const CORNERS = { edge: 2, triangle: 3, quad: 4, tet: 4, pyramid: 5, wedge: 6, hex: 8 };

export const rowsOf = (values, width) =>
  Array.from({ length: values.length / width }, (_, row) => Array.from(values.slice(row * width, (row + 1) * width)));
export const cellsOf = (mesh, shape) => rowsOf(mesh.cells[shape]?.vertices ?? [], CORNERS[shape]);
export const solidsOf = (mesh) =>
  Object.keys(FACES).flatMap((shape) => cellsOf(mesh, shape).map((vertices) => ({ shape, vertices })));
export const facesOf = ({ shape, vertices }) => FACES[shape].map((face) => face.map((corner) => vertices[corner]));
export const pointOf = (mesh, vertex) => [0, 1, 2].map((axis) => mesh.coordinates[3 * vertex + axis]);
export const keyOf = (vertices) => vertices.toSorted((a, b) => a - b).join();
export const sum = (values) => values.reduce((a, b) => a + b, 0);
export const meanOf = (points) => [0, 1, 2].map((axis) => sum(points.map((point) => point[axis])) / points.length);

function areaVector(points) {
  const terms = points.map((p, k) => [p, points[(k + 1) % points.length]]);
  return [0, 1, 2].map(
    (i) => sum(terms.map(([p, q]) => p[(i + 1) % 3] * q[(i + 2) % 3] - p[(i + 2) % 3] * q[(i + 1) % 3])) / 2,
  );
}

export const areaOf = (mesh, face) => Math.hypot(...areaVector(face.map((vertex) => pointOf(mesh, vertex))));

/** By the divergence theorem. */
export function volumeOf(mesh, solid) {
  const origin = pointOf(mesh, solid.vertices[0]);
  const fluxes = facesOf(solid).map((face) => {
    const points = face.map((vertex) => pointOf(mesh, vertex).map((value, axis) => value - origin[axis]));
    const [area, centre] = [areaVector(points), meanOf(points)];
    return sum(area.map((value, axis) => value * centre[axis]));
  });
  return sum(fluxes) / 3;
}

/** The faces that one solid has. In a mesh that does not conform, some of them lie inside. */
export function outerFaces(mesh) {
  const uses = new Map();
  for (const face of solidsOf(mesh).flatMap(facesOf)) uses.set(keyOf(face), [...(uses.get(keyOf(face)) ?? []), face]);
  if ([...uses.values()].some(({ length }) => length > 2)) throw new Error('A face has three solids.');
  return [...uses.values()].filter(({ length }) => length === 1).flat();
}

export function measure(mesh) {
  const volumes = solidsOf(mesh).map((solid) => volumeOf(mesh, solid));
  return {
    volume: sum(volumes),
    leastVolume: volumes.reduce((a, b) => Math.min(a, b)),
    area: sum(outerFaces(mesh).map((face) => areaOf(mesh, face))),
  };
}
