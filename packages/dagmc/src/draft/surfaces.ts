import {
  type DraftSurface,
  type GroupOutline,
  listGroups,
  measureFacets,
  type ModelDraft,
} from '@meshloom/geom-query/models';
import { addTo, maxOf } from '@meshloom/mesh-core/arrays';

export type Sides = Pick<DraftSurface, 'forward' | 'reverse'>;

export const volumesOf = ({ forward, reverse }: Sides): number[] =>
  forward === reverse ? [] : [forward, reverse].filter((volume) => volume >= 0);

/** 1 if the normals point out of the volume, and -1 if not. */
export const senseIn = ({ forward }: Sides, volume: number): number => (forward === volume ? 1 : -1);

/** The volume of a surface that has only one, or -1. */
export const loneVolumeOf = ({ forward, reverse }: Sides): number =>
  forward < 0 ? reverse : reverse < 0 ? forward : -1;

export const highestId = (entities: readonly { readonly id: number }[]): number =>
  Math.max(0, maxOf(entities.map(({ id }) => id)));

/** Puts each heir into the groups of the volume or surface that it comes from. */
export function inheritGroups(
  groups: readonly GroupOutline[],
  kind: 'volumes' | 'surfaces',
  heirs: Iterable<readonly [origin: number, heir: number]>,
): GroupOutline[] {
  const originToHeirs = new Map<number, number[]>();
  for (const [origin, heir] of heirs) {
    addTo(originToHeirs, origin, heir);
  }
  return groups.map((group) => {
    // The complement's material is carried by one volume only.
    if (kind === 'volumes' && /^mat:[^/]*_comp(\/|$)/.test(group.names[0] ?? '')) return group;
    const members = group[kind].flatMap((member) => [member, ...(originToHeirs.get(member) ?? [])]);
    return { ...group, [kind]: [...new Set(members)] };
  });
}

/**
 * Moves some triangles into surfaces of their own, one for each old surface and pair of volumes. The rest of a surface
 * keeps its id; if there is no rest, the first part does. The parts stay in the surface's groups.
 */
export function splitSurfaces(draft: ModelDraft, triangleToSides: ReadonlyMap<number, Sides>): ModelDraft {
  const surfaces = [...draft.surfaces];
  const isTaken = new Uint8Array(surfaces.length);
  draft.triangleToSurface.forEach((surface, triangle) => (isTaken[surface] ||= Number(!triangleToSides.has(triangle))));
  const triangleToSurface = draft.triangleToSurface.slice();
  const [parts, heirs] = [new Map<string, number>(), [] as [number, number][]];
  let id = highestId(surfaces);
  for (const [triangle, { forward, reverse }] of triangleToSides) {
    const old = draft.triangleToSurface[triangle];
    const key = `${old} ${forward} ${reverse}`;
    if (!parts.has(key)) {
      const part = isTaken[old]++ ? surfaces.length : old;
      isTaken[old] = 1;
      surfaces[part] = part === old ? { ...surfaces[old], forward, reverse } : { id: ++id, forward, reverse };
      parts.set(key, part);
      heirs.push([old, part]);
    }
    triangleToSurface[triangle] = parts.get(key) as number;
  }
  return { ...draft, surfaces, triangleToSurface, groups: inheritGroups(draft.groups, 'surfaces', heirs) };
}

/** Those that have triangles. */
export function filledSurfacesOf({ triangleToSurface, surfaces }: ModelDraft): number[] {
  const { offsets } = listGroups(triangleToSurface, surfaces.length);
  return [...surfaces.keys()].filter((surface) => offsets[surface] < offsets[surface + 1]);
}

/** Takes the volumes from those of the `candidates` that have no triangles left, so that they leave the model. */
export function dropEmptySurfaces(draft: ModelDraft, candidates: Iterable<number>): ModelDraft {
  const empty = new Set(candidates);
  for (const surface of filledSurfacesOf(draft)) empty.delete(surface);
  if (empty.size === 0) return draft;
  const surfaces = draft.surfaces.map((surface, k) =>
    empty.has(k) ? { ...surface, forward: -1, reverse: -1 } : surface,
  );
  return { ...draft, surfaces };
}

export function measureAreas(draft: ModelDraft): { ofSurfaces: Float64Array; ofVolumes: Float64Array } {
  const [ofSurfaces, ofVolumes] = [new Float64Array(draft.surfaces.length), new Float64Array(draft.volumes.length)];
  const { areas } = measureFacets(draft.coordinates, draft.triangles);
  areas.forEach((area, triangle) => (ofSurfaces[draft.triangleToSurface[triangle]] += area));
  draft.surfaces.forEach((surface, k) => volumesOf(surface).forEach((volume) => (ofVolumes[volume] += ofSurfaces[k])));
  return { ofSurfaces, ofVolumes };
}
