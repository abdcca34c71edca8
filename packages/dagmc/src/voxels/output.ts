import type { Mesh } from '@meshloom/mesh-core';
import { meshOfGrid } from '@meshloom/mesh-core/mesh';
import type { Voxels } from './voxels.js';

const PIECE_BYTES = 2 ** 20;
const DECIMALS = 12;
/** Room for any number with its comma. */
const ENTRY_BYTES = 32;
const [COMMA, POINT, ZERO, NEWLINE] = new TextEncoder().encode(',.0\n');

const placeAlong = ({ grid, bounds: { min, max } }: Voxels, axis: number, index: number): number =>
  (min[axis] * (grid[axis] - index) + max[axis] * index) / grid[axis];

/** A hex for each voxel, with a field for each material. */
export function meshOfVoxels(voxels: Voxels): Mesh {
  const lines = voxels.grid.map((count, axis) =>
    Array.from({ length: count + 1 }, (_, index) => placeAlong(voxels, axis, index)),
  );
  const tags = voxels.materials.map(({ name, fractions }) => ({
    name,
    components: 1,
    columns: { hex: { values: fractions } },
  }));
  return { ...meshOfGrid(lines), tags };
}

/** The text of a CSV file, piece by piece: a voxel's indices from 0, its centre, and the fraction of each material. */
export function* csvOfVoxels(voxels: Voxels): Generator<string> {
  const decoder = new TextDecoder();
  for (const bytes of csvBytesOfVoxels(voxels)) yield decoder.decode(bytes);
}

/** The same in UTF-8. Each piece is overwritten by the next. */
export function* csvBytesOfVoxels(voxels: Voxels): Generator<Uint8Array> {
  const { grid, materials } = voxels;
  const quoted = (name: string): string => (/[",\r\n]/.test(name) ? `"${name.replaceAll('"', '""')}"` : name);
  yield new TextEncoder().encode(`i,j,k,x,y,z,${materials.map(({ name }) => quoted(name)).join()}\n`);
  const [nx, ny, nz] = grid;
  const [is, js, ks] = grid.map((count) => tableOf(count, (index) => `${index},`));
  const [xs, ys, zs] = grid.map((count, axis) =>
    tableOf(count, (index) => `${axis > 0 ? ',' : ''}${Number(placeAlong(voxels, axis, index + 0.5).toPrecision(15))}`),
  );
  const bytes = new Uint8Array(PIECE_BYTES + nx * ENTRY_BYTES * (materials.length + 6));
  const view = new DataView(bytes.buffer);
  const columns = materials.map(({ fractions }) => fractions);
  const putRow = (start: number, j: number, k: number): number => {
    let at = start;
    for (let i = 0, voxel = (k * ny + j) * nx; i < nx; i++, voxel++) {
      at = putEntry(view, putEntry(view, putEntry(view, at, is, i), js, j), ks, k);
      at = putEntry(view, putEntry(view, putEntry(view, at, xs, i), ys, j), zs, k);
      for (let column = 0; column < columns.length; column++) at = putFraction(bytes, at, columns[column][voxel]);
      bytes[at++] = NEWLINE;
    }
    return at;
  };
  let end = 0;
  for (let row = 0; row < ny * nz; row++) {
    end = putRow(end, row % ny, Math.floor(row / ny));
    if (end < PIECE_BYTES) continue;
    yield bytes.subarray(0, end);
    end = 0;
  }
  yield bytes.subarray(0, end);
}

/** Short texts that are copied four bytes at a time. An entry is its length, and then its characters. */
function tableOf(count: number, textOf: (index: number) => string): DataView {
  const bytes = new Uint8Array(ENTRY_BYTES * count);
  for (let index = 0, at = 0; index < count; index++, at += ENTRY_BYTES)
    bytes[at] = putText(bytes, at + 1, textOf(index)) - at - 1;
  return new DataView(bytes.buffer);
}

function putEntry(view: DataView, at: number, table: DataView, index: number): number {
  const length = table.getUint8(ENTRY_BYTES * index);
  for (let k = 0; k < length; k += 4) view.setInt32(at + k, table.getInt32(ENTRY_BYTES * index + 1 + k, true), true);
  return at + length;
}

function putText(bytes: Uint8Array, at: number, text: string): number {
  for (let k = 0; k < text.length; k++) bytes[at + k] = text.charCodeAt(k);
  return at + text.length;
}

/** Writes a comma, and what `String` makes of the rounded fraction. */
function putFraction(bytes: Uint8Array, start: number, fraction: number): number {
  bytes[start] = COMMA;
  bytes[start + 1] = fraction === 1 ? ZERO + 1 : ZERO;
  if (fraction === 0 || fraction === 1) return start + 2;
  const units = Math.round(10 ** DECIMALS * fraction);
  if (!(units >= 1e6 && units < 10 ** DECIMALS)) return putText(bytes, start + 1, String(units / 10 ** DECIMALS));
  bytes[start + 2] = POINT;
  let high = (units / 1e6) | 0;
  let low = (units - 1e6 * high) | 0;
  for (let at = start + 8; at > start + 2; at--, high = (high / 10) | 0, low = (low / 10) | 0) {
    bytes[at] = ZERO + (high % 10);
    bytes[at + 6] = ZERO + (low % 10);
  }
  let end = start + 3 + DECIMALS;
  while (bytes[end - 1] === ZERO) end--;
  return end;
}
