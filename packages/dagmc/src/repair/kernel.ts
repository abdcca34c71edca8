import { arrayKernel, type ModelDraft } from '@meshloom/geom-query/models';
import { KERNEL_BASE64 } from '../generated/kernel-binary.js';

/** The loops of a repair over all triangles or vertices. See kernel/. */
interface RepairKernel {
  markPositions(vertexToPosition: Int32Array, marked: Int32Array): [isMarked: Uint8Array];
  markNeighbours(triangles: Int32Array, isMarked: Uint8Array): [isNear: Uint8Array];
  pairEqualVertices(vertexToPosition: Int32Array, isOpen: Uint8Array): [vertexToTarget?: Int32Array];
  hasFold(
    vertices: Int32Array,
    normals: Float64Array,
    sideToEdge: Int32Array,
    isNear: Uint8Array,
    cosine: number,
  ): 0 | 1;
  boundRuns(
    coordinates: Float64Array,
    vertices: Int32Array,
    normals: Float64Array,
    runs: Int32Array,
    margin: number,
  ): [boxes: Float64Array, normalBoxes: Float64Array];

  /** All that follow work on this draft. */
  useDraft(coordinates: Float64Array, triangles: Int32Array, triangleToSurface: Int32Array): void;
  findDuplicates(isOpen: Uint8Array): [triangles: Int32Array];
  findOpenEdges(
    offsets: Int32Array,
    items: Int32Array,
    surfaceToVolumes: Int32Array,
    volumeCount: number,
  ): [edges: Int32Array, volumes: Int32Array, sides: Int32Array, isOpen: Uint8Array];
  pairNearestVertices(
    sides: Int32Array,
    volumes: Int32Array,
    nextWelded: Int32Array,
    isOnCurve: Uint8Array,
    tolerance: number,
  ): [vertexToTarget?: Int32Array];
  pairWithCurves(
    vertexToPosition: Int32Array,
    isOnCurve: Uint8Array,
    nextWelded: Int32Array,
    leastWidth: number,
    tolerance: number,
  ): [vertexToTarget?: Int32Array];
  findPatches(
    offsets: Int32Array,
    items: Int32Array,
    normals: Float64Array,
    surfaceToPiece: Int32Array,
    leastCosine: number,
  ): [triangleToPatch: Int32Array, boxes: Float64Array];
  visitTwins(
    surfaceToPiece: Int32Array,
    tolerance: number,
    visit: (kept: number, other: number, corners: number) => void,
  ): void;
  weld(
    vertexToTarget: Int32Array,
    nextWelded: Int32Array,
    surfaceCount: number,
    countsAll: boolean,
  ): [triangles: Int32Array, nextWelded: Int32Array, rows: Float64Array];
}

export const withKernel = /* @__PURE__ */ arrayKernel<RepairKernel>(KERNEL_BASE64);

/** Lends out the kernel, with this draft in it. */
export function withDraft<Result>(draft: ModelDraft, use: (kernel: RepairKernel) => Result): Result {
  return withKernel((kernel) => {
    kernel.useDraft(draft.coordinates, draft.triangles, draft.triangleToSurface);
    return use(kernel);
  });
}
