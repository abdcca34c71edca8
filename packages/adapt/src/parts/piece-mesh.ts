// A piece as the mesh of a part, which `distributed-mesh` can cut and move, and back.
import { type ConnectedPart, globalIdsOf, type Interfaces } from '@meshloom/distributed-mesh';
import {
  interfaceRowsOf,
  PERIODIC_COMPONENTS,
  PERIODIC_TAG,
  PRIVATE_PREFIX,
  withIds,
} from '@meshloom/distributed-mesh/parts';
import { findTag, type Mesh, type Tag, type TagColumn } from '@meshloom/mesh-core';
import { cellVertices } from '@meshloom/mesh-core/mesh';
import { BORDER, MARKS_PER_TET, SHARED, VERTEX_WIDTH } from '../kernel/layout.js';
import type { Piece } from '../kernel/piece.js';
import { flagsAt } from '../kernel/select.js';
import type { Forecast } from './work.js';

const [ROWS, IMAGES, REGIONS, MARKS, PREDICTED] = ['rows', 'images', 'regions', 'marks', 'predicted'].map(
  (name) => PRIVATE_PREFIX + name,
);

/** The slots that marks use: four faces and six edges. */
const SLOTS = [0, 5, 10, 15, 1, 2, 3, 6, 7, 11];

const tagOf = (name: string, on: 'vertex' | 'tet', components: number, column: TagColumn): Tag => ({
  name,
  components,
  columns: { [on]: column },
  spread: 'none',
});

/** Samples are left behind. */
export function meshOf({ piece, predicted }: Forecast, motionCount: number): Mesh {
  const { coordinates, rows, ids, tets, regions, marks } = piece;
  const [values, present] = [new Int32Array(SLOTS.length * regions.length), new Uint8Array(regions.length)];
  for (let at = 0; at < marks.length; at += 2) {
    const tet = Math.floor(marks[at] / MARKS_PER_TET);
    values[SLOTS.length * tet + SLOTS.indexOf(marks[at] % MARKS_PER_TET)] = marks[at + 1] + 1;
    present[tet] = 1;
  }
  const tags = [
    tagOf(ROWS, 'vertex', VERTEX_WIDTH, { values: rows }),
    tagOf(REGIONS, 'tet', 1, { values: regions }),
    tagOf(PREDICTED, 'tet', 1, { values: predicted }),
    tagOf(MARKS, 'tet', SLOTS.length, { values, present }),
    ...(motionCount > 0 ? periodicTagsOf(piece, motionCount) : []),
  ];
  return withIds({ coordinates, cells: { tet: { vertices: tets } }, tags, sets: [] }, ids);
}

/** An orbit is an image set, so a vertex is on an interface if another part has a copy or an image of it. */
function periodicTagsOf({ ids, orbits, images }: Piece, motionCount: number): Tag[] {
  const idToVertex = new Map(Array.from(ids, (id, vertex) => [id, vertex]));
  const [imageIds, imageSets] = [motionCount, PERIODIC_COMPONENTS].map((width) => new Float64Array(width * ids.length));
  const present = new Uint8Array(ids.length);
  for (let at = 0; at < images.length; at += 3) {
    const vertex = idToVertex.get(images[at]) as number;
    imageIds[motionCount * vertex + images[at + 1]] = images[at + 2] + 1;
    imageSets.set([orbits[vertex], ids[vertex]], PERIODIC_COMPONENTS * vertex);
    present[vertex] = 1;
  }
  return [
    tagOf(IMAGES, 'vertex', motionCount, { values: imageIds, present }),
    tagOf(PERIODIC_TAG, 'vertex', PERIODIC_COMPONENTS, { values: imageSets, present }),
  ];
}

export function forecastOfPart(part: ConnectedPart, motionCount: number): Forecast {
  const { mesh } = part;
  const valuesOf = <Values>(name: string): Values | undefined =>
    Object.values(findTag(mesh, name)?.columns ?? {})[0]?.values as Values | undefined;
  const [ids, rows] = [globalIdsOf(mesh), valuesOf(ROWS) as Int32Array];
  flagShared(rows, interfaceRowsOf(mesh, 'vertex'), part.interfaces);
  const [images, orbits, imageSets] = [[] as number[], ids.slice(), valuesOf(PERIODIC_TAG) as Float64Array];
  valuesOf<Float64Array>(IMAGES)?.forEach((image, at) => {
    if (image === 0) return;
    const vertex = Math.floor(at / motionCount);
    images.push(ids[vertex], at % motionCount, image - 1);
    orbits[vertex] = imageSets[PERIODIC_COMPONENTS * vertex];
  });
  const piece: Piece = {
    coordinates: mesh.coordinates,
    rows,
    ids,
    orbits,
    samples: new Float64Array(0),
    tets: cellVertices(mesh, 'tet'),
    regions: valuesOf(REGIONS) as Int32Array,
    marks: Int32Array.from(listMarks(valuesOf(MARKS) ?? new Int32Array(0))),
    images: Float64Array.from(images),
  };
  return { piece, predicted: valuesOf(PREDICTED) as Float64Array };
}

/** A vertex on the border needs no more work, so it does not count as shared. */
function flagShared(rows: Int32Array, interfaceRows: Int32Array, { offsets, parts, rowToShared }: Interfaces): void {
  for (let vertex = 0; vertex < interfaceRows.length; vertex++) {
    rows[flagsAt(vertex)] &= ~SHARED;
    if (interfaceRows[vertex] === 0 || rows[flagsAt(vertex)] & BORDER) continue;
    const shared = rowToShared[interfaceRows[vertex] - 1];
    if (parts[offsets[shared]] !== parts[offsets[shared + 1] - 1]) rows[flagsAt(vertex)] |= SHARED;
  }
}

function listMarks(labels: Int32Array): number[] {
  const marks: number[] = [];
  for (let at = 0; at < labels.length; at++) {
    if (labels[at] > 0)
      marks.push(MARKS_PER_TET * Math.floor(at / SLOTS.length) + SLOTS[at % SLOTS.length], labels[at] - 1);
  }
  return marks;
}
