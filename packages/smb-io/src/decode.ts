import {
  type CellShape,
  type Classification,
  type Mesh,
  MeshloomError,
  type Shape,
  SHAPES,
  type Tag,
} from '@meshloom/mesh-core';
import { gather, lowerBound } from '@meshloom/mesh-core/arrays';
import { byShape, CELL_SHAPES, entityCount, FACE_SHAPES, ModelEntities, SOLID_SHAPES } from '@meshloom/mesh-core/mesh';
import { EntityTable, OWN_CORNERS, SIDE_SHAPES, type SideShape } from '@meshloom/mesh-core/topology';
import { pickRows } from '@meshloom/mesh-core/transfer';
import { readTables, type SmbTables } from './decode-tables.js';
import { listedSides, type PeerList, type SmbHeader, type SmbPart } from './layout.js';

export interface DecodeOptions {
  /** What messages call the file. */
  readonly file?: string;
  /**
   * Store every edge and face, under its index in the file. By default the mesh keeps only those that say something:
   * on the model's boundary or the part's, tagged, matched, or part of no larger cell.
   */
  readonly keepAllEntities?: boolean;
}

export interface DecodedSmbPart extends SmbPart, SmbHeader {
  readonly dimension: number;
  readonly remotes: NonNullable<SmbPart['remotes']>;
  readonly matches: NonNullable<SmbPart['matches']>;
}

type Corners = Record<CellShape, Int32Array>;
/** The file's indices of the entities to store; undefined for all. */
type Kept = Partial<Record<Shape, Int32Array>>;

/** Reads the bytes of an uncompressed `.smb` file, of version 0 to 6. */
export function decodeSmb(bytes: Uint8Array, options: DecodeOptions = {}): DecodedSmbPart {
  const { file = 'mesh.smb', keepAllEntities = false } = options;
  const tables = readTables(bytes, file);
  const corners = { edge: tables.downward.edge } as Corners;
  for (const shape of [...FACE_SHAPES, ...SOLID_SHAPES]) corners[shape] = recoverCorners(shape, tables, corners, file);
  const kept: Kept = keepAllEntities ? {} : chooseStored(tables, corners);
  const cells: Mesh['cells'] = {};
  for (const shape of CELL_SHAPES) {
    const vertices = kept[shape] ? gather(corners[shape], kept[shape], SHAPES[shape].corners) : corners[shape];
    if (vertices.length > 0) cells[shape] = { vertices };
  }
  const bare = { coordinates: tables.coordinates, cells };
  refuseTwins(bare, file);
  const tags = tables.tags.map((tag) => keepRows(tag, kept));
  const mesh = { ...bare, tags, sets: [], classification: indexClassification(tables, kept, entityCount(bare), file) };
  // Old files list empty links to parts that do not exist.
  const isKept = ({ indices }: PeerList): boolean => keepAllEntities || indices.length > 0;
  const matches = byShape(['vertex', ...SIDE_SHAPES], (shape) =>
    (tables.matches[shape] ?? []).filter(isKept).map(({ peer, indices }) => {
      const stored = kept[shape];
      return { peer, indices: stored ? indices.map((index) => lowerBound(stored, index)) : indices };
    }),
  );
  return { ...tables.header, mesh, remotes: tables.remotes.filter(isKept), matches, metadata: tables.metadata };
}

const damaged = (file: string, reason: string): MeshloomError =>
  new MeshloomError({ file, reason, remedy: 'The file is damaged. Copy or write it again.' });

/** A corner is the one vertex that all of the sides around it hold. */
function recoverCorners(
  shape: Exclude<CellShape, 'edge'>,
  tables: SmbTables,
  lower: Corners,
  file: string,
): Int32Array {
  const sides = listedSides(shape);
  const downward = tables.downward[shape];
  const [count, width] = [tables.header.counts[shape], SHAPES[shape].corners];
  const recovered = new Int32Array(count * width);
  // Only a damaged table takes the slow way, which finds the first fault.
  if (SHAPES[shape].dimension === 2 && joinEdges(recovered, downward, lower.edge, width)) return recovered;
  for (let corner = 0; corner < width; corner++) {
    const [first, ...others] = sides.flatMap(({ shape: own, corners }, k): SideColumn[] =>
      corners.includes(corner)
        ? [{ indices: downward.subarray(k), stride: sides.length, vertices: lower[own], width: corners.length }]
        : [],
    );
    const candidates = new Uint8Array(count).fill((1 << first.width) - 1);
    for (const other of others) keepCommon(candidates, first, other);
    const open = pickCorners(recovered, corner, candidates, first);
    if (open >= 0) throw damaged(file, `the sides of ${shape} ${open} do not close around its corner ${corner}`);
  }
  return recovered;
}

/** Walks around each face. Tells whether all edges meet end to end, in distinct corners. */
function joinEdges(recovered: Int32Array, edges: Int32Array, ends: Int32Array, width: number): boolean {
  for (let start = 0; start < edges.length; start += width) {
    const first = ends[2 * edges[start]];
    const last = 2 * edges[start + width - 1];
    let vertex = first === ends[last] || first === ends[last + 1] ? first : ends[2 * edges[start] + 1];
    for (let at = start; at < start + width; at++) {
      const from = ends[2 * edges[at]];
      const to = ends[2 * edges[at] + 1];
      if (from === to || (from !== vertex && to !== vertex)) return false;
      if (at > start + 1 && vertex === recovered[at - 2]) return false;
      recovered[at] = vertex;
      vertex ^= from ^ to;
    }
    if (vertex !== recovered[start]) return false;
  }
  return true;
}

/** One side of each cell: every `stride`-th of the `indices` names a row of `width` vertices. */
interface SideColumn {
  readonly indices: Int32Array;
  readonly stride: number;
  readonly vertices: Int32Array;
  readonly width: number;
}

/** `candidates` has a bit for each vertex of a cell's `first` side. Clears those that its `other` side lacks. */
function keepCommon(candidates: Uint8Array, first: SideColumn, other: SideColumn): void {
  const { indices, stride, vertices, width } = first;
  const { indices: otherIndices, vertices: theirs, width: otherWidth } = other;
  for (let cell = 0; cell < candidates.length; cell++) {
    const own = indices[cell * stride] * width;
    const start = otherIndices[cell * stride] * otherWidth;
    const a = theirs[start];
    const b = theirs[start + 1];
    const c = theirs[start + (otherWidth >> 1)];
    const d = theirs[start + otherWidth - 1];
    let common = 0;
    for (let k = 0; k < width; k++) {
      const vertex = vertices[own + k];
      if (vertex === a || vertex === b || vertex === c || vertex === d) common |= 1 << k;
    }
    candidates[cell] &= common;
  }
}

/** Takes each cell's first candidate as its `corner`. Gives a cell that has none, or has that vertex already, and else -1. */
function pickCorners(recovered: Int32Array, corner: number, candidates: Uint8Array, first: SideColumn): number {
  const { indices, stride, vertices, width } = first;
  const corners = (recovered.length / candidates.length) | 0;
  for (let cell = 0; cell < candidates.length; cell++) {
    const bits = candidates[cell];
    if (bits === 0) return cell;
    const vertex = vertices[indices[cell * stride] * width + 31 - Math.clz32(bits & -bits)];
    for (let k = 0; k < corner; k++) if (recovered[cell * corners + k] === vertex) return cell;
    recovered[cell * corners + corner] = vertex;
  }
  return -1;
}

const [BOUNDS_A_CELL, SAYS_SOMETHING] = [1, 2];

/** Flags one side of each cell, by whether it is classified as the cell is. */
function flagSides(flags: Uint8Array, theirs: Int32Array, own: Int32Array, indices: Int32Array, stride: number): void {
  for (let cell = 0; 2 * cell < own.length; cell++) {
    const index = indices[cell * stride];
    const inherits = theirs[2 * index] === own[2 * cell] && theirs[2 * index + 1] === own[2 * cell + 1];
    flags[index] |= inherits ? BOUNDS_A_CELL : SAYS_SOMETHING;
  }
}

function chooseStored(tables: SmbTables, corners: Corners): Kept {
  const { counts } = tables.header;
  const flags = byShape(SIDE_SHAPES, (shape) => new Uint8Array(counts[shape]));
  for (const shape of [...FACE_SHAPES, ...SOLID_SHAPES]) {
    const [sides, downward, own] = [listedSides(shape), tables.downward[shape], tables.classification[shape]];
    sides.forEach((side, k) =>
      flagSides(flags[side.shape], tables.classification[side.shape], own, downward.subarray(k), sides.length),
    );
  }
  const isShared = new Uint8Array(counts.vertex);
  for (const { indices } of tables.remotes) for (const vertex of indices) isShared[vertex] = 1;
  return byShape(SIDE_SHAPES, (shape: SideShape) => {
    const [own, vertices, width] = [flags[shape], corners[shape], SHAPES[shape].corners];
    for (const { indices } of tables.matches[shape] ?? []) for (const index of indices) own[index] |= SAYS_SOMETHING;
    for (const { columns } of tables.tags) {
      const column = columns[shape];
      for (let index = 0; column && index < own.length; index++)
        if (column.present?.[index] !== 0) own[index] |= SAYS_SOMETHING;
    }
    // Parts must agree on the corner order of what they share, so that is kept too.
    if (tables.remotes.length > 0) flagShared(own, vertices, width, isShared);
    return listKept(own);
  });
}

function flagShared(flags: Uint8Array, vertices: Int32Array, width: number, isShared: Uint8Array): void {
  for (let index = 0; index < flags.length; index++) {
    let areShared = 1;
    for (let k = 0; k < width; k++) areShared &= isShared[vertices[index * width + k]];
    flags[index] |= areShared * SAYS_SOMETHING;
  }
}

function listKept(flags: Uint8Array): Int32Array {
  const kept = new Int32Array(flags.length);
  let count = 0;
  for (let index = 0; index < flags.length; index++) if (flags[index] !== BOUNDS_A_CELL) kept[count++] = index;
  return kept.slice(0, count);
}

function refuseTwins({ cells, coordinates }: Pick<Mesh, 'cells' | 'coordinates'>, file: string): void {
  for (const shape of SIDE_SHAPES) {
    const vertices = cells[shape]?.vertices;
    if (!vertices) continue;
    const { corners } = SHAPES[shape];
    const table = new EntityTable(corners, coordinates.length / 3, vertices.length / corners);
    for (let start = 0; start < vertices.length; start += corners) {
      if (table.add(vertices, start, OWN_CORNERS) === start / corners) continue;
      throw damaged(
        file,
        `two ${shape}s have the same vertices, ${vertices.subarray(start, start + corners).join(' ')}`,
      );
    }
  }
}

function keepRows(tag: Tag, kept: Kept): Tag {
  const columns = { ...tag.columns };
  for (const shape of SIDE_SHAPES) {
    const [column, rows] = [columns[shape], kept[shape]];
    if (column && rows) columns[shape] = pickRows(column, rows, tag.components);
  }
  return { ...tag, columns };
}

function indexClassification(tables: SmbTables, kept: Kept, total: number, file: string): Classification {
  const entityToModel = new Int32Array(total);
  const entities = new ModelEntities();
  let [at, lastKey, last] = [0, NaN, -1];
  for (const shape of ['vertex', ...CELL_SHAPES] as const) {
    const pairs = kept[shape] ? gather(tables.classification[shape], kept[shape], 2) : tables.classification[shape];
    for (let i = 0; i < pairs.length; i += 2) {
      const dimension = pairs[i + 1];
      if (dimension < 0 || dimension > 3)
        throw damaged(file, `a ${shape} lies on a model entity of dimension ${dimension}`);
      const key = 4 * pairs[i] + dimension;
      if (key !== lastKey) {
        last = entities.positionOf(dimension, pairs[i]);
        lastKey = key;
      }
      entityToModel[at++] = last;
    }
  }
  return entities.classify(entityToModel);
}
