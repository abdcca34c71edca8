// Points and directions are flat arrays of x, y, z. Volumes and surfaces are ids, with 0 for none.

export interface RayBatch {
  /** One for all rays, or one for each. */
  readonly volumes: number | ArrayLike<number>;
  readonly origins: ArrayLike<number>;
  readonly directions: ArrayLike<number>;
  /** One for all rays, or one for each. 0 is no limit. */
  readonly limits?: number | ArrayLike<number>;
  readonly orientation?: 1 | -1;
}

export type RayBatchHits = {
  readonly surfaces: Int32Array;
  /** Infinity for none. */
  readonly distances: Float64Array;
  /** -1 for none. */
  readonly triangles: Int32Array;
};

export interface PointBatch {
  readonly points: ArrayLike<number>;
}

export interface VolumePointBatch extends PointBatch {
  /** One for all points, or one for each. */
  readonly volumes: number | ArrayLike<number>;
}

export type BatchContainment = {
  /** 1 or 0. */
  readonly inside: Uint8Array;
};

export type BatchVolumes = {
  /** Perhaps the complement's id; 0 outside the model's box. */
  readonly volumes: Int32Array;
};

export type BatchClosestPoints = RayBatchHits & {
  /** NaN for none. */
  readonly points: Float64Array;
};
