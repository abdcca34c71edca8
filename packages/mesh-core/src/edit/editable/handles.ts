import { MeshloomError } from '../../errors/errors.js';
import type { Mesh } from '../../mesh/mesh.js';
import { Draft } from './draft.js';

/** Names a vertex, cell or set of an `EditableMesh`. Never 0. It needs a double: keep many in a `Float64Array`. */
export type Handle = number;

/** Above every entity number, so that one is never taken for a handle. */
const FIRST_HANDLE = 2 ** 32;

/** Handles are ids plus a base, which moves past all that were given out whenever ids change. */
export class Handles {
  draft: Draft;
  private base = FIRST_HANDLE;

  constructor(mesh: Mesh) {
    this.draft = new Draft(mesh);
  }

  /** Goes on with an optimized mesh, under new handles. */
  restart(mesh: Mesh): void {
    this.base += this.draft.ids.count;
    this.draft = new Draft(mesh);
  }

  /** 0 for no entity, or a deleted one. */
  handleOf(id: number): Handle {
    return id >= 0 && this.draft.ids.isLive(id) ? this.base + id : 0;
  }

  /** Of a live or a deleted entity. */
  slotOf(handle: Handle): number {
    const id = handle - this.base;
    if (Number.isInteger(id) && id >= 0 && id < this.draft.ids.count) return id;
    if (handle >= FIRST_HANDLE && id < 0) throw outdated('handle');
    throw new MeshloomError({
      reason: `${handle} is no handle of this mesh`,
      remedy: 'Keep handles in plain arrays or in a Float64Array.',
    });
  }

  idOf(handle: Handle): number {
    const id = this.slotOf(handle);
    if (!this.draft.ids.isLive(id))
      throw new MeshloomError({ reason: `this ${this.draft.ids.kindOf(id)} was deleted` });
    return id;
  }

  /** Checks all before any is used. */
  idsOf(handles: Handle | Iterable<Handle>): Int32Array {
    return Int32Array.from(typeof handles === 'number' ? [handles] : handles, (handle) => this.idOf(handle));
  }

  /** Visits the live ones among `count` ids. `idAt` may give -1 to skip one. */
  iterate(count: number, idAt: (position: number) => number): IterableIterator<Handle> {
    const { draft } = this;
    let position = 0;
    // A generator would throw once, and then seem to have ended.
    const next = (): IteratorResult<Handle> => {
      if (draft !== this.draft) throw outdated('iterator');
      while (position < count) {
        const value = this.handleOf(idAt(position++));
        if (value !== 0) return { done: false, value };
      }
      return { done: true, value: undefined };
    };
    const iterator: IterableIterator<Handle> = { next, [Symbol.iterator]: () => iterator };
    return iterator;
  }
}

function outdated(what: string): MeshloomError {
  return new MeshloomError({
    reason: `this ${what} is from before the mesh was optimized`,
    remedy: 'Pass the handles that you keep to `optimize`, and start iterators anew.',
  });
}
