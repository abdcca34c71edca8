import type { Point } from '@meshloom/mesh-core';

/** 0 vertex, 1 edge, 2 face, 3 region. */
export type Dimension = 0 | 1 | 2 | 3;

export const DIMENSION_NAMES: readonly string[] = ['vertex', 'edge', 'face', 'region'];

/** A model gives out one object for each entity, so entities compare with `===`. */
export interface ModelEntity {
  readonly dimension: Dimension;
  /** Unique within a dimension. */
  readonly tag: number;
}

/** One use of an entity in the boundary of another. */
export interface BoundaryUse {
  readonly tag: number;
  /** Kept for files; adjacency does not depend on it. */
  readonly direction: number;
}

export interface EntityDescription extends ModelEntity {
  /** The loops of a face or the shells of a region. An edge has one list, of up to two vertices. */
  readonly boundary: readonly (readonly BoundaryUse[])[];
  /** Of a vertex. */
  readonly position?: Point;
}

interface Neighbours {
  readonly description: EntityDescription;
  readonly below: Set<ModelEntity>;
  readonly above: Set<ModelEntity>;
}

/** The topology of a geometric model. */
export class Model {
  private readonly byTag: Map<number, ModelEntity>[] = DIMENSION_NAMES.map(() => new Map());
  private readonly neighbours = new Map<ModelEntity, Neighbours>();

  /** Entities must come after those that bound them. */
  constructor(descriptions: Iterable<EntityDescription>) {
    for (const description of descriptions) this.add(description);
  }

  /** The entities of one dimension, or all by rising dimension, in the order in which they were given. */
  entities(dimension?: Dimension): ModelEntity[] {
    return (dimension === undefined ? this.byTag : [this.byTag[dimension]]).flatMap((map) => [...map.values()]);
  }

  find(dimension: number, tag: number): ModelEntity | undefined {
    return this.byTag[dimension]?.get(tag);
  }

  /** The entities of another dimension that bound `entity` or that it bounds, each once, in order of mention. */
  adjacent(entity: ModelEntity, dimension: Dimension): ModelEntity[] {
    if (dimension === entity.dimension) return [];
    const direction = dimension < entity.dimension ? 'below' : 'above';
    let reached = [entity];
    for (let steps = Math.abs(dimension - entity.dimension); steps > 0; steps--) {
      reached = [...new Set(reached.flatMap((from) => [...this.neighboursOf(from)[direction]]))];
    }
    return reached;
  }

  describe(entity: ModelEntity): EntityDescription {
    return this.neighboursOf(entity).description;
  }

  private neighboursOf(entity: ModelEntity): Neighbours {
    const neighbours = this.neighbours.get(this.find(entity.dimension, entity.tag) ?? entity);
    if (!neighbours) throw new RangeError(`The model has no ${nameOfEntity(entity)}.`);
    return neighbours;
  }

  private add(description: EntityDescription): void {
    const { dimension, tag, boundary } = description;
    if (this.find(dimension, tag)) throw new RangeError(`The model has ${nameOfEntity(description)} twice.`);
    const entity: ModelEntity = { dimension, tag };
    const below = new Set<ModelEntity>();
    for (const use of boundary.flat()) {
      const side = this.find(dimension - 1, use.tag);
      if (!side)
        throw new RangeError(`The boundary of ${nameOfEntity(entity)} names ${use.tag}, which the model lacks.`);
      below.add(side);
      this.neighboursOf(side).above.add(entity);
    }
    this.byTag[dimension].set(tag, entity);
    this.neighbours.set(entity, { description, below, above: new Set() });
  }
}

/** `face 12`. */
export function nameOfEntity({ dimension, tag }: { readonly dimension: number; readonly tag: number }): string {
  return `${DIMENSION_NAMES[dimension] ?? `entity of dimension ${dimension} and tag`} ${tag}`;
}
