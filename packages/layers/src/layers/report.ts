import { countOf, type Mesh, type Point, withTag } from '@meshloom/mesh-core';
import { collect, DisjointSets, groupBy } from '@meshloom/mesh-core/arrays';
import { centreOf, dot, minus, norm, rowOf, unit } from '@meshloom/mesh-core/geometry';
import { blocksOf, FACE_SHAPES } from '@meshloom/mesh-core/mesh';
import type { LayerSizes } from './heights.js';
import type { Stacks } from './stacks.js';

/** Over the triangles of a wall. The mean is by area. */
export interface HeightRange {
  readonly min: number;
  readonly mean: number;
  readonly max: number;
}

/** A connected piece of a wall where the layers are not as asked for. */
export interface Shortfall {
  /** Layers are missing; or the first height is off by more than a tenth; or else the stack is thinner by more than a fifth. */
  readonly kind: 'layers' | 'first height' | 'thickness';
  /** The centre of its worst triangle. */
  readonly at: Point;
  /** Of the wall's area. */
  readonly share: number;
}

export interface WallReport {
  readonly name: string;
  readonly id: number;
  readonly area: number;
  readonly asked: Required<LayerSizes>;
  /** The share of the area that has all its layers as wedges, from 0 to 1. */
  readonly coverage: number;
  /** At right angles to the wall. */
  readonly firstHeight: HeightRange;
  /** The share of the area whose first height is within a tenth of the one asked for. */
  readonly firstHeightShare: number;
  readonly thickness: HeightRange;
  /** The largest few of each kind. */
  readonly shortfalls: Shortfall[];
}

export const WALL_FIELDS = ['layers', 'first_height', 'layer_thickness'] as const;
/** For each triangle of the wall. */
type WallFields = Readonly<Record<(typeof WALL_FIELDS)[number], Float64Array>>;

const [FIRST_TOLERANCE, THICKNESS_TOLERANCE] = [0.1, 0.2];
const MOST_SHORTFALLS = 5;

export function measureStacks(stacks: Stacks): WallFields {
  const { triangles, areaVectors } = stacks.wall;
  const heightsAt = (level: number): Float64Array =>
    Float64Array.from(areaVectors, (area, triangle) =>
      rowOf(triangles, 3, triangle).reduce(
        (sum, foot) => sum + dot(minus(stacks.pointAt(foot, level), stacks.pointAt(foot, 0)), unit(area)) / 3,
        0,
      ),
    );
  const layers = Float64Array.from(areaVectors, (_, triangle) =>
    Math.min(...rowOf(triangles, 3, triangle).map((foot) => stacks.countAt(foot))),
  );
  return { layers, first_height: heightsAt(1), layer_thickness: heightsAt(stacks.depth) };
}

/** For a mesh whose first triangles are the wall's. Other faces get 0. */
export function withWallFields(mesh: Mesh, fields: WallFields): Mesh {
  return Object.entries(fields).reduce((result, [name, own]) => {
    const zeros = blocksOf(mesh, FACE_SHAPES).map(({ shape }) => [
      shape,
      { values: new Float64Array(countOf(mesh, shape)) },
    ]);
    const columns = Object.fromEntries(zeros);
    columns.triangle.values.set(own);
    return withTag(result, { name, components: 1, columns });
  }, mesh);
}

export function reportWalls({ wall }: Stacks, fields: WallFields): WallReport[] {
  const { layers, first_height: firsts, layer_thickness: thicknesses } = fields;
  const areas = wall.areaVectors.map(norm);
  const areaOf = (triangles: Int32Array | number[]): number => [...triangles].reduce((sum, one) => sum + areas[one], 0);
  return wall.groups.slice(0, -1).map(({ name, id, ...asked }, group) => {
    const own = collect(areas.length, (triangle) => wall.triangleToGroup[triangle] === group);
    const area = areaOf(own);
    const rangeOf = (values: Float64Array): HeightRange => ({
      min: own.reduce((least, one) => Math.min(least, values[one]), Infinity),
      mean: own.reduce((sum, one) => sum + (values[one] * areas[one]) / area, 0),
      max: own.reduce((most, one) => Math.max(most, values[one]), 0),
    });
    const isCovered = (one: number): boolean => layers[one] >= asked.count;
    const firstError = (one: number): number => Math.abs(firsts[one] / asked.first - 1);
    const kindOf = (one: number): Shortfall['kind'] | undefined => {
      if (!isCovered(one)) return 'layers';
      if (firstError(one) > FIRST_TOLERANCE) return 'first height';
      return thicknesses[one] < (1 - THICKNESS_TOLERANCE) * asked.thickness ? 'thickness' : undefined;
    };
    const shortfalls = (['layers', 'first height', 'thickness'] as const).flatMap((kind) => {
      const errorOf = kind === 'first height' ? firstError : (one: number): number => -thicknesses[one];
      const short = own.filter((one) => kindOf(one) === kind);
      return connectedPieces(wall.triangles, short, wall.toMesh.length)
        .map((piece) => {
          const worst = piece.reduce((a, b) => (errorOf(b) > errorOf(a) ? b : a));
          return { kind, at: centreOf(wall.coordinates, rowOf(wall.triangles, 3, worst)), share: areaOf(piece) / area };
        })
        .sort((a, b) => b.share - a.share)
        .slice(0, MOST_SHORTFALLS);
    });
    return {
      name,
      id,
      area,
      asked,
      coverage: areaOf(own.filter(isCovered)) / area,
      firstHeight: rangeOf(firsts),
      firstHeightShare: areaOf(own.filter((one) => firstError(one) <= FIRST_TOLERANCE)) / area,
      thickness: rangeOf(thicknesses),
      shortfalls,
    };
  });
}

function connectedPieces(triangles: Int32Array, chosen: Int32Array, vertexCount: number): number[][] {
  const sets = new DisjointSets(vertexCount);
  for (const one of chosen) for (const k of [1, 2]) sets.join(triangles[3 * one], triangles[3 * one + k]);
  return [...groupBy(chosen, (one) => sets.rootOf(triangles[3 * one])).values()];
}
