import { type Point, SHAPES } from '@meshloom/mesh-core';
import { sumOf } from '@meshloom/mesh-core/arrays';
import { centreOf, minus, norm, pointAt } from '@meshloom/mesh-core/geometry';
import { leadingPositions } from '../element-types.js';
import {
  ANGLE_SLOT,
  type BoundaryBlock,
  type Geombc,
  PERIODIC_BIT,
  PRESSURE_BIT,
  VELOCITY_BITS,
  VELOCITY_SLOT,
} from '../geombc.js';
import type { Field } from '../restart.js';
import type { Hazard, SolverInput } from './hazards.js';

/** A hazard, how often it shows, and where first. */
export interface Sighting {
  readonly hazard: Hazard;
  count: number;
  /** From 0. */
  readonly part?: number;
  readonly at?: Point;
}

export interface PartHazards {
  readonly sightings: readonly Sighting[];
  /** Whether a value in the part sets the fluid in motion. */
  readonly isDriven: boolean;
}

type Sight = (hazard: Hazard, place?: () => Point, count?: number) => void;

const MOST_BLOCKS = 50_000;
const DEFAULT_BLOCK_SIZE = 64;
const MOST_SURFACE_ID = 1000;
/** How far a quad's opposite sides may differ, relative to their length. */
const SKEW_TOLERANCE = 1e-4;
/** In a natural code: a mass flux or a pressure. */
const NATURAL_FLOW_BITS = 3;
const SPEED_SLOTS = [VELOCITY_SLOT + 3, VELOCITY_SLOT + 7];
/** The pressure and the speeds. */
const DRIVING_SLOTS = [2, ...SPEED_SLOTS];

/** What one part and its solution hold that the solver cannot take. */
export function findHazards(geombc: Geombc, solution: Field | undefined, solver: SolverInput): PartHazards {
  const { part, coordinates, interior, boundary, essential } = geombc;
  const sightings = new Map<Hazard, Sighting>();
  const sight: Sight = (hazard, place, count = 1) => {
    const known = sightings.get(hazard);
    if (known) known.count += count;
    else sightings.set(hazard, { hazard, count, part, at: place?.() });
  };
  const sizes = interior.map(({ shape, vertices }) => vertices.length / SHAPES[shape].corners);
  if (hasTooManyBlocks(sizes, solver)) sight('too many blocks');
  for (const block of boundary) sightOnBoundary(block, coordinates, sight);
  if (essential.codes.some((code) => code & PERIODIC_BIT)) sight('periodic');
  if (hasNonzero(essential.values, essential.width, [ANGLE_SLOT])) sight('axisymmetry');
  if (solution) sightInSolution(solution, coordinates, sight);
  const isDriven =
    !solution ||
    hasNonzero(solution.values, solution.columns, [0, 1, 2, 3]) ||
    hasNonzero(essential.values, essential.width, DRIVING_SLOTS) ||
    boundary.some(({ values, width }) => hasNonzero(values, width, [0, 1, 2, 3, 4]));
  return { sightings: [...sightings.values()], isDriven };
}

/** The hazards of the whole case, each once. */
export function joinHazards(parts: readonly PartHazards[]): Sighting[] {
  const joined = new Map<Hazard, Sighting>();
  for (const sighting of parts.flatMap(({ sightings }) => sightings)) {
    const known = joined.get(sighting.hazard);
    if (known) known.count += sighting.count;
    else joined.set(sighting.hazard, { ...sighting });
  }
  const isAtRest = parts.length > 0 && !parts.some(({ isDriven }) => isDriven);
  return [...joined.values(), ...(isAtRest ? [{ hazard: 'no flow' as const, count: 1 }] : [])];
}

/** `sizes` are a part's numbers of cells of each shape. */
export function hasTooManyBlocks(sizes: readonly number[], solver: SolverInput): boolean {
  const blockSize = Number(solver['Number of Elements Per Block']) || DEFAULT_BLOCK_SIZE;
  return sumOf(sizes.map((size) => Math.ceil(size / blockSize))) > MOST_BLOCKS;
}

/** Whether a face's natural code, or the essential conditions on all its corners, make it an inlet or an outlet. */
export function carriesFlow(
  naturalCode: number,
  corners: readonly { readonly code: number; readonly values: readonly number[] }[],
): boolean {
  const allHave = (bits: number): boolean => corners.every(({ code }) => code & bits);
  const isMoving = corners.some(({ values }) => SPEED_SLOTS.some((slot) => values[slot]));
  return (naturalCode & NATURAL_FLOW_BITS) !== 0 || allHave(PRESSURE_BIT) || (allHave(VELOCITY_BITS) && isMoving);
}

function sightOnBoundary(
  { shape, face, vertices, codes }: BoundaryBlock,
  coordinates: Float64Array,
  sight: Sight,
): void {
  const positions = leadingPositions(shape, face);
  const cornersOf = (row: number): number[] => positions.map((k) => vertices[row * SHAPES[shape].corners + k]);
  const sightAt = (hazard: Hazard, row: number): void => sight(hazard, () => centreOf(coordinates, cornersOf(row)));
  const hasSkewFace = (row: number): boolean => isSkew(cornersOf(row).map((vertex) => pointAt(coordinates, vertex)));
  for (let row = 0; 2 * row < codes.length; row++) {
    if (codes[2 * row + 1] < 0 || codes[2 * row + 1] > MOST_SURFACE_ID) sightAt('surf ID', row);
    if (shape === 'pyramid' && face === 'triangle') sightAt('pyramid triangle', row);
    if (shape === 'hex' && hasSkewFace(row)) sightAt('hex face', row);
  }
}

function isSkew([a, b, c, d]: readonly Point[]): boolean {
  return norm(minus(minus(b, a), minus(c, d))) > SKEW_TOLERANCE * Math.min(norm(minus(b, a)), norm(minus(d, a)));
}

function sightInSolution({ values, columns }: Field, coordinates: Float64Array, sight: Sight): void {
  const count = Math.min(values.length / columns, coordinates.length / 3);
  let [first, sightings] = [-1, 0];
  for (let vertex = 0; vertex < count && columns >= 5; vertex++)
    if ((values[vertex * columns] <= 0 || values[vertex * columns + 4] <= 0) && sightings++ === 0) first = vertex;
  if (sightings > 0) sight('initial values', () => pointAt(coordinates, first), sightings);
}

function hasNonzero(values: Float64Array, width: number, columns: readonly number[]): boolean {
  for (let at = 0; at < values.length; at += width)
    for (let k = 0; k < columns.length; k++) if (columns[k] < width && values[at + columns[k]] !== 0) return true;
  return false;
}
