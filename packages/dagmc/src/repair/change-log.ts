import type { ModelDraft } from '@meshloom/geom-query/models';
import type { Point } from '@meshloom/mesh-core';
import { pointAt } from '@meshloom/mesh-core/geometry';
import { counted } from '@meshloom/mesh-core/text';
import { volumesOf } from '../draft/surfaces.js';
import { centreOfTriangle } from '../draft/triangles.js';

/** What each kind of change did to a surface, given the count. */
const DEEDS = {
  'flat-triangle': (count) => `dropped ${counted(count, 'flat triangle')}`,
  'duplicate-triangle': (count) => `dropped ${counted(count, 'duplicate triangle')}`,
  weld: (count) => `welded ${counted(count, 'vertex', 'vertices')}`,
  't-junction': (count) => `closed ${counted(count, 'T-junction')}`,
  hole: (count) => `filled ${counted(count, 'hole')}`,
  'flipped-triangle': (count) => `turned ${counted(count, 'flipped triangle')}`,
  'folded-triangle': (count) => `unfolded ${counted(count, 'sliver')}`,
  sense: () => 'mended its senses',
  'shared-surface': (count) => `merged ${counted(count, 'triangle')} into a shared surface`,
} as const satisfies Record<string, (count: number) => string>;

export type RepairChangeKind = keyof typeof DEEDS;

/** All changes of one kind to one surface. */
export interface RepairChange {
  readonly kind: RepairChangeKind;
  /** Ids: the surface, and the volumes beside it. */
  readonly surface: number;
  readonly volumes: number[];
  readonly count: number;
  /** Where the first of them is. */
  readonly at: Point;
  /** The farthest that they moved a vertex or an edge. */
  readonly move: number;
  readonly message: string;
}

type Entry = Omit<RepairChange, 'message' | 'count' | 'move'> & { count: number; move: number };

const KINDS = Object.keys(DEEDS);
const keyOf = (kind: RepairChangeKind, surfaceId: number): number => surfaceId * KINDS.length + KINDS.indexOf(kind);

export class ChangeLog {
  largestMove = 0;
  private readonly entries = new Map<number, Entry>();

  /** Notes a change at a triangle, or at one `vertex` near it. It may be the first of `count`, whose largest is `move`. */
  note(kind: RepairChangeKind, draft: ModelDraft, triangle: number, move = 0, vertex = -1, count = 1): void {
    const surface = draft.surfaces[draft.triangleToSurface[triangle]];
    if (this.increase(keyOf(kind, surface.id), count, move)) return;
    const volumes = volumesOf(surface)
      .map((volume) => draft.volumes[volume].id)
      .sort((a, b) => a - b);
    const at = vertex < 0 ? centreOfTriangle(draft, triangle) : pointAt(draft.coordinates, vertex);
    this.entries.set(keyOf(kind, surface.id), { kind, surface: surface.id, volumes, count, at, move });
  }

  /** Takes over the changes of a step that has proved good. */
  absorb(other: ChangeLog): void {
    for (const [key, entry] of other.entries)
      if (!this.increase(key, entry.count, entry.move)) this.entries.set(key, entry);
  }

  get changes(): RepairChange[] {
    return [...this.entries]
      .sort(([a], [b]) => a - b)
      .map(([, entry]) => ({ ...entry, message: `surface ${entry.surface}: ${DEEDS[entry.kind](entry.count)}` }));
  }

  private increase(key: number, count: number, move: number): boolean {
    this.largestMove = Math.max(this.largestMove, move);
    const entry = this.entries.get(key);
    if (!entry) return false;
    entry.count += count;
    entry.move = Math.max(entry.move, move);
    return true;
  }
}
