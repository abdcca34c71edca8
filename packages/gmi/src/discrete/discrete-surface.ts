import { MeshloomError, type Point } from '@meshloom/mesh-core';
import { addTo, remembered } from '@meshloom/mesh-core/arrays';
import { across, advance, directionOf, distance, meanOf, minus, radians, scaled } from '@meshloom/mesh-core/geometry';
import { cheapest, sampleOf } from '../geometry/choose.js';
import { lazy } from '../geometry/lazy.js';
import { type Curve, type Interval, type Sheet, valueAlong, widthOf } from '../geometry/parametric.js';
import { sheetOn } from '../geometry/sheet.js';
import { type Bend, cubicBend } from './bend.js';
import { type Chain, traceChains } from './chains.js';
import { CurvedTriangle } from './curved-triangle.js';
import type { Facets } from './facets.js';
import { curvesOfChain, type FeatureCurve } from './feature-curves.js';
import { Patches } from './patches.js';
import { nextSide, Skin } from './skin.js';
import { smoothSheet } from './smooth-sheet.js';
import { VertexNormals } from './vertex-normals.js';

export interface DiscreteOptions {
  /** Facets that fold by more degrees than this meet in a sharp edge. Default 40. */
  readonly featureAngle?: number;
}

/** The part of a feature curve over one mesh edge. */
export interface Stretch {
  readonly curve: Curve;
  /** The parameters at the edge's first and second vertex. */
  readonly ends: Interval;
  readonly isStraight?: boolean;
}

const KEPT_TRIANGLES = 4096;

/** The smooth surface through the vertices of facets. Each part of it is worked out on first use. */
export class DiscreteSurface {
  readonly skin: Skin;
  readonly patches: Patches;
  readonly chains: readonly Chain[];
  readonly curvesOf = remembered((chain: Chain): FeatureCurve[] => curvesOfChain(this.patches, chain));
  readonly sheetOf = remembered((patch: number): Sheet => this.makeSheet(patch));
  private readonly normals = lazy(() => new VertexNormals(this.patches));
  private readonly edgeToChain = new Map<number, Chain>();
  private readonly patchToChains = new Map<number, Chain[]>();
  private readonly stretches = new Map<number, Stretch>();
  private readonly recent: { triangle: number; curved: CurvedTriangle }[] = new Array(KEPT_TRIANGLES);

  constructor(facets: Facets, { featureAngle = 40 }: DiscreteOptions) {
    if (!(featureAngle >= 0 && featureAngle <= 180))
      throw new MeshloomError({ reason: `the feature angle must be 0 to 180 degrees, not ${featureAngle}` });
    this.skin = new Skin(facets);
    this.patches = new Patches(this.skin, radians(featureAngle));
    this.chains = traceChains(this.patches);
    for (const chain of this.chains) {
      for (const edge of chain.edges) this.edgeToChain.set(edge, chain);
      for (const patch of chain.patches) addTo(this.patchToChains, patch, chain);
    }
  }

  stretchOf(featureEdge: number): Stretch {
    if (!this.stretches.has(featureEdge)) {
      for (const { curve, knots, isStraight, vertices, edges } of this.curvesOf(
        this.edgeToChain.get(featureEdge) as Chain,
      )) {
        edges.forEach((edge, k) => {
          const [first, second] = this.skin.ends[2 * edge] === vertices[k] ? [k, k + 1] : [k + 1, k];
          this.stretches.set(edge, { curve, ends: [knots[first], knots[second]], isStraight });
        });
      }
    }
    return this.stretches.get(featureEdge) as Stretch;
  }

  /** For a triangle of a patch that has no exact shape. */
  curved(triangle: number): CurvedTriangle {
    const slot = triangle % KEPT_TRIANGLES;
    if (this.recent[slot]?.triangle !== triangle) {
      const bends = [0, 1, 2].map((k) => this.bendOf(3 * triangle + k));
      this.recent[slot] = { triangle, curved: new CurvedTriangle(this.skin.cornersOf(triangle), bends) };
    }
    return this.recent[slot].curved;
  }

  private bendOf(side: number): Bend {
    const { skin } = this;
    const [edge, start] = [skin.sideToEdge[side], skin.pointOf(skin.triangles[side])];
    const chord = minus(skin.pointOf(skin.triangles[nextSide(side)]), start);
    if (!this.patches.isFeature[edge]) {
      const tangentAt = (corner: number): Point => directionOf(across(chord, this.normals().at(corner)));
      return cubicBend(chord, tangentAt(side), tangentAt(nextSide(side)));
    }
    const { curve, ends } = this.stretchOf(edge);
    const way: Interval = skin.ends[2 * edge] === skin.triangles[side] ? ends : [ends[1], ends[0]];
    return {
      at: (share) => minus(curve.at(valueAlong(way, share)), advance(start, chord, share)),
      // At its very ends, the derivative may be that of the next stretch.
      derivative: (share) =>
        minus(scaled(curve.derivative(valueAlong(way, valueAlong([1e-10, 1 - 1e-10], share))), widthOf(way)), chord),
    };
  }

  private makeSheet(patch: number): Sheet {
    const { skin } = this;
    const [shape, triangles] = [this.patches.shapeOf(patch), this.patches.trianglesOf(patch)];
    if (!shape) return smoothSheet(skin, triangles, (triangle) => this.curved(triangle));
    const rim = (this.patchToChains.get(patch) ?? []).filter(
      (chain) => chain.patches.indexOf(patch) === chain.patches.lastIndexOf(patch),
    );
    const curves = rim.flatMap((chain) => this.curvesOf(chain).map(({ curve }) => curve));
    const roomiest = cheapest(sampleOf(triangles, 200), (triangle) => {
      const [a, b, c] = skin.cornersOf(triangle);
      return -skin.areaOf(triangle) / (distance(a, b) + distance(b, c) + distance(c, a));
    });
    const loops = { curves, inside: meanOf(skin.cornersOf(roomiest)) };
    return sheetOn(shape.surface, { loops, isReversed: shape.isReversed });
  }
}
