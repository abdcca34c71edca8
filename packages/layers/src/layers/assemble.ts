import { PointLocator } from '@meshloom/fields';
import { type CellShape, countOf, findTag, firstOf, type Mesh, type PerShape, SHAPES } from '@meshloom/mesh-core';
import { accumulate, collect, concatenate, gather } from '@meshloom/mesh-core/arrays';
import { meansOfRows, rowOf } from '@meshloom/mesh-core/geometry';
import { blocksOf, cellVertices, labelsOfMesh, SOLID_SHAPES } from '@meshloom/mesh-core/mesh';
import { type DerivedBlock, deriveMesh, type Midpoints } from '@meshloom/mesh-core/transfer';
import { CellLists } from '../cells/cell-lists.js';
import { type Core, ORIGIN_TAG } from './core.js';
import { nextCorner, type Skin } from './skin.js';
import type { Stacks } from './stacks.js';
import { isWallEdge } from './wall.js';

interface Numbering {
  /** The input's vertices that stay. The wall's come first. */
  readonly keptVertices: Int32Array;
  readonly coordinates: Float64Array;
  /** For each vertex of the core. */
  readonly ofCore: Int32Array;
  /** Levels above a stack's top give the top. */
  readonly ofStack: (stack: number, level: number) => number;
}

type Blocks = Partial<Record<CellShape, DerivedBlock>>;

/** Joins the stacks and the core into one mesh, with the groups and fields of the input. Its first triangles are the wall's. */
export function assemble(input: Mesh, skin: Skin, stacks: Stacks, core: Core): Mesh {
  const numbering = numberVertices(stacks, core);
  const { keptVertices, coordinates } = numbering;
  const lists = new CellLists();
  addStacks(lists, input, skin, stacks, numbering);
  addCore(lists, stacks, core, numbering);
  const cells: Blocks = lists.finish();
  const locator = new PointLocator(input);
  if (input.tags.some(({ columns }) => columns.tet)) relocateSolids(input, locator, coordinates, cells);
  const midpoints = [traceVertices(input, locator, coordinates.subarray(3 * keptVertices.length))];
  const source = { ...input, labels: { ...labelsOfMesh(input), periodicLinks: [] } };
  const mesh = { ...deriveMesh(source, { keptVertices, midpoints, cells }), coordinates };
  const labels = labelsOfMesh(mesh);
  labels.entityToPatch.fill(-1, keptVertices.length, countOf(mesh, 'vertex'));
  const { toWall } = core;
  const periodicLinks = labelsOfMesh(core.mesh).periodicLinks.map((link) => {
    const pairs: number[] = [];
    for (let at = 0; at < link.pairs.length; at += 2) {
      const pair = [...link.pairs.subarray(at, at + 2)];
      const count = toWall[pair[0]] < 0 ? 0 : stacks.countAt(toWall[pair[0]]);
      for (let level = 0; level < count; level++)
        pairs.push(...pair.map((one) => numbering.ofStack(toWall[one], level)));
      pairs.push(...pair.map((one) => numbering.ofCore[one]));
    }
    return { ...link, pairs: Int32Array.from(pairs) };
  });
  return { ...mesh, labels: { ...labels, periodicLinks } };
}

function numberVertices(stacks: Stacks, { mesh, toWall, toInput }: Core): Numbering {
  const { toMesh } = stacks.wall;
  const [still, moved] = [true, false].map((isStill) =>
    collect(toWall.length, (vertex) => toWall[vertex] < 0 && toInput[vertex] >= 0 === isStill),
  );
  const inner = concatenate([still, moved]);
  const starts = new Int32Array(toMesh.length + 1).map((_, k) =>
    k === 0 ? toMesh.length + inner.length : stacks.countAt(k - 1),
  );
  accumulate(starts);
  const ofStack = (stack: number, level: number): number => {
    const own = Math.min(level, starts[stack + 1] - starts[stack]);
    return own === 0 ? stack : starts[stack] + own - 1;
  };
  const ofCore = toWall.map((stack) => (stack < 0 ? -1 : ofStack(stack, stacks.depth)));
  inner.forEach((vertex, k) => (ofCore[vertex] = toMesh.length + k));
  const coordinates = new Float64Array(3 * starts[toMesh.length]);
  coordinates.set(gather(mesh.coordinates, inner, 3), 3 * toMesh.length);
  for (let stack = 0; stack < toMesh.length; stack++)
    for (let level = 0; level <= stacks.countAt(stack); level++)
      coordinates.set(stacks.pointAt(stack, level), 3 * ofStack(stack, level));
  return { keptVertices: concatenate([toMesh, gather(toInput, still)]), coordinates, ofCore, ofStack };
}

/** The wall and its curves, the solids above it, and what the stacks add to the faces and curves that they slide on. */
function addStacks(lists: CellLists, input: Mesh, skin: Skin, stacks: Stacks, { ofStack }: Numbering): void {
  const [{ wall }, firstTet, { entityToPatch }] = [stacks, firstOf(input, 'tet'), labelsOfMesh(input)];
  const addStack = (feet: readonly number[], origin: number): void => {
    for (let level = 0; level < stacks.depth; level++) {
      const [below, above] = [level, level + 1].map((own) => feet.map((foot) => ofStack(foot, own)));
      lists.addBetween(below, above, origin);
    }
  };
  const stored = cellVertices(input, 'triangle');
  const firstTriangle = firstOf(input, 'triangle');
  const storedCornersOf = (entity: number): number[] => [...rowOf(stored, 3, entity - firstTriangle)];
  for (const face of wall.triangleToSkin) {
    const corners = storedCornersOf(skin.entities[face]).map((vertex) => wall.fromMesh[vertex]);
    lists.add('triangle', corners, skin.entities[face]);
  }
  wall.triangleToSkin.forEach((face, k) => addStack([...rowOf(wall.triangles, 3, k)], firstTet + skin.tets[2 * face]));
  skin.patches.forEach((patch, face) => {
    if (patch < 0 || wall.patchToGroup[patch] >= 0) return;
    const feet = storedCornersOf(skin.entities[face]).map((vertex) => wall.fromMesh[vertex]);
    feet.forEach((foot, k) => {
      if (isWallEdge(wall, foot, feet[nextCorner(k)])) addStack([foot, feet[nextCorner(k)]], skin.entities[face]);
    });
  });
  for (const { vertices, count, first } of blocksOf(input, ['edge'])) {
    for (let edge = 0; edge < count; edge++) {
      if (entityToPatch[first + edge] < 0) continue;
      const feet = Array.from(rowOf(vertices, 2, edge), (vertex) => wall.fromMesh[vertex]);
      if (isWallEdge(wall, feet[0], feet[1])) lists.add('edge', feet, first + edge);
      else for (const foot of feet) if (foot >= 0) addStack([foot], first + edge);
    }
  }
}

function addCore(lists: CellLists, { wall }: Stacks, { mesh, toWall }: Core, { ofCore }: Numbering): void {
  const { entityToPatch } = labelsOfMesh(mesh);
  const columns = findTag(mesh, ORIGIN_TAG)?.columns as PerShape<{ values: Int32Array }>;
  for (const { shape, vertices, corners, count, first } of blocksOf(mesh, ['edge', 'triangle', 'tet'] as const)) {
    for (let cell = 0; cell < count; cell++) {
      const [own, patch] = [[...rowOf(vertices, corners, cell)], entityToPatch[first + cell]];
      if (shape !== 'tet' && (patch < 0 || wall.patchToGroup[patch] >= 0)) continue;
      if (shape === 'edge' && isWallEdge(wall, toWall[own[0]], toWall[own[1]])) continue;
      lists.add(
        shape,
        own.map((vertex) => ofCore[vertex]),
        columns[shape]?.values[cell] as number,
      );
    }
  }
}

/** Each solid takes its values from the tet that held its centre, if that is in its region. */
function relocateSolids(input: Mesh, locator: PointLocator, coordinates: Float64Array, cells: Blocks): void {
  const [{ entityToPatch }, firstTet] = [labelsOfMesh(input), firstOf(input, 'tet')];
  for (const shape of SOLID_SHAPES) {
    const block = cells[shape];
    if (!block) continue;
    locator.locate(meansOfRows(coordinates, 3, block.vertices, SHAPES[shape].corners)).cells.forEach((tet, cell) => {
      if (entityToPatch[firstTet + tet] === entityToPatch[block.origins[cell]]) block.origins[cell] = firstTet + tet;
    });
  }
}

/** Where points lie in the input. That is of no use without fields on the vertices. */
function traceVertices(input: Mesh, locator: PointLocator, points: Float64Array): Midpoints {
  const [count, firstTet] = [points.length / 3, firstOf(input, 'tet')];
  if (!input.tags.some(({ columns }) => columns.vertex))
    return { width: 1, parents: new Int32Array(count), hosts: new Int32Array(count).fill(firstTet) };
  const { cells, coordinates } = locator.locate(points);
  const weights = new Float64Array(4 * count);
  for (let point = 0; point < count; point++) {
    const own = coordinates.subarray(3 * point, 3 * point + 3);
    weights[4 * point] = 1 - own[0] - own[1] - own[2];
    weights.set(own, 4 * point + 1);
  }
  const parents = gather(cellVertices(input, 'tet'), cells, 4);
  return { width: 4, parents, weights, hosts: cells.map((tet) => firstTet + tet) };
}
