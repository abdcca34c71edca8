// Splits alone would tangle a mesh that must become far more stretched than it is, so such a metric comes in steps.
import type { Mesh } from '@meshloom/mesh-core';
import { metricEdgeLengths, type MetricFit } from './fit.js';
import { mapEigenvalues } from './tensor.js';

/** The steps in which a mesh that is far from the metric reaches it. */
export interface Approach {
  readonly steps: number;
  /** At each vertex, in the wanted metric. */
  readonly longestEdges: Float64Array;
}

/** Each step shortens edges by at most this factor. */
const FACTOR = 3;
const [LEAST_STEPS, MOST_STEPS] = [3, 20];
/** A mesh whose tets are all better is stretched enough already. */
const POOR_QUALITY = 0.05;

export function planApproach(
  mesh: Mesh,
  metric: Float64Array,
  { leastQuality, longestEdge }: MetricFit,
): Approach | undefined {
  const steps = Math.min(Math.ceil(Math.log(longestEdge) / Math.log(FACTOR)), MOST_STEPS);
  if (!(leastQuality < POOR_QUALITY && steps >= LEAST_STEPS)) return undefined;
  const [{ edges, lengths }, longestEdges] = [metricEdgeLengths(mesh, metric), new Float64Array(metric.length / 6)];
  edges.forEach((vertex, end) => (longestEdges[vertex] = Math.max(longestEdges[vertex], lengths[end >> 1])));
  return { steps, longestEdges };
}

/** Only the smallest sizes are raised. A blend with the mesh's own metric would tilt the axes, which no thin layer can follow. */
export function logarithmsAtStep(wanted: Float64Array, { longestEdges }: Approach, step: number): Float64Array {
  return mapEigenvalues(wanted, (values, vertex) => {
    const most = Math.max(values[0], values[1], values[2]) + 2 * Math.log(FACTOR ** step / longestEdges[vertex]);
    for (let k = 0; k < 3; k++) values[k] = Math.min(values[k], most);
  });
}
