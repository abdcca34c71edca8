import { cellQualities, cellSizes, countOf, type Point, SHAPES } from '@meshloom/mesh-core';
import { addTo, concatenate } from '@meshloom/mesh-core/arrays';
import { type Bounds, CellReader } from '@meshloom/mesh-core/geometry';
import { blocksOfDimension, entityCount, topBlocksOf } from '@meshloom/mesh-core/mesh';
import { FACE_END, type SceneArrays } from '../scene.js';
import type { Piece } from '../source.js';
import { fieldsOf, type Samples } from './fields.js';
import { fitToMetric } from './metric-fit.js';
import { markMiddleSolids } from './middle-planes.js';
import { PatchTable } from './patch-table.js';
import { type Counts, ScalarTable } from './scalar-table.js';
import { dividersOf, groupsOf, skinOf } from './skin.js';

export interface Plan {
  readonly origin: Point;
  /** If given, only the solids on its middle planes are taken. */
  readonly middleOf?: Bounds;
  readonly takesSeams: boolean;
  /** The name of the field that is the metric. */
  readonly metric?: string;
}

type IndexName = Exclude<keyof SceneArrays, 'positions'>;

const QUALITY_REMARK = 'The scaled Jacobian at the worst corner: 1 is ideal, 0 is flat, and below 0 is inverted.';
const SIZE_NAMES = ['', 'length', 'area', 'volume'];

function changesGroup(dividers: readonly Int32Array[], solid: number): boolean {
  for (let k = 0; k < dividers.length; k++) if (dividers[k][solid] !== dividers[k][solid - 1]) return true;
  return false;
}

/** What is taken from one piece. */
class Share {
  readonly vertices: number[] = [];
  readonly facetToStored: number[] = [];
  readonly facetToSolid: number[] = [];
  readonly solids: number[] = [];
  readonly indices: Record<IndexName, number[]> = {
    facetSizes: [],
    facetVertices: [],
    facetToPatch: [],
    facetToCell: [],
    cellSizes: [],
    cellVertices: [],
    cellToPatch: [],
  };
  private readonly vertexOldToNew: Int32Array;

  constructor(
    vertexCount: number,
    private readonly firstVertex: number,
  ) {
    this.vertexOldToNew = new Int32Array(vertexCount).fill(-1);
  }

  /** Appends the page's numbers of some vertices to `target`. */
  takeVertices(target: number[], corners: readonly number[]): void {
    for (const corner of corners) {
      if (corner !== FACE_END && this.vertexOldToNew[corner] < 0)
        this.vertexOldToNew[corner] = this.firstVertex + this.vertices.push(corner) - 1;
      target.push(corner === FACE_END ? FACE_END : this.vertexOldToNew[corner]);
    }
  }
}

/** Takes from each piece what the page needs, so that the piece can be dropped. */
export class Collector {
  readonly patchTable = new PatchTable();
  readonly scalarTable = new ScalarTable();
  readonly counts: Counts = { vertices: 0, facets: 0, cells: 0 };
  private readonly positions: Float32Array[] = [];
  private readonly indices = new Map<string, Int32Array[]>();

  constructor(private readonly plan: Plan) {}

  add(piece: Piece, pane: number): void {
    const { mesh, part, steps = [] } = piece;
    const entities = new CellReader(mesh);
    const share = new Share(countOf(mesh, 'vertex'), this.counts.vertices);
    const sizes = cellSizes(mesh);
    const solidToCell = this.takeSolids(piece, entities, sizes, share);
    this.takeSkin(piece, entities, solidToCell, share);

    const sample = (samples: Samples): void =>
      this.scalarTable.add(samples, { cells: entities, pane, part }, share, this.counts);
    const sizeName = SIZE_NAMES[SHAPES[topBlocksOf(mesh)[0]?.shape ?? 'vertex'].dimension];
    sample({
      name: 'Cell quality',
      kind: 'quality',
      remark: QUALITY_REMARK,
      isOnVertices: false,
      values: cellQualities(mesh),
    });
    sample({ name: `Cell ${sizeName}`, kind: 'size', isOnVertices: false, values: sizes });
    for (const samples of fitToMetric(mesh, this.plan.metric)) sample(samples);
    for (const samples of fieldsOf(mesh)) sample(samples);
    for (const { step, tags } of steps) for (const samples of fieldsOf({ ...mesh, tags })) sample({ ...samples, step });
    this.keep(share, mesh.coordinates);
  }

  joinArrays(): SceneArrays {
    const positions = new Float32Array(3 * this.counts.vertices);
    let at = 0;
    for (const block of this.positions) {
      positions.set(block, at);
      at += block.length;
    }
    const indices = Object.fromEntries(Array.from(this.indices, ([name, runs]) => [name, concatenate(runs)]));
    return { positions, ...(indices as Record<IndexName, Int32Array>) };
  }

  /** Gives the page's number of each solid, by entity number, or -1. */
  private takeSolids({ mesh, labels }: Piece, entities: CellReader, sizes: Float64Array, share: Share): Int32Array {
    const solidToCell = new Int32Array(entityCount(mesh)).fill(-1);
    const dividers = dividersOf(labels);
    const isWanted = this.plan.middleOf && markMiddleSolids(entities, this.plan.middleOf);
    for (const { shape, first, count } of blocksOfDimension(mesh, 3)) {
      for (let solid = first, patch = -1; solid < first + count; solid++) {
        if (patch < 0 || changesGroup(dividers, solid))
          patch = this.patchTable.positionOf(groupsOf(labels, solid), false);
        this.patchTable.addSolid(patch, sizes[solid]);
        if (isWanted && !isWanted[solid]) continue;
        const corners =
          shape === 'polyhedron'
            ? entities.facesOf(solid).flatMap((face) => [...face, FACE_END])
            : entities.cornersOf(solid);
        solidToCell[solid] = this.counts.cells + share.solids.push(solid) - 1;
        share.takeVertices(share.indices.cellVertices, corners);
        share.indices.cellSizes.push(corners.length);
        share.indices.cellToPatch.push(patch);
      }
    }
    return solidToCell;
  }

  private takeSkin(piece: Piece, entities: CellReader, solidToCell: Int32Array, share: Share): void {
    const { facetSizes, facetVertices, facetToPatch, facetToCell } = share.indices;
    for (const facet of skinOf(piece, entities)) {
      if (facet.isSeam && !this.plan.takesSeams) continue;
      share.takeVertices(facetVertices, facet.corners);
      facetSizes.push(facet.corners.length);
      facetToPatch.push(this.patchTable.addFacet(piece, facet));
      facetToCell.push(facet.solid >= 0 ? solidToCell[facet.solid] : -1);
      share.facetToStored.push(facet.stored);
      share.facetToSolid.push(facet.solid);
    }
  }

  private keep({ vertices, solids, facetToSolid, indices }: Share, coordinates: Float64Array): void {
    const positions = new Float32Array(3 * vertices.length);
    for (let at = 0; at < positions.length; at++)
      positions[at] = coordinates[3 * vertices[Math.floor(at / 3)] + (at % 3)] - this.plan.origin[at % 3];
    this.positions.push(positions);
    for (const [name, numbers] of Object.entries(indices)) addTo(this.indices, name, new Int32Array(numbers));
    this.counts.vertices += vertices.length;
    this.counts.facets += facetToSolid.length;
    this.counts.cells += solids.length;
  }
}
