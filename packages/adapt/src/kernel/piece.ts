import type { PackedModel } from '@meshloom/gmi';
import type { Mesh } from '@meshloom/mesh-core';
import { lowerBound } from '@meshloom/mesh-core/arrays';

/** Some of the tets that are being adapted, as the kernel takes them. layout.ts describes the rows, labels and marks. */
export interface Piece {
  readonly coordinates: Float64Array;
  readonly rows: Int32Array;
  /** The copies of a vertex in several pieces have one id. A vertex of the input starts with its index as its id. */
  readonly ids: Float64Array;
  /** The lowest id among a vertex and all its periodic images. */
  readonly orbits: Float64Array;
  /** Empty until the kernel has had the piece. */
  readonly samples: Float64Array;
  readonly tets: Int32Array;
  readonly regions: Int32Array;
  /** Pairs of a key and the label of a face, or the curve of an edge. */
  readonly marks: Int32Array;
  /** Triples of a vertex's id, a motion, and the id of its image, which may lie in another piece. */
  readonly images: Float64Array;
}

/** The tets of the input in which the metric is interpolated: all, or those around one piece. */
export interface Background {
  readonly coordinates: Float64Array;
  readonly tets: Int32Array;
  /** The logarithm of the metric at each vertex. */
  readonly logarithms: Float64Array;
  /** If these are not all tets: their rising indices in the input. */
  readonly inputTets?: Int32Array;
}

/** The surfaces that all pieces are adapted against, as plain data. */
export interface Domain {
  readonly patches: Float64Array;
  readonly curves: Int32Array;
  readonly motions: Float64Array;
  /** What `findSurfaceFeatures` needs, if anything is curved and other threads may need to follow it. */
  readonly curved?: { readonly surface: Mesh; readonly featureAngle: number; readonly geometry?: PackedModel };
}

/** Where a background has a tet of the input. */
export const positionIn = ({ inputTets }: Background, tet: number): number =>
  inputTets ? lowerBound(inputTets, tet) : tet;
