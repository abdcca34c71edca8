import { DisjointSets } from '@meshloom/mesh-core/arrays';
import { areaVectorOf, dot, minus, norm, pointAt } from '@meshloom/mesh-core/geometry';
import type { Facets } from './messages.js';
import { type OpenCascade, partsOf, type Shape, ShapeIndex } from './shapes.js';

/**
 * The triangles of faces that OpenCascade has meshed, with the normals of their surfaces. It cuts each edge once, and
 * tells each face's nodes along it. Those become one vertex by that, not by their distance. A face that it could not
 * mesh has no triangles.
 */
export function collectFacets(oc: OpenCascade, faces: readonly Shape[]): Facets {
  const [points, joined] = [[] as number[], [] as number[]];
  const [edges, edgeToNodes] = [new ShapeIndex(oc), [] as number[][]];
  const triangles = faces.map((face) => {
    const location = new oc.TopLoc_Location();
    const mesh = oc.BRep_Tool.Triangulation(oc.TopoDS.Face(face), location, 0);
    if (!mesh) return [];
    const [placement, base] = [location.Transformation(), points.length / 3 - 1];
    for (let node = 1, count = mesh.NbNodes(); node <= count; node++) {
      const point = mesh.Node(node);
      point.Transform(placement);
      points.push(point.X(), point.Y(), point.Z());
      point.delete();
    }
    for (const edge of partsOf(oc, face, 'EDGE').map((shape) => oc.TopoDS.Edge(shape))) {
      const polygon = oc.BRep_Tool.PolygonOnTriangulation(edge, mesh, location);
      const nodes = Array.from({ length: polygon?.NbNodes() ?? 0 }, (_, k) => base + polygon.Node(k + 1));
      // An edge may have shrunk to a pole.
      const first = oc.BRep_Tool.Degenerated(edge)
        ? nodes.map(() => nodes[0])
        : (edgeToNodes[edges.add(edge)] ??= nodes);
      if (first.length === nodes.length) nodes.forEach((node, k) => joined.push(node, first[k]));
    }
    const [corners, order] = [[] as number[], placement.IsNegative() ? [1, 3, 2] : [1, 2, 3]];
    for (let k = 1, count = mesh.NbTriangles(); k <= count; k++) {
      const triangle = mesh.Triangle(k);
      for (const corner of order) corners.push(base + triangle.Value(corner));
      triangle.delete();
    }
    return corners;
  });
  const nodes = new DisjointSets(points.length / 3);
  for (let at = 0; at < joined.length; at += 2) nodes.join(joined[at], joined[at + 1]);
  const [coordinates, rootToVertex] = [[] as number[], new Int32Array(points.length / 3).fill(-1)];
  const vertexOf = (root: number): number => {
    if (rootToVertex[root] < 0) rootToVertex[root] = coordinates.push(...points.slice(3 * root, 3 * root + 3)) / 3 - 1;
    return rootToVertex[root];
  };
  const welded = triangles.map((corners) => {
    const roots = corners.map((node) => nodes.rootOf(node));
    const isWhole = (at: number): boolean =>
      roots[at] !== roots[at + 1] && roots[at + 1] !== roots[at + 2] && roots[at + 2] !== roots[at];
    return Int32Array.from(
      roots.filter((_, at) => isWhole(at - (at % 3))),
      vertexOf,
    );
  });
  return { coordinates: Float64Array.from(coordinates), faces: welded };
}

/** The volume within some faces, which are given by signed numbers from 1, and their area. */
export function measureFacets(
  { coordinates, faces }: Facets,
  uses: readonly number[],
): { volume: number; area: number } {
  const apex = pointAt(coordinates, faces[Math.abs(uses[0]) - 1]?.[0] ?? 0);
  const sums = { volume: 0, area: 0 };
  for (const use of uses) {
    const corners = faces[Math.abs(use) - 1];
    for (let at = 0; at < corners.length; at += 3) {
      const normal = areaVectorOf(coordinates, corners.subarray(at, at + 3));
      sums.volume += (Math.sign(use) * dot(normal, minus(pointAt(coordinates, corners[at]), apex))) / 3;
      sums.area += norm(normal);
    }
  }
  return sums;
}
