import { concatenate, gather, sequence } from '@meshloom/mesh-core/arrays';
import { BoxTree } from '@meshloom/mesh-core/spatial';
import { KERNEL_CAPACITY } from '../kernel/capacity.js';
import type { FacetKernel, VisitMeeting } from '../kernel/facet-kernel.js';
import type { Surface } from '../model/entities.js';
import { boundSurface } from '../model/measure-surface.js';
import { triangleCount, withFacets } from './facets.js';
import type { Survey } from './survey.js';
import type { Tolerance } from './tolerance.js';

export type VisitTriangles = (one: number, another: number) => void;

/** What to do with the triangles of two surfaces that meet. */
export interface MeetingVisitor {
  readonly visit: VisitMeeting;
  /** For each surface, the `Reach` beyond the other's triangles that makes a mere common edge worth a visit. */
  readonly reaches?: readonly [number, number];
}

/** Gets each two surfaces that are near each other, and each surface with itself. It may get them more than once. */
export type ChooseVisitor = (one: Surface, another: Surface) => MeetingVisitor | undefined;

/** The triangles of a surface from `start` up to `end`, by their model-wide numbers. */
interface Slice {
  readonly surface: Surface;
  readonly start: number;
  readonly end: number;
}

/** The kernel has the facets. */
export function visitContacts(kernel: FacetKernel, survey: Survey, tolerance: Tolerance, choose: ChooseVisitor): void {
  const { model, edges } = survey;
  const starts = new Int32Array([...model.surfaces.map(({ firstTriangle }) => firstTriangle), model.triangleCount]);
  kernel.prepareContacts(edges.vertices, starts, tolerance.largest, tolerance.least);
  visitNearSlices(survey, model.triangleCount, tolerance.largest, ({ surface: one }, { surface: another }) => {
    const visitor = choose(one, another);
    if (!visitor) return;
    const { visit, reaches = [0, 0] } = visitor;
    kernel.visitMeetings(one.index, another.index, reaches[0], reaches[1], visit);
  });
}

/** `visitContacts` for a model that does not fit the kernel, which gets as many pairs of slices at a time as do. */
export function visitContactsInBatches(survey: Survey, tolerance: Tolerance, choose: ChooseVisitor): void {
  const most = KERNEL_CAPACITY.triangles;
  const batch = { pairs: [] as Slice[][], slices: new Set<Slice>(), triangles: 0 };
  const sizeOf = (slice: Slice): number => (batch.slices.has(slice) ? 0 : slice.end - slice.start);
  visitNearSlices(survey, Math.floor(most / 2), tolerance.largest, (one, another) => {
    if (!choose(one.surface, another.surface)) return;
    if (batch.triangles + sizeOf(one) + sizeOf(another) > most) {
      visitBatch(survey, tolerance, batch.pairs.splice(0), choose);
      batch.slices.clear();
      batch.triangles = 0;
    }
    batch.pairs.push([one, another]);
    for (const slice of [one, another]) {
      batch.triangles += sizeOf(slice);
      batch.slices.add(slice);
    }
  });
  if (batch.pairs.length > 0) visitBatch(survey, tolerance, batch.pairs, choose);
}

function visitBatch(
  { facets, edges }: Survey,
  tolerance: Tolerance,
  pairs: readonly Slice[][],
  choose: ChooseVisitor,
): void {
  const slices = [...new Set(pairs.flat())];
  const numbers = new Map(slices.map((slice, k) => [slice, k]));
  const starts = new Int32Array(slices.length + 1);
  slices.forEach(({ start, end }, k) => (starts[k + 1] = starts[k] + end - start));
  const rowsOf = <T extends Int32Array | Float64Array>(values: T, width: number): T =>
    concatenate(slices.map(({ start, end }) => values.subarray(width * start, width * end) as T));
  // Each triangle gets its own three vertices. The kernel tells common corners by their positions.
  const coordinates = gather(facets.coordinates, rowsOf(facets.vertices, 3), 3);
  const vertices = sequence(coordinates.length / 3);
  withFacets(
    { coordinates, vertices, normals: rowsOf(facets.normals, 3), areas: rowsOf(facets.areas, 1) },
    (kernel) => {
      kernel.prepareContacts(rowsOf(edges.vertices, 3), starts, tolerance.largest, tolerance.least);
      for (const [one, another] of pairs) {
        // What the earlier pairs have shown may change the choice.
        const visitor = choose(one.surface, another.surface);
        if (!visitor) continue;
        const { visit, reaches = [0, 0] } = visitor;
        const [first, second] = [numbers.get(one), numbers.get(another)] as number[];
        kernel.visitMeetings(first, second, reaches[0], reaches[1], (a, b, meeting) =>
          visit(a - starts[first] + one.start, b - starts[second] + another.start, meeting),
        );
      }
    },
  );
}

/** Cuts surfaces into slices of at most `most` triangles. Visits each with itself, and then each two that are near. */
function visitNearSlices(
  { model, facets }: Survey,
  most: number,
  margin: number,
  visit: (one: Slice, another: Slice) => void,
): void {
  const slices: Slice[] = [];
  for (const surface of model.surfaces) {
    const last = surface.firstTriangle + triangleCount(surface);
    for (let start = surface.firstTriangle; start < last; start += most)
      slices.push({ surface, start, end: Math.min(start + most, last) });
  }
  const boxes = new Float64Array(6 * slices.length);
  slices.forEach((slice, k) => {
    const { surface, start, end } = slice;
    const { min, max } =
      triangleCount(surface) <= most
        ? model.boundsOfSurfaces([surface])
        : boundSurface(facets.coordinates, { ...surface, triangles: facets.vertices.subarray(3 * start, 3 * end) });
    boxes.set([...min.map((value) => value - margin), ...max.map((value) => value + margin)], 6 * k);
    visit(slice, slice);
  });
  const tree = new BoxTree(boxes);
  tree.visitPairsWithin(tree.addNode(), (first, second) => visit(slices[first], slices[second]));
}
