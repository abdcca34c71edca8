import {
  type ByteSource,
  firstOf,
  type GroupWithMembers,
  type Mesh,
  type MeshFile,
  MeshloomError,
  type Place,
  SHAPES,
  withGroups,
} from '@meshloom/mesh-core';
import { concatenate, sequence } from '@meshloom/mesh-core/arrays';
import { byShape, CELL_SHAPES } from '@meshloom/mesh-core/mesh';
import { counted, TextScanner } from '@meshloom/mesh-core/text';
import { type CellList, joinCells, readCells, skipSurplus } from './cell-lists.js';

/** A zone numbers its own points. */
interface Zone {
  coordinates?: Float64Array;
  /** The first has the zone's cells, and no name. The others are markers. */
  readonly lists: { readonly name?: string; readonly cells: CellList; readonly offset: number }[];
  markerCount?: number;
}

const SYNTAX = { comments: [['%']], punctuation: '=', remedy: 'Correct the file, or export it again.' } as const;
const OTHER_SECTIONS = {
  FFD: 'the FFD boxes',
  AO: 'the offsets of the angles of attack and sideslip',
  NPERIODIC: "the periodic transformations of SU2's versions before 7",
};
/** Old partitioned and periodic meshes list their halo under this name. */
export const HALO_MARKER = 'SEND_RECEIVE';

/** Reads an SU2 mesh. Markers become groups, and so do the zones, if there are several. */
export function decodeSu2(content: Uint8Array | ByteSource, file = 'mesh.su2'): MeshFile {
  const scanner = new TextScanner(content, file, SYNTAX);
  const { zones, dimension, extras } = readSections(scanner);
  let firstVertex = 0;
  for (const zone of zones) firstVertex += finishZone(scanner, zone, firstVertex);
  const lists = zones.flatMap((zone) => zone.lists.filter(({ name }) => name !== HALO_MARKER));
  const bare: Mesh = {
    coordinates: concatenate(zones.map(({ coordinates }) => coordinates as Float64Array)),
    cells: joinCells(lists.map(({ cells }) => cells)),
    tags: [],
    sets: [],
    ...(dimension === 2 && { dimension }),
  };
  const groups = listGroups(bare, lists, zones.length > 1);
  return { mesh: withGroups(bare, groups), extras: [...extras], details: { sets: groups.length } };
}

function readSections(scanner: TextScanner): { zones: Zone[]; dimension: number; extras: Set<string> } {
  const [zones, extras] = [[{ lists: [] }] as Zone[], new Set<string>()];
  let [dimension, zoneCount, marker] = [0, 1, undefined as string | undefined];
  while (scanner.skipToWord()) {
    const word = scanner.word();
    if (!scanner.skipIfNext('='))
      throw scanner.fault(
        `"${word.slice(0, 40)}" stands where a keyword such as NELEM= is due`,
        'Check the count of the section before.',
      );
    const [keyword, zone, { offset }] = [word.toUpperCase(), zones[zones.length - 1], scanner];
    const refuseSecond = (isSecond: boolean): void => {
      if (isSecond) throw scanner.fault(`${keyword} comes twice in one zone`, 'Start each zone with IZONE=.');
      if (dimension === 0) throw scanner.fault(`NDIME must come before ${keyword}`);
    };
    if (keyword === 'NZONE') zoneCount = scanner.count('zones');
    else if (keyword === 'IZONE') {
      scanner.integer('the number of a zone');
      if (zone.coordinates) zones.push({ lists: [] });
    } else if (keyword === 'NDIME') {
      const own = scanner.integer('the dimension');
      if ((own !== 2 && own !== 3) || own !== (dimension ||= own)) throw scanner.fault(`NDIME cannot be ${own}`);
    } else if (keyword === 'NELEM') {
      refuseSecond(hasCells(zone));
      zone.lists.unshift({ cells: readCells(scanner, scanner.count('elements', 4), dimension), offset });
    } else if (keyword === 'NPOIN') {
      refuseSecond(zone.coordinates !== undefined);
      zone.coordinates = readPoints(scanner, dimension);
    } else if (keyword === 'NMARK') zone.markerCount = (zone.markerCount ?? 0) + scanner.count('markers');
    else if (keyword === 'MARKER_TAG') marker = scanner.line().replace(/\s*%.*/, '');
    else if (keyword === 'MARKER_ELEMS') {
      refuseSecond(false);
      if (marker === undefined) throw scanner.fault('MARKER_TAG must come before MARKER_ELEMS');
      const count = scanner.count('elements', 2);
      if (scanner.skipIfNext('SEND_TO')) scanner.line();
      zone.lists.push({ name: marker, cells: readCells(scanner, count, dimension - 1), offset });
      if (marker === HALO_MARKER) extras.add(`the marker ${HALO_MARKER}`);
      marker = undefined;
    } else {
      const [, section] = Object.entries(OTHER_SECTIONS).find(([start]) => keyword.startsWith(start)) ?? [];
      if (!keyword.startsWith('PERIODIC_') && !keyword.startsWith('BSPLINE_'))
        extras.add(section ?? `the keyword ${word}`);
      skipToKeyword(scanner);
    }
  }
  if (zones.length !== zoneCount)
    throw scanner.fault(`the file has ${counted(zones.length, 'zone')}, and NZONE is ${zoneCount}`);
  return { zones, dimension, extras };
}

const hasCells = ({ lists }: Zone): boolean => lists.length > 0 && lists[0].name === undefined;

function skipToKeyword(scanner: TextScanner): void {
  for (let start = 0; ;) {
    scanner.line();
    if (!scanner.skipToWord()) return;
    start = scanner.offset;
    scanner.word();
    if (scanner.isAtLineEnd() || scanner.peekWord() !== '=') continue;
    scanner.offset = start;
    return;
  }
}

function readPoints(scanner: TextScanner, dimension: number): Float64Array {
  const coordinates = new Float64Array(3 * scanner.count('points', dimension));
  skipSurplus(scanner, 1, 'NPOIN');
  const [columns, count, targets] = [
    dimension === 3 ? 'rrr??$' : 'rr0??$',
    coordinates.length / 3,
    { reals: coordinates },
  ];
  for (let point = 0; (point = scanner.plainRows(columns, point, count, targets)) < count; point++) {
    for (let axis = 0; axis < dimension; axis++) coordinates[3 * point + axis] = scanner.real('a finite coordinate');
    skipSurplus(scanner, 2, `a point in ${dimension}-D`);
  }
  return coordinates;
}

/** Checks a zone, and has its indices count on from `firstVertex`. Gives the number of its points. */
function finishZone(scanner: TextScanner, zone: Zone, firstVertex: number): number {
  const { coordinates, lists, markerCount = 0 } = zone;
  const remedy = 'It was cut short, or is no SU2 mesh.';
  if (!coordinates || !hasCells(zone)) throw scanner.fault(`the file lacks ${coordinates ? 'NELEM' : 'NPOIN'}`, remedy);
  if (markerCount !== lists.length - 1)
    throw scanner.fault(`NMARK states ${counted(markerCount, 'marker')}, and the file has ${lists.length - 1}`, remedy);
  const count = coordinates.length / 3;
  for (const { cells, offset } of lists) {
    for (const [shape, vertices] of Object.entries(cells)) {
      const stray = shiftIndices(vertices, firstVertex, count);
      if (stray === undefined) continue;
      const place: Place = scanner.lineBefore(offset);
      const reason = `a ${shape} of this section has the index ${stray}, which is out of range: there are ${counted(count, 'point')}`;
      throw new MeshloomError({ ...place, reason, remedy: 'Indices count from 0.' });
    }
  }
  return count;
}

/** Gives the first index that is out of range, if any is. */
function shiftIndices(indices: Int32Array, shift: number, count: number): number | undefined {
  for (let at = 0; at < indices.length; at++) {
    if (indices[at] >>> 0 >= count) return indices[at];
    indices[at] += shift;
  }
  return undefined;
}

function listGroups(mesh: Mesh, lists: Zone['lists'], hasZones: boolean): GroupWithMembers[] {
  const next = byShape(CELL_SHAPES, (shape) => firstOf(mesh, shape));
  const [top, counts] = [mesh.dimension ?? 3, [0, 0, 0, 0]];
  const groups = lists.flatMap(({ name, cells }) => {
    if (name === undefined && !hasZones) return [];
    const members = CELL_SHAPES.map((shape) => {
      const count = (cells[shape]?.length ?? 0) / SHAPES[shape].corners;
      return sequence(count, (next[shape] += count) - count);
    });
    const dimension = name === undefined ? top : top - 1;
    const id = ++counts[dimension];
    return { dimension, id, name: name ?? `zone_${id}`, members: concatenate(members) };
  });
  return withNumbersAsIds(groups, top - 1);
}

/** Where markers are named by numbers, as those of a mesh without names are, the number in an `.spj` must mean that name. */
function withNumbersAsIds(groups: GroupWithMembers[], dimension: number): GroupWithMembers[] {
  const markers = groups.filter((group) => group.dimension === dimension);
  const numbers = markers.map(({ name = '' }) => (/^[1-9]\d{0,8}$/.test(name) ? Number(name) : 0));
  // The last may hold the faces that were in no group.
  const highest = numbers.reduce((most, number) => Math.max(most, number), 0);
  if (markers.at(-1)?.name === 'unassigned') numbers[numbers.length - 1] = highest + 1;
  if (numbers.includes(0) || new Set(numbers).size < numbers.length) return groups;
  return [
    ...groups.filter((group) => group.dimension !== dimension),
    ...markers.map((group, k) => ({ ...group, id: numbers[k] })),
  ];
}
