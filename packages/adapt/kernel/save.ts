// An adapted piece goes as two sides, each as plain arrays in the order of the pools: the tets that are done, and the band.
import {
  BAND,
  BORDER,
  DIMENSION,
  DONE,
  ENTITY,
  FAR_DEPTH,
  FINISHED,
  FLAGS,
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
import { Ints, isNull, List, Reals, Run } from './memory';
import { cornerAt, indexOfVertex, isLive, labelOf, sideOf, tetAt, tets, Vertex, vertexAt, vertices } from './records';

/** By the position in the pool. */
let vertexToId = changetype<Reals>(0);
let vertexToOrbit = changetype<Reals>(0);

/** Each vertex must have its depth as its `slot`. The `mark` of a tet or vertex becomes the bits of its sides. */
export function chooseSides(loadedRows: Ints): void {
  let sides = 0;
  for (let i = 0; i < vertices.length; i++) vertexAt(i).mark = 0;
  for (let i = 0; i < tets.length; i++) {
    const tet = tetAt(i);
    tet.mark = 0;
    if (isNull(tet.a)) continue;
    tet.mark = min(min(tet.a.slot, tet.b.slot), min(tet.c.slot, tet.d.slot)) < FAR_DEPTH ? BAND : DONE;
    for (let corner = 0; corner < 4; corner++) cornerAt(sideOf(tet, corner)).mark |= tet.mark;
    sides |= tet.mark;
  }
  for (let i = 0; i < vertices.length; i++) {
    const vertex = vertexAt(i);
    if (!isLive(vertex)) continue;
    const old = vertex.source < 0 ? 0 : loadedRows[VERTEX_WIDTH * vertex.source + FLAGS];
    const own = (vertex.slot >= FAR_DEPTH - 1 ? FINISHED : 0) | (vertex.mark === (DONE | BAND) ? BORDER : 0);
    vertex.flags = (sides & BAND ? (old & ~FINISHED) | own : old) as u8;
  }
}

export function numberVertices(loadedIds: Reals, loadedOrbits: Reals, firstId: f64): void {
  vertexToId = Run.blank<f64>(vertices.length);
  vertexToOrbit = Run.blank<f64>(vertices.length);
  for (let i = 0, id = firstId; i < vertices.length; i++) {
    if (!isLive(vertexAt(i))) continue;
    const source = vertexAt(i).source;
    vertexToId[i] = source < 0 ? id : loadedIds[source];
    vertexToOrbit[i] = source < 0 ? id : loadedOrbits[source];
    id++;
  }
  while (lowerOrbits());
}

/** Gives each vertex the lowest orbit among its images. Tells whether that changed any. */
function lowerOrbits(): bool {
  let hasChanged = false;
  for (let i = 0; i < vertices.length; i++) {
    for (let at = vertexAt(i).links; at !== 0; at = linkAt(at).next) {
      const orbit = vertexToOrbit[indexOfVertex(linkAt(at).other)];
      if (linkAt(at).key >= 0 || orbit >= vertexToOrbit[i]) continue;
      vertexToOrbit[i] = orbit;
      hasChanged = true;
    }
  }
  return hasChanged;
}

/** Each vertex of the side gets its index there as its `slot`, which `saveTets` needs. */
export function countVertices(side: i32): i32 {
  let count = 0;
  for (let i = 0; i < vertices.length; i++) if (vertexAt(i).mark & side) vertexAt(i).slot = count++;
  return count;
}

export function countTets(side: i32): i32 {
  let count = 0;
  for (let i = 0; i < tets.length; i++) count += i32(tetAt(i).mark === side);
  return count;
}

export function saveVertices(side: i32, points: Reals, rows: Ints, samples: Reals, ids: Reals, orbits: Reals): void {
  for (let i = 0; i < vertices.length; i++) {
    const vertex = vertexAt(i);
    if (!(vertex.mark & side)) continue;
    const own = vertex.slot;
    points[3 * own] = vertex.x;
    points[3 * own + 1] = vertex.y;
    points[3 * own + 2] = vertex.z;
    ids[own] = vertexToId[i];
    orbits[own] = vertexToOrbit[i];
    saveSampleOutOfLine(vertex, rows, samples);
  }
}

function saveSampleOutOfLine(vertex: Vertex, rows: Ints, samples: Reals): void {
  const row = VERTEX_WIDTH * vertex.slot;
  const sample = SAMPLE_WIDTH * vertex.slot;
  const start = vertex.inputTet;
  interpolateMetric(vertex);
  const metric = changetype<Reals>(changetype<usize>(vertex) + offsetof<Vertex>('xx'));
  for (let k = 0; k < SAMPLE_WEIGHTS; k++) samples[sample + k] = metric[k];
  for (let k = 0; k < 4; k++) samples[sample + SAMPLE_WEIGHTS + k] = weights[k];
  rows[row + DIMENSION] = vertex.dimension;
  rows[row + ENTITY] = vertex.entity;
  rows[row + INPUT_TET] = vertex.inputTet;
  rows[row + INPUT_VERTEX] = vertex.inputVertex;
  rows[row + FLAGS] = vertex.flags;
  // Its copy on the other side must get the same sample.
  vertex.inputTet = start;
}

export function saveTets(side: i32, corners: Ints, regions: Ints): void {
  for (let i = 0, own = 0; i < tets.length; i++) {
    const tet = tetAt(i);
    if (tet.mark !== side) continue;
    for (let corner = 0; corner < 4; corner++) corners[4 * own + corner] = cornerAt(sideOf(tet, corner)).slot;
    regions[own++] = tet.region;
  }
}

export function saveMarks(side: i32): List<i32> {
  const marks = List.withRoom<i32>(20 * tets.count);
  for (let i = 0, key = 0; i < tets.length; i++) {
    const tet = tetAt(i);
    if (tet.mark !== side) continue;
    for (let corner = 0; corner < 4; corner++) {
      const label = labelOf(sideOf(tet, corner));
      if (label >> PATCH_SHIFT !== 0) {
        marks.push(key + 5 * corner);
        marks.push(label & ~FROZEN_FACE);
      }
      const a = cornerAt(sideOf(tet, corner));
      for (let other = corner + 1; other < 4 && a.dimension < 2; other++) {
        const curve = curveOf(a, cornerAt(sideOf(tet, other)));
        if (curve < 0) continue;
        marks.push(key + 4 * corner + other);
        marks.push(curve);
      }
    }
    key += MARKS_PER_TET;
  }
  return marks;
}

export function saveImages(side: i32): List<f64> {
  let count = 0;
  for (let i = 0; i < vertices.length; i++) for (let at = vertexAt(i).links; at !== 0; at = linkAt(at).next) count++;
  const images = List.withRoom<f64>(3 * count);
  for (let i = 0; i < vertices.length; i++) {
    for (let at = vertexAt(i).links; at !== 0 && vertexAt(i).mark & side; at = linkAt(at).next) {
      if (linkAt(at).key >= 0) continue;
      images.push(vertexToId[i]);
      images.push(~linkAt(at).key);
      images.push(vertexToId[indexOfVertex(linkAt(at).other)]);
    }
  }
  return images;
}
