import { type CellShape, countOf, firstOf, type Mesh, SHAPES } from '@meshloom/mesh-core';
import { concatenate, gather, groupItems, listAt, type Lists, lowerBound, sequence } from '@meshloom/mesh-core/arrays';
import { type Block, blocksOf, cellVertices, FACE_SHAPES, SOLID_SHAPES } from '@meshloom/mesh-core/mesh';
import { type DerivedEntities, deriveFaces, startEntities } from '@meshloom/mesh-core/topology';
import { type DerivedBlock, deriveMesh } from '@meshloom/mesh-core/transfer';

/** The cells of one shape, of which the first has the number `first`. */
type Cells = Pick<Block<CellShape>, 'shape' | 'vertices' | 'corners' | 'count' | 'first'>;

/** For each vertex, edge and face of the groups' skins, the groups that have it, with its entity number in each. */
export interface Copies {
  readonly offsets: Int32Array;
  readonly groups: Int32Array;
  readonly entities: Int32Array;
}

/** What the groups store beside their solids, numbered as in a mesh. The part's own edges and faces come first in their shapes. */
interface Skins {
  readonly sides: readonly Cells[];
  /** For each entity, that of the part in which it lies. */
  readonly hosts: Int32Array;
  /** For each face, and each edge that lies on none: its entity and those of its edges, repeated to fill the row. */
  readonly rows: Int32Array;
  /** Two solids for each row, or -1. */
  readonly solids: Int32Array;
}

const ROW_WIDTH = 5;

/**
 * A part, split into groups of solids. A group stores the part's edges and faces that it touches, its faces toward other
 * values of `solidToPart`, and their edges. Vertices and solids keep their order.
 */
export class SplitPart {
  readonly copies: Copies;
  private readonly mesh: Mesh;
  /** The part's own number of its first edge, triangle and quad. */
  private readonly firstStored: readonly number[];
  private readonly sides: readonly Cells[];
  private readonly blocks: readonly Block<CellShape>[];
  /** By group: its entities of the skins, and its solid numbers. */
  private readonly entities: Lists;
  private readonly solids: Lists;
  /** Beside `entities.items`. */
  private readonly hosts: Int32Array;
  private readonly vertexOldToNew: Int32Array;

  constructor(mesh: Mesh, solidToGroup: Int32Array, groupCount: number, solidToPart = solidToGroup) {
    const skins = findSkins(mesh, solidToPart);
    // The derived faces are cached for as long as the original `cells` live.
    this.mesh = { ...mesh, cells: { ...mesh.cells } };
    this.sides = skins.sides;
    this.firstStored = skins.sides.map(({ shape }) => firstOf(mesh, shape));
    this.blocks = blocksOf(mesh, SOLID_SHAPES);
    this.solids = groupItems(solidToGroup, groupCount);
    this.vertexOldToNew = new Int32Array(countOf(mesh, 'vertex'));

    const uses = listUses(skins, this.blocks, this.solids, solidToGroup);
    const byEntity = groupItems(uses.entities, skins.hosts.length);
    const groups = gather(uses.groups, byEntity.items);
    const { offsets, items } = groupItems(groups, groupCount);
    this.copies = { offsets: byEntity.offsets, groups, entities: placesInLists(offsets, items, groups) };
    this.entities = { offsets, items: gather(uses.entities, gather(byEntity.items, items)) };
    this.hosts = gather(skins.hosts, this.entities.items);
  }

  /** Where `copies` lists a vertex, edge or face of the part. */
  renumber(entity: number): number {
    const { firstStored, sides } = this;
    const shape = entity < firstStored[2] ? 1 : 2;
    return entity < firstStored[1] ? entity : entity - firstStored[shape] + sides[shape].first;
  }

  /** A group's vertices, edges and faces, as `copies` numbers them. */
  entitiesOf(group: number): Int32Array {
    return listAt(this.entities, group);
  }

  meshOf(group: number): Mesh {
    const { vertexOldToNew } = this;
    const entities = this.entitiesOf(group);
    const start = this.entities.offsets[group];
    const keptVertices = entities.subarray(0, lowerBound(entities, vertexOldToNew.length));
    invertInto(vertexOldToNew, keptVertices);
    const cells: Partial<Record<CellShape, DerivedBlock>> = {};
    for (const side of this.sides) {
      const from = lowerBound(entities, side.first);
      const to = lowerBound(entities, side.first + side.count);
      const vertices = pickCorners(side, entities.subarray(from, to), vertexOldToNew);
      cells[side.shape] = { vertices, origins: this.hosts.subarray(start + from, start + to) };
    }
    const solids = listAt(this.solids, group);
    for (const block of this.blocks) {
      const { offset, count, first } = block;
      const origins = solids.slice(lowerBound(solids, offset), lowerBound(solids, offset + count));
      shift(origins, first - offset);
      cells[block.shape] = { vertices: pickCorners(block, origins, vertexOldToNew), origins };
    }
    return deriveMesh(this.mesh, { keptVertices, cells });
  }
}

function invertInto(oldToNew: Int32Array, newToOld: Int32Array): void {
  for (let index = 0; index < newToOld.length; index++) oldToNew[newToOld[index]] = index;
}

function shift(values: Int32Array, by: number): void {
  for (let at = 0; at < values.length; at++) values[at] += by;
}

function pickCorners({ vertices, corners, first }: Cells, cells: Int32Array, vertexOldToNew: Int32Array): Int32Array {
  const picked = new Int32Array(cells.length * corners);
  for (let i = 0, at = 0; i < cells.length; i++) {
    const from = (cells[i] - first) * corners;
    for (let k = 0; k < corners; k++) picked[at++] = vertexOldToNew[vertices[from + k]];
  }
  return picked;
}

/** For each item, its position within its list. */
function placesInLists(offsets: Int32Array, items: Int32Array, itemToList: Int32Array): Int32Array {
  const places = new Int32Array(items.length);
  for (let at = 0; at < items.length; at++) places[items[at]] = at - offsets[itemToList[items[at]]];
  return places;
}

function findSkins(mesh: Mesh, solidToPart: Int32Array): Skins {
  const vertexCount = countOf(mesh, 'vertex');
  const faces = FACE_SHAPES.map((shape) => {
    const { table, hosts, solids } = deriveFaces(mesh, shape);
    const kept = listKeptFaces(solids, countOf(mesh, shape), solidToPart);
    const vertices = gather(table.vertices, kept, table.corners);
    vertices.set(cellVertices(mesh, shape));
    return { shape, vertices, hosts: gather(hosts, kept), solids: gather(solids, kept, 2) };
  });
  const faceCount = faces[0].hosts.length + faces[1].hosts.length;
  const storedEdges = countOf(mesh, 'edge');
  const edges = startEntities(mesh, 'edge', faces[0].vertices.length + faces[1].vertices.length);
  const rows = new Int32Array(ROW_WIDTH * (faceCount + storedEdges));
  const hasRow = new Uint8Array(edges.hosts.length);
  addEdges(edges, faces[0], rows, vertexCount, hasRow);
  addEdges(edges, faces[1], rows.subarray(ROW_WIDTH * faces[0].hosts.length), vertexCount, hasRow);
  const edgeVertices = edges.table.vertices.slice();
  edgeVertices.set(cellVertices(mesh, 'edge'));
  const firstFace = vertexCount + edges.table.count;
  numberRows(rows, faceCount, firstFace);

  const besideEdges: number[] = [];
  for (const block of hasRow.subarray(0, storedEdges).includes(0) ? blocksOf(mesh, SOLID_SHAPES) : []) {
    visitEdges(block, edges, (edge, solid) => {
      if (hasRow[edge]) return;
      hasRow[edge] = 1;
      const start = ROW_WIDTH * (faceCount + besideEdges.length / 2);
      rows.fill(vertexCount + edge, start, start + ROW_WIDTH);
      besideEdges.push(solid, -1);
    });
  }

  let first = vertexCount;
  const all = [
    { shape: 'edge' as const, vertices: edgeVertices, hosts: edges.hosts.subarray(0, edges.table.count) },
    ...faces,
  ];
  return {
    sides: all.map(({ shape, vertices, hosts: { length: count } }) => {
      first += count;
      return { shape, vertices, corners: SHAPES[shape].corners, count, first: first - count };
    }),
    hosts: concatenate([sequence(vertexCount), ...all.map(({ hosts }) => hosts)]),
    rows,
    solids: concatenate([...faces.map(({ solids }) => solids), Int32Array.from(besideEdges)]),
  };
}

function numberRows(rows: Int32Array, count: number, first: number): void {
  for (let row = 0; row < count; row++) rows[ROW_WIDTH * row] = first + row;
}

/** The stored faces, and those with a solid of a part on one side only. */
function listKeptFaces(solids: Int32Array, stored: number, solidToPart: Int32Array): Int32Array {
  const kept = new Int32Array(solids.length >> 1);
  let count = 0;
  for (let face = 0; face < kept.length; face++) {
    const other = solids[2 * face + 1];
    if (other < 0 || face < stored || solidToPart[solids[2 * face]] !== solidToPart[other]) kept[count++] = face;
  }
  return kept.subarray(0, count);
}

/** Adds the edges of faces to the table, and their entities to the faces' rows. */
function addEdges(
  { table, hosts }: DerivedEntities,
  faces: { vertices: Int32Array; hosts: Int32Array; solids: Int32Array },
  rows: Int32Array,
  firstEdge: number,
  hasRow: Uint8Array,
): void {
  const { vertices, hosts: faceHosts, solids } = faces;
  const corners = (vertices.length / faceHosts.length) | 0;
  for (let face = 0; face < faceHosts.length; face++) {
    const start = face * corners;
    for (let k = 0, previous = vertices[start + corners - 1]; k < corners; previous = vertices[start + k++]) {
      // The host is noted ahead, where it stays if the edge turns out to be new.
      hosts[table.count] = faceHosts[face];
      const edge = table.locateEdge(previous, vertices[start + k], true);
      rows[ROW_WIDTH * face + 1 + k] = rows[ROW_WIDTH * face + 4] = firstEdge + edge;
      if (solids[2 * face] >= 0) hasRow[edge] = 1;
    }
  }
}

/** Visits each use that a block's solids make of an edge in the table. */
function visitEdges(
  { shape, vertices, corners, count, offset }: Block<CellShape>,
  { table }: DerivedEntities,
  visit: (edge: number, solid: number) => void,
): void {
  const { edges } = SHAPES[shape];
  for (let cell = 0; cell < count; cell++) {
    for (let k = 0; k < edges.length; k++) {
      const edge = table.find(vertices, cell * corners, edges[k]);
      if (edge >= 0) visit(edge, offset + cell);
    }
  }
}

/** Each pair of a group and an entity that it has, by rising group. */
function listUses(
  skins: Skins,
  blocks: readonly Block[],
  solids: Lists,
  solidToGroup: Int32Array,
): { entities: Int32Array; groups: Int32Array } {
  const groupCount = solids.offsets.length - 1;
  const rows = groupRows(skins.solids, solidToGroup, groupCount);
  const capacity = blocks.reduce((sum, { vertices }) => sum + vertices.length, 1 + ROW_WIDTH * rows.items.length);
  const [entities, groups] = [new Int32Array(capacity), new Int32Array(capacity)];
  const lastGroups = new Int32Array(skins.hosts.length).fill(-1);
  let count = 0;
  for (let group = 0; group < groupCount; group++) {
    const start = count;
    const own = listAt(solids, group);
    for (const { vertices, corners, count: size, offset } of blocks) {
      const cells = own.subarray(lowerBound(own, offset), lowerBound(own, offset + size));
      count = appendNew({ entities, count, lastGroups, group }, vertices, corners, cells, offset);
    }
    count = appendNew({ entities, count, lastGroups, group }, skins.rows, ROW_WIDTH, listAt(rows, group), 0);
    groups.fill(group, start, count);
  }
  return { entities: entities.subarray(0, count), groups };
}

/** For each group, the rows that have one of its solids. */
function groupRows(solids: Int32Array, solidToGroup: Int32Array, groupCount: number): Lists {
  const sideToGroup = new Int32Array(solids.length);
  for (let side = 0; side < solids.length; side++)
    sideToGroup[side] = solids[side] < 0 ? -1 : solidToGroup[solids[side]];
  const { offsets, items } = groupItems(sideToGroup, groupCount);
  for (let at = 0; at < items.length; at++) items[at] >>= 1;
  return { offsets, items };
}

/** Appends those entities in the `chosen` rows that the group lacks so far. Gives the new count. */
function appendNew(
  {
    entities,
    count,
    lastGroups,
    group,
  }: { entities: Int32Array; count: number; lastGroups: Int32Array; group: number },
  rows: Int32Array,
  width: number,
  chosen: Int32Array,
  firstRow: number,
): number {
  for (let i = 0; i < chosen.length; i++) {
    for (let at = (chosen[i] - firstRow) * width, end = at + width; at < end; at++) {
      // Whether an entity is new cannot be predicted, so it pays not to branch on it.
      const entity = (entities[count] = rows[at]);
      count += (lastGroups[entity] - group) >>> 31;
      lastGroups[entity] = group;
    }
  }
  return count;
}
