import type { Point } from '@meshloom/mesh-core';
import { centreOf, emptyBounds, widenBounds } from '@meshloom/mesh-core/geometry';
import type { Surface } from '../model/entities.js';
import type { FacetedModel } from '../model/faceted-model.js';

export type ModelProblemKind =
  | 'open-edge'
  | 'flipped-triangle'
  | 'degenerate-triangle'
  | 'wrong-sense'
  | 'overlap'
  | 'self-intersection'
  | 'duplicate-id'
  | 'no-material'
  | 'multiple-materials'
  | 'empty-volume'
  | 'lost-particle';

export interface ModelProblem {
  readonly kind: ModelProblemKind;
  /** Ids, rising. */
  readonly volumes: number[];
  readonly surfaces: number[];
  /** Where it is, or where the first of `count` is. */
  readonly at: Point;
  /** Of edges, triangles or particles; otherwise 1. */
  readonly count: number;
  /** Where `count` is above 1: up to 50 points, spread over them all. `at` is the first. */
  readonly places?: Point[];
  readonly message: string;
}

export type ModelWarningKind = 'unshared-contact' | 'empty-boundary' | 'no-boundary' | 'untracked-volume';

/** What a transport code accepts, but is seldom meant. */
export interface ModelWarning {
  readonly kind: ModelWarningKind;
  /** Ids, rising. */
  readonly volumes: number[];
  readonly surfaces: number[];
  /** Of a contact: its area, and a point near it. */
  readonly area?: number;
  readonly at?: Point;
  readonly message: string;
}

const MOST_LISTED = 8;
const MOST_PLACES = 50;

/** Counts the edges, triangles or particles of one problem, and tells where they are. */
export function whereAre<T>(
  items: readonly T[],
  pointOf: (item: T) => Point,
): Pick<ModelProblem, 'at' | 'count' | 'places'> {
  const count = items.length;
  const length = Math.min(count, MOST_PLACES);
  const places = Array.from({ length }, (_, k) => pointOf(items[Math.floor((k * count) / length)]));
  return { at: places[0], count, ...(count > 1 && { places }) };
}

export function idsOf(entities: Iterable<{ readonly id: number }>): number[] {
  return [...new Set(Array.from(entities, ({ id }) => id))].sort((a, b) => a - b);
}

/** `surface 3`, `surfaces 3, 4`. */
export function nameAll(noun: string, ids: readonly number[]): string {
  const rest = ids.length > MOST_LISTED ? ` and ${ids.length - MOST_LISTED} more` : '';
  return `${noun}${ids.length === 1 ? '' : 's'} ${ids.slice(0, MOST_LISTED).join(', ')}${rest}`;
}

/** A point on one of the surfaces or, if they have no triangles, the model's centre. */
export function pointOn({ coordinates }: FacetedModel, surfaces: readonly Surface[]): Point {
  const surface = surfaces.find(({ triangles }) => triangles.length > 0);
  if (surface) return centreOf(coordinates, surface.triangles.subarray(0, 3));
  if (coordinates.length === 0) return [0, 0, 0];
  const { min, max } = widenBounds(emptyBounds(), coordinates);
  return centreOf(Float64Array.of(...min, ...max), [0, 1]);
}
