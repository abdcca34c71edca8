import { Flags, give, Ints } from './arrays';
import { nextSide, surfaceOfSide, triangles, triangleToSurface, vertexCount } from './draft';

/**
 * Of the edges whose sides are listed, gives those that are open in a volume: their numbers, volumes and sides, and
 * flags for their ends. `surfaceToVolumes` has two for each surface.
 */
export function findOpenEdges(offsets: Ints, items: Ints, surfaceToVolumes: Ints, volumeCount: i32): void {
  const edges = new StaticArray<i32>(2 * items.length);
  const volumes = new StaticArray<i32>(edges.length);
  const sides = new StaticArray<i32>(edges.length);
  const isOpen = new StaticArray<u8>(vertexCount);
  /** The side that still lacks a partner, plus 1. */
  const volumeToSide = new StaticArray<i32>(volumeCount);
  let count = 0;
  for (let edge = 0; edge < offsets.length - 1; edge++) {
    // Each side is visited twice, for the volumes behind it and in front of it.
    for (let at = 2 * offsets[edge]; at < 2 * offsets[edge + 1]; at++) {
      const volume = surfaceToVolumes[2 * surfaceOfSide(items[at >> 1]) + (at & 1)];
      if (volume >= 0) volumeToSide[volume] = volumeToSide[volume] ? 0 : items[at >> 1] + 1;
    }
    for (let at = 2 * offsets[edge]; at < 2 * offsets[edge + 1]; at++) {
      const volume = surfaceToVolumes[2 * surfaceOfSide(items[at >> 1]) + (at & 1)];
      if (volume < 0 || !volumeToSide[volume]) continue;
      const side = volumeToSide[volume] - 1;
      volumeToSide[volume] = 0;
      isOpen[triangles[side]] = 1;
      isOpen[triangles[nextSide(side)]] = 1;
      edges[count] = edge;
      volumes[count] = volume;
      sides[count++] = side;
    }
  }
  give(edges, count);
  give(volumes, count);
  give(sides, count);
  give(isOpen);
}

/** The triangles on the corners of an earlier one of their surface. One that faces the other way counts only on `isOpen` corners. */
export function findDuplicates(isOpen: Flags): void {
  const mask = <i32>(u32.MAX_VALUE >>> clz(triangleToSurface.length | 1));
  /** These two hold a triangle plus one. */
  const heads = new StaticArray<i32>(mask + 1);
  const links = new StaticArray<i32>(triangleToSurface.length);
  const duplicates = new StaticArray<i32>(triangleToSurface.length);
  let count = 0;
  for (let triangle = 0; triangle < triangleToSurface.length; triangle++) {
    const a = triangles[3 * triangle];
    const b = triangles[3 * triangle + 1];
    const c = triangles[3 * triangle + 2];
    const bucket = (2 * min(min(a, b), c) + (((a + b + c) * <i32>0x9e3779b1) >>> 20)) & mask;
    let first = heads[bucket] - 1;
    while (first >= 0 && !(follows(first, a, b, c) || follows(first, a, c, b))) first = links[first] - 1;
    if (first < 0) {
      links[triangle] = heads[bucket];
      heads[bucket] = triangle + 1;
    } else if (triangleToSurface[first] === triangleToSurface[triangle]) {
      if (follows(first, a, b, c) || isOpen[a] & isOpen[b] & isOpen[c]) duplicates[count++] = triangle;
    }
  }
  give(duplicates, count);
}

/** Whether these are a triangle's corners, in its own order from one of them on. */
function follows(triangle: i32, a: i32, b: i32, c: i32): bool {
  const p = triangles[3 * triangle];
  const q = triangles[3 * triangle + 1];
  const r = triangles[3 * triangle + 2];
  return (p === a && q === b && r === c) || (q === a && r === b && p === c) || (r === a && p === b && q === c);
}
