import { KERNEL_BASE64 } from '../generated/facets-binary.js';
import { arrayKernel } from './array-kernel.js';
import type { Meeting, SideFault } from './facet-codes.js';

export type VisitMeeting = (one: number, another: number, meeting: Meeting) => void;

/** The loops over all triangles of a model. See kernel/facets. */
export interface FacetKernel {
  pickRows(values: ArrayBufferView, rows: Int32Array, rowBytes: number): [Uint8Array];
  shiftWithin(values: Int32Array, start: number, end: number, shift: number): [Int32Array];
  invert(newToOld: Int32Array, oldCount: number): [Int32Array];
  mark(flags: Uint8Array, positions: Int32Array, end: number, flag: number): [Uint8Array];
  findUnmarked(flags: Uint8Array): [Int32Array];
  groupItems(itemToGroup: Int32Array, groupCount: number): [Int32Array, Int32Array];
  findHeirs(newToOld: Int32Array, oldCount: number, offsets: Int32Array, items: Int32Array): [Int32Array, Int32Array];

  traceCurves(vertices: Int32Array, triangleToSurface: Int32Array, vertexCount: number): Int32Array[];
  measureFacets(coordinates: Float64Array, vertices: Int32Array): [normals: Float64Array, areas: Float64Array];
  findDegenerate(coordinates: Float64Array, vertices: Int32Array): [triangles: Int32Array];
  findSlanted(normals: Float64Array): [triangles: Int32Array];
  findPositions(coordinates: Float64Array): [vertexToPosition: Int32Array];
  numberEdges(vertices: Int32Array, vertexToPosition: Int32Array): [positions: Int32Array, sideToEdge: Int32Array];
  groupSides(vertices: Int32Array, isWanted: Uint8Array, triangleToSurface: Int32Array): [Int32Array, Int32Array];

  /** All that follow work on these triangles. */
  useFacets(coordinates: Float64Array, vertices: Int32Array, normals: Float64Array, areas: Float64Array): void;
  arePlane(start: number, end: number, margin: number): 0 | 1;
  isStarShaped(triangles: Int32Array, senses: Int8Array, area: number): 0 | 1;
  windingAround(triangles: Int32Array, senses: Int8Array, x: number, y: number, z: number): number;
  useEdges(positions: Int32Array, sideToEdge: Int32Array): void;
  traceSkin(
    runs: Int32Array,
    onFault: (side: number, fault: SideFault, triangleCount: number) => void,
  ): [Int32Array, Int8Array, Int32Array, Int8Array, Int32Array, Float64Array];
  prepareContacts(positions: Int32Array, surfaceStarts: Int32Array, margin: number, leastDepth: number): void;
  visitMeetings(first: number, second: number, firstReach: number, secondReach: number, visit: VisitMeeting): void;
}

export type ShapeTests = Pick<FacetKernel, 'arePlane' | 'isStarShaped' | 'windingAround'>;

export const withFacetKernel = /* @__PURE__ */ arrayKernel<FacetKernel>(KERNEL_BASE64);
