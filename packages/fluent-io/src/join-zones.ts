import { MeshloomError } from '@meshloom/mesh-core';
import { concatenate } from '@meshloom/mesh-core/arrays';
import { counted } from '@meshloom/mesh-core/text';
import { FACES, type FaceZone, NODES, type Sections, type Zone } from './sections.js';

/** The type of a zone of faces that adaption has split. From 1000 on, faces are where two unlike meshes overlap. */
const [PARENT, FIRST_OVERLAP] = [31, 1000];

export const isSuperseded = ({ type }: Zone): boolean => type === PARENT || type >= FIRST_OVERLAP;

export const damaged = (file: string, reason: string): MeshloomError =>
  new MeshloomError({ file, reason, remedy: 'The file is damaged or cut short. Write it again.' });

/** The zones by their first index. They must follow one another, up to the declared `total`. */
function inOrder<Z extends Zone>(zones: readonly Z[], total: number | undefined, noun: string, file: string): Z[] {
  const sorted = zones.toSorted((a, b) => a.first - b.first);
  let next = 0;
  for (const { id, first, count } of sorted) {
    if (first !== next)
      throw damaged(file, `the zone ${id} starts at ${noun} ${first + 1}, where ${noun} ${next + 1} is due`);
    next += count;
  }
  if (next === 0 || next < (total ?? 0))
    throw damaged(file, `the file has ${counted(next, noun)}${total ? `, and declares ${total}` : ''}`);
  return sorted;
}

export function joinNodes({ nodeZones, totals }: Sections, file: string): Float64Array {
  return concatenate(inOrder(nodeZones, totals.get(NODES), 'node', file).map(({ coordinates }) => coordinates));
}

export const orderFaceZones = ({ faceZones, totals }: Sections, file: string): FaceZone[] =>
  inOrder(faceZones, totals.get(FACES), 'face', file);
