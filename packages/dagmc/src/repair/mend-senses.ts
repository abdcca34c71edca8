import type { FacetedModel } from '@meshloom/geom-query';
import { type DraftSurface, findPositions, groupSides, type ModelDraft } from '@meshloom/geom-query/models';
import type { Mesh } from '@meshloom/mesh-core';
import { gather, groupItems, listAt } from '@meshloom/mesh-core/arrays';
import { measureAreas, volumesOf } from '../draft/surfaces.js';
import { triangleOfSide } from '../draft/triangles.js';
import type { RepairContext } from './repair-context.js';

/**
 * Settles which volumes each surface bounds, where its senses and its links to parents disagree or name none. A volume
 * keeps such a surface unless the surface's border hangs loose in it. Which is on which side is left to `orient`.
 */
export function mendSenses(
  draft: ModelDraft & { source: Mesh },
  model: FacetedModel,
  { log }: RepairContext,
): ModelDraft {
  const { sets } = draft.source;
  const parents = draft.surfaces.map((): number[] => []);
  const isLinked = draft.surfaces.map(() => true);
  for (const { index, set = -1, surfaces } of model.volumes) {
    const children = new Set(sets[set].children);
    for (const { index: surface, set: child = -1 } of surfaces) {
      if (children.has(child)) parents[surface].push(index);
      isLinked[surface] &&= children.has(child) && sets[child].parents?.includes(set) === true;
    }
  }
  const named = draft.surfaces.map(({ forward, reverse }, k) =>
    [...new Set([...parents[k], forward, reverse])].filter((volume) => volume >= 0),
  );
  const doubtful = model.surfaces.filter(
    ({ index, triangles }) =>
      triangles.length > 0 && (!isLinked[index] || named[index].length !== volumesOf(draft.surfaces[index]).length),
  );
  if (doubtful.length === 0) return draft;
  const borders = new Borders(draft);
  const surfaces = [...draft.surfaces];
  for (const { index } of doubtful) {
    const held = named[index].filter((volume) => borders.openShare(index, volume, named) <= 0.5);
    surfaces[index] = withVolumes(surfaces[index], (held.length > 0 ? held : named[index]).slice(0, 2));
  }
  const mended = { ...draft, surfaces };
  for (const { firstTriangle } of doubtful) log.note('sense', mended, firstTriangle);
  return mended;
}

/** Gives the free side of a surface to a volume that has an opening of exactly its border. */
export function adoptSurfaces(draft: ModelDraft, { log }: RepairContext): ModelDraft {
  const borders = new Borders(draft);
  const [surfaces, named] = [[...draft.surfaces], draft.surfaces.map(volumesOf)];
  const { items, offsets } = groupItems(draft.triangleToSurface, surfaces.length);
  const adopted = new Set<number>();
  const areas = measureAreas(draft);
  // Two surfaces may have one border, such as a contact and the rest of a skin. The smaller is the likelier.
  const order = [...surfaces.keys()].sort(
    (a, b) => named[a].length - named[b].length || areas.ofSurfaces[a] - areas.ofSurfaces[b],
  );
  // A surface with no volume at all may be one of several that have been lost together.
  for (const least of [1, 0.5, 0.5]) {
    for (const k of order.filter((surface) => named[surface].length < (least < 1 ? 1 : 2))) {
      const lacks = (volume: number): boolean =>
        !named[k].includes(volume) &&
        (named[k].length === 0 || areas.ofSurfaces[k] <= areas.ofVolumes[volume]) &&
        borders.openShare(k, volume, named) >= least;
      const lacking = borders.volumesAround(k, named).filter(lacks);
      if (lacking.length === 0) continue;
      named[k] = [...named[k], ...lacking].slice(0, 2);
      surfaces[k] = withVolumes(surfaces[k], named[k]);
      adopted.add(k);
    }
  }
  const mended = { ...draft, surfaces };
  for (const surface of adopted) log.note('sense', mended, items[offsets[surface]]);
  return adopted.size > 0 ? mended : draft;
}

/** Each volume stays on the side that it had, if that is possible. */
function withVolumes(surface: DraftSurface, volumes: readonly number[]): DraftSurface {
  const [first = -1, second = -1] = volumes;
  const isSwapped =
    (second >= 0 && second === surface.forward) || (first === surface.reverse && first !== surface.forward);
  return { ...surface, forward: isSwapped ? second : first, reverse: isSwapped ? first : second };
}

/** For each edge on the border of a surface, the surfaces of all triangles that have it. */
class Borders {
  private readonly edges: Int32Array[][];

  constructor(draft: ModelDraft) {
    const { coordinates, triangles, triangleToSurface } = draft;
    const edgeToSides = groupSides(gather(findPositions(coordinates), triangles), { triangleToSurface });
    this.edges = draft.surfaces.map(() => []);
    for (let edge = 0; edge < edgeToSides.offsets.length - 1; edge++) {
      const around = listAt(edgeToSides, edge).map((side) => triangleToSurface[triangleOfSide(side)]);
      for (const surface of around) {
        if (around.indexOf(surface) === around.lastIndexOf(surface)) this.edges[surface].push(around);
      }
    }
  }

  volumesAround(surface: number, named: readonly (readonly number[])[]): number[] {
    return [...new Set(this.edges[surface].flatMap((around) => [...around].flatMap((other) => named[other])))];
  }

  /** The share of a surface's border that is open in a volume, if each surface bounds the volumes `named` for it. */
  openShare(surface: number, volume: number, named: readonly (readonly number[])[]): number {
    const isOpen = (around: Int32Array): boolean =>
      around.filter((other) => named[other].includes(volume)).length % 2 === 1;
    return this.edges[surface].filter(isOpen).length / (this.edges[surface].length || 1);
  }
}
