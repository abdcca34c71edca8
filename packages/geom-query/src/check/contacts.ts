import { BoxTree } from '@meshloom/mesh-core/spatial';
import type { FacetKernel, VisitMeeting } from '../kernel/facet-kernel.js';
import type { Surface } from '../model/entities.js';
import { triangleCount } from './facets.js';
import type { Survey } from './survey.js';
import type { Tolerance } from './tolerance.js';

export type VisitTriangles = (one: number, another: number) => void;

/** What to do with the triangles of two surfaces that meet. */
export interface MeetingVisitor {
  readonly visit: VisitMeeting;
  /** For each surface, the `Reach` beyond the other's triangles that makes a mere common edge worth a visit. */
  readonly reaches?: readonly [number, number];
}

/** `choose` gets each two surfaces that are near each other, and each surface with itself. The kernel has the facets. */
export function visitContacts(
  kernel: FacetKernel,
  { model, edges }: Survey,
  { least, largest: margin }: Tolerance,
  choose: (one: Surface, another: Surface) => MeetingVisitor | undefined,
): void {
  const starts = new Int32Array([...model.surfaces.map(({ firstTriangle }) => firstTriangle), model.triangleCount]);
  kernel.prepareContacts(edges.vertices, starts, margin, least);
  const examine = (one: Surface, another: Surface): void => {
    const visitor = choose(one, another);
    if (!visitor) return;
    const { visit, reaches = [0, 0] } = visitor;
    kernel.visitMeetings(one.index, another.index, reaches[0], reaches[1], visit);
  };
  const surfaces = model.surfaces.filter((surface) => triangleCount(surface) > 0);
  const boxes = new Float64Array(6 * surfaces.length);
  surfaces.forEach((surface, k) => {
    const { min, max } = model.boundsOfSurfaces([surface]);
    boxes.set([...min.map((value) => value - margin), ...max.map((value) => value + margin)], 6 * k);
    examine(surface, surface);
  });
  const tree = new BoxTree(boxes);
  tree.visitPairsWithin(tree.addNode(), (first, second) => examine(surfaces[first], surfaces[second]));
}
