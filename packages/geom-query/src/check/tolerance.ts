import { collect } from '@meshloom/mesh-core/arrays';
import { emptyBounds, minus, norm, widenBounds } from '@meshloom/mesh-core/geometry';
import { fitsKernel } from '../kernel/capacity.js';
import { withFacetKernel } from '../kernel/facet-kernel.js';
import { pickRows } from '../kernel/index-maps.js';
import type { FacetedModel } from '../model/faceted-model.js';
import { isGraveyard } from '../model/materials.js';
import type { Facets } from './facets.js';

/** Faces that CAD programs mean to coincide differ by less than this share of the model's size. */
const CAD_NOISE = 1e-10;
/** These are shares of the largest coordinate. */
const DOUBLE_ROUNDING = 1e-13;
const SINGLE_ROUNDING = 4e-7;

const SAMPLED_TRIANGLES = 400;
/** So many distinct coordinates that use every digit were rounded by a program, and not typed. */
const ENOUGH_EVIDENCE = 12;

/** How deep another volume must reach behind a triangle to overlap. */
export interface Tolerance {
  readonly least: number;
  readonly largest: number;
  of(triangle: number): number;
}

export function chooseTolerance(model: FacetedModel, facets: Facets, wanted?: number): Tolerance {
  const { min, max } = model.boundsOfSurfaces(model.surfaces);
  const magnitude = Math.max(0, ...max, ...min.map((value) => -value));
  const exact = Math.max(wanted ?? CAD_NOISE * sizeOfModel(model), DOUBLE_ROUNDING * magnitude);
  const rounded = wanted === undefined ? Math.max(exact, roundingOf(sampleSlantedCorners(facets)) * magnitude) : exact;
  return {
    least: exact,
    largest: rounded,
    of: (triangle) => (rounded > exact && isSlanted(facets, triangle) ? rounded : exact),
  };
}

/** Rounding moves two faces in one plane of the axes alike, and leaves them coincident. */
function isSlanted({ normals }: Facets, triangle: number): boolean {
  const at = 3 * triangle;
  return Math.max(Math.abs(normals[at]), Math.abs(normals[at + 1]), Math.abs(normals[at + 2])) < 1;
}

/** Distinct coordinates. */
function sampleSlantedCorners(facets: Facets): number[] {
  const { coordinates, vertices, normals } = facets;
  const slanted = fitsKernel(normals.length)
    ? withFacetKernel((kernel) => kernel.findSlanted(normals))[0]
    : collect(normals.length / 3, (triangle) => isSlanted(facets, triangle));
  const stride = Math.ceil(slanted.length / SAMPLED_TRIANGLES);
  const sample = Int32Array.from({ length: Math.ceil(slanted.length / stride) || 0 }, (_, k) => slanted[k * stride]);
  return [...new Set(pickRows(coordinates, pickRows(vertices, sample, 3), 3))];
}

/** The diagonal of its box without the graveyard, which may be far larger than the rest. */
export function sizeOfModel(model: FacetedModel): number {
  const bounds = emptyBounds();
  for (const volume of model.volumes) {
    const { min, max } = model.boundsOf(volume);
    if (min[0] <= max[0] && !isGraveyard(volume)) widenBounds(bounds, [...min, ...max]);
  }
  return bounds.min[0] <= bounds.max[0] ? norm(minus(bounds.max, bounds.min)) : 0;
}

/** How far off a plane its vertices may lie, if they have been through single precision or short decimals, as in STL. */
function roundingOf(values: readonly number[]): number {
  const isRoundedTo = (fits: (value: number) => boolean, fitsFewer: (value: number) => boolean): boolean => {
    let misfits = 0;
    if (values.some((value) => !fits(value) && ++misfits > values.length / 4)) return false;
    return values.filter((value) => fits(value) && !fitsFewer(value)).length >= ENOUGH_EVIDENCE;
  };
  const fitsDigits = (digits: number) => (value: number) => Number(value.toPrecision(digits)) === value;
  const isSingle = (value: number): boolean => Math.fround(value) === value;
  // Three times a single is a single only if its last bits are unused.
  if (isRoundedTo(isSingle, (value) => isSingle(3 * value))) return SINGLE_ROUNDING;
  const digits = [9, 8, 7, 6].find((count) => isRoundedTo(fitsDigits(count), fitsDigits(count - 1)));
  return digits === undefined ? 0 : Math.max(SINGLE_ROUNDING, 2 * 10 ** (1 - digits));
}
