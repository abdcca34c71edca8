/** An STL file as it is stored: triangles that share no vertices. */
export interface Facets {
  /** Nine numbers for each triangle. */
  readonly corners: Float64Array;
  /** Each has the triangles that follow those of the one before. */
  readonly solids: readonly { readonly name: string; readonly triangles: number }[];
}

/** Sizes in a binary file, in bytes. A facet is a normal, three corners and two spare bytes. */
export const BINARY = { title: 80, header: 84, normal: 12, facet: 50 } as const;
