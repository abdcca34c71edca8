// What lies in the clip plane: the cut through cells, and through volumes that only their facets tell.
import { Vector3 } from 'three';
import { CLIP_TOLERANCE } from '../src/scene.js';
import { Cut, cutHeightOf, diagonalOf } from './cut.js';
import type { Content } from './load.js';
import { type Clip, shownGroups, type State } from './state.js';
import { isOfFaces } from './titles.js';
import { fillRegions, type Segment, xAt } from './trapezoids.js';
import type { TriangleWriter } from './triangles.js';

/** Two directions in the plane, which curl about its normal. */
function axesOf({ normal }: Clip): [Vector3, Vector3] {
  const first = new Vector3(...(Math.abs(normal.z) < 0.9 ? [0, 0, 1] : [1, 0, 0])).cross(normal).normalize();
  return [first, normal.clone().cross(first)];
}

/** The polygon in which the plane cuts a cell, which is taken to be convex. */
export function addSectionOfCell(writer: TriangleWriter, cut: Cut, clip: Clip, cell: number): void {
  const sides = new Map(
    cut.facesOf(cell).flatMap((face) => cut.crossedSidesOf(face).map((ends) => [ends.join(), ends])),
  );
  const corners = Array.from(sides.values(), (ends) => {
    const point = writer.points.addBetween(...ends, cut.shareOf(...ends));
    return { point, position: writer.positionOf(point, new Vector3()) };
  });
  const centre = corners.reduce((sum, { position }) => sum.add(position), new Vector3()).divideScalar(corners.length);
  const [u, v] = axesOf(clip);
  const turned = corners.map(({ point, position }) => [
    Math.atan2(position.sub(centre).dot(v), position.dot(u)),
    point,
  ]);
  writer.addPolygon(turned.sort((a, b) => a[0] - b[0]).map(([, point]) => point));
}

/** A section through volumes stays open while the surfaces give the colours. */
export const fillsSections = ({ shading, grouping }: State): boolean => !shading && !isOfFaces(grouping);

/** Where volumes overlap is always filled. */
export function addSectionOfVolumes(writer: TriangleWriter, content: Content, state: State, clip: Clip): void {
  const { scene } = content;
  const [u, v] = axesOf(clip);
  const origin = clip.normal.clone().multiplyScalar(cutHeightOf(scene, clip));
  const pointAt = (x: number, y: number): number =>
    writer.points.addAt(origin.clone().addScaledVector(u, x).addScaledVector(v, y));
  const isSolid = fillsSections(state);
  const shown = shownGroups(scene, state, 'volume');
  const cut = new Cut(content, clip);
  Object.assign(writer.paint, { row: -1, hasEdges: false });
  for (const pane of scene.panes.keys()) {
    // The patch of overlaps is in no volume, so it is found under -1.
    const volumeToPatch = new Map(
      scene.patches.flatMap((patch, k) => (patch.section && patch.pane === pane ? [[patch.groups.volume, k]] : [])),
    );
    const outlines = outlinesOf(content, cut, [u, v], pane).filter(({ region }) => shown.has(region));
    for (const { left, right, bottom, top, regions } of fillRegions(outlines, 5 * CLIP_TOLERANCE * diagonalOf(scene))) {
      if (regions.length === 1 && !isSolid) continue;
      writer.paint.patch = volumeToPatch.get(regions.length > 1 ? -1 : regions[0]) as number;
      const first = writer.triangles.count;
      const corner = (side: Segment, y: number): number => pointAt(xAt(side, y), y);
      writer.addPolygon([corner(left, bottom), corner(right, bottom), corner(right, top), corner(left, top)]);
      if (regions.length > 1) writer.triangles.overlaps.set(first, regions).set(first + 1, regions);
    }
  }
}

function outlinesOf(content: Content, cut: Cut, axes: readonly Vector3[], pane: number): Segment[] {
  const { scene, positions, facetOffsets, facetVertices, facetToPatch } = content;
  const segments: Segment[] = [];
  const placeOf = ([behind, before]: [number, number]): number[] => {
    const [from, to] = [behind, before].map((vertex) => new Vector3().fromArray(positions, 3 * vertex));
    from.lerp(to, cut.shareOf(behind, before));
    return axes.map((axis) => axis.dot(from));
  };
  facetToPatch.forEach((patch, facet) => {
    const { groups, pane: own } = scene.patches[patch];
    if (own !== pane || groups.volume < 0) return;
    const ends = cut.crossedSidesOf(facetVertices.subarray(facetOffsets[facet], facetOffsets[facet + 1])).map(placeOf);
    if (ends.length === 0 || ends[0][1] === ends[1][1]) return;
    const [[x0, y0], [x1, y1]] = ends.sort((a, b) => a[1] - b[1]);
    segments.push({ x0, y0, x1, y1, region: groups.volume });
  });
  return segments;
}
