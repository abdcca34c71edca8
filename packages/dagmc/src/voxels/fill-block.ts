/** All that a thread needs to fill blocks of a grid. The arrays may be shared. */
export interface VoxelJob {
  readonly grid: readonly [number, number, number];
  /** Of the vertices, in voxels from the grid's lowest corner. */
  readonly coordinates: Float64Array;
  readonly triangles: Int32Array;
  /** Two for each triangle: the material behind it and the one in front, or -1. */
  readonly sides: Int32Array;
  /** Material after material, and last the space in none; within each, x changes fastest and z slowest. */
  readonly fractions: Float64Array;
  /** For each block: the sum of each of those, and then how many of its voxels are overfilled. */
  readonly totals: Float64Array;
}

/** Whole rows along x. */
export interface Block {
  readonly y: readonly [first: number, end: number];
  readonly z: readonly [first: number, end: number];
}

export const MOST_BLOCKS = 64;
/** Sums within this of 0 or 1 differ from it by rounding. */
const ROUNDING = 1e-9;
const OVERFILLED = -1e-6;
/** Six planes add six corners to a triangle. */
const POLYGON_VALUES = 3 * 12;

/** They follow from the grid alone, so that the result does not depend on the number of threads. */
export function blocksOf([, ny, nz]: VoxelJob['grid']): Block[] {
  const cut = (count: number, parts: number): [number, number][] =>
    Array.from({ length: parts }, (_, k) => [Math.floor((k * count) / parts), Math.floor(((k + 1) * count) / parts)]);
  // A triangle is cut again for each block that it reaches, so blocks are about as wide as high.
  const layers = cut(nz, Math.min(nz, MOST_BLOCKS, Math.ceil(Math.sqrt((MOST_BLOCKS * nz) / ny))));
  return layers.flatMap((z) => cut(ny, Math.min(ny, Math.ceil(MOST_BLOCKS / layers.length))).map((y) => ({ y, z })));
}

/**
 * Computes exact fractions by the divergence theorem. Each triangle is cut along the grid. A piece adds the prism
 * between it and its voxel's lower face in x to that voxel, and its shadow along x to all voxels before it in the row.
 */
export function blockFiller(job: VoxelJob): (block: Block) => void {
  const { grid, coordinates, triangles, sides, fractions } = job;
  const [nx, ny, nz] = grid;
  const spans = spansOf(job);
  const [firsts, ends] = [new Int32Array(3), Int32Array.from(grid)];
  // For each axis: what is left of a polygon, the same after the next cut, and the piece that is cut off.
  const buffers = [0, 1, 2].map(() => [0, 1, 2].map(() => new Float64Array(POLYGON_VALUES)));
  const [counts, cell] = [new Int32Array(2), new Int32Array(3)];
  const whole = new Float64Array(POLYGON_VALUES);
  let [behind, ahead] = [0, 0];

  // Rows hold differences until they are summed from their far end.
  const add = (material: number, x: number, value: number): void => {
    if (material >= 0 && x >= 0) fractions[((material * nz + cell[2]) * ny + cell[1]) * nx + x] += value;
  };
  const deposit = (p: Float64Array, count: number): void => {
    const x = cell[0];
    let area = 0;
    let prism = 0;
    for (let b = 3, c = 6; c < 3 * count; b += 3, c += 3) {
      const part = ((p[b + 1] - p[1]) * (p[c + 2] - p[2]) - (p[b + 2] - p[2]) * (p[c + 1] - p[1])) / 2;
      area += part;
      prism += part * ((p[0] + p[b] + p[c]) / 3 - x);
    }
    if (x < nx) {
      add(behind, x, prism);
      add(ahead, x, -prism);
      area -= prism;
    }
    add(behind, x - 1, area);
    add(ahead, x - 1, -area);
  };
  const cutAlong = (axis: number, polygon: Float64Array, size: number): void => {
    let low = Infinity;
    let high = -Infinity;
    for (let at = axis; at < 3 * size; at += 3) {
      if (polygon[at] < low) low = polygon[at];
      if (polygon[at] > high) high = polygon[at];
    }
    const end = ends[axis];
    const piece = buffers[axis][2];
    let index = Math.min(Math.max(Math.floor(low), firsts[axis] - 1), end);
    for (let turn = 0, rest = polygon, count = size; count > 2; index++, turn ^= 1) {
      const isLast = index === end || high <= index + 1;
      if (!isLast) split(rest, count, axis, index + 1, piece, buffers[axis][turn], counts);
      const own = isLast ? rest : piece;
      const ownCount = isLast ? count : counts[0];
      rest = buffers[axis][turn];
      count = isLast ? 0 : counts[1];
      cell[axis] = index;
      if (index < firsts[axis] || ownCount < 3) continue;
      if (axis === 0) deposit(own, ownCount);
      else if (index < end) cutAlong(axis - 1, own, ownCount);
    }
  };

  const addTriangle = (triangle: number): void => {
    behind = sides[2 * triangle];
    ahead = sides[2 * triangle + 1];
    for (let corner = 0; corner < 3; corner++) {
      const from = 3 * triangles[3 * triangle + corner];
      for (let axis = 0; axis < 3; axis++) whole[3 * corner + axis] = coordinates[from + axis];
    }
    // A triangle along x casts no shadow.
    if ((whole[4] - whole[1]) * (whole[8] - whole[2]) !== (whole[5] - whole[2]) * (whole[7] - whole[1]))
      cutAlong(2, whole, 3);
  };
  return ({ y, z }) => {
    [firsts[1], ends[1], firsts[2], ends[2]] = [...y, ...z];
    // The zeros are there already. But a page that is read before it is written is mapped twice, which stops all threads.
    for (let first = 0; first < fractions.length; first += nx * ny * nz) {
      for (let layer = z[0]; layer < z[1]; layer++)
        fractions.fill(0, first + (layer * ny + y[0]) * nx, first + (layer * ny + y[1]) * nx);
    }
    for (let at = 0; at < spans.length; at += 4) {
      if (spans[at] < ends[1] && spans[at + 1] > firsts[1] && spans[at + 2] < ends[2] && spans[at + 3] > firsts[2])
        addTriangle(at / 4);
    }
  };
}

/** For each triangle, the first row of voxels that it reaches along y, the end of those rows, and the same along z. */
function spansOf({ grid, coordinates, triangles }: VoxelJob): Int32Array {
  const spans = new Int32Array((4 * triangles.length) / 3);
  for (let first = 0, at = 0; first < triangles.length; first += 3) {
    for (let axis = 1; axis < 3; axis++) {
      const a = coordinates[3 * triangles[first] + axis];
      const b = coordinates[3 * triangles[first + 1] + axis];
      const c = coordinates[3 * triangles[first + 2] + axis];
      spans[at++] = Math.min(Math.max(Math.floor(Math.min(a, b, c)), 0), grid[axis]);
      spans[at++] = Math.min(Math.max(Math.ceil(Math.max(a, b, c)), 0), grid[axis]);
    }
  }
  return spans;
}

/** Turns the differences in a filled block into fractions, and adds them up in `totals`. */
export function sumBlock({ grid: [nx, ny, nz], fractions }: VoxelJob, { y, z }: Block, totals: Float64Array): void {
  const [voxels, materials] = [nx * ny * nz, totals.length - 2];
  for (let layer = z[0]; layer < z[1]; layer++) {
    for (let row = (layer * ny + y[0]) * nx; row < (layer * ny + y[1]) * nx; row += nx) {
      const rest = materials * voxels + row;
      fractions.fill(1, rest, rest + nx);
      for (let material = 0; material < materials; material++)
        totals[material] += sumRow(fractions, material * voxels + row, rest, nx);
      for (let at = rest; at < rest + nx; at++) {
        if (fractions[at] < OVERFILLED) totals[materials + 1]++;
        totals[materials] += fractions[at] = Math.max(0, withoutRounding(fractions[at]));
      }
    }
  }
}

/** Also takes the fractions off the row at `rest`, and gives their total. */
function sumRow(values: Float64Array, start: number, rest: number, length: number): number {
  let total = 0;
  for (let x = length - 1, sum = 0; x >= 0; x--) {
    sum += values[start + x];
    const share = (values[start + x] = withoutRounding(sum));
    values[rest + x] -= share;
    total += share;
  }
  return total;
}

const withoutRounding = (share: number): number =>
  Math.abs(share) < ROUNDING ? 0 : Math.abs(share - 1) < ROUNDING ? 1 : share;

function put(polygon: Float64Array, at: number, x: number, y: number, z: number): number {
  polygon[at] = x;
  polygon[at + 1] = y;
  polygon[at + 2] = z;
  return at + 3;
}

/** Parts a convex polygon at a level of one coordinate. `counts` gets the numbers of corners below and above. */
function split(
  polygon: Float64Array,
  count: number,
  axis: number,
  level: number,
  below: Float64Array,
  above: Float64Array,
  counts: Int32Array,
): void {
  let low = 0;
  let high = 0;
  for (let at = 0; at < 3 * count; at += 3) {
    const next = at + 3 < 3 * count ? at + 3 : 0;
    const here = polygon[at + axis] - level;
    const there = polygon[next + axis] - level;
    if (here <= 0) low = put(below, low, polygon[at], polygon[at + 1], polygon[at + 2]);
    if (here >= 0) high = put(above, high, polygon[at], polygon[at + 1], polygon[at + 2]);
    if (here * there >= 0) continue;
    const share = here / (here - there);
    const x = polygon[at] + share * (polygon[next] - polygon[at]);
    const y = polygon[at + 1] + share * (polygon[next + 1] - polygon[at + 1]);
    const z = polygon[at + 2] + share * (polygon[next + 2] - polygon[at + 2]);
    low = put(below, low, x, y, z);
    high = put(above, high, x, y, z);
    below[low - 3 + axis] = above[high - 3 + axis] = level;
  }
  counts[0] = low / 3;
  counts[1] = high / 3;
}
