// The kernel's rounds, cut and renumbering in plain TypeScript. A mesh is its points, and its solids by shape.
import { SHAPES } from '@meshloom/mesh-core';
import { keyOf, meanOf, rowsOf } from '../../../tools/test/brute-force.ts';
import { ConeFinder } from '../src/cones.js';
import { CENTRE_SLOT, FIRST_EDGE_SLOT, FIRST_FACE_SLOT } from '../src/constants.js';
import { allEdgesOf } from '../src/reference-cells.js';
import { SplitEdges } from '../src/split-edges.js';
import { dependsOnRanks, templateFor } from '../src/templates.js';

const SOLIDS = ['tet', 'pyramid', 'wedge', 'hex'];
const inBlocks = (solids) => SOLIDS.flatMap((own) => solids.filter(({ shape }) => shape === own));

function toMesh(points, solids) {
  const blocks = SOLIDS.map((own) => [own, solids.flatMap(({ shape, vertices }) => (shape === own ? vertices : []))]);
  const cells = Object.fromEntries(blocks.map(([shape, list]) => [shape, { vertices: Int32Array.from(list) }]));
  return { coordinates: Float64Array.from(points.flat()), cells, tags: [], sets: [] };
}

/** From the lowest corner toward its lower neighbour. */
function fromLowest(corners) {
  const turned = corners.map((_, k) => corners[(corners.indexOf(Math.min(...corners)) + k) % corners.length]);
  return turned[1] > turned.at(-1) ? [turned[0], ...turned.slice(1).reverse()] : turned;
}

/** Adds the middles of some edges or quads, by their lowest vertex and then by the one opposite it. */
function addMiddles(points, sides, middles) {
  const distinct = [...new Map(sides.map((side) => [keyOf(side), fromLowest(side)])).values()];
  distinct.sort((a, b) => a[0] - b[0] || a[a.length / 2] - b[b.length / 2] || a[1] - b[1]);
  for (const side of distinct) middles.set(keyOf(side), points.push(meanOf(side.map((own) => points[own]))) - 1);
}

function variantOf(points, { shape, vertices }, mask) {
  if (dependsOnRanks(shape, mask))
    return vertices.reduce((all, own, k) => all + (vertices.filter((other) => other < own).length << (3 * k)), 0);
  if (shape !== 'tet' || mask !== allEdgesOf(shape)) return 0;
  const lengths = ['0123', '0213', '0312'].map((ends) => {
    const [a, b, c, d] = [...ends].map((corner) => points[vertices[corner]]);
    return a.reduce((sum, _, axis) => sum + (c[axis] + d[axis] - (a[axis] + b[axis])) ** 2, 0);
  });
  return lengths.indexOf(Math.min(...lengths));
}

/** Adds to `points`, and gives the children of each solid. */
function split(points, solids, wholeEdges) {
  const splitEdges = new SplitEdges(toMesh(points, solids), { wholeEdges });
  const isSplit = (side) => splitEdges.maskOf(side, 0, SHAPES[side.length === 2 ? 'edge' : 'quad'].edges);
  const sidesOf = ({ shape, vertices }, kind) => SHAPES[shape][kind].map((side) => side.map((k) => vertices[k]));
  const middles = new Map();
  addMiddles(points, solids.flatMap((solid) => sidesOf(solid, 'edges')).filter(isSplit), middles);
  const faces = solids.flatMap((solid) => sidesOf(solid, 'faces'));
  addMiddles(
    points,
    faces.filter((face) => face.length === 4 && isSplit(face) === 15),
    middles,
  );
  return solids.map((solid) => {
    const { shape, vertices } = solid;
    const mask = splitEdges.maskOf(vertices, 0, SHAPES[shape].edges);
    const { children, usesCentre } = templateFor(shape, mask, variantOf(points, solid, mask));
    const slots = [...vertices];
    sidesOf(solid, 'edges').forEach((edge, k) => (slots[FIRST_EDGE_SLOT + k] = middles.get(keyOf(edge))));
    sidesOf(solid, 'faces').forEach((face, k) => (slots[FIRST_FACE_SLOT + k] = middles.get(keyOf(face))));
    if (usesCentre) slots[CENTRE_SLOT] = points.push(meanOf(vertices.map((own) => points[own]))) - 1;
    return inBlocks(children.map((child) => ({ shape: child.shape, vertices: child.slots.map((k) => slots[k]) })));
  });
}

/** Each diagonal starts at the lowest corner of its quad. */
function cut(xyz, { shape, vertices }) {
  if (shape === 'tet') return [{ shape, vertices }];
  const isOdd = (face) =>
    face.length === 4 && face.findIndex((k) => face.every((own) => vertices[k] <= vertices[own])) % 2;
  const diagonals = SHAPES[shape].faces.reduce((bits, face, k) => bits | (isOdd(face) << k), 0);
  const cone = new ConeFinder(xyz, shape, false).find(vertices, 0, diagonals);
  return rowsOf(cone, 4).map((slots) => ({ shape: 'tet', vertices: slots.map((k) => vertices[k]) }));
}

/** What `subdivide` gives with `renumbers`, for one round or more and a mesh that needs no mending. */
export function subdividePlainly(mesh, { rounds, wholeEdges, tetrahedronize }) {
  const points = rowsOf(mesh.coordinates, 3);
  let solids = SOLIDS.flatMap((shape) =>
    rowsOf(mesh.cells[shape]?.vertices ?? [], SHAPES[shape].corners).map((vertices) => ({ shape, vertices })),
  );
  for (let round = 0; round < rounds; round++) solids = split(points, inBlocks(solids), wholeEdges).flat();
  const xyz = Float64Array.from(points.flat());
  if (tetrahedronize) solids = solids.flatMap((solid) => cut(xyz, solid));
  const newToOld = [...new Set(solids.flatMap(({ vertices }) => vertices))];
  const oldToNew = new Map(newToOld.map((old, vertex) => [old, vertex]));
  const renumbered = solids.map(({ shape, vertices }) => ({
    shape,
    vertices: vertices.map((old) => oldToNew.get(old)),
  }));
  return toMesh(
    newToOld.map((old) => points[old]),
    renumbered,
  );
}
