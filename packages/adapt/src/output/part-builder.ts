import { type Mesh, withTag } from '@meshloom/mesh-core';
import type { Surfaces } from '../input/surfaces.js';
import type { Piece } from '../kernel/piece.js';
import { mayHaveCopies, NO_PIECE } from '../kernel/select.js';
import { FitTally } from '../metric/fit.js';
import { buildMesh } from './build-mesh.js';
import { Origins } from './origins.js';
import { allRetained, type Retained, shareOfRetained } from './retained.js';

/** Some cells of an adapted mesh, with their groups and fields. An edge or face may repeat one of another part, or of this. */
export interface AdaptedPart {
  readonly mesh: Mesh;
  /** The copies of a vertex have one id. */
  readonly ids: Float64Array;
  /** 1 for each vertex that another part may have too. */
  readonly mayBeShared: Uint8Array;
}

export interface MetricTagOptions {
  /** With this, the result has its metric as a field of this name. */
  readonly metricTag?: string;
}

export const withMetricTag = (mesh: Mesh, values: Float64Array, { metricTag: name }: MetricTagOptions): Mesh =>
  name === undefined
    ? mesh
    : withTag(mesh, { name, components: 6, kind: 'symmetric', columns: { vertex: { values } } });

/** Builds the parts of a result one after another, and measures them. */
export class PartBuilder {
  readonly fit = new FitTally();
  private readonly origins: Origins;
  private readonly retained: Retained;

  constructor(
    private readonly surfaces: Surfaces,
    private readonly metric: Float64Array,
    private readonly options: MetricTagOptions,
  ) {
    this.origins = new Origins(surfaces);
    this.retained = allRetained(surfaces);
  }

  /** A piece with one of `count` shares of the solids that were retained. By default it has none. */
  build(piece: Piece, share = 0, count = Infinity): AdaptedPart {
    return this.buildWith(piece, shareOfRetained(this.surfaces, this.retained, piece, share, count));
  }

  /** All that was retained, even outside all solids. */
  buildRetained(): AdaptedPart {
    return this.buildWith(NO_PIECE, this.retained);
  }

  private buildWith(piece: Piece, retained: Retained): AdaptedPart {
    const { mesh, metric, order } = buildMesh(this.surfaces, this.origins, this.metric, piece, retained);
    const [ids, mayBeShared] = [new Float64Array(metric.length / 6), new Uint8Array(metric.length / 6).fill(1)];
    ids.set(order.keptVertices);
    noteCopies(ids, mayBeShared, piece, order.pieceToResult, this.retained.isVertexRetained);
    this.fit.add(mesh, metric, { ids, mayBeShared });
    return { mesh: withMetricTag(mesh, metric, this.options), ids, mayBeShared };
  }
}

function noteCopies(
  ids: Float64Array,
  mayBeShared: Uint8Array,
  piece: Piece,
  pieceToResult: Int32Array,
  isRetained: Uint8Array,
): void {
  for (let own = 0; own < pieceToResult.length; own++) {
    const id = (ids[pieceToResult[own]] = piece.ids[own]);
    mayBeShared[pieceToResult[own]] = Number(
      mayHaveCopies(piece, own) || (id < isRetained.length && isRetained[id] === 1),
    );
  }
}
