import { type Point, SHAPES } from '@meshloom/mesh-core';
import { centreOf, pointAt, rowOf, solidVolume } from '@meshloom/mesh-core/geometry';
import { ANGLE_SLOT, type Geombc, PERIODIC_BIT, type Task } from '../geombc.js';
import { type Restart, rowsOf } from '../restart.js';
import { checkFaces, type SkinFaces } from './check-faces.js';
import type { Findings } from './findings.js';

/** What the checks between parts need of a vertex. */
export interface SkinVertex {
  readonly part: number;
  readonly point: Point;
  readonly isMarkedPeriodic: boolean;
  readonly angle: number;
  /** The essential code and values, periodicity aside. */
  readonly code: number;
  readonly values: readonly number[];
  readonly solution: Float64Array;
  master?: SkinVertex;
}

export interface PartSkin extends SkinFaces {
  /** The vertices that are linked, periodic or on an open face. */
  readonly vertices: Map<number, SkinVertex>;
  readonly tasks: readonly Task[];
}

/** Checks what can be told from one part. */
export function checkPart(geombc: Geombc, restart: Restart | undefined, findings: Findings): PartSkin {
  checkElements(geombc, findings);
  checkValues(geombc, restart, findings);
  const faces = checkFaces(geombc, findings);
  const { part, coordinates, essential, periodicMasters, tasks } = geombc;
  const solution = restart?.fields[0];
  const vertices = new Map<number, SkinVertex>();
  const keep = (vertex: number): SkinVertex => {
    const known = vertices.get(vertex);
    if (known) return known;
    const row = essential.vertexToRow[vertex];
    const values = row < 0 ? [] : [...essential.values.subarray(row * essential.width, (row + 1) * essential.width)];
    const [angle = 0] = values.splice(ANGLE_SLOT, 1);
    const code = essential.codes[row] ?? 0;
    const kept: SkinVertex = {
      part,
      point: pointAt(coordinates, vertex),
      isMarkedPeriodic: (code & PERIODIC_BIT) !== 0,
      angle,
      code: code & ~PERIODIC_BIT,
      values: code & ~PERIODIC_BIT ? values : [],
      solution:
        solution?.values.slice(vertex * solution.columns, (vertex + 1) * solution.columns) ?? new Float64Array(0),
    };
    vertices.set(vertex, kept);
    return kept;
  };
  for (const list of [...faces.openFaces, ...faces.boundaryFaces, ...tasks.map((task) => task.vertices)])
    list.forEach(keep);
  periodicMasters.forEach((master, vertex) => {
    if (master >= 0) keep(vertex).master = keep(master);
    else if (essential.codes[essential.vertexToRow[vertex]] & PERIODIC_BIT) keep(vertex);
  });
  return { vertices, tasks, ...faces };
}

function checkElements({ part, coordinates, interior, boundary }: Geombc, findings: Findings): void {
  if (interior.every(({ vertices }) => vertices.length === 0)) findings.add('count', 'a part has no elements', part);
  for (const block of [...interior, ...boundary]) {
    const { shape, vertices } = block;
    const { corners } = SHAPES[shape];
    for (let index = 0; index * corners < vertices.length; index++) {
      if (solidVolume(coordinates, shape, vertices, index * corners) > 0) continue;
      const message = `${'face' in block ? 'a boundary' : 'an interior'} ${shape} is inverted or flat`;
      findings.add('element', message, part, centreOf(coordinates, rowOf(vertices, corners, index)));
    }
  }
  const isUsed = new Uint8Array(coordinates.length / 3);
  for (const { vertices } of interior) for (let at = 0; at < vertices.length; at++) isUsed[vertices[at]] = 1;
  isUsed.forEach(
    (used, vertex) =>
      used || findings.add('element', 'a vertex belongs to no element', part, pointAt(coordinates, vertex)),
  );
}

/** Of the flow and of the mesh: the first bit in a code, and the first value in a row. */
const VELOCITIES = [
  { bit: 3, slot: 3 },
  { bit: 14, slot: 16 },
];

function checkValues(
  { part, coordinates, essential, boundary }: Geombc,
  restart: Restart | undefined,
  findings: Findings,
): void {
  const isFinite = (values: Float64Array): boolean => values.every(Number.isFinite);
  if (!isFinite(essential.values)) findings.add('condition', 'an essential condition is not finite', part);
  if (!boundary.every(({ values }) => isFinite(values)))
    findings.add('condition', 'a natural condition is not finite', part);
  essential.vertexToRow.forEach((row, vertex) => {
    if (row < 0) return;
    for (const { bit, slot } of VELOCITIES) {
      const axes = [0, 1, 2].filter((axis) => (essential.codes[row] >> (bit + axis)) & 1);
      const fault = velocityFault(
        axes,
        essential.values.subarray(row * essential.width + slot, (row + 1) * essential.width),
      );
      if (fault) findings.add('condition', fault, part, pointAt(coordinates, vertex));
    }
  });
  if (!restart) return;
  const [solution] = restart.fields;
  if (rowsOf(solution) !== coordinates.length / 3)
    findings.add('field', 'the solution does not have a row for each vertex', part);
  for (const { name, columns, values } of restart.fields) {
    const first = values.findIndex((value) => !Number.isFinite(value));
    if (first < 0) continue;
    const isOnVertices = values.length === (coordinates.length / 3) * columns;
    const at = isOnVertices ? pointAt(coordinates, Math.floor(first / columns)) : undefined;
    findings.add('field', `the field "${name}" is not finite`, part, at);
  }
  const isTooNarrow = essential.codes.length > 0 && essential.width < solution.columns + 7;
  if (isTooNarrow || boundary.some(({ width }) => width < solution.columns + 1)) {
    findings.add(
      'condition',
      `the condition tables are too narrow for a solution of ${solution.columns} columns`,
      part,
    );
  }
}

/** PHASTA solves the planes for the velocity components that the code names. */
function velocityFault([first, second, third]: readonly number[], planes: Float64Array): string | undefined {
  if (first === undefined || third !== undefined) return undefined;
  if (second === undefined && planes.subarray(4, 7).some(Boolean))
    return 'a velocity condition has two planes, and its code names one';
  const determinant =
    second === undefined ? planes[first] : planes[first] * planes[4 + second] - planes[second] * planes[4 + first];
  return Math.abs(determinant) < 1e-12
    ? 'a velocity condition cannot be solved for the components in its code'
    : undefined;
}
