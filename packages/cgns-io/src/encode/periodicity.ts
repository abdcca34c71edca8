import type { Mesh, PeriodicLink, Point } from '@meshloom/mesh-core';
import {
  diagonalOf,
  distance,
  emptyBounds,
  inverseOf,
  type Motion,
  motionOfLink,
  moveBy,
  pointAt,
  shiftOf,
  widenBounds,
} from '@meshloom/mesh-core/geometry';
import { anglesOf, motionOfAngles } from '../rotation-angles.js';
import { integers, type NewNode, node } from './tree.js';

const ORIGIN: Point = [0, 0, 0];
/** A motion must take each vertex this near to its image, as a share of the mesh's size. */
const TOLERANCE = 1e-6;

/** Two connections, one each way, for each link between sides. The links of their borders follow from those. */
export function periodicConnections(mesh: Mesh, top: number, zoneName: string, losses: string[]): NewNode[] {
  const links = mesh.labels?.periodicLinks.filter(({ pairs }) => pairs.length > 0) ?? [];
  const ofSides = links.filter(({ dimension }) => dimension === top - 1);
  const isPaired = new Set(ofSides.flatMap(({ pairs }) => [...pairs]));
  if (!links.every(({ pairs }) => pairs.every((vertex) => isPaired.has(vertex))))
    losses.push('the periodic links that are not between sides');
  return ofSides.flatMap((link, k) => {
    const motion = findMotion(mesh, link);
    if (!motion) losses.push('the periodic links that are no known rotation or translation');
    const [slaves, masters] = [0, 1].map((side) =>
      link.pairs.filter((_, at) => at % 2 === side).map((vertex) => vertex + 1),
    );
    const connection = (name: string, own: Int32Array, donors: Int32Array, toDonors: Motion): NewNode =>
      node(name, 'GridConnectivity_t', zoneName, [
        node('GridConnectivityType', 'GridConnectivityType_t', 'Abutting1to1'),
        node('PointList', 'IndexArray_t', integers(own, [1, own.length])),
        node('PointListDonor', 'IndexArray_t', integers(donors, [1, donors.length])),
        node('GridConnectivityProperty', 'GridConnectivityProperty_t', undefined, [
          periodicNode(toDonors, mesh.dimension ?? 3),
        ]),
      ]);
    if (!motion) return [];
    return [
      connection(`Periodic ${k + 1}`, masters, slaves, motion),
      connection(`Periodic ${k + 1} back`, slaves, masters, inverseOf(motion)),
    ];
  });
}

/** The link's motion as angles can state it, if that fits all pairs. */
function findMotion({ coordinates }: Mesh, link: PeriodicLink): Motion | undefined {
  const pointOf = (at: number): Point => pointAt(coordinates, link.pairs[at]);
  const reach = TOLERANCE * diagonalOf(widenBounds(emptyBounds(), coordinates));
  const own = motionOfLink(coordinates, link, reach);
  const motion = motionOfAngles(anglesOf(own), ORIGIN, shiftOf(own));
  const fits = (at: number): boolean => at % 2 === 1 || distance(pointOf(at), moveBy(motion, pointOf(at + 1))) <= reach;
  return link.pairs.every((_, at) => fits(at)) ? motion : undefined;
}

function periodicNode(motion: Motion, axes: number): NewNode {
  const angles = anglesOf(motion);
  const vectors = {
    RotationCenter: ORIGIN,
    RotationAngle: axes === 2 ? [angles[2], 0] : angles,
    Translation: shiftOf(motion),
  };
  const arrays = Object.entries(vectors).map(([name, values]) =>
    node(name, 'DataArray_t', { type: 'R4', sizes: [axes], values: values.slice(0, axes) }),
  );
  return node('Periodic', 'Periodic_t', undefined, arrays);
}
