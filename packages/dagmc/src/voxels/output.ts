import type { Mesh } from '@meshloom/mesh-core';
import { meshOfGrid } from '@meshloom/mesh-core/mesh';
import type { Voxels } from './voxels.js';

const PIECE_BYTES = 2 ** 20;
/** A fraction has this many decimals at most, and with its comma no more than these bytes. */
const [DECIMALS, MOST_FRACTION_BYTES] = [12, 26];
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
  const [xs, ys, zs] = grid.map((count, axis) =>
    Array.from({ length: count }, (_, index) => String(Number(placeAlong(voxels, axis, index + 0.5).toPrecision(15)))),
  );
  const is = xs.map((_, i) => String(i));
  const bytes = new Uint8Array(PIECE_BYTES + xs.length * MOST_FRACTION_BYTES * (materials.length + 6));
  const putRow = (start: number, j: number, k: number): number => {
    const [indices, place, first] = [`,${j},${k},`, `,${ys[j]},${zs[k]}`, (k * ys.length + j) * xs.length];
    let at = start;
    for (let i = 0; i < xs.length; i++) {
      at = putText(bytes, putText(bytes, putText(bytes, putText(bytes, at, is[i]), indices), xs[i]), place);
      for (let column = 0; column < materials.length; column++)
        at = putFraction(bytes, at, materials[column].fractions[first + i]);
      bytes[at++] = NEWLINE;
    }
    return at;
  };
  let end = 0;
  for (let row = 0; row < ys.length * zs.length; row++) {
    end = putRow(end, row % ys.length, Math.floor(row / ys.length));
    if (end < PIECE_BYTES) continue;
    yield bytes.subarray(0, end);
    end = 0;
  }
  yield bytes.subarray(0, end);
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
