import { lackMemory } from './host';

let top: u64 = 0;
let kept: usize = 0;

export function release(): void {
  top = keepBytes(0) as u64;
}

/** Sets bytes aside that outlast `release`. They exist from the first allocation on. */
export function keepBytes(bytes: i32): usize {
  const start = ((__heap_base + 15) & ~15) + kept;
  kept += (bytes + 15) & ~15;
  return start;
}

export function allocate(bytes: f64): usize {
  const start = top;
  top += ((bytes as u64) + 15) & ~15;
  const missing = ((top >> 16) as i32) + 1 - memory.size();
  if (missing > 0 && memory.grow(max(missing, memory.size() >> 2)) < 0 && memory.grow(missing) < 0) lackMemory();
  return start as usize;
}

/** An edge ends before `near`, and a triangle before `last`. */
@unmanaged
class Side {
  next: usize;
  number: i32;
  lowest: i32;
  /** An edge's other end, a triangle's highest vertex, or the one opposite a quad's lowest. */
  far: i32;
  near: i32;
  last: i32;
}

/**
 * Numbers edges, triangles or quads in the order in which they are met. When it is full, it forgets those that no cell
 * to come can have. So for cells that lie near those before them, it holds a front through the mesh and stays in the cache.
 */
@unmanaged
export class SideTable {
  count: i32;
  /** Where the rows and the model entities of a batch's new sides start, and how many those are. The host reads these. */
  rows: usize;
  models: usize;
  added: i32;
  /** How many sides had a number before the first solid came. */
  stored: i32;
  private corners: i32;
  private bucketsPerSide: i32;
  private capacity: i32;
  private heads: usize;
  private sides: usize;
  private end: usize;

  open(corners: i32, mostInBatch: i32, bucketsPerSide: i32): void {
    this.count = this.added = this.stored = this.capacity = 0;
    this.sides = this.end = 0;
    this.corners = corners;
    this.bucketsPerSide = bucketsPerSide;
    this.rows = allocate(4 * corners * (mostInBatch + 4));
    this.models = allocate(4 * (mostInBatch + 4));
  }

  /** Starts a batch that adds at most `room` sides. `lastUses` has the last batch of each vertex. */
  startBatch(room: i32, batch: i32, lastUses: usize): void {
    const size = bytesOfSide(this.corners);
    this.added = 0;
    if ((((this.end - this.sides) / size) as i32) + room <= this.capacity) return;
    let end = this.sides;
    for (let at = this.sides; at < this.end; at += size) {
      const side = changetype<Side>(at);
      const isNeeded = min(load<i32>(lastUses + 4 * side.lowest), load<i32>(lastUses + 4 * side.far)) >= batch;
      if (!isNeeded) continue;
      const last = load<u64>(at + size - 8);
      v128.store(end, v128.load(at));
      store<u64>(end + size - 8, last);
      end += size;
    }
    const held = end - this.sides;
    const needed = 2 * ((held / size) as i32) + room;
    if (needed > this.capacity) {
      this.capacity = 1 << (32 - clz(needed));
      const sides = allocate((this.capacity as f64) * size);
      memory.copy(sides, this.sides, held);
      this.sides = sides;
      this.heads = allocate(4 * this.bucketsPerSide * (this.capacity as f64));
    }
    this.end = this.sides + held;
    memory.fill(this.heads, 0, 4 * this.bucketsPerSide * this.capacity);
    for (let at = this.sides; at < this.end; at += size) {
      const side = changetype<Side>(at);
      const head = this.headOf(this.corners, side.lowest, side.far, this.corners > 2 ? side.near : 0);
      side.next = load<usize>(head);
      store<usize>(head, at);
    }
  }

  /** Gives the number of a side. If it is new, that is `count - 1`, and the caller must fill in its row. */
  @inline
  numberOf(corners: i32, lowest: i32, far: i32, near: i32, last: i32): i32 {
    const head = this.headOf(corners, lowest, far, near);
    const first = load<usize>(head);
    for (let at = first; at; at = changetype<Side>(at).next) {
      const known = changetype<Side>(at);
      let difference = (known.lowest ^ lowest) | (known.far ^ far);
      if (corners > 2) difference |= known.near ^ near;
      if (corners > 3) difference |= known.last ^ last;
      if (difference === 0) return known.number;
    }
    const side = changetype<Side>(this.end);
    this.end += bytesOfSide(corners);
    store<usize>(head, changetype<usize>(side));
    side.next = first;
    side.lowest = lowest;
    side.far = far;
    if (corners > 2) side.near = near;
    if (corners > 3) side.last = last;
    side.number = this.count;
    return this.count++;
  }

  get latest(): Side {
    return changetype<Side>(this.end - bytesOfSide(this.corners));
  }

  /** Notes the model entity of a new side, and gives the place of its row. */
  @inline
  addRow(corners: i32, model: i32): usize {
    const row = this.added++;
    store<i32>(this.models + 4 * row, model);
    return this.rows + 4 * corners * row;
  }

  /** The buckets of a vertex lie side by side, and near those of its neighbours. */
  @inline
  private headOf(corners: i32, lowest: i32, far: i32, near: i32): usize {
    const bits = corners === 3 ? 4 : 3;
    const spread = (lowest * 0x61c88647 + near * 0x3c6ef373) >>> (32 - bits);
    return this.heads + 4 * (((far << bits) + spread) & (this.bucketsPerSide * this.capacity - 1));
  }
}

function bytesOfSide(corners: i32): usize {
  return 8 + 4 * corners;
}
