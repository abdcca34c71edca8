import type { Place } from '@meshloom/mesh-core';

/** One line of an `.spj` file. */
export interface Attribute {
  /** In Chef's spelling. */
  readonly name: string;
  /** The model entity's. */
  readonly tag: number;
  readonly dimension: number;
  readonly values: readonly number[];
  /** Where it was read, for messages. */
  readonly place?: Place;
}

/** The text of an `.spj` file, in the strict spacing that every Chef reads. */
export function printAttributes(attributes: readonly Attribute[]): string {
  return attributes
    .map(({ name, tag, dimension, values }) => `${name}: ${[tag, dimension, ...values].join(' ')}\n`)
    .join('');
}
