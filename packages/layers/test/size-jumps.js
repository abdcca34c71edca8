import { areaVectorOf, centreOf, dot, minus, pointAt, rowOf } from '@meshloom/mesh-core/geometry';

/** For each tet that stands on a wedge, its height over the wedge's. In rising order. */
export function sizeJumps({ coordinates, cells: { wedge, tet } }) {
  const topToBottom = new Map();
  for (let end = 0; 3 * end < wedge.vertices.length; end += 2) {
    const [bottom, top] = [end, end + 1].map((own) => rowOf(wedge.vertices, 3, own));
    topToBottom.set(top.toSorted().join(), bottom);
  }
  const jumps = [];
  tet.vertices.forEach((apex, at) => {
    const base = rowOf(tet.vertices, 4, at >> 2).filter((corner) => corner !== apex);
    const bottom = topToBottom.get(base.sort().join());
    if (!bottom) return;
    const heightOf = (point) => dot(minus(point, centreOf(coordinates, base)), areaVectorOf(coordinates, base));
    jumps.push(-heightOf(pointAt(coordinates, apex)) / heightOf(centreOf(coordinates, bottom)));
  });
  return jumps.sort((a, b) => a - b);
}
