// Solids for the tests of checks and edits. A solid is a list of triangles, each of three points, that curl outward.
import { meshOfSolids, modelOfTriangles } from '@meshloom/geom-query';

export const reversed = (solid) => solid.map((triangle) => triangle.toReversed());
export const mapped = (solid, move) => solid.map((triangle) => triangle.map(move));

/** The skin of those cells of a grid that `holds` accepts. `isCutUp` chooses the diagonal of each face. */
export function cellSolid(lines, holds, isCutUp = () => false) {
  const isFilled = (cell) => cell.every((index, axis) => index >= 0 && index < lines[axis].length - 1) && holds(cell);
  const triangles = [];
  for (const cell of cellsOf(lines).filter(isFilled)) {
    for (const [axis, step] of [0, 1, 2].flatMap((k) => [-1, 1].map((way) => [k, way]))) {
      if (isFilled(cell.with(axis, cell[axis] + step))) continue;
      const corner = ([u, v]) => {
        const offsets = { [axis]: (step + 1) / 2, [(axis + 1) % 3]: u, [(axis + 2) % 3]: v };
        return cell.map((index, k) => lines[k][index + offsets[k]]);
      };
      const [a, b, c, d] = [
        [0, 0],
        [1, 0],
        [1, 1],
        [0, 1],
      ].map(corner);
      const halves = isCutUp(cell)
        ? [
            [a, b, d],
            [b, c, d],
          ]
        : [
            [a, b, c],
            [a, c, d],
          ];
      triangles.push(...(step > 0 ? halves : reversed(halves)));
    }
  }
  return triangles;
}

export function cellsOf(lines) {
  const [xs, ys, zs] = lines.map(({ length }) => Array.from({ length: length - 1 }, (_, index) => index));
  return xs.flatMap((x) => ys.flatMap((y) => zs.map((z) => [x, y, z])));
}

export function box(min, max, divisions = 1) {
  const line = (axis) =>
    Array.from({ length: divisions + 1 }, (_, k) => (min[axis] * (divisions - k) + max[axis] * k) / divisions);
  return cellSolid([0, 1, 2].map(line), () => true);
}

export const cube = (low, high, divisions) => box([low, low, low], [high, high, high], divisions);

export function ball(centre, radius, divisions = 4) {
  return mapped(cube(-1, 1, divisions), (point) =>
    point.map((value, axis) => centre[axis] + (radius * value) / Math.hypot(...point)),
  );
}

/** A rotation about two axes. */
export function turn(first, second) {
  const about = ([x, y, z], angle) => [
    z,
    x * Math.cos(angle) - y * Math.sin(angle),
    x * Math.sin(angle) + y * Math.cos(angle),
  ];
  return (point) => about(about(point, first), second);
}

/** A model of surfaces `{ solid, forward, reverse, id }`, in which every volume has a material. */
export function modelOfSurfaces(surfaces, groups = undefined) {
  let next = 0;
  const volumes = [...new Set(surfaces.flatMap(({ forward, reverse }) => [forward, reverse]))].filter(Boolean);
  return modelOfTriangles({
    coordinates: surfaces.flatMap(({ solid }) => solid.flat(2)),
    surfaces: surfaces.map(({ solid, ...rest }, k) => ({
      id: k + 1,
      triangles: solid.flat().map(() => next++),
      ...rest,
    })),
    groups: groups ?? [{ name: 'mat:steel', volumes }],
  });
}

/** Volumes 1, 2, …, which share no surface. */
export const modelOfSolids = (...solids) => modelOfSurfaces(solids.map((solid, k) => ({ solid, forward: k + 1 })));

/** A mesh with geometry sets, from `[name, solid]` pairs. */
export function meshOfNamed(...named) {
  const numbers = new Map();
  const numberOf = (point) => numbers.get(point.join()) ?? numbers.set(point.join(), numbers.size).size - 1;
  const vertices = Int32Array.from(named.flatMap(([, solid]) => solid.flat().map(numberOf)));
  const coordinates = Float64Array.from([...numbers.keys()].flatMap((key) => key.split(',')));
  let next = numbers.size;
  const sets = named.map(([name, solid]) => ({ name, members: Int32Array.from(solid, () => next++) }));
  return meshOfSolids({ coordinates, cells: { triangle: { vertices } }, tags: [], sets });
}
