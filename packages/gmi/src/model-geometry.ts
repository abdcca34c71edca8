import type { Point } from '@meshloom/mesh-core';
import { joinSheets } from './geometry/composite.js';
import type { Axis, Curve, Sheet } from './geometry/parametric.js';

/** What each kind of model supplies beside its topology. */
export interface ModelGeometry {
  curveOf(tag: number): Curve | undefined;
  /** A face of a discrete model has a sheet for each smooth patch. */
  sheetsOf(tag: number): readonly Sheet[];
  /** Plain data from which `unpackModel` builds it again. */
  readonly recipe?: { readonly kind: string; readonly data: unknown };
  dispose?(): void;
}

/** The shape of an entity of any dimension. */
export interface Form {
  readonly axes: readonly Axis[];
  at(place: readonly number[]): Point;
  derivatives(place: readonly number[]): Point[];
  closest(point: Point): number[];
  readonly normal?: (place: readonly number[]) => Point;
}

export function formOfPoint(position: Point): Form {
  return { axes: [], at: () => [...position], derivatives: () => [], closest: () => [] };
}

export function formOfCurve(curve: Curve | undefined): Form | undefined {
  if (!curve) return undefined;
  return {
    axes: [curve.axis],
    at: ([t]) => curve.at(t),
    derivatives: ([t]) => [curve.derivative(t)],
    closest: (point) => [curve.closest(point)],
  };
}

export function formOfSheets(sheets: readonly Sheet[]): Form | undefined {
  if (sheets.length === 0) return undefined;
  const surface = joinSheets(sheets);
  return {
    axes: surface.axes,
    at: ([u, v]) => surface.at([u, v]),
    derivatives: ([u, v]) => surface.derivatives([u, v]),
    normal: ([u, v]) => surface.normal([u, v]),
    closest: (point) => surface.closest(point),
  };
}
