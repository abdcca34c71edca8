import type { Mesh, Shape } from '@meshloom/mesh-core';
import { ELEMENT_KEYWORDS, PLURALS } from '../elements.js';
import type { Encoding, Keyword, Lines, UnknownKeyword } from '../keyword.js';

/** A mesh with what its files hold besides. Passing the rest on to the writer keeps it. */
export interface MeshbContent {
  readonly mesh: Mesh;
  /** The keywords of the mesh file that did not become part of the mesh. They hold only while its numbering does. */
  readonly otherKeywords?: readonly StoredKeyword[];
  /** Likewise for the solution file. */
  readonly otherSolutionKeywords?: readonly StoredKeyword[];
}

export type StoredKeyword =
  (Keyword & Lines) | (UnknownKeyword & { readonly bytes: Uint8Array; readonly encoding: Encoding });

/** The set of those polygons that are faces of polyhedra. They follow the boundary polygons. */
export const INNER_POLYGONS_SET = 'InnerPolygons';

export const SOLUTION_KEYWORDS: readonly (readonly [Shape, string])[] = [
  ...Object.entries(PLURALS).map(([shape, plural]) => [shape as Shape, `SolAt${plural}`] as const),
  ['polygon', 'SolAtBoundaryPolygons'],
  ['polyhedron', 'SolAtPolyhedra'],
];

/** The name of a field that `ReferenceStrings` does not name. `field` counts from 0. */
export const defaultFieldName = (keyword: string, field: number): string => `${keyword} ${field + 1}`;

export const elementKeywordsOf = (shape: Shape): typeof ELEMENT_KEYWORDS =>
  ELEMENT_KEYWORDS.filter((element) => element.shape === shape);
