// A piece of the mesh goes as plain arrays, in the order of the pools.
import {
  DIMENSION,
  ENTITY,
  FROZEN_FACE,
  INPUT_TET,
  INPUT_VERTEX,
  MARKS_PER_TET,
  PATCH_SHIFT,
  SAMPLE_WEIGHTS,
  SAMPLE_WIDTH,
  VERTEX_WIDTH,
} from '../src/kernel/layout';
import { interpolateMetric, weights } from './input';
import { curveOf, linkAt } from './links';
import { Ints, isNull, List, Reals } from './memory';
import { cornerAt, isLive, labelOf, sideOf, tetAt, tets, Vertex, vertexAt, vertices } from './records';

export function vertexCount(): i32 {
  return vertices.count;
}

export function tetCount(): i32 {
  return tets.count;
}

/** Each vertex must have its depth as its `slot`. It gets its index there, which the other functions need. */
export function saveVertices(coordinates: Reals, rows: Ints, samples: Reals, sources: Ints, depths: Ints): void {
  for (let i = 0, at = 0; i < vertices.count; i++) {
    while (!isLive(vertexAt(at))) at++;
    const vertex = vertexAt(at++);
    const row = VERTEX_WIDTH * i;
    coordinates[3 * i] = vertex.x;
    coordinates[3 * i + 1] = vertex.y;
    coordinates[3 * i + 2] = vertex.z;
    sources[i] = vertex.source;
    depths[i] = vertex.slot;
    vertex.slot = i;
    interpolateMetric(vertex);
    memory.copy(
      changetype<usize>(samples) + 8 * SAMPLE_WIDTH * i,
      changetype<usize>(vertex) + offsetof<Vertex>('xx'),
      8 * SAMPLE_WEIGHTS,
    );
    for (let k = 0; k < 4; k++) samples[SAMPLE_WIDTH * i + SAMPLE_WEIGHTS + k] = weights[k];
    rows[row + DIMENSION] = vertex.dimension;
    rows[row + ENTITY] = vertex.entity;
    rows[row + INPUT_TET] = vertex.inputTet;
    rows[row + INPUT_VERTEX] = vertex.inputVertex;
  }
}

export function saveTets(corners: Ints, regions: Ints): void {
  for (let i = 0, at = 0; i < tets.count; i++) {
    while (isNull(tetAt(at).a)) at++;
    const tet = tetAt(at++);
    regions[i] = tet.region;
    for (let corner = 0; corner < 4; corner++) corners[4 * i + corner] = cornerAt(sideOf(tet, corner)).slot;
  }
}

export function saveMarks(): List<i32> {
  const marks = List.withRoom<i32>(20 * tets.count);
  for (let i = 0, at = 0; i < tets.count; i++) {
    while (isNull(tetAt(at).a)) at++;
    const tet = tetAt(at++);
    for (let corner = 0; corner < 4; corner++) {
      const label = labelOf(sideOf(tet, corner));
      if (label >> PATCH_SHIFT !== 0) {
        marks.push(MARKS_PER_TET * i + 5 * corner);
        marks.push(label & ~FROZEN_FACE);
      }
      const a = cornerAt(sideOf(tet, corner));
      for (let other = corner + 1; other < 4 && a.dimension < 2; other++) {
        const curve = curveOf(a, cornerAt(sideOf(tet, other)));
        if (curve < 0) continue;
        marks.push(MARKS_PER_TET * i + 4 * corner + other);
        marks.push(curve);
      }
    }
  }
  return marks;
}

export function saveImages(): List<i32> {
  let count = 0;
  for (let i = 0; i < vertices.length; i++) for (let at = vertexAt(i).links; at !== 0; at = linkAt(at).next) count++;
  const images = List.withRoom<i32>(3 * count);
  for (let i = 0; i < vertices.length; i++) {
    for (let at = vertexAt(i).links; at !== 0; at = linkAt(at).next) {
      if (linkAt(at).key >= 0) continue;
      images.push(vertexAt(i).slot);
      images.push(~linkAt(at).key);
      images.push(linkAt(at).other.slot);
    }
  }
  return images;
}
