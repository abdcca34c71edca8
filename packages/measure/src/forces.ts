import { type FieldValues, interpolate, interpolateGradient } from '@meshloom/fields';
import { blend, placeOnFace, sampleFace } from '@meshloom/fields/faces';
import type { Face } from '@meshloom/formats/cases';
import type { Mesh, Point } from '@meshloom/mesh-core';
import { advance, cross, dot, minus, plus, pointAt, scaled } from '@meshloom/mesh-core/geometry';
import { blockAt, blocksOf, SOLID_SHAPES } from '@meshloom/mesh-core/mesh';

export interface Flow {
  readonly pressure: FieldValues;
  readonly velocity: FieldValues;
  /** Dynamic. */
  readonly viscosity: number;
  readonly about: Readonly<Point>;
}

/** What the fluid exerts on a face. */
export interface Loads {
  readonly force: Point;
  readonly pressureForce: Point;
  readonly viscousForce: Point;
  readonly moment: Point;
}

/** Integrates p n − μ (∇u + ∇uᵀ) n over outer faces, with the gradient of the cell behind each, as PHASTA does. */
export function loadsOn(mesh: Mesh, faces: readonly Face[], { pressure, velocity, viscosity, about }: Flow): Loads {
  const blocks = blocksOf(mesh, SOLID_SHAPES);
  const samples = faces.flatMap(({ corners, cell, localFace }) => {
    const arms = corners.map((vertex) => minus(pointAt(mesh.coordinates, vertex), about));
    return sampleFace(mesh.coordinates, corners).map(({ shares, areaVector }) => ({
      cell,
      areaVector,
      arm: blend(arms, shares),
      place: placeOnFace(blockAt(blocks, cell).shape, localFace, shares),
    }));
  });
  const locations = {
    cells: Int32Array.from(samples, ({ cell }) => cell),
    coordinates: Float64Array.from(samples.flatMap(({ place }) => place)),
  };
  const [pressures, gradients] = [
    interpolate(mesh, pressure, locations),
    interpolateGradient(mesh, velocity, locations),
  ];
  let [pressureForce, viscousForce, moment] = [0, 1, 2].map((): Point => [0, 0, 0]);
  samples.forEach(({ areaVector, arm }, k) => {
    const rows = [0, 1, 2].map((component) => pointAt(gradients, 3 * k + component));
    const strain = plus(rows.map((row) => dot(row, areaVector)) as Point, blend(rows, areaVector));
    const push = scaled(areaVector, pressures[k]);
    pressureForce = plus(pressureForce, push);
    viscousForce = advance(viscousForce, strain, -viscosity);
    moment = plus(moment, cross(arm, advance(push, strain, -viscosity)));
  });
  return { force: plus(pressureForce, viscousForce), pressureForce, viscousForce, moment };
}
