import { fillArray } from '@meshloom/mesh-core/arrays';
import { counted, describeForeignContent, HEAD_BYTES } from '@meshloom/mesh-core/text';
import type { Body, SectionScanner } from './section-scanner.js';

/** A run of nodes, faces or cells. They count from 0 here, and from 1 in the file. */
export interface Zone {
  readonly id: number;
  readonly first: number;
  readonly count: number;
  readonly type: number;
}

export interface FaceZone extends Zone {
  /** The nodes of each face, or 0 if each face states their number. */
  readonly width: number;
  /** Its faces are read last, when all that bears on them is known. */
  readonly body: Body;
}

/** What a file says of its mesh. */
export interface Sections {
  dimension?: number;
  readonly nodeZones: (Zone & { readonly coordinates: Float64Array })[];
  readonly faceZones: FaceZone[];
  readonly cellZones: Zone[];
  /** By the kind of section: how many nodes, cells or faces the file declares. */
  readonly totals: Map<number, number>;
  readonly names: Map<number, { readonly name: string; readonly condition: string }>;
  /** A face of the zone, then its image in the shadow zone, and so on. */
  readonly periodic: { readonly zone: number; readonly shadow: number; readonly faces: Int32Array }[];
  /** Faces that adaption has split. */
  readonly parentFaces: Pick<Zone, 'first' | 'count'>[];
  hasSettings: boolean;
}

export const [NODES, CELLS, FACES] = [10, 12, 13];

/** Each reads to the end of its section. */
const READERS: Readonly<Record<number, (scanner: SectionScanner, sections: Sections) => void>> = {
  2: readDimension,
  4: readMachine,
  [NODES]: (scanner, sections) => readZone(scanner, sections, NODES, readNodes),
  [CELLS]: (scanner, sections) => readZone(scanner, sections, CELLS, readCells),
  [FACES]: (scanner, sections) => readZone(scanner, sections, FACES, readFaces),
  18: readPeriodicFaces,
  39: readName,
  45: readName,
  59: readFaceTree,
};
const SETTINGS = 37;

export function readSections(scanner: SectionScanner): Sections {
  const sections: Sections = {
    nodeZones: [],
    faceZones: [],
    cellZones: [],
    totals: new Map(),
    names: new Map(),
    periodic: [],
    parentFaces: [],
    hasSettings: false,
  };
  if (scanner.peekWord() !== '(') {
    const { reason = 'this is no Fluent file: it does not start with a section', remedy = 'Check the path.' } =
      describeForeignContent(scanner.slice(0, HEAD_BYTES)) ?? {};
    throw scanner.fault(reason, remedy);
  }
  while (scanner.skipToWord()) {
    const kind = scanner.startSection();
    if (READERS[kind]) READERS[kind](scanner, sections);
    else scanner.skipSection();
    sections.hasSettings ||= kind === SETTINGS;
  }
  return sections;
}

function setDimension(scanner: SectionScanner, sections: Sections, dimension: number | undefined): number {
  if ((dimension !== 2 && dimension !== 3) || dimension !== (sections.dimension ??= dimension))
    throw scanner.fault(
      dimension === undefined ? 'the file does not state its dimension' : `the dimension cannot be ${dimension}`,
    );
  return dimension;
}

function readDimension(scanner: SectionScanner, sections: Sections): void {
  setDimension(scanner, sections, scanner.integer('the dimension'));
  scanner.skipSection();
}

/** The second number is 1 on a big-endian machine. */
function readMachine(scanner: SectionScanner): void {
  scanner.expect('(');
  const [model, order] = [scanner.word(), scanner.peekWord()];
  scanner.isLittleEndian = model === '60' || order !== '1';
  scanner.skipBrackets(model === ')' ? 1 : 2);
}

/** The zone 0 declares how many there are in all. */
function readZone(
  scanner: SectionScanner,
  sections: Sections,
  kind: number,
  readBody: (scanner: SectionScanner, sections: Sections, zone: Zone, form?: number) => void,
): void {
  const [id, first, last, type = 1, form] = scanner.header(3);
  if (id === 0) sections.totals.set(kind, last);
  else if (last >= first && first < 1)
    throw scanner.fault(`the zone ${id} starts at ${first}, and indices count from 1`);
  if (id === 0 || last < first) scanner.skipSection();
  else readBody(scanner, sections, { id, first: first - 1, count: last - first + 1, type }, form);
}

function readNodes(scanner: SectionScanner, sections: Sections, zone: Zone, form?: number): void {
  const dimension = setDimension(scanner, sections, form ?? sections.dimension);
  scanner.startBody(zone.count * dimension, counted(zone.count, 'node'));
  const coordinates = fillArray(Float64Array, 3 * zone.count, (part) => scanner.points(part, dimension), 3);
  scanner.endBody();
  sections.nodeZones.push({ ...zone, coordinates });
}

/** The faces tell the shapes of the cells, so a list of those is not needed. */
function readCells(scanner: SectionScanner, sections: Sections, zone: Zone): void {
  sections.cellZones.push(zone);
  scanner.skipSection();
}

/** A line is the nodes and two cells. In a mixed or polygonal zone, the number of nodes comes first. */
function readFaces(scanner: SectionScanner, sections: Sections, zone: Zone, form = 0): void {
  const { count } = zone;
  const width = form >= 2 && form <= 4 ? form : 0;
  scanner.startBody(3 * count, counted(count, 'face'));
  sections.faceZones.push({ ...zone, width, body: scanner.skipFaces(count, width) });
  scanner.endBody();
}

function readPeriodicFaces(scanner: SectionScanner, sections: Sections): void {
  const [first, last, zone, shadow] = scanner.header(4);
  const count = last - first + 1;
  scanner.startBody(2 * count, counted(count, 'periodic face'));
  sections.periodic.push({ zone, shadow, faces: new Int32Array(2 * count).map(() => scanner.index() - 1) });
  scanner.endBody();
}

/** Unlike all other numbers of a header, this id is decimal. */
function readName(scanner: SectionScanner, sections: Sections): void {
  scanner.expect('(');
  const [id, condition] = [scanner.integer('the id of a zone'), scanner.word('the type of a zone')];
  if (scanner.peekWord() !== ')') sections.names.set(id, { condition, name: scanner.word().replace(/^"(.*)"$/, '$1') });
  scanner.skipBrackets(2);
}

function readFaceTree(scanner: SectionScanner, sections: Sections): void {
  const [first, last] = scanner.header(2);
  sections.parentFaces.push({ first: first - 1, count: last - first + 1 });
  scanner.skipSection();
}
