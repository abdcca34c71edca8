import type { LinkedPart } from '@meshloom/distributed-mesh';
import type { SolidIndex } from '@meshloom/gmsh-io/solids';
import type { Mesh } from '@meshloom/mesh-core';

/** How all ranks read one file as several parts. */
export interface DividedInput {
  readonly solids: SolidIndex;
  /** For each vertex of the file. */
  readonly vertexToPart: Int32Array;
  /** For no patch and then for each, a position in the frame's classification. */
  readonly patchToRegion: Int32Array;
  readonly isPeriodic: boolean;
}

/** A mesh without its solids: their vertices, and the edges and faces on the model. */
export interface Frame extends Pick<LinkedPart, 'matches'> {
  /** Vertices inside a region are classified as -1. */
  readonly mesh: Mesh;
  /** For each vertex, its index in the file. */
  readonly fileVertices: Int32Array;
}
