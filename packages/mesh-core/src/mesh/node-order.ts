import { concatenate, sequence, sumOf } from '../arrays/index-arrays.js';
import { counted } from '../errors/errors.js';
import type { CellBlock, ExtraNodes, Mesh, NodeOrder, VertexLists } from './mesh.js';
import { byShape, type CellShape, FIXED_SHAPES, type PerShape, type Shape, SHAPES } from './shapes.js';

const FACE_NODES: PerShape<string> = {
  triangle: '012',
  quad: '0123',
  tet: '013 123 032 021',
  pyramid: '014 124 234 304 0321',
  wedge: '0143 1254 0352 021 345',
  knife: '0154 1265 2356 3045 0321',
  hex: '0154 1265 2376 3047 0321 4567',
};

const edgeNodesOf = (shape: Shape): string => SHAPES[shape].edges.map((edge) => edge.join('')).join(' ');

/** A node on each edge, one on each face and one in the centre, in that order and in any combination. */
export const COMBINED_LAYOUTS: Readonly<PerShape<readonly string[]>> = byShape(FIXED_SHAPES, (shape) => {
  const { dimension, corners } = SHAPES[shape];
  const kinds = [edgeNodesOf(shape), FACE_NODES[shape] ?? '', '01234567'.slice(0, corners)].slice(0, dimension);
  return kinds.reduce<string[]>((known, nodes) => [...known, nodes, ...known.map((some) => `${some} ${nodes}`)], []);
});

/** The order of every mesh from `readMesh`. Its pyramid of 14 nodes and its wedge of 18 have nodes on their quads. */
export const STANDARD_NODE_ORDER: NodeOrder = {
  quadratic: {
    ...COMBINED_LAYOUTS,
    pyramid: [`${edgeNodesOf('pyramid')} 0123`, ...(COMBINED_LAYOUTS.pyramid ?? [])],
    wedge: [`${edgeNodesOf('wedge')} 0143 1254 0352`, ...(COMBINED_LAYOUTS.wedge ?? [])],
  },
};

/** The order is not enumerable, so that a program that copies the lists to permute them by hand does not carry it along. */
export function withOrder({ offsets, vertices }: VertexLists, order: NodeOrder | undefined): ExtraNodes {
  return Object.defineProperty({ offsets, vertices }, 'order', { value: order });
}

/** The block of runs of cells, each of which lists `width` nodes: its corners, and then others in `order`. */
export function joinCellRuns(
  shape: CellShape,
  runs: readonly { readonly nodes: Int32Array; readonly width: number }[],
  order: NodeOrder,
): CellBlock {
  const { corners } = SHAPES[shape];
  if (runs.every(({ width }) => width === corners)) return { vertices: join(runs.map(({ nodes }) => nodes)) };
  const count = sumOf(runs.map(({ nodes, width }) => nodes.length / width));
  const [vertices, offsets] = [new Int32Array(count * corners), new Int32Array(count + 1)];
  const extra = new Int32Array(sumOf(runs.map(({ nodes }) => nodes.length)) - vertices.length);
  let [cell, done] = [0, 0];
  for (const { nodes, width } of runs) {
    for (let at = 0; at < nodes.length; offsets[++cell] = done) {
      for (let k = 0; k < corners; k++) vertices[cell * corners + k] = nodes[at++];
      for (let k = corners; k < width; k++) extra[done++] = nodes[at++];
    }
  }
  return { vertices, extraNodes: withOrder({ offsets, vertices: extra }, order) };
}

/** Arrays that fill one buffer in their order need no copy. */
function join(arrays: readonly Int32Array[]): Int32Array {
  const [{ buffer }] = arrays;
  const end = arrays.reduce(
    (at, own) => (own.buffer === buffer && own.byteOffset === at ? at + own.byteLength : NaN),
    0,
  );
  return end === buffer.byteLength ? new Int32Array(buffer) : concatenate(arrays);
}

/** States the order of the extra nodes that do not state one. It moves none. */
export function inNodeOrder(mesh: Mesh, order: NodeOrder): Mesh {
  return changeExtraNodes(mesh, (nodes) => (nodes.order ? nodes : withOrder(nodes, order)));
}

/**
 * Gives each cell the fullest layout of `to` that it has the nodes for, or else its corners only. Nodes that state no
 * order are left alone, and no vertex is removed.
 */
export function reorderNodes(mesh: Mesh, to: NodeOrder): { mesh: Mesh; losses: string[] } {
  const losses: string[] = [];
  const reordered = changeExtraNodes(mesh, (nodes, shape) => {
    const from = nodes.order;
    if (!from) return nodes;
    const keepsHigher = to === STANDARD_NODE_ORDER || (to.higher !== undefined && to.higher === from.higher);
    const [sources, targets] = [layoutsOf(from, shape), layoutsOf(to, shape)];
    const { reduced, ...picked } = pickNodes(nodes, (count) => {
      const source = sources.get(count);
      if (!source) return keepsHigher && !targets.has(count) ? [...sequence(count)] : [];
      const possible = [...targets.values()].filter((layout) => layout.every((node) => source.includes(node)));
      return (possible.sort((a, b) => b.length - a.length)[0] ?? []).map((node) => source.indexOf(node));
    });
    const isLinear = picked.vertices.length === 0;
    if (reduced > 0)
      losses.push(`${isLinear ? 'the' : 'some'} higher-order nodes of ${counted(reduced, `${shape} cell`)}`);
    return isLinear ? undefined : withOrder(picked, keepsHigher ? { ...from, quadratic: to.quadratic } : to);
  });
  return { mesh: reordered, losses };
}

function changeExtraNodes(mesh: Mesh, change: (nodes: ExtraNodes, shape: Shape) => ExtraNodes | undefined): Mesh {
  const curved = FIXED_SHAPES.filter((shape) => mesh.cells[shape]?.extraNodes);
  if (curved.length === 0) return mesh;
  const changed = byShape(curved, (shape): CellBlock => {
    const { vertices, extraNodes: old } = mesh.cells[shape] as Required<CellBlock>;
    const extraNodes = change(old, shape);
    return { vertices, ...(extraNodes && { extraNodes }) };
  });
  return { ...mesh, cells: { ...mesh.cells, ...changed } };
}

/** By their numbers of nodes, with the corners of each node sorted. */
function layoutsOf({ quadratic }: NodeOrder, shape: Shape): Map<number, string[]> {
  const layouts = (quadratic[shape] ?? []).map((text) => text.split(' ').map((node) => [...node].sort().join('')));
  return new Map(layouts.reverse().map((layout) => [layout.length, layout]));
}

function pickNodes(old: ExtraNodes, positionsFor: (count: number) => number[]): ExtraNodes & { reduced: number } {
  const countToPositions: number[][] = [];
  const [offsets, vertices] = [new Int32Array(old.offsets.length), new Int32Array(old.vertices.length)];
  let [done, reduced] = [0, 0];
  for (let cell = 0; cell + 1 < offsets.length; cell++) {
    const start = old.offsets[cell];
    const count = old.offsets[cell + 1] - start;
    const positions = (countToPositions[count] ??= positionsFor(count));
    for (const position of positions) vertices[done++] = old.vertices[start + position];
    offsets[cell + 1] = done;
    if (positions.length < count) reduced++;
  }
  return { offsets, vertices: vertices.subarray(0, done), reduced };
}
