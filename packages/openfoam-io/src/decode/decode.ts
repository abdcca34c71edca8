import {
  type ByteSource,
  type FileOptions,
  type Group,
  type MeshFile,
  MeshloomError,
  type PeriodicLink,
  withGroups,
} from '@meshloom/mesh-core';
import { concatenate, endOfProgression, findOutside, NumberList, sequence } from '@meshloom/mesh-core/arrays';
import { FaceAssembler, type FaceAssembly, pairPeriodicFaces } from '@meshloom/mesh-core/elements';
import { counted } from '@meshloom/mesh-core/text';
import { FaceFiles } from './faces.js';
import { type Dictionary, FoamFile, REMEDY } from './foam-file.js';

/** Calls `read` with the content of the polyMesh's file `name`, and with what messages call it. Undefined if there is none. */
export type OpenPolyMeshFile = <T>(
  name: string,
  read: (content: ByteSource | Uint8Array | string, file: string) => T,
) => T | undefined;

interface Options extends FileOptions {
  /** What messages call the polyMesh. */
  readonly folder?: string;
}

/** A patch or a zone, with the file's indices of its faces, cells or points. */
interface Listed {
  readonly name: string;
  readonly indices: Int32Array;
  readonly entries: Dictionary;
}

/** The large files that can be read apart from the faces. */
export interface PointsAndZones {
  readonly coordinates: Float64Array;
  readonly cellZones: readonly Listed[];
}

/** Another thread's reading of those. It gives nothing if it has failed. */
export interface FilesReadAside {
  readonly pointCount: number;
  take(): PointsAndZones | undefined;
}

/** Reads a polyMesh. Patches and zones become groups, and cyclic patches periodic links. */
export function decodePolyMesh(open: OpenPolyMeshFile, options: Options = {}): MeshFile {
  return decodeFiles(open, options);
}

export function readPointsAndZones(open: OpenPolyMeshFile, folder: string): PointsAndZones {
  const read = readerOf(open, folder);
  return {
    coordinates: read('points', (file) => file.points()),
    cellZones: read('cellZones', (file) => readZones(file, 'cell'), []),
  };
}

export function decodeFiles(
  open: OpenPolyMeshFile,
  { folder = 'polyMesh', onWarning }: Options,
  aside?: FilesReadAside,
): MeshFile {
  const read = readerOf(open, folder);
  const early = aside ? undefined : readPointsAndZones(open, folder);
  const pointCount = aside?.pointCount ?? (early as PointsAndZones).coordinates.length / 3;
  const checked = (zones: readonly Listed[], kind: string, count: number): readonly Listed[] => {
    for (const { name, indices } of zones) {
      const stray = indices[findOutside(indices, 0, count - 1)];
      if (stray !== undefined)
        throw damaged(
          folder,
          `the zone "${name}" has the ${kind} ${stray}, which is out of range for ${counted(count, kind)}`,
        );
    }
    return zones;
  };
  const zonesOf = (kind: string, count: number): readonly Listed[] =>
    checked(
      read(`${kind}Zones`, (file) => readZones(file, kind), []),
      kind,
      count,
    );
  const streamFaces = (faces: FaceFiles): { patches: Listed[]; sides: Listed[]; assembler: FaceAssembler } => {
    const { patches, innerCount } = read('boundary', (file) => readPatches(file, faces));
    const sides = joinNamesakes(patches, zonesOf('face', faces.count));
    // No cell has fewer than four faces.
    const mostCells = Math.floor((faces.count + innerCount) / 4);
    const assembler = new FaceAssembler(
      faces.count,
      mostCells,
      sides.map(({ indices }) => indices),
    );
    for (const batch of faces.batches(innerCount)) assembler.add(batch);
    return { patches, sides, assembler };
  };
  const { patches, sides, assembler } = read('faces', (faces) =>
    read('owner', (owner) =>
      read('neighbour', (neighbour) => streamFaces(new FaceFiles(faces, owner, neighbour, pointCount))),
    ),
  );
  const { coordinates, cellZones } = early ?? aside?.take() ?? readPointsAndZones(open, folder);
  const assembly = assembler.finish(coordinates, (cell) =>
    damaged(folder, `the faces of cell ${cell} do not close around it`),
  );
  const { mesh, cellCount, entitiesOfFaces, entitiesOfCells, baffleWarning } = assembly;
  if (baffleWarning) onWarning?.(`${folder}: ${baffleWarning}`);
  const { links, tied } = linkCyclics(assembly, sides, (message) => onWarning?.(`${folder}: ${message}`));
  const groupsOf = (
    dimension: number,
    listed: readonly Listed[],
    entitiesOf: (indices: Int32Array) => NumberList,
  ): (Group & { members: NumberList })[] =>
    listed.map((own, k) => {
      const type = own.entries.get('type');
      const hasCondition =
        dimension === 2 && typeof type === 'string' && !/^(patch|faceZone)$/.test(type) && !tied.has(own);
      return {
        dimension,
        id: k + 1,
        name: own.name,
        ...(hasCondition && { condition: type }),
        members: entitiesOf(own.indices),
      };
    });
  const groups = [
    ...groupsOf(0, zonesOf('point', pointCount), listOf),
    ...groupsOf(2, sides, entitiesOfFaces),
    ...groupsOf(3, checked(cellZones, 'cell', cellCount), (indices) => entitiesOfCells(listOf(indices))),
  ];
  const empty = patches.filter(({ indices }) => indices.length === 0);
  const isPiece = patches.some(({ entries }) => String(entries.get('type')).startsWith('processor'));
  return {
    mesh: withGroups(mesh, groups, links),
    extras: empty.map(({ name }) => `the patch "${name}", which has no faces`),
    details: { sets: groups.length },
    ...(isPiece && { isPiece }),
  };
}

const damaged = (file: string, reason: string): Error => new MeshloomError({ file, reason, remedy: REMEDY });

/** Parses a whole file. One that does not exist is an error, unless there is a value for `missing`. */
const readerOf =
  (open: OpenPolyMeshFile, folder: string) =>
  <T>(name: string, parse: (file: FoamFile) => T, missing?: T): T => {
    const value = open(name, (content, path) => {
      const file = new FoamFile(content, path);
      const parsed = parse(file);
      file.expectEnd();
      return parsed;
    });
    const result = value ?? missing;
    if (result !== undefined) return result;
    throw new MeshloomError({
      file: folder,
      reason: `the mesh has no file "${name}"`,
      remedy: 'Copy the whole polyMesh folder.',
    });
  };

/** A zone is often a whole block of cells. */
const listOf = (indices: Int32Array): NumberList =>
  endOfProgression(indices, 0, 1) === indices.length
    ? NumberList.range(indices.length, indices[0])
    : NumberList.of(indices);

/** Patches follow one another, from the first outer face to the last. */
function readPatches(file: FoamFile, faces: FaceFiles): { patches: Listed[]; innerCount: number } {
  const dictionaries = file.namedDictionaries();
  const stated = Number(dictionaries.find(([, entries]) => Number(entries.get('nFaces')) > 0)?.[1].get('startFace'));
  const innerCount =
    Number.isInteger(stated) && stated >= 0 ? Math.min(stated, faces.neighbourCount) : faces.neighbourCount;
  let next = innerCount;
  const patches = dictionaries.map(([name, entries]) => {
    const [first, count] = ['startFace', 'nFaces'].map((key) => Number(entries.get(key)));
    if (!Number.isInteger(count) || count < 0 || (count > 0 && first !== next) || next + count > faces.count)
      throw file.fault(
        `the patch "${name}" has ${count} faces from ${first} on, where the outer faces from ${next} up to ${faces.count} are left`,
      );
    return { name, entries, indices: sequence(count, (next += count) - count) };
  });
  if (next < faces.count) throw file.fault(`no patch has the last ${counted(faces.count - next, 'face')}`);
  return { patches, innerCount };
}

function readZones(file: FoamFile, kind: string): Listed[] {
  return file.namedDictionaries().map(([name, entries]) => {
    const indices = entries.get(`${kind}Labels`);
    if (!(indices instanceof Int32Array)) throw file.fault(`the zone "${name}" has no ${kind}Labels`);
    return { name, entries, indices };
  });
}

/** A patch and a zone of one name are one group: its outer faces, and its inner ones. */
function joinNamesakes(patches: readonly Listed[], zones: readonly Listed[]): Listed[] {
  const [joined, positions] = [[...patches], new Map(patches.map(({ name }, k) => [name, k]))];
  for (const zone of zones) {
    const position = positions.get(zone.name);
    if (position === undefined) joined.push(zone);
    else joined[position] = { ...joined[position], indices: concatenate([joined[position].indices, zone.indices]) };
  }
  return joined;
}

/** Face `k` of a cyclic patch is the image of face `k` of its neighbour. The earlier of the two is the master. */
function linkCyclics(
  { mesh: { coordinates }, cornersOf }: FaceAssembly,
  sides: readonly Listed[],
  warn: (message: string) => void,
): { links: PeriodicLink[]; tied: Set<Listed> } {
  const [tied, positions] = [new Set<Listed>(), new Map(sides.map(({ name }, k) => [name, k]))];
  const facesOf = ({ indices, entries }: Listed): Int32Array[] =>
    Array.from(indices.subarray(0, Number(entries.get('nFaces'))), (face) => cornersOf(face) as Int32Array);
  const links = sides.flatMap((master, position) => {
    const other = positions.get(String(master.entries.get('neighbourPatch'))) ?? -1;
    if (master.entries.get('type') !== 'cyclic' || master.indices.length === 0 || (other >= 0 && other < position))
      return [];
    const paired = other > position && pairPeriodicFaces(coordinates, facesOf(sides[other]), facesOf(master));
    if (!paired) {
      warn(
        `the cyclic patch "${master.name}" has no neighbourPatch whose faces are copies of its own, so it is not periodic here.`,
      );
      return [];
    }
    tied.add(master).add(sides[other]);
    return { dimension: 2, master: position + 1, slave: other + 1, ...paired };
  });
  return { links, tied };
}
