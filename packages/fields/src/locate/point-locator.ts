import { type Mesh, MeshloomError, type Point, type SolidShape } from '@meshloom/mesh-core';
import { findNonFinite } from '@meshloom/mesh-core/arrays';
import { formatPoint, pointAt } from '@meshloom/mesh-core/geometry';
import { type Block, blockAt, blocksOf, requireLinear, SOLID_SHAPES, solidCount } from '@meshloom/mesh-core/mesh';
import { BoxTree } from '@meshloom/mesh-core/spatial';
import { placeOnFace } from '../faces/faces.js';
import { NearestFace } from '../faces/nearest-face.js';
import { facesOnBoundary, type SolidFaces } from './boundary-faces.js';
import { Containment, writeBox } from './containment.js';
import { PointIndex, spreadEvenly } from './point-index.js';
import { sweepBlock } from './sweep.js';

/** Where points lie in a mesh. A point outside it has the place of the mesh's nearest point. */
export interface Locations {
  /** Of each point, the number of its solid, counted over tets, pyramids, wedges and hexes; -1 for none. */
  readonly cells: Int32Array;
  /** Of each point, its three reference coordinates in that solid. */
  readonly coordinates: Float64Array;
  /** Of each point from the mesh: 0 inside, and `Infinity` if it has no solid. */
  readonly distances: Float64Array;
  readonly outsideCount: number;
  readonly largestDistance: number;
}

/** A pass over all cells costs about as much as this share of them in searches of a tree. */
const FEW_POINTS = 1 / 100;
const POINTS_FOR_A_SAMPLE = 64;

/** Finds the cells that hold points, in a mesh of tets, pyramids, wedges and hexes. Large batches are the fastest. */
export class PointLocator {
  private readonly blocks: Block<SolidShape>[];
  private boundary?: { faces: SolidFaces; search: NearestFace };
  private tree?: { boxes: BoxTree; root: number };
  private hasSwept = false;

  constructor(private readonly mesh: Mesh) {
    requireLinear(mesh);
    this.blocks = blocksOf(mesh, SOLID_SHAPES);
  }

  /** `points` has x, y and z of each. With `nearest: false`, those outside the mesh get no solid. */
  locate(points: ArrayLike<number>, { nearest = true }: { readonly nearest?: boolean } = {}): Locations {
    const xyz = checkPoints(points);
    // One pass over the cells is cheaper than building their tree, which pays only if small batches keep coming.
    const isSmall = xyz.length / 3 <= Math.max(FEW_POINTS * solidCount(this.mesh), 1);
    const usesTree = xyz.length === 0 || (isSmall && this.hasSwept);
    const { cells, coordinates } = usesTree ? this.searchTree(xyz) : this.sweepCells(xyz);
    const distances = new Float64Array(cells.length);
    let [outsideCount, largestDistance] = [0, 0];
    for (let index = cells.indexOf(-1); index >= 0; index = cells.indexOf(-1, index + 1)) {
      const found = nearest ? this.findNearest(pointAt(xyz, index)) : undefined;
      if (found) {
        cells[index] = found.cell;
        coordinates.set(found.coordinates, 3 * index);
        if (found.distance === 0) continue;
      }
      distances[index] = found?.distance ?? Infinity;
      largestDistance = Math.max(largestDistance, distances[index]);
      outsideCount++;
    }
    return { cells, coordinates, distances, outsideCount, largestDistance };
  }

  private findNearest(point: Point): { cell: number; coordinates: number[]; distance: number } | undefined {
    const faces = this.boundary?.faces ?? facesOnBoundary(this.mesh);
    const found = (this.boundary ??= { faces, search: new NearestFace(faces) }).search.find(point);
    if (!found) return undefined;
    const cell = faces.cells[found.face];
    const coordinates = placeOnFace(blockAt(this.blocks, cell).shape, faces.localFaces[found.face], found.weights);
    return { cell, coordinates, distance: found.distance };
  }

  /** Indexes the points, and has each cell look for those in its box. */
  private sweepCells(points: Float64Array): Pick<Locations, 'cells' | 'coordinates'> {
    this.hasSwept = true;
    const total = solidCount(this.mesh);
    const samples = Math.min(Math.ceil(points.length / 3 / POINTS_FOR_A_SAMPLE) + 8, total);
    const index = new PointIndex(
      points,
      this.boxesOf(samples, (k) => spreadEvenly(k, total)),
    );
    const containment = new Containment(this.mesh.coordinates, index.xyz);
    for (const block of this.blocks) sweepBlock(this.mesh.coordinates, block, index, containment);
    return restoreOrder(containment, index.newToOld);
  }

  private searchTree(points: Float64Array): Containment {
    const containment = new Containment(this.mesh.coordinates, points);
    const [box, candidate] = [new Float64Array(6), new Int32Array(1)];
    for (let point = 0; 3 * point < points.length; point++) {
      if (!this.tree) {
        const boxes = new BoxTree(this.boxesOf(solidCount(this.mesh), (cell) => cell));
        this.tree = { boxes, root: boxes.addNode() };
      }
      for (let k = 0; k < 6; k++) box[k] = points[3 * point + (k % 3)];
      candidate[0] = point;
      for (const cell of this.tree.boxes.search(this.tree.root, box).sort((a, b) => a - b)) {
        const block = blockAt(this.blocks, cell);
        containment.offer(block, cell - block.offset, cell, candidate, 1);
      }
    }
    return containment;
  }

  private boxesOf(count: number, cellOf: (position: number) => number): Float64Array {
    const [boxes, box] = [new Float64Array(6 * count), new Float64Array(6)];
    for (let k = 0; k < count; k++) {
      const block = blockAt(this.blocks, cellOf(k));
      writeBox(this.mesh.coordinates, block, cellOf(k) - block.offset, 1, box);
      boxes.set(box, 6 * k);
    }
    return boxes;
  }
}

function restoreOrder(sorted: Containment, newToOld: Int32Array): Pick<Locations, 'cells' | 'coordinates'> {
  const [cells, coordinates] = [new Int32Array(newToOld.length), new Float64Array(3 * newToOld.length)];
  for (let point = 0; point < newToOld.length; point++) {
    cells[newToOld[point]] = sorted.cells[point];
    for (let k = 0; k < 3; k++) coordinates[3 * newToOld[point] + k] = sorted.coordinates[3 * point + k];
  }
  return { cells, coordinates };
}

function checkPoints(points: ArrayLike<number>): Float64Array {
  const xyz = points instanceof Float64Array ? points : Float64Array.from(points);
  if (xyz.length % 3 !== 0)
    throw new MeshloomError({
      reason: `${xyz.length} numbers are no list of points`,
      remedy: 'Give x, y and z of each.',
    });
  const point = Math.floor(findNonFinite(xyz) / 3);
  if (point < 0) return xyz;
  throw new MeshloomError({ reason: `point ${point} is not finite: ${formatPoint(pointAt(xyz, point))}` });
}
