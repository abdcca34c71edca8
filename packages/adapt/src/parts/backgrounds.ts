import { collect, concatenate, gather, groupItems, listAt, type Lists } from '@meshloom/mesh-core/arrays';
import { meansOfRows } from '@meshloom/mesh-core/geometry';
import { BoxTree } from '@meshloom/mesh-core/spatial';
import { partitionInertially } from '@meshloom/partition';
import { INPUT_TET, VERTEX_WIDTH } from '../kernel/layout.js';
import type { Background, Piece } from '../kernel/piece.js';

const TETS_PER_CLUSTER = 128;

export type Outline = Pick<Piece, 'coordinates' | 'rows' | 'tets'>;

/** Cuts the tets around a piece out of the input. It takes whole clusters of neighbouring tets. */
export class BackgroundCutter {
  private readonly tetToCluster: Int32Array;
  private readonly clusters: Lists;
  private readonly tree: BoxTree;
  private readonly root: number;

  constructor({ coordinates, tets }: Background) {
    const [centres, count] = [meansOfRows(coordinates, 3, tets, 4), Math.ceil(tets.length / 4 / TETS_PER_CLUSTER)];
    this.tetToCluster = partitionInertially(centres, new Float64Array(tets.length / 4).fill(1), count);
    this.clusters = groupItems(this.tetToCluster, count);
    this.tree = new BoxTree(boxesOfGroups(coordinates, tets, this.tetToCluster, count));
    this.root = this.tree.addNode();
  }

  cut(whole: Background, piece: Outline): Background {
    const isTaken = this.findClusters(piece);
    const taken = Array.from(collect(isTaken.length, (cluster) => isTaken[cluster] === 1));
    const inputTets = concatenate([
      new Int32Array(0),
      ...taken.map((cluster) => listAt(this.clusters, cluster)),
    ]).toSorted();
    const [corners, inputToOwn] = [gather(whole.tets, inputTets, 4), new Int32Array(whole.coordinates.length / 3)];
    for (let at = 0; at < corners.length; at++) inputToOwn[corners[at]] = 1;
    const vertices = collect(inputToOwn.length, (vertex) => inputToOwn[vertex] === 1);
    vertices.forEach((vertex, own) => (inputToOwn[vertex] = own));
    return {
      coordinates: gather(whole.coordinates, vertices, 3),
      tets: gather(inputToOwn, corners),
      logarithms: gather(whole.logarithms, vertices, 6),
      inputTets,
    };
  }

  /** Those at the vertices of a piece, and those whose boxes meet the box around its tets that start in one cluster. */
  private findClusters({ coordinates, rows, tets }: Outline): Uint8Array {
    const isTaken = new Uint8Array(this.clusters.offsets.length - 1);
    const clusterAt = (vertex: number): number => this.tetToCluster[rows[VERTEX_WIDTH * vertex + INPUT_TET]];
    const starts = new Int32Array(tets.length / 4).map((_, tet) => clusterAt(tets[4 * tet]));
    const boxes = boxesOfGroups(coordinates, tets, starts, isTaken.length);
    for (let at = 0; at < boxes.length; at += 6) {
      if (boxes[at] === Infinity) continue;
      for (const cluster of this.tree.search(this.root, boxes.subarray(at, at + 6))) isTaken[cluster] = 1;
    }
    for (let vertex = 0; 3 * vertex < coordinates.length; vertex++) isTaken[clusterAt(vertex)] = 1;
    return isTaken;
  }
}

/** For each group of tets, the least and then the largest of each coordinate. */
function boxesOfGroups(
  coordinates: Float64Array,
  tets: Int32Array,
  tetToGroup: Int32Array,
  count: number,
): Float64Array {
  const boxes = new Float64Array(6 * count).map((_, at) => (at % 6 < 3 ? Infinity : -Infinity));
  for (let at = 0; at < tets.length; at++) {
    for (let axis = 0, start = 6 * tetToGroup[at >> 2]; axis < 3; axis++) {
      const value = coordinates[3 * tets[at] + axis];
      if (value < boxes[start + axis]) boxes[start + axis] = value;
      if (value > boxes[start + 3 + axis]) boxes[start + 3 + axis] = value;
    }
  }
  return boxes;
}
