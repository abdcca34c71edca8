const BUCKETS_PER_VERTEX = 4;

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

  constructor(
    readonly corners: number,
    vertexCount: number,
    capacity: number,
  ) {
    this.keys = new Int32Array(capacity * corners);
    this.links = new Int32Array(capacity);
    this.heads = new Int32Array(vertexCount * BUCKETS_PER_VERTEX);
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
    if (this.corners === 2) return this.lookUp(Math.min(a, b), Math.max(a, b), 0, 0, adds);
    const c = vertices[start + corners[2]];
    if (this.corners === 3) {
      const low = Math.min(a, b, c);
      const high = Math.max(a, b, c);
      return this.lookUp(low, a ^ b ^ c ^ low ^ high, high, 0, adds);
    }
    const d = vertices[start + corners[3]];
    return Math.min(a, c) < Math.min(b, d)
      ? this.lookUp(Math.min(a, c), Math.min(b, d), Math.max(a, c), Math.max(b, d), adds)
      : this.lookUp(Math.min(b, d), Math.min(a, c), Math.max(b, d), Math.max(a, c), adds);
  }

  private lookUp(a: number, b: number, c: number, d: number, adds: boolean): number {
    const { keys, links, heads, corners } = this;
    if (heads.length === 0) return -1;
    const bucket = a * BUCKETS_PER_VERTEX + ((b + c) & (BUCKETS_PER_VERTEX - 1));
    for (let entity = heads[bucket] - 1; entity >= 0; entity = links[entity] - 1) {
      const at = entity * corners;
      if (keys[at + 1] === b && (corners < 3 || keys[at + 2] === c) && (corners < 4 || keys[at + 3] === d)) {
        return entity;
      }
    }
    if (!adds) return -1;
    const entity = this.count++;
    const at = entity * corners;
    keys[at] = a;
    keys[at + 1] = b;
    if (corners > 2) keys[at + 2] = c;
    if (corners > 3) keys[at + 3] = d;
    links[entity] = heads[bucket];
    heads[bucket] = entity + 1;
    return entity;
  }
}

/** The `corners` argument for an edge or face that is a whole cell. */
export const OWN_CORNERS: readonly number[] = [0, 1, 2, 3];
