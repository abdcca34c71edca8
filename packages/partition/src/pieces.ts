import type { Assignment } from './assignment.js';

/**
 * Moves every piece of a part but its heaviest to the neighbour that it touches most. With `withinCaps`, only if that
 * has room. Tells whether anything moved.
 */
export function joinStrayPieces(assignment: Assignment, withinCaps: boolean): boolean {
  const { graph, nodeToPart, caps } = assignment;
  const { offsets, neighbours, edgeWeights, nodeWeights } = graph;
  const isSeen = new Uint8Array(nodeToPart.length);
  const queue = new Int32Array(nodeToPart.length);
  const pieces: { nodes: Int32Array; weight: number }[][] = Array.from(caps, () => []);
  for (let seed = 0, end = 0; seed < nodeToPart.length; seed++) {
    if (isSeen[seed]) continue;
    const [start, part] = [end, nodeToPart[seed]];
    let weight = 0;
    isSeen[(queue[end++] = seed)] = 1;
    for (let head = start; head < end; head++) {
      const node = queue[head];
      weight += nodeWeights[node];
      for (let at = offsets[node]; at < offsets[node + 1]; at++) {
        if (!isSeen[neighbours[at]] && nodeToPart[neighbours[at]] === part) isSeen[(queue[end++] = neighbours[at])] = 1;
      }
    }
    pieces[part].push({ nodes: queue.subarray(start, end), weight });
  }
  let hasMoved = false;
  for (const { nodes, weight } of pieces.flatMap((own) => own.sort((a, b) => b.weight - a.weight).slice(1))) {
    const contact = new Map<number, number>();
    for (const node of nodes) {
      for (let at = offsets[node]; at < offsets[node + 1]; at++) {
        const part = nodeToPart[neighbours[at]];
        if (part === nodeToPart[node] || (withinCaps && assignment.roomIn(part) < weight)) continue;
        contact.set(part, (contact.get(part) ?? 0) + edgeWeights[at]);
      }
    }
    const [closest] = [...contact].sort((a, b) => b[1] - a[1]);
    if (!closest) continue;
    for (const node of nodes) assignment.move(node, closest[0]);
    hasMoved = true;
  }
  return hasMoved;
}
