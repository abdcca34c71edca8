import { MeshloomError } from '@meshloom/mesh-core';

const MOST_LISTED = 20;

/** Finds the volumes or the surfaces of one model. */
export class EntityIndex<T extends { readonly id: number; readonly index: number }> {
  /** Null for an id that several have. */
  readonly #byId = new Map<number, T | null>();

  constructor(
    private readonly noun: string,
    private readonly entities: readonly T[],
  ) {
    for (const entity of entities) this.#byId.set(entity.id, this.#byId.has(entity.id) ? null : entity);
  }

  find(wanted: T | number): T {
    const entity = typeof wanted === 'number' ? this.#byId.get(wanted) : wanted;
    if (entity && this.entities[entity.index] === entity) return entity;
    throw this.#notFound(wanted);
  }

  #notFound(wanted: T | number): MeshloomError {
    const { noun } = this;
    if (typeof wanted !== 'number') {
      const shown = typeof wanted === 'object' && wanted ? `the ${noun} given` : JSON.stringify(wanted);
      return new MeshloomError({
        reason: `${shown} is no ${noun} of this model`,
        remedy: `Pass one of the model's own, or its id as a number.`,
      });
    }
    if (this.#byId.has(wanted)) {
      return new MeshloomError({
        reason: `the model has more than one ${noun} ${wanted}`,
        remedy: `Give each ${noun} a GLOBAL_ID of its own.`,
      });
    }
    const ids = [...this.#byId.keys()];
    const listed = ids.length > MOST_LISTED ? [...ids.slice(0, MOST_LISTED - 1), '…', ids.at(-1)] : ids;
    return new MeshloomError({
      reason: `the model has no ${noun} ${wanted}`,
      remedy: ids.length > 0 ? `Its ${noun}s: ${listed.join(', ')}.` : `It has no ${noun}s.`,
    });
  }
}
