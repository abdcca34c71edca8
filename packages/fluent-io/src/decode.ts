import {
  type ByteSource,
  type FileOptions,
  type Group,
  type MeshFile,
  type PeriodicLink,
  withGroups,
} from '@meshloom/mesh-core';
import { NumberList } from '@meshloom/mesh-core/arrays';
import { FaceAssembler, type FaceAssembly, pairPeriodicFaces } from '@meshloom/mesh-core/elements';
import { tetDeterminant } from '@meshloom/mesh-core/geometry';
import { FaceReader } from './faces.js';
import { isSuperseded, joinNodes } from './join-zones.js';
import { assemblePlane } from './plane.js';
import { SectionScanner } from './section-scanner.js';
import { readSections, type Sections, type Zone } from './sections.js';

export interface FluentDecodeOptions extends FileOptions {
  /** What messages call the bytes. */
  readonly file?: string;
}

const INTERIOR = 2;
/** For a zone that no section names. */
const CONDITIONS: Readonly<Record<number, string>> = {
  3: 'wall',
  4: 'pressure-inlet',
  5: 'pressure-outlet',
  7: 'symmetry',
  9: 'pressure-far-field',
  10: 'velocity-inlet',
  20: 'mass-flow-inlet',
  36: 'outflow',
  37: 'axis',
};

/** Reads the mesh of a Fluent file. Its zones of cells, and of faces that are not plain interior ones, become groups. */
export function decodeFluent(content: Uint8Array | ByteSource, options: FluentDecodeOptions = {}): MeshFile {
  const { file = 'mesh.cas' } = options;
  const scanner = new SectionScanner(content, file);
  const sections = readSections(scanner);
  const coordinates = joinNodes(sections, file);
  const faces = new FaceReader(scanner, sections, coordinates.length / 3);
  const { dimension = 3, names } = sections;

  const isInterior = ({ id, type }: Zone): boolean =>
    (names.get(id)?.condition ?? (type === INTERIOR ? 'interior' : '')) === 'interior';
  const sides = listZones(
    sections.faceZones.filter((zone) => !isSuperseded(zone) && !isInterior(zone)),
    faces.count,
  );
  const kept = sides.map(({ indices }) => indices.toArray());
  const assembly = dimension === 3 ? assembleSolids(faces, coordinates, kept) : assemblePlane(faces, coordinates, kept);
  if (assembly.baffleWarning) options.onWarning?.(`${file}: ${assembly.baffleWarning}`);
  const groupOf = ({ id, type }: Zone, own: number, members: NumberList): Group & { members: NumberList } => {
    const { name, condition = CONDITIONS[type] } = names.get(id) ?? {};
    return { dimension: own, id, ...(name && { name }), ...(own < dimension && condition && { condition }), members };
  };
  const groups = [
    ...sides.map((zone, k) => groupOf(zone, dimension - 1, assembly.entitiesOfFaces(kept[k]))),
    ...listZones(sections.cellZones, assembly.cellCount).map((zone) =>
      groupOf(zone, dimension, assembly.entitiesOfCells(zone.indices)),
    ),
  ].filter(({ members }) => members.length > 0);
  const links = linkPeriodicZones(sections, assembly, (message) => options.onWarning?.(`${file}: ${message}`));
  return {
    mesh: withGroups(assembly.mesh, groups, links),
    extras: sections.hasSettings ? ["the solver's settings"] : [],
    details: { sets: groups.length },
  };
}

/** By rising id, each with its indices below `end`. A zone may come in several sections. */
function listZones(zones: readonly Zone[], end: number): (Zone & { readonly indices: NumberList })[] {
  const pieces = new Map<number, { zone: Zone; runs: NumberList[] }>();
  let next = 0;
  for (const zone of zones.toSorted((a, b) => a.first - b.first)) {
    const first = Math.max(zone.first, next);
    next = Math.max(next, Math.min(zone.first + zone.count, end));
    const run = NumberList.range(Math.max(next - first, 0), first);
    if (!pieces.get(zone.id)?.runs.push(run)) pieces.set(zone.id, { zone, runs: [run] });
  }
  return Array.from(pieces.values(), ({ zone, runs }) => ({ ...zone, indices: NumberList.join(runs) })).sort(
    (a, b) => a.id - b.id,
  );
}

/** Some writers have all faces the other way round. The volume within the outer faces is then negative. */
function assembleSolids(faces: FaceReader, xyz: Float64Array, kept: readonly Int32Array[]): FaceAssembly {
  const assembler = new FaceAssembler(faces.count, faces.expectedCells, kept);
  let [volume, origin] = [0, -1];
  for (const batch of faces.batches()) {
    assembler.add(batch);
    const { offsets, vertices, owners, neighbours } = batch;
    if (origin < 0) origin = vertices[0];
    for (let face = neighbours.indexOf(-1); face >= 0; face = neighbours.indexOf(-1, face + 1)) {
      for (let at = offsets[face] + 2; at < offsets[face + 1] && owners[face] >= 0; at++)
        volume += tetDeterminant(xyz, origin, vertices[offsets[face]], vertices[at - 1], vertices[at]);
    }
  }
  return assembler.finish(xyz, faces.openCellError, volume < 0);
}

function linkPeriodicZones(
  { periodic, dimension = 3, faceZones }: Sections,
  { mesh, cornersOf }: FaceAssembly,
  warn: (message: string) => void,
): PeriodicLink[] {
  const ids = new Set(faceZones.map(({ id }) => id));
  return periodic.flatMap(({ zone, shadow, faces }) => {
    const corners = Array.from(faces, cornersOf);
    const live = corners.filter((own, at) => own && corners[at ^ 1]) as Int32Array[];
    const [masters, slaves] = [0, 1].map((side) => live.filter((_, at) => at % 2 === side));
    const paired = ids.has(zone) && ids.has(shadow) && pairPeriodicFaces(mesh.coordinates, slaves, masters);
    if (paired) return { dimension: dimension - 1, master: zone, slave: shadow, ...paired };
    warn(`the faces of the periodic zones ${zone} and ${shadow} are no copies of one another, so they are not linked.`);
    return [];
  });
}
