import type { Point } from '@meshloom/mesh-core';
import { concatenate, gather, sequence } from '@meshloom/mesh-core/arrays';
import { centreOf } from '@meshloom/mesh-core/geometry';
import { fitsKernel, KERNEL_CAPACITY } from '../kernel/capacity.js';
import { type FacetKernel, withFacetKernel } from '../kernel/facet-kernel.js';
import type { Surface, Volume } from '../model/entities.js';
import type { FacetedModel } from '../model/faceted-model.js';

/** All triangles of a model, under their model-wide numbers. */
export interface Facets {
  readonly coordinates: Float64Array;
  readonly vertices: Int32Array;
  /** Unit normals as the triangles wind; zeros where there is no area. */
  readonly normals: Float64Array;
  readonly areas: Float64Array;
}

export function facetsOf({ coordinates, surfaces, triangleCount: count }: FacetedModel): Facets {
  const vertices = new Int32Array(3 * count);
  for (const { triangles, firstTriangle } of surfaces) vertices.set(triangles, 3 * firstTriangle);
  return measureFacets(coordinates, vertices);
}

export function measureFacets(coordinates: Float64Array, vertices: Int32Array): Facets {
  if (!fitsKernel(coordinates.length, vertices.length)) {
    const [normals, areas] = [new Float64Array(vertices.length), new Float64Array(vertices.length / 3)];
    mapSlices(coordinates, vertices, (points, corners, first) => {
      const slice = measureFacets(points, corners);
      normals.set(slice.normals, 3 * first);
      areas.set(slice.areas, first);
    });
    return { coordinates, vertices, normals, areas };
  }
  const [normals, areas] = withFacetKernel((kernel) => kernel.measureFacets(coordinates, vertices));
  return { coordinates, vertices, normals, areas };
}

/** The triangles whose height is within the rounding of their corners and edges, rising. */
export function findDegenerate(coordinates: Float64Array, vertices: Int32Array): Int32Array {
  if (fitsKernel(coordinates.length, vertices.length))
    return withFacetKernel((kernel) => kernel.findDegenerate(coordinates, vertices))[0];
  const found = mapSlices(coordinates, vertices, (points, corners, first) =>
    findDegenerate(points, corners).map((triangle) => first + triangle),
  );
  return concatenate([new Int32Array(0), ...found]);
}

/** Hands out the triangles in slices that fit the kernel well, each triangle with its own three vertices. */
function mapSlices<Result>(
  coordinates: Float64Array,
  vertices: Int32Array,
  use: (points: Float64Array, corners: Int32Array, firstTriangle: number) => Result,
): Result[] {
  const size = Math.ceil(KERNEL_CAPACITY.triangles / 16);
  return Array.from({ length: Math.ceil(vertices.length / 3 / size) }, (_, k) => {
    const corners = vertices.subarray(3 * k * size, 3 * (k + 1) * size);
    return use(gather(coordinates, corners, 3), sequence(corners.length), k * size);
  });
}

/** Lends out the kernel, with these facets in it. */
export function withFacets<Result>(facets: Facets, use: (kernel: FacetKernel) => Result): Result {
  return withFacetKernel((kernel) => {
    kernel.useFacets(facets.coordinates, facets.vertices, facets.normals, facets.areas);
    return use(kernel);
  });
}

export const triangleCount = (surface: Surface): number => surface.triangles.length / 3;

export function centreOfFacet({ coordinates, vertices }: Facets, triangle: number): Point {
  return centreOf(coordinates, vertices.subarray(3 * triangle, 3 * triangle + 3));
}

/** How far a vertex lies in front of a triangle's plane. */
export function heightAbove({ coordinates: xyz, vertices, normals }: Facets, triangle: number, vertex: number): number {
  const from = 3 * vertices[3 * triangle];
  const to = 3 * vertex;
  return (
    normals[3 * triangle] * (xyz[to] - xyz[from]) +
    normals[3 * triangle + 1] * (xyz[to + 1] - xyz[from + 1]) +
    normals[3 * triangle + 2] * (xyz[to + 2] - xyz[from + 2])
  );
}

/** 1 if the normals point out of the volume, -1 if into it, and 0 if the senses name it on both sides or on neither. */
export function statedSense({ forward, reverse }: Surface, volume: Volume): number {
  return Number(forward === volume) - Number(reverse === volume);
}

/** The volumes that a surface's senses name, without the complement. */
export function volumesBeside({ forward, reverse }: Surface): Volume[] {
  return [...new Set([forward, reverse])].filter((volume): volume is Volume => volume?.isComplement === false);
}
