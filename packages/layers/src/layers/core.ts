import { adaptMesh, boundMetric, scaleMetric } from '@meshloom/adapt';
import { countOf, firstOf, type Mesh, type Point } from '@meshloom/mesh-core';
import { collect, concatenate, gather, groupItems, listAt, sequence, sumOf } from '@meshloom/mesh-core/arrays';
import { advance, minus, plus, pointAt, rowOf, tetQuality } from '@meshloom/mesh-core/geometry';
import { blocksOf, CELL_SHAPES, cellVertices } from '@meshloom/mesh-core/mesh';
import { along, findGuides, type Guide } from './guides.js';
import { type Axis, findPairings, Images } from './images.js';
import { findSkin, type Skin } from './skin.js';
import { findFarTets, findStrainedVertices } from './near-tets.js';
import { smoothPoorTets } from './smooth.js';
import { spreadMoves } from './spread.js';
import type { Stacks } from './stacks.js';
import { fitMetricToTriangles } from './wall-metric.js';

/** The tag that gives, for each cell of the core, the entity number of a cell of the input in the same groups. */
export const ORIGIN_TAG = 'origin';
const FROZEN_SET = 'faces that the layers hold';
const MOST_ROUNDS = 5;
/** The stacks stop when a round brings them less than this share of the rest of their way. */
const LEAST_GAIN = 0.1;
const [EFFORT, MENDING_EFFORT] = [0.3, 1.5];
/** Fewer far tets are remeshed too, which costs less than their jagged border. */
const LEAST_FROZEN_SHARE = 0.4;
const STEPS = 4;
/** A step of a vertex is halved so often before it is given up. */
const MOST_HALVINGS = 3;
/** No move takes a tet below this quality, or below this share of the quality that it had. */
const [LEAST_QUALITY, LEAST_QUALITY_SHARE] = [0.03, 0.3];
const LEAST_SOUNDNESS = 0.05;
/** The least and the largest size of the tets at right angles to the front, over the size of its triangles. */
const [LEAST_RISE, MOST_RISE] = [0.3, 1.5];
/** The worst of the tets with some rise have a quality of about this share of it. */
const QUALITY_PER_RISE = 0.45;
/** Of a regular tet, over its edge. */
const TET_HEIGHT = Math.sqrt(2 / 3);

/**
 * The tets, which make room for the stacks. What was the wall is their *front*, and lies on the tops of the stacks.
 * The tets and the stacks are valid after every call, so together they always fill the domain without overlap.
 */
export class Core {
  mesh: Mesh;
  /** The vertex of the core on each stack. */
  front: Int32Array;
  /** For each vertex, the input's vertex if it has never moved, or -1. */
  toInput: Int32Array;
  private isMoved: Uint8Array;

  constructor(
    input: Mesh,
    private metric: Float64Array,
    private readonly stacks: Stacks,
    private readonly axes: readonly Axis[],
    private surfaces: { readonly skin: Skin; readonly guides: ReadonlyMap<number, Guide> } | undefined,
  ) {
    const columns = blocksOf(input, CELL_SHAPES).map(({ shape, count, first }) => [
      shape,
      { values: sequence(count, first) },
    ]);
    const tags = [{ name: ORIGIN_TAG, components: 1, columns: Object.fromEntries(columns) }];
    this.mesh = { ...input, coordinates: input.coordinates.slice(), tags };
    this.front = stacks.wall.toMesh;
    this.toInput = sequence(countOf(input, 'vertex'));
    this.isMoved = new Uint8Array(this.toInput.length);
  }

  /** For each vertex, the stack that it tops, or -1. */
  get toWall(): Int32Array {
    const toWall = new Int32Array(this.toInput.length).fill(-1);
    this.front.forEach((vertex, stack) => (toWall[vertex] = stack));
    return toWall;
  }

  /** Takes the stacks to some thicknesses. Where the tets cannot follow at once, they are remeshed and pushed again. */
  moveTo(goals: Float64Array, leastQuality: number): void {
    const measureLack = (): number =>
      sumOf(goals.map((goal, stack) => Math.abs(goal - this.stacks.thicknesses[stack])));
    for (let [round, lack] = [0, measureLack()]; round < MOST_ROUNDS && lack > 0; round++) {
      const start = this.mesh.coordinates.slice();
      this.push(goals);
      this.fitMetricToFront(Math.max(LEAST_RISE, leastQuality / QUALITY_PER_RISE));
      const far = findFarTets(this.mesh, concatenate([this.front, findStrainedVertices(this.mesh, start)]));
      this.adapt(EFFORT, far.length > LEAST_FROZEN_SHARE * countOf(this.mesh, 'tet') ? far : far.subarray(0, 0));
      const rest = measureLack();
      lack = rest > (1 - LEAST_GAIN) * lack ? 0 : rest;
    }
  }

  /** Takes the stacks toward some thicknesses, as far as the cells stay valid. */
  push(goals: Float64Array): void {
    const { mesh, stacks, front, toWall } = this;
    const [xyz, tets, { wall }] = [mesh.coordinates, cellVertices(mesh, 'tet'), stacks];
    const [start, before, { guides }] = [xyz.slice(), stacks.thicknesses.slice(), this.findSurfaces()];
    const [corners, images] = [
      groupItems(tets, toWall.length),
      new Images(toWall.length, findPairings(mesh, this.axes)),
    ];
    const moves = new Float64Array(xyz.length);
    front.forEach((vertex, stack) =>
      moves.set(minus(stacks.offsetAt(stack, goals[stack]), stacks.offsetAt(stack, before[stack])), 3 * vertex),
    );
    spreadMoves(mesh, corners, front, guides, moves);
    const movers = collect(toWall.length, (vertex) => {
      const members = images.of(vertex);
      if (members[0] !== vertex) return false;
      if (toWall[vertex] >= 0) return goals[toWall[vertex]] !== before[toWall[vertex]];
      if (members.some((one) => toWall[one] >= 0 || guides.get(one)?.dimension === 0)) return false;
      const move = along(guides.get(vertex), images.meanAt(vertex, moves));
      moves.set(move, 3 * vertex);
      return move.some((value) => value !== 0);
    });

    const place = (master: number, share: number): void => {
      const stack = toWall[master];
      if (stack >= 0)
        stacks.resize(stack, share === 1 ? goals[stack] : before[stack] + share * (goals[stack] - before[stack]));
      const from = pointAt(start, master);
      const straight = advance(from, pointAt(moves, master), share);
      const to = (stack < 0 && share > 0 && guides.get(master)?.project?.(straight)) || straight;
      for (const vertex of images.of(master)) {
        const point: Point =
          stack >= 0
            ? stacks.pointAt(toWall[vertex])
            : plus(pointAt(start, vertex), images.fromMaster(vertex, minus(to, from)));
        xyz.set(point, 3 * vertex);
        this.isMoved[vertex] = 1;
      }
    };
    const floors = new Float64Array(tets.length / 4).map((_, tet) =>
      Math.min(LEAST_QUALITY, LEAST_QUALITY_SHARE * tetQuality(xyz, tets, tet)),
    );
    const [tetChecks, triangleChecks] = [floors.length, wall.triangleToSkin.length].map((size) => new Int32Array(size));
    let check = 0;
    /** The masters of the corners of all cells around some vertices that have become too poor. */
    const findCulprits = (masters: Iterable<number>): Set<number> => {
      const culprits = new Set<number>();
      check++;
      for (const master of masters) {
        for (const vertex of images.of(master)) {
          for (let at = corners.offsets[vertex]; at < corners.offsets[vertex + 1]; at++) {
            const tet = corners.items[at] >> 2;
            if (tetChecks[tet] !== check && !(tetQuality(xyz, tets, tet) >= floors[tet]))
              for (const corner of rowOf(tets, 4, tet)) culprits.add(images.masters[corner]);
            tetChecks[tet] = check;
          }
          for (const at of toWall[vertex] < 0 ? [] : listAt(wall.corners, toWall[vertex])) {
            const triangle = Math.floor(at / 3);
            if (triangleChecks[triangle] !== check && !(stacks.soundnessOf(triangle) >= LEAST_SOUNDNESS))
              for (const corner of rowOf(wall.triangles, 3, triangle)) culprits.add(images.masters[front[corner]]);
            triangleChecks[triangle] = check;
          }
        }
      }
      return culprits;
    };

    const [reached, strides] = [0, 1].map(() => new Float64Array(toWall.length));
    // The last steps let those catch up that had to wait for their neighbours.
    for (let step = 0; step < STEPS + 2; step++) {
      const late = movers.filter((master) => reached[master] < 1);
      for (const master of late) strides[master] = Math.min(1 / STEPS, 1 - reached[master]);
      for (let changed = [...late]; changed.length > 0;) {
        for (const master of changed) place(master, reached[master] + strides[master]);
        changed = [...findCulprits(changed)].filter((master) => strides[master] > 0);
        for (const master of changed) strides[master] *= strides[master] * STEPS * 2 ** MOST_HALVINGS > 1 ? 0.5 : 0;
      }
      for (const master of late) [reached[master], strides[master]] = [reached[master] + strides[master], 0];
    }
  }

  get leastQuality(): number {
    return leastTetQuality(this.mesh);
  }

  /** Smooths the tets that are poorer than `goal`. */
  smooth(goal: number): void {
    const [{ mesh, toWall }, { guides }] = [this, this.findSurfaces()];
    const images = new Images(toWall.length, findPairings(mesh, this.axes));
    const freedom = { guides, images, isFixed: (vertex: number): boolean => toWall[vertex] >= 0 };
    for (const vertex of smoothPoorTets(mesh.coordinates, cellVertices(mesh, 'tet'), goal, freedom))
      this.toInput[vertex] = -1;
  }

  /** The corners of the tets that are poorer than `least`. */
  cornersOfPoorTets(least: number): Set<number> {
    const tets = cellVertices(this.mesh, 'tet');
    const poor = collect(tets.length / 4, (tet) => tetQuality(this.mesh.coordinates, tets, tet) < least);
    return new Set(gather(tets, poor, 4));
  }

  /** Remeshes the tets near some vertices, which get sizes without stretch. */
  remeshAround(vertices: ReadonlySet<number>, sizeFactor: number): void {
    const { mesh, metric, toWall } = this;
    const own = new Float64Array(metric.length);
    const front = gather(this.front, this.stacks.wall.triangles);
    fitMetricToTriangles(own, mesh.coordinates, front);
    for (const vertex of vertices) {
      const row =
        toWall[vertex] >= 0
          ? scaleMetric(own.subarray(6 * vertex, 6 * vertex + 6), sizeFactor)
          : boundMetric(metric.subarray(6 * vertex, 6 * vertex + 6), { maxStretch: 1.5 });
      metric.set(row, 6 * vertex);
    }
    this.adapt(MENDING_EFFORT, findFarTets(mesh, vertices));
  }

  /** The tets on the front get the height that one more layer would have, as far as their quality allows. */
  private fitMetricToFront(leastRise: number): void {
    const { stacks } = this;
    const { triangles } = stacks.wall;
    fitMetricToTriangles(this.metric, this.mesh.coordinates, gather(this.front, triangles), (size, triangle) => {
      const heights = Array.from(rowOf(triangles, 3, triangle), (stack) => stacks.nextHeightAt(stack));
      if (heights.includes(0)) return size;
      return Math.min(Math.max(sumOf(heights) / 3 / TET_HEIGHT, leastRise * size), MOST_RISE * size);
    });
  }

  /** Restores the sizes and the quality of the tets. The front stays, as do curved faces that have not moved. */
  private adapt(effort: number, frozenTets: Int32Array): void {
    const [{ mesh, stacks, metric, isMoved }, { skin, guides }] = [this, this.findSurfaces()];
    const [{ wall }, firstTet] = [stacks, firstOf(mesh, 'tet')];
    const frozenFaces = skin.entities.filter((entity, face) => {
      if (wall.patchToGroup[skin.patches[face]] >= 0) return true;
      const own = rowOf(skin.triangles, 3, face);
      const isCurved = own.some((vertex) => guides.get(vertex)?.dimension === 2 && guides.get(vertex)?.project);
      return entity >= 0 && isCurved && !own.some((vertex) => isMoved[vertex]);
    });
    const members = concatenate([frozenFaces, frozenTets.map((tet) => firstTet + tet)]);
    const options = { keep: [FROZEN_SET], periodic: this.axes, effort };
    const result = adaptMesh({ ...mesh, sets: [{ name: FROZEN_SET, members }] }, metric, options);
    const toInput = new Int32Array(countOf(result.mesh, 'vertex')).fill(-1);
    result.vertexOldToNew.forEach(
      (vertex, old) => vertex >= 0 && !isMoved[old] && (toInput[vertex] = this.toInput[old]),
    );
    this.front = this.front.map((vertex) => result.vertexOldToNew[vertex]);
    [this.mesh, this.metric, this.toInput] = [{ ...result.mesh, sets: [] }, result.metric, toInput];
    [this.isMoved, this.surfaces] = [new Uint8Array(toInput.length), undefined];
  }

  /** Gives the way back to the present tets and stacks. */
  save(): () => void {
    const { front, toInput, stacks } = this;
    const mesh = { ...this.mesh, coordinates: this.mesh.coordinates.slice() };
    const state = {
      mesh,
      front,
      toInput: toInput.slice(),
      metric: this.metric.slice(),
      isMoved: this.isMoved.slice(),
      surfaces: undefined,
    };
    const thicknesses = stacks.thicknesses.slice();
    return () => {
      Object.assign(this, state);
      thicknesses.forEach(
        (thickness, stack) => thickness !== stacks.thicknesses[stack] && stacks.resize(stack, thickness),
      );
    };
  }

  private findSurfaces(): NonNullable<Core['surfaces']> {
    if (this.surfaces) return this.surfaces;
    const skin = findSkin(this.mesh);
    const still = { ...this.mesh, coordinates: this.mesh.coordinates.slice() };
    return (this.surfaces = { skin, guides: findGuides(still, skin, this.stacks.wall, this.toWall) });
  }
}

export function leastTetQuality(mesh: Mesh): number {
  let least = Infinity;
  for (let tet = 0, tets = cellVertices(mesh, 'tet'); 4 * tet < tets.length; tet++)
    least = Math.min(least, tetQuality(mesh.coordinates, tets, tet));
  return least;
}
