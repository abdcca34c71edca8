import { groupsOf, type Labels, type Mesh } from '@meshloom/mesh-core';
import { collect } from '@meshloom/mesh-core/arrays';
import { freeName } from '@meshloom/mesh-core/elements';
import { counted } from '@meshloom/mesh-core/text';
import { mastersOfLinks } from '@meshloom/mesh-core/topology';
import type { FaceTable } from './face-table.js';

export interface BoundaryPatch {
  readonly name: string;
  type: string;
  faces: Int32Array;
  /** Of a cyclic patch: the other one, and for one of the two the vertex that each face must start at. */
  neighbourPatch?: string;
  anchors?: Int32Array;
}

export interface Zone {
  readonly name: string;
  readonly indices: Int32Array;
}

/** The types of patch that need no further entries. */
const PLAIN_TYPES = ['patch', 'wall', 'symmetry', 'symmetryPlane', 'empty', 'wedge'];

/** The outer faces of each group become a patch, and its inner faces a zone of the same name. */
export function listPatches(
  mesh: Mesh,
  table: FaceTable,
  losses: string[],
): { patches: BoundaryPatch[]; zones: Zone[] } {
  const [patches, zones, isTaken] = [[] as BoundaryPatch[], [] as Zone[], new Uint8Array(table.count)];
  const idToPatch = new Map<number, BoundaryPatch>();
  const groups = groupsOf(mesh).filter(({ dimension }) => dimension === 2);
  for (const { id, name = String(id), condition, members } of groups) {
    const found = members.map((entity) => table.findStored(entity));
    if (found.includes(-1)) losses.push(`the faces of the group "${name}" that no cell has`);
    // Of a face that is stored twice, as some formats do with polygons, the first counts.
    const faces = found.filter((face) => face >= 0 && !isTaken[face] && (isTaken[face] = 1));
    const [outer, inner] = [true, false].map((isOuter) =>
      faces.filter((face) => table.neighbours[face] < 0 === isOuter),
    );
    // Patches are read before zones.
    if (outer.length > 0 && patches.length + 1 !== id) losses.push('the ids of the groups');
    if (inner.length > 0) zones.push({ name, indices: inner });
    if (outer.length === 0) continue;
    const patch = { name, type: typeOf(condition, losses), faces: outer };
    patches.push(patch);
    idToPatch.set(id, patch);
  }
  const rest = collect(table.count, (face) => table.neighbours[face] < 0 && !isTaken[face]);
  if (rest.length > 0) {
    const name = freeName(new Set(groups.map(({ name = '' }) => name)), 'unassigned');
    patches.push({ name, type: 'patch', faces: rest });
    losses.push(`${counted(rest.length, 'face')} outside all groups: they got the group "${name}"`);
  }
  if (mesh.labels && !tieCyclics(mesh, mesh.labels, table, idToPatch))
    losses.push('the periodic links between sides that are not each a whole group');
  return { patches, zones };
}

function typeOf(condition: string | undefined, losses: string[]): string {
  if (condition === undefined || PLAIN_TYPES.includes(condition)) return condition ?? 'patch';
  const type = /wall/i.test(condition) ? 'wall' : /symmetry/i.test(condition) ? 'symmetry' : 'patch';
  losses.push(`the boundary type "${condition}": it became "${type}"`);
  return type;
}

/** Makes a cyclic pair of each two groups whose faces are all linked. Tells whether that covers every link. */
function tieCyclics(
  mesh: Mesh,
  labels: Labels,
  table: FaceTable,
  idToPatch: ReadonlyMap<number, BoundaryPatch>,
): boolean {
  const links = labels.periodicLinks.filter(({ dimension }) => dimension === 2);
  if (links.length === 0) return true;
  const tagToPatch = new Map(
    labels.patches.filter(({ dimension }) => dimension === 2).map(({ tag, groups }) => [tag, idToPatch.get(groups[0])]),
  );
  const pairs = new Map<BoundaryPatch, { master?: BoundaryPatch; vertexToMaster: Map<number, number> }>();
  let isWhole = true;
  mastersOfLinks(mesh, links, labels.periodicLinks).forEach((masters, k) => {
    const [slave, master] = [links[k].slave, links[k].master].map((tag) => tagToPatch.get(tag));
    const pair = slave && (pairs.get(slave) ?? { master, vertexToMaster: new Map<number, number>() });
    if (!slave || !pair || pair.master !== master) return void (isWhole = false);
    pairs.set(slave, pair);
    for (const [vertex, image] of masters) pair.vertexToMaster.set(vertex, image);
  });
  for (const [slave, { master, vertexToMaster }] of pairs)
    if (!master || !tie(slave, master, vertexToMaster, table)) isWhole = false;
  return isWhole;
}

/** OpenFOAM pairs the faces of two cyclic patches by their order, and their points from the first on. */
function tie(
  slave: BoundaryPatch,
  master: BoundaryPatch,
  vertexToMaster: ReadonlyMap<number, number>,
  table: FaceTable,
): boolean {
  if (slave === master || slave.neighbourPatch || master.neighbourPatch || slave.faces.length !== master.faces.length)
    return false;
  const places = new Map(Array.from(master.faces, (face, k) => [face, k]));
  const [faces, anchors] = [slave.faces.slice(), new Int32Array(slave.faces.length)];
  for (const face of slave.faces) {
    const corners = table.cornersOf(face);
    const images = corners.map((vertex) => vertexToMaster.get(vertex) ?? -1);
    const image = images.includes(-1) ? -1 : table.find(images);
    const place = places.get(image);
    if (place === undefined) return false;
    places.delete(image);
    [faces[place], anchors[place]] = [face, corners[images.indexOf(table.cornersOf(image)[0])]];
  }
  Object.assign(slave, { type: 'cyclic', neighbourPatch: master.name, faces, anchors });
  Object.assign(master, { type: 'cyclic', neighbourPatch: slave.name });
  return true;
}
