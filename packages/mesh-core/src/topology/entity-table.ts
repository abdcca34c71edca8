/** The bits of a bucket's number that tell apart the entities of one lowest vertex. */
const SPREAD_BITS = 3;
/** A bucket's number is a 32-bit integer, so tables of more than 2^28 vertices have fewer buckets for each. */
const BUCKET_BITS = 31;

/** `min(a, b) - b`. Which of two vertices is lower cannot be predicted, so it pays not to branch on it. */
function shortfall(a: number, b: number): number {
  return (a - b) & ((a - b) >> 31);
}

/**
 * Numbers distinct edges, triangles or quads by their vertices, in the order in which they are added.
 * Buckets belong to an entity's lowest vertex, so that neighbours in the mesh are neighbours in memory.
 */
export class EntityTable {
  count = 0;
  private readonly keys: Int32Array;
  /** Heads and links hold an entity's number plus one: fresh pages of zeros then cost no memory. */
  private readonly heads: Int32Array;
  private readonly links: Int32Array;
  private readonly spreadBits: number;
  private readonly spreadMask: number;

  constructor(
    readonly corners: number,
    vertexCount: number,
    capacity: number,
  ) {
    this.keys = new Int32Array(capacity * corners);
    this.links = new Int32Array(capacity);
    // A table of the skin of a large mesh would be nearly all empty buckets.
    const wanted = capacity < 1.5 * vertexCount ? 1 : SPREAD_BITS;
    this.spreadBits = Math.min(wanted, BUCKET_BITS - (32 - Math.clz32(Math.max(vertexCount - 1, 0))));
    this.spreadMask = (1 << this.spreadBits) - 1;
    this.heads = new Int32Array(vertexCount * 2 ** this.spreadBits);
  }

  /** Each entity starts at its lowest vertex and goes on to the lower neighbour. */
  get vertices(): Int32Array {
    return this.keys.subarray(0, this.count * this.corners);
  }

  /** The number of the entity on the `corners` of the cell at `vertices[start]`, which is added if it is new. */
  add(vertices: Int32Array, start: number, corners: readonly number[]): number {
    return this.locate(vertices, start, corners, true);
  }

  /** Like `add`, but gives -1 for a new entity. */
  find(vertices: Int32Array, start: number, corners: readonly number[]): number {
    return this.locate(vertices, start, corners, false);
  }

  private locate(vertices: Int32Array, start: number, corners: readonly number[], adds: boolean): number {
    const a = vertices[start + corners[0]];
    const b = vertices[start + corners[1]];
    if (this.corners === 2) return this.locateEdge(a, b, adds);
    const c = vertices[start + corners[2]];
    return this.corners === 3
      ? this.locateTriangle(a, b, c, adds)
      : this.locateQuad(a, b, c, vertices[start + corners[3]], adds);
  }

  /** For the hottest loops, which know their table's shape. */
  locateEdge(a: number, b: number, adds: boolean): number {
    const { keys, links } = this;
    const low = b + shortfall(a, b);
    const high = a ^ b ^ low;
    const bucket = (low << this.spreadBits) | (high & this.spreadMask);
    for (let next = this.heads[bucket]; next > 0; next = links[next - 1])
      if (keys[2 * next - 1] === high) return next - 1;
    if (!adds) return -1;
    keys[2 * this.count] = low;
    keys[2 * this.count + 1] = high;
    return this.append(bucket);
  }

  locateTriangle(a: number, b: number, c: number, adds: boolean): number {
    const { keys, links } = this;
    const lower = b + shortfall(a, b);
    const low = c + shortfall(lower, c);
    const higher = a ^ b ^ lower;
    const high = higher - shortfall(higher, c);
    const middle = a ^ b ^ c ^ low ^ high;
    const bucket = (low << this.spreadBits) | ((3 * middle + high) & this.spreadMask);
    for (let next = this.heads[bucket]; next > 0; next = links[next - 1]) {
      if (((keys[3 * next - 2] ^ middle) | (keys[3 * next - 1] ^ high)) === 0) return next - 1;
    }
    if (!adds) return -1;
    keys[3 * this.count] = low;
    keys[3 * this.count + 1] = middle;
    keys[3 * this.count + 2] = high;
    return this.append(bucket);
  }

  locateQuad(a: number, b: number, c: number, d: number, adds: boolean): number {
    const { keys, links } = this;
    const even = c + shortfall(a, c);
    const odd = d + shortfall(b, d);
    const first = odd + shortfall(even, odd);
    const second = even ^ odd ^ first;
    const third = (first === even ? a ^ c : b ^ d) ^ first;
    const fourth = a ^ b ^ c ^ d ^ first ^ second ^ third;
    const bucket = (first << this.spreadBits) | (third & this.spreadMask);
    for (let next = this.heads[bucket]; next > 0; next = links[next - 1]) {
      if (keys[4 * next - 2] === third && keys[4 * next - 3] === second && keys[4 * next - 1] === fourth)
        return next - 1;
    }
    if (!adds) return -1;
    keys[4 * this.count] = first;
    keys[4 * this.count + 1] = second;
    keys[4 * this.count + 2] = third;
    keys[4 * this.count + 3] = fourth;
    return this.append(bucket);
  }

  private append(bucket: number): number {
    this.links[this.count] = this.heads[bucket];
    this.heads[bucket] = this.count + 1;
    return this.count++;
  }
}

/** The `corners` argument for an edge or face that is a whole cell. */
export const OWN_CORNERS: readonly number[] = [0, 1, 2, 3];
