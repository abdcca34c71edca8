import type { DraftSurface, ModelDraft } from '@meshloom/geom-query/models';
import { addTo } from '@meshloom/mesh-core/arrays';
import { angleBetween, areaVectorOf, radians } from '@meshloom/mesh-core/geometry';
import { highestId, measureAreas, senseIn } from '../draft/surfaces.js';
import { type NewTriangle, replaceTriangles, triangleOfSide } from '../draft/triangles.js';
import { findHoles, type Hole } from './find-holes.js';
import { findOpenings, type Openings, openEdgesByVolume, tableOfEdges } from './open-edges.js';
import type { RepairContext } from './repair-context.js';
import { type Span, spanHole } from './span-hole.js';

/** A hole that touches another of a different volume waits for the next round. */
const MOST_ROUNDS = 6;
const SMOOTH = radians(45);

/** Fills the small holes, with triangles on the vertices of their rims. */
export function fillHoles(start: ModelDraft, startOpenings: Openings, context: RepairContext): ModelDraft {
  let [draft, openings] = [start, startOpenings];
  for (let round = 0; round < MOST_ROUNDS && openings.count > 0; round++) {
    const filled = fillSeparateHoles(draft, openings, context);
    if (filled === draft) break;
    [draft, openings] = [filled, findOpenings(filled, openings)];
  }
  return draft;
}

/** A thin triangle that is missing from a smooth surface would pass for a wide T-junction. Filling it moves nothing. */
export function fillMissingTriangles(draft: ModelDraft, openings: Openings, context: RepairContext): ModelDraft {
  return fillSeparateHoles(draft, openings, context, true);
}

function fillSeparateHoles(
  draft: ModelDraft,
  openings: Openings,
  { log }: RepairContext,
  isCautious = false,
): ModelDraft {
  const holes = openEdgesByVolume(draft, openings)
    .flatMap((edges) => findHoles(draft, edges))
    .filter(({ edges }) => !isCautious || edges.length === 3);
  if (holes.length === 0) return draft;
  const edgeToVolumes = new Map<number, number[]>();
  openings.edges.forEach((edge, k) => addTo(edgeToVolumes, edge, openings.volumes[k]));
  const table = tableOfEdges(draft, openings.isOpen);
  const areas = measureAreas(draft).ofVolumes;
  const chooser = new SurfaceChooser(draft);
  const [added, firsts, usedEdges] = [[] as NewTriangle[], [] as number[], new Set<number>()];
  for (const hole of holes.sort((a, b) => a.edges.length - b.edges.length)) {
    const [{ volume, side, from }] = hole.edges;
    const span = hole.edges.some(({ edge }) => usedEdges.has(edge))
      ? undefined
      : spanHole(draft, hole, table, areas[volume]);
    if (!span || (isCautious && !span.isSmooth)) continue;
    const others = hole.edges.flatMap(({ edge }) => edgeToVolumes.get(edge)?.filter((other) => other !== volume) ?? []);
    const across = others.find((other) => 2 * others.filter((same) => same === other).length > hole.edges.length) ?? -1;
    const rimSense = senseIn(draft.surfaces[draft.triangleToSurface[triangleOfSide(side)]], volume);
    const outward = from === hole.vertices[0] ? -rimSense : rimSense;
    firsts.push(added.length);
    for (const corners of span.triangles) {
      const surface = chooser.choose(hole, span, corners, across);
      added.push({
        surface,
        corners: outward === senseIn(chooser.surfaces[surface], volume) ? corners : corners.toReversed(),
      });
    }
    for (const { edge } of hole.edges) usedEdges.add(edge);
  }
  if (added.length === 0) return draft;
  const filled = replaceTriangles({ ...draft, surfaces: chooser.surfaces }, [], added);
  for (const first of firsts) log.note('hole', filled, draft.triangleToSurface.length + first);
  return filled;
}

/** Finds the surface that a new triangle belongs to, so that it gets that surface's boundary condition. */
class SurfaceChooser {
  readonly surfaces: DraftSurface[];
  private readonly empty: Set<number>;

  constructor(private readonly draft: ModelDraft) {
    this.surfaces = [...draft.surfaces];
    this.empty = new Set(draft.surfaces.keys());
    for (const surface of new Set(draft.triangleToSurface)) this.empty.delete(surface);
  }

  /** The one on the rim that it continues best; else one that has lost all its triangles; else a new one. */
  choose({ edges }: Hole, { rimNormals }: Span, corners: readonly number[], across: number): number {
    const { draft, surfaces } = this;
    const [{ volume }] = edges;
    const fits = (surface: number): boolean => {
      const { forward, reverse } = surfaces[surface];
      return (forward === volume && reverse === across) || (forward === across && reverse === volume);
    };
    const normal = areaVectorOf(draft.coordinates, corners);
    const [best] = edges
      .map(({ side }, k) => ({
        surface: draft.triangleToSurface[triangleOfSide(side)],
        angle: angleBetween(normal, rimNormals[k]),
      }))
      .filter(({ surface }) => fits(surface))
      .sort((a, b) => a.angle - b.angle);
    const lost = best && best.angle < SMOOTH ? undefined : [...this.empty].find(fits);
    if (lost !== undefined) this.empty.delete(lost);
    return (
      lost ?? best?.surface ?? surfaces.push({ id: highestId(surfaces) + 1, forward: volume, reverse: across }) - 1
    );
  }
}
