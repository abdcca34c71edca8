import { addTo, concatenate, groupItems, listAt, maxOf, NumberList } from '@meshloom/mesh-core/arrays';
import { assembleMesh, cornersOfFace, ElementList, type FaceAssembly, FaceList } from '@meshloom/mesh-core/elements';
import { areaVectorOf } from '@meshloom/mesh-core/geometry';
import type { FaceReader } from './faces.js';

/** Holds the place of a face without nodes. */
const NO_EDGE = [0, 0];

/** Makes a 2-D mesh, whose faces are edges, as `FaceAssembler` makes a 3-D one. Its cells run anticlockwise. */
export function assemblePlane(reader: FaceReader, xyz: Float64Array, listed: readonly Int32Array[]): FaceAssembly {
  const all = new FaceList(reader.count);
  for (const { offsets, vertices, owners, neighbours } of reader.batches())
    owners.forEach((owner, face) => {
      const start = offsets[face];
      if (offsets[face + 1] === start) all.add(NO_EDGE, 0, 2, -1, -1);
      else all.add(vertices, start, start + 2, owner, neighbours[face]);
    });
  const { faces } = all;
  const { vertices, owners, neighbours } = faces;
  const cellCount = Math.max(maxOf(owners), maxOf(neighbours)) + 1;
  // A face without a cell has been split.
  const isLive = (face: number): boolean => owners[face] >= (cellCount > 0 ? 0 : -1);
  const kept = listed.map((own) => own.filter(isLive));
  const list = new ElementList();
  list.add({ shape: 'edge', nodes: vertices.slice() });
  const cellToSides = groupItems(concatenate([owners, neighbours]), cellCount);
  const cellToElement = list.addEach(cellCount, (cell) => {
    const edges = listAt(cellToSides, cell).map((side) => side % owners.length);
    if (edges.length === 0) return undefined;
    const nodes = loopOf(vertices, edges);
    if (!nodes) throw reader.openCellError(cell);
    return { shape: 'polygon', nodes: areaVectorOf(xyz, nodes)[2] < 0 ? nodes.reverse() : nodes };
  });
  const { mesh, toEntities } = assembleMesh(list, xyz, kept);
  const entitiesOf = (elements: Int32Array): NumberList =>
    toEntities(NumberList.of(elements).withoutGaps()).withoutGaps();
  return {
    mesh: { ...mesh, dimension: 2 },
    cellCount,
    cornersOf: (face) => (isLive(face) ? cornersOfFace(faces, face) : undefined),
    entitiesOfFaces: (some) => entitiesOf(some.filter(isLive)),
    entitiesOfCells: (cells) => entitiesOf(cells.toArray().map((cell) => cellToElement[cell])),
  };
}

/** The vertices along some edges, if they form one loop. */
function loopOf(ends: Int32Array, edges: Int32Array): number[] | undefined {
  const neighboursOf = new Map<number, number[]>();
  for (const edge of edges) for (const end of [2 * edge, 2 * edge + 1]) addTo(neighboursOf, ends[end], ends[end ^ 1]);
  const loop = [ends[2 * edges[0]], ends[2 * edges[0] + 1]];
  while (loop.length <= edges.length) {
    const around = neighboursOf.get(loop[loop.length - 1]) as number[];
    if (around.length !== 2) return undefined;
    loop.push(around[0] === loop[loop.length - 2] ? around[1] : around[0]);
  }
  return loop.pop() === loop[0] && loop.length > 2 && new Set(loop).size === loop.length ? loop : undefined;
}
