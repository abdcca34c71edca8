import { Box3, Vector3 } from 'three';
import type { Grouping, Scene } from '../src/scene.js';
import type { Content } from './load.js';

/** The box around each patch's facets. */
export function boundPatches({ scene, positions, facetOffsets, facetVertices, facetToPatch }: Content): Box3[] {
  const boxes = scene.patches.map(() => new Box3());
  const point = new Vector3();
  for (let facet = 0; facet < facetToPatch.length; facet++) {
    for (let at = facetOffsets[facet]; at < facetOffsets[facet + 1]; at++)
      boxes[facetToPatch[facet]].expandByPoint(point.fromArray(positions, 3 * facetVertices[at]));
  }
  return boxes;
}

/** Where each group lies, from the middle of all. Pulling apart moves it by a multiple of that. */
export function directionsOfGroups({ groups, patches }: Scene, boxes: readonly Box3[], grouping: Grouping): Vector3[] {
  const [whole, own] = [new Box3(), groups[grouping].map(() => new Box3())];
  patches.forEach((patch, k) => {
    whole.union(boxes[k]);
    own[patch.groups[grouping]]?.union(boxes[k]);
  });
  const middle = whole.getCenter(new Vector3());
  return own.map((box) => box.getCenter(new Vector3()).sub(middle));
}
