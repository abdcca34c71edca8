import { type CellShape, countOf, type Mesh, type PerShape, SHAPES, type ShapeTopology } from '@meshloom/mesh-core';
import { gather, groupItems } from '@meshloom/mesh-core/arrays';
import { rowOf } from '@meshloom/mesh-core/geometry';
import { type Block, blocksOf, CELL_SHAPES } from '@meshloom/mesh-core/mesh';
import { type DerivedEntities, deriveEntities, type EntityTable } from '@meshloom/mesh-core/topology';
import type { Midpoints } from '@meshloom/mesh-core/transfer';
import { CellWriter, copyCorners, type Subdivision } from './cell-writer.js';
import { allEdgesOf, CENTRE_SLOT, FIRST_EDGE_SLOT, FIRST_FACE_SLOT } from './reference-cells.js';
import type { Span } from './span.js';
import { SplitEdges } from './split-edges.js';
import { dependsOnRanks, SWEPT, type Template, templateFor, TET_DIAGONALS } from './templates.js';

export interface RefineOptions {
  /**
   * Pairs of vertices whose edges are not split, nor those across quads from them. `LayerEdges` finds the ones that
   * keep boundary layers as thick as they are. One list serves any number of rounds. Default: none.
   */
  readonly wholeEdges?: Int32Array;
  /** Splits only the section of an extruded or revolved mesh. `wholeEdges` then default to those along the span. */
  readonly span?: Span;
}

/** The new vertices in the middle of edges, or of quads. */
interface Middles extends Midpoints {
  readonly table: EntityTable;
  readonly entityToVertex: Int32Array;
}

/**
 * Splits every cell once. Every choice on a face, and the order of the new vertices on it, follows from the order of
 * its corners. So parts that order their shared vertices alike still conform, and still order them alike.
 */
export function refineUniformly(mesh: Mesh, options: RefineOptions = {}): Subdivision {
  const splitEdges = new SplitEdges(mesh, options);
  const vertexCount = countOf(mesh, 'vertex');
  const quads = deriveEntities(mesh, 'quad');
  const quadVertices = quads.table.vertices;
  const onEdges = placeMiddles(
    deriveEntities(mesh, 'edge'),
    (edge) => splitEdges.isSplit(edge),
    vertexCount,
    vertexCount,
  );
  const onQuads = placeMiddles(
    quads,
    (quad) => splitEdges.splitsAllOfQuad(quadVertices, 4 * quad),
    vertexCount,
    vertexCount + onEdges.hosts.length,
  );
  const blocks = blocksOf(mesh, CELL_SHAPES);
  const childCounts: PerShape<number> = {};
  const choices = blocks.map((block) => chooseTemplates(mesh, block, splitEdges, childCounts));
  const writer = new CellWriter(mesh, childCounts, [onEdges, onQuads]);
  blocks.forEach((block, k) => splitBlock(block, choices[k], onEdges, onQuads, writer));
  return writer.finish();
}

/** Numbers the middles of the chosen edges or quads by their lowest vertex, and then by the vertex opposite it. */
function placeMiddles(
  { table, hosts }: DerivedEntities,
  isChosen: (entity: number) => boolean,
  vertexCount: number,
  first: number,
): Middles {
  const { vertices, corners: width, count } = table;
  const opposite = new Int32Array(count);
  for (let entity = 0; entity < count; entity++)
    opposite[entity] = isChosen(entity) ? vertices[entity * width + width / 2] : -1;
  const byOpposite = groupItems(opposite, vertexCount).items;
  const lowest = byOpposite.map((entity) => vertices[entity * width]);
  const order = gather(byOpposite, groupItems(lowest, vertexCount).items);
  const entityToVertex = new Int32Array(count).fill(-1);
  for (let k = 0; k < order.length; k++) entityToVertex[order[k]] = first + k;
  return { width, parents: gather(vertices, order, width), hosts: gather(hosts, order), table, entityToVertex };
}

interface Choices {
  readonly templates: Template[];
  readonly cellToTemplate: Int32Array;
}

function chooseTemplates(
  mesh: Mesh,
  block: Block<CellShape>,
  splitEdges: SplitEdges,
  childCounts: PerShape<number>,
): Choices {
  const { shape, vertices, corners, count } = block;
  const [{ edges }, allEdges] = [SHAPES[shape], allEdgesOf(shape)];
  const positions = new Map<Template, number>();
  const uses: number[] = [];
  const cellToTemplate = new Int32Array(count);
  for (let cell = 0, start = 0; cell < count; cell++, start += corners) {
    const mask = splitEdges.maskOf(vertices, start, edges);
    let variant = 0;
    if (mask === allEdges) variant = shape === 'tet' ? shortestDiagonal(mesh.coordinates, vertices, start) : 0;
    else if (splitEdges.isSwept) variant = SWEPT;
    else if (dependsOnRanks(shape, mask)) variant = packRanks(vertices, start, corners);
    const template = templateFor(shape, mask, variant);
    let position = positions.get(template);
    if (position === undefined) positions.set(template, (position = uses.push(0) - 1));
    uses[(cellToTemplate[cell] = position)]++;
  }
  for (const [{ groups }, position] of positions) {
    for (const group of groups)
      childCounts[group.shape] = (childCounts[group.shape] ?? 0) + uses[position] * group.count;
  }
  return { templates: [...positions.keys()], cellToTemplate };
}

function packRanks(vertices: Int32Array, start: number, corners: number): number {
  let packed = 0;
  for (let k = 0; k < corners; k++) {
    for (let other = 0; other < corners; other++)
      if (vertices[start + other] < vertices[start + k]) packed += 1 << (3 * k);
  }
  return packed;
}

function shortestDiagonal(xyz: Float64Array, vertices: Int32Array, start: number): number {
  let shortest = 0;
  let least = Infinity;
  for (let k = 0; k < TET_DIAGONALS.length; k++) {
    const ends = TET_DIAGONALS[k];
    let squared = 0;
    for (let axis = 0; axis < 3; axis++) {
      const near = xyz[3 * vertices[start + ends[0]] + axis] + xyz[3 * vertices[start + ends[1]] + axis];
      const far = xyz[3 * vertices[start + ends[2]] + axis] + xyz[3 * vertices[start + ends[3]] + axis];
      squared += (far - near) * (far - near);
    }
    if (squared >= least) continue;
    shortest = k;
    least = squared;
  }
  return shortest;
}

function splitBlock(
  block: Block<CellShape>,
  choices: Choices,
  onEdges: Middles,
  onQuads: Middles,
  writer: CellWriter,
): void {
  const { shape, vertices, corners, count, first } = block;
  const { edges, faces } = SHAPES[shape];
  const slotToVertex = new Int32Array(CENTRE_SLOT + 1);
  const [edgeSlots, faceSlots] = [slotToVertex.subarray(FIRST_EDGE_SLOT), slotToVertex.subarray(FIRST_FACE_SLOT)];
  for (let cell = 0; cell < count; cell++) {
    const template = choices.templates[choices.cellToTemplate[cell]];
    copyCorners(slotToVertex, vertices, cell, corners);
    findMiddles(edgeSlots, vertices, cell * corners, edges, onEdges);
    findMiddles(faceSlots, vertices, cell * corners, faces, onQuads);
    if (template.usesCentre) slotToVertex[CENTRE_SLOT] = writer.addCentre(rowOf(vertices, corners, cell), first + cell);
    addChildren(writer, template, slotToVertex, first + cell);
  }
}

function findMiddles(
  slots: Int32Array,
  vertices: Int32Array,
  start: number,
  sides: ShapeTopology['faces'],
  middles: Middles,
): void {
  for (let k = 0; k < sides.length; k++) {
    if (sides[k].length === middles.width)
      slots[k] = middles.entityToVertex[middles.table.find(vertices, start, sides[k])];
  }
}

function addChildren(writer: CellWriter, { groups }: Template, slotToVertex: Int32Array, parent: number): void {
  for (let k = 0; k < groups.length; k++)
    writer.addCells(groups[k].shape, groups[k].count, groups[k].slots, slotToVertex, parent);
}
