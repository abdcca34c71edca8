import { DisjointSets, groupItems, listAt, type Lists, maxOf, remembered } from '@meshloom/mesh-core/arrays';
import { angleBetween, radians } from '@meshloom/mesh-core/geometry';
import { type Creases, findCreases, LID, SHARP, SMOOTH, SOFT } from './creases.js';
import { type ExactShape, recogniseShape } from './recognise.js';
import { type Skin, triangleOf } from './skin.js';
import { looksRounded } from './tolerance.js';

/** A prism with six sides or fewer is taken as meant, though its vertices lie on a cylinder. */
export const POLYGON_TURN = radians(59);
/** No mesh of one round shape folds more. */
export const STEEPEST_TURN = radians(100);

/** Splits the model faces into smooth patches. */
export class Patches {
  readonly isRounded: boolean;
  /** 1 for each edge that ends a patch or is a crease in one. */
  readonly isFeature: Uint8Array;
  readonly triangleToPatch: Int32Array;
  readonly count: number;
  readonly shapeOf: (patch: number) => ExactShape | undefined;
  private readonly lists: Lists;

  constructor(
    readonly skin: Skin,
    readonly featureAngle: number,
  ) {
    this.isRounded = looksRounded(skin.facets.coordinates);
    const creases = findCreases(skin, featureAngle, this.isRounded);
    const isFeature = (this.isFeature = new Uint8Array(skin.edgeCount).fill(1));
    skin.forEachInnerEdge((edge) => (isFeature[edge] = 0));

    this.splitAt(SHARP, creases);
    this.splitAt(SOFT, creases);
    ({ triangleToGroup: this.triangleToPatch, count: this.count, lists: this.lists } = connect(skin, isFeature));
    this.shapeOf = remembered((patch) => recogniseShape(skin, this.trianglesOf(patch), this.isRounded));
  }

  trianglesOf(patch: number): Int32Array {
    return listAt(this.lists, patch);
  }

  /** The side against `side` where the surface goes on smoothly, as it does over the seam of a tube, or -1. */
  smoothlyOpposite(side: number): number {
    const { skin, triangleToPatch } = this;
    const [edge, other] = [skin.sideToEdge[side], skin.oppositeInFace(side)];
    if (other < 0 || !this.isFeature[edge]) return other;
    const [first, second] = [triangleOf(side), triangleOf(other)];
    const isSeam = skin.marks.has(edge) && triangleToPatch[first] === triangleToPatch[second];
    return isSeam && skin.foldBetween(first, second) <= this.featureAngle ? other : -1;
  }

  /** Makes features of the creases of kind `least` and above. The facets of a coarse cylinder fold, and yet it has none. */
  private splitAt(least: number, creases: Creases): void {
    const { skin, isFeature } = this;
    const { count, lists } = connect(skin, isFeature);
    for (let group = 0; group < count; group++) {
      const triangles = listAt(lists, group);
      const edges = edgesOf(skin, triangles).filter((edge) => !isFeature[edge]);
      const creased = edges.filter((edge) => creases.kinds[edge] >= least);
      if (creased.length > 0 && !this.isOneShape(triangles, edges, creases))
        for (const edge of creased) isFeature[edge] = 1;
    }
  }

  private isOneShape(triangles: Int32Array, edges: Int32Array, { kinds, folds }: Creases): boolean {
    if (edges.some((edge) => kinds[edge] === LID)) return false;
    const steepest = maxOf(Float32Array.from(edges, (edge) => folds[edge]));
    const isPolyhedron = edges.every((edge) => folds[edge] === 0 || kinds[edge] !== SMOOTH);
    if (steepest > (isPolyhedron ? POLYGON_TURN : STEEPEST_TURN)) return false;
    const shape = recogniseShape(this.skin, triangles, this.isRounded);
    if (!shape) return false;

    // A flat that was cut into a cylinder spans a far wider angle than the other facets.
    const { surface } = shape;
    const spans = Float32Array.from(edgesOf(this.skin, triangles), (edge) => {
      const [first, second] = this.skin.endsOf(edge).map((end) => surface.normal(surface.closest(end)));
      return angleBetween(first, second);
    });
    const usual = spans.toSorted()[Math.floor(0.75 * spans.length)];
    const widest = edges.some((edge) => kinds[edge] === SOFT) ? Math.max(3 * usual, radians(25)) : Math.PI;
    return maxOf(spans) <= widest;
  }
}

function edgesOf(skin: Skin, triangles: Int32Array): Int32Array {
  const edges = new Int32Array(3 * triangles.length);
  return edges.map((_, at) => skin.sideToEdge[3 * triangles[Math.floor(at / 3)] + (at % 3)]);
}

/** Groups the triangles that can reach each other without crossing a feature. */
function connect(skin: Skin, isFeature: Uint8Array): { triangleToGroup: Int32Array; count: number; lists: Lists } {
  const sets = new DisjointSets(skin.triangleCount);
  skin.forEachInnerEdge((edge, first, second) => isFeature[edge] || sets.join(first, second));
  const triangleToGroup = new Int32Array(skin.triangleCount);
  let count = 0;
  for (let triangle = 0; triangle < skin.triangleCount; triangle++) {
    const root = sets.rootOf(triangle);
    triangleToGroup[triangle] = root === triangle ? count++ : triangleToGroup[root];
  }
  return { triangleToGroup, count, lists: groupItems(triangleToGroup, count) };
}
