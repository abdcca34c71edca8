import type { Mesh, Tag } from '@meshloom/mesh-core';
import { sumOf } from '@meshloom/mesh-core/arrays';
import { type Bounds, emptyBounds, widenBounds } from '@meshloom/mesh-core/geometry';
import { blocksOfDimension } from '@meshloom/mesh-core/mesh';
import type { Grouping, SceneProblem } from './scene.js';

/** For each grouping that applies, the group of each vertex and cell by entity number, or -1. */
export type Labels = Partial<Record<Grouping, Int32Array>>;

/** One part of a mesh, or all of it. */
export interface Piece {
  readonly mesh: Mesh;
  readonly labels: Labels;
  /** Of faces that bound no cell: the volume and material on the side that their normal points to. */
  readonly reverseLabels?: Labels;
  /** Marks the vertices that other pieces have too. */
  readonly isLinked?: Uint8Array;
  /** From 1, if the piece is a part. */
  readonly part?: number;
  /** The fields of each step of a case. They are read one step at a time. */
  readonly steps?: Iterable<{ readonly step: number; readonly tags: readonly Tag[] }>;
}

/** What must be known of all pieces before the first is taken. */
export interface Survey {
  readonly bounds: Bounds;
  solids: number;
  /** Copies count each. */
  linkedVertices: number;
}

/** A mesh to show. Only one of its pieces is held at a time. */
export interface Source {
  readonly survey: Survey;
  readonly pieces: Iterable<Piece>;
  /** Once all pieces are taken: the condition of each face group, where whole faces have one. */
  readonly faceToCondition?: () => ReadonlyMap<number, number>;
  readonly problems?: SceneProblem[] | Promise<SceneProblem[]>;
}

export function startSurvey(): Survey {
  return { bounds: emptyBounds(), solids: 0, linkedVertices: 0 };
}

export function addToSurvey(survey: Survey, mesh: Mesh, isLinked?: Uint8Array): Survey {
  widenBounds(survey.bounds, mesh.coordinates);
  for (const { count } of blocksOfDimension(mesh, 3)) survey.solids += count;
  survey.linkedVertices += sumOf(isLinked ?? []);
  return survey;
}
