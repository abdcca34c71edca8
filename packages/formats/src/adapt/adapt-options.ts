import type { MetricFit, ParallelAdaptOptions, SizeSources } from '@meshloom/adapt';
import type { WallReport } from '@meshloom/layers';
import type { Conversion } from '../write/write-mesh.js';

export interface AdaptFileOptions
  extends Omit<SizeSources, 'metrics' | 'fields'>, Omit<ParallelAdaptOptions, 'geometry' | 'file'> {
  /** `.sol` or `.solb` files of tensors or sizes at the vertices, or names of such fields in the mesh. */
  readonly metrics?: readonly string[];
  /** Expressions of position and fields, each of which gives a size. */
  readonly sizes?: readonly string[];
  /** Names of fields on the vertices, or expressions. They need `cells`. */
  readonly fields?: readonly string[];
  /** The steps of a case whose fields give sizes. The fields of the last one follow the mesh. Default: the present step. */
  readonly steps?: readonly number[];
  /** The mesh whose groups name a case's faces and regions. Default: the one in the `adapt.inp` beside the case. */
  readonly names?: string;
  /** A STEP, IGES, BREP or JSON model, or a finer surface mesh. Default: the smooth surface through the mesh's vertices. */
  readonly geometry?: string;
  /** Also writes the metric at the new vertices, as the field `metric`. */
  readonly writeMetric?: boolean;
  /** Takes the layers of wedges off, adapts the walls too, and grows layers of the same heights. It excludes `writeMetric`. */
  readonly regrowLayers?: boolean;
  /** Only predicts. */
  readonly dryRun?: boolean;
}

export interface AdaptReport extends Conversion {
  readonly predictedCells: number;
  readonly predictedMemoryBytes: number;
  readonly before: MetricFit;
  /** These are left out after a dry run. `cells` counts solids of all shapes. */
  readonly after?: MetricFit;
  readonly cells?: number;
  readonly vertices?: number;
  /** The walls whose layers were grown anew. */
  readonly layers?: readonly WallReport[];
  /** Of the whole call. */
  readonly seconds: number;
}
