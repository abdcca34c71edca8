// What passes between `readCad` and the process that runs OpenCascade. Lengths are OpenCascade's: millimetres for STEP.

export interface FacetRequest {
  /** The path of the package's module. */
  readonly library: string;
  readonly format: 'STEP' | 'BREP';
  readonly text: string;
  /** The records of the solids. */
  readonly ranks: readonly number[];
  readonly tolerance?: number;
}

export interface CadSolid {
  /** A position in `ranks`, or -1. */
  readonly record: number;
  /** Exact, and without what an overlap has taken from it. */
  readonly volume: number;
  /** Of its triangles. */
  readonly facetedVolume: number;
  readonly area: number;
  /** Positions in the faces plus 1, negative where the normals point inward. */
  readonly faces: readonly number[];
}

export interface CadOverlap {
  /** The first keeps the common space. */
  readonly solids: readonly number[];
  readonly volume: number;
  readonly centre: readonly number[];
}

export interface Facets {
  readonly coordinates: Float64Array;
  /** Three vertices for each triangle of each face. */
  readonly faces: readonly Int32Array[];
}

export interface FacetResult extends Facets {
  readonly solids: readonly CadSolid[];
  readonly overlaps: readonly CadOverlap[];
  readonly tolerance: number;
  /** How many faces belong to no solid. */
  readonly looseFaces: number;
  /** The positions in `ranks` of the records that gave no shape. */
  readonly unread: readonly number[];
}

export interface FacetFailure {
  readonly reason: string;
  readonly remedy: string;
  /** A solid that is to blame, with its `record`. */
  readonly solid?: { readonly position: number; readonly record: number };
  readonly excerpt?: string;
}
