import type { Vector3 } from 'three';
import type { Grouping, Scalar, Scene } from '../src/scene.js';
import { GROUPINGS } from '../src/scene.js';

export interface ScalarColouring {
  readonly scalar: Scalar;
  readonly values: Float32Array;
  /** The values at the ends of the colour ramp. */
  readonly range: readonly [number, number];
}

export interface Clip {
  /** Points to the side that is cut away. */
  readonly normal: Vector3;
  /** Along `normal`, from the scene's origin. */
  readonly height: number;
}

/** What lies under a pixel. */
export interface Hit {
  readonly patch: number;
  /** From the scene's origin, before anything is pulled apart. */
  readonly point: Vector3;
  /** Of the scalar that gives the colours. */
  readonly value: number;
}

export interface Selection {
  readonly grouping: Grouping;
  /** -1 if what was clicked is in no group. */
  readonly group: number;
  readonly hit?: Hit;
}

/** What the view last went to. */
interface Visit {
  /** From the scene's origin. */
  readonly point?: Vector3;
  /** These keep their colours, and all others pale. */
  readonly patches?: ReadonlySet<number>;
}

/** All that the user has chosen, but for the camera. A change replaces the value of its key. */
export interface State {
  /** Gives the colours unless `shading` does, and the ids on the mesh. */
  readonly grouping: Grouping;
  readonly shading?: ScalarColouring;
  readonly hidden: Readonly<Record<Grouping, ReadonlySet<number>>>;
  readonly clip?: Clip;
  /** From 0 to 1. */
  readonly spread: number;
  readonly spreadBy: Grouping;
  readonly showsEdges: boolean;
  readonly showsLabels: boolean;
  readonly selection?: Selection;
  readonly visited?: Visit;
}

export type Update = (change: Partial<State>) => void;

export function firstState({ groups, hasHollowVolumes }: Scene): State {
  const hidden = GROUPINGS.map((grouping) => {
    const positions = groups[grouping].flatMap(({ startsHidden }, position) => (startsHidden ? position : []));
    return [grouping, new Set(positions)];
  });
  const firstWith = (least: number, ...groupings: Grouping[]): Grouping | undefined =>
    groupings.find((grouping) => groups[grouping].length >= least);
  const preferred: readonly Grouping[] = hasHollowVolumes ? ['material', 'volume', 'face'] : GROUPINGS;
  return {
    grouping: firstWith(2, ...preferred) ?? firstWith(1, ...preferred) ?? 'face',
    hidden: Object.fromEntries(hidden),
    spread: 0,
    spreadBy: firstWith(2, 'part', 'volume', 'material') ?? 'face',
    showsEdges: true,
    showsLabels: true,
  };
}

/** 1 for each patch that is in no hidden group. */
export function unhiddenPatches({ patches }: Scene, { hidden }: State): Uint8Array {
  return Uint8Array.from(patches, ({ groups }) =>
    GROUPINGS.some((grouping) => hidden[grouping].has(groups[grouping])) ? 0 : 1,
  );
}

/** The same choice, but with none of `patches` hidden. */
export function revealing(scene: Scene, { hidden }: State, patches: Iterable<number>): State['hidden'] {
  const revealed = { ...hidden };
  for (const grouping of GROUPINGS) {
    const rest = new Set(hidden[grouping]);
    for (const patch of patches) rest.delete(scene.patches[patch].groups[grouping]);
    revealed[grouping] = rest;
  }
  return revealed;
}
