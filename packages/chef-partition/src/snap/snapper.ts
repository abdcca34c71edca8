import type { NumberedPart } from '@meshloom/distributed-mesh';
import type { RefinablePart } from '@meshloom/distributed-mesh/parts';
import { createProjector, unpackModel } from '@meshloom/gmi';
import { countOf, type Mesh, type Point } from '@meshloom/mesh-core';
import { gather, sumOf } from '@meshloom/mesh-core/arrays';
import { plus, pointAt } from '@meshloom/mesh-core/geometry';
import { cellVertices } from '@meshloom/mesh-core/mesh';
import { mapReclaiming } from '@meshloom/parallel/memory';
import { shareAll } from '@meshloom/parallel/messages';
import type { Context } from '../context.js';
import { shareBoundary } from './boundary.js';
import { type DisplacedZone, findDisplacements, type Walls } from './displacements.js';
import { type LimitedMoves, limitMoves } from './limit-moves.js';
import { linkZones } from './link-zones.js';
import { type Moves, refineRounds } from './moves.js';
import { Symmetries } from './symmetries.js';
import { extractWallZone } from './wall-zone.js';

/** What `Snap 1` achieved. Lengths are in the mesh's units. */
export interface SnapSummary {
  /** The new vertices on model faces and edges. */
  readonly vertices: number;
  /** Those that reached the geometry once the tets around them were remeshed. Absent if none were remeshed. */
  readonly mended?: number;
  /** Those that stopped before the geometry, to spare a cell. */
  readonly fellShort: number;
  readonly largestShortfall: number;
  /** Over those that fell short. */
  readonly meanShortfall: number;
  /** The vertex with the largest shortfall. */
  readonly worstPoint?: Point;
}

/** A vertex that stopped before the geometry. */
export interface Shortfall {
  readonly point: Point;
  readonly target: Point;
  readonly length: number;
}

interface Tally {
  unsettled: number;
  /** The shortfalls that touch no other cells than tets. */
  amongTets: number;
  readonly shortfalls: Shortfall[];
}

interface Totals {
  readonly count: number;
  sum: number;
  largest: number;
  worstPoint?: Point;
}

/** Takes the input's parts, before any is refined. Gives nothing if the job does not snap. */
export async function createSnapper(
  context: Context,
  parts: readonly NumberedPart[],
  finalCells: number,
): Promise<Snapper | undefined> {
  const { exchange, job } = context;
  if (!job.snap) return undefined;
  const { geometry, file, featureAngle } = job.snap;
  const boundary = await shareBoundary(exchange, parts);
  const projector = createProjector(boundary, { geometry: geometry && unpackModel(geometry), file, featureAngle });
  for (const message of exchange.rank === 0 ? projector.review() : []) context.notify({ level: 'warning', message });
  const stacked = parts.map(({ mesh }) => countOf(mesh, 'wedge') + countOf(mesh, 'hex'));
  const hasStacks = sumOf(await shareAll(exchange, stacked)) > 0;
  return new Snapper(
    context,
    { projector, symmetries: new Symmetries(boundary), hasStacks },
    finalCells <= job.snap.mostCellsToRemesh,
  );
}

/**
 * Parts must agree on their moves, but are refined one at a time. So each is refined ahead for its zone alone, the
 * zones agree, and `refinePart` later repeats the rounds with the moves that were noted here.
 */
export class Snapper {
  summary: SnapSummary = { vertices: 0, fellShort: 0, largestShortfall: 0, meanShortfall: 0 };
  /** Of this rank's parts, after the last round that has been prepared. */
  shortfalls: readonly Shortfall[] = [];
  /** Whether any rank then has a shortfall among tets, and the job lets them be remeshed. */
  needsRemeshing = false;
  private readonly moves = new WeakMap<RefinablePart, Moves[]>();

  constructor(
    private readonly context: Context,
    private readonly walls: Walls,
    readonly mayRemesh: boolean,
  ) {}

  /** One entry for each round that has been prepared. */
  movesOf(part: RefinablePart): readonly Moves[] {
    return this.moves.get(part) ?? [];
  }

  /** Finds the moves for the next `rounds` of refinement. All ranks call it, each with all of its parts. */
  async prepare(parts: readonly RefinablePart[], rounds: number): Promise<void> {
    const { context, walls } = this;
    const { exchange, job } = context;
    for (let round = 1; round <= rounds; round++) {
      context.enter('snap');
      const zones = mapReclaiming(parts, (part) =>
        extractWallZone(part.part, refineRounds(part, round, this.movesOf(part)), walls.hasStacks),
      );
      const displaced = await findDisplacements(exchange, await linkZones(exchange, parts, zones), walls);
      const limited = await limitMoves(exchange, displaced, job.refinement.tetrahedronize);
      parts.forEach((part, k) => this.moves.set(part, [...this.movesOf(part), noteMoves(displaced[k], limited[k])]));
      const tallies = displaced.map((zone, k) => tally(zone, limited[k]));
      const own = tallies.map(({ shortfalls, ...counts }) => ({ ...counts, ...addUp(shortfalls) }));
      const all = await shareAll(exchange, own);
      // The vertices that fell short in the round before have tried again, and are among the unsettled ones.
      const { vertices, fellShort } = this.summary;
      this.summary = summarize(vertices + sumOf(all.map(({ unsettled }) => unsettled)) - fellShort, all);
      this.shortfalls = tallies.flatMap(({ shortfalls }) => shortfalls);
      this.needsRemeshing = this.mayRemesh && all.some(({ amongTets }) => amongTets > 0);
    }
  }

  /** Takes the shortfalls of the whole mesh that remeshing has left. Only the first rank's summary counts from then on. */
  noteMending(left: readonly Shortfall[]): void {
    const { vertices, fellShort } = this.summary;
    this.summary = { ...summarize(vertices, [addUp(left)]), mended: fellShort - left.length };
    [this.shortfalls, this.needsRemeshing] = [[], false];
  }
}

function noteMoves({ vertexToRefined, unsettled, gaps }: DisplacedZone, limited: LimitedMoves): Moves {
  const short = unsettled.filter((vertex, k) => limited.shareOf(vertex) < 1 && gaps[k] > 0);
  return {
    vertices: gather(vertexToRefined, limited.movers),
    positions: gather(limited.positions, limited.movers, 3),
    short: gather(vertexToRefined, short),
  };
}

/** Counts each vertex in the lowest part that has it. */
function tally(zone: DisplacedZone, limited: LimitedMoves): Tally {
  const { part, mesh, unsettled, gaps, displacements, counterpartsOf } = zone;
  const own: Tally = { unsettled: 0, amongTets: 0, shortfalls: [] };
  let isHeld: Uint8Array | undefined;
  unsettled.forEach((vertex, k) => {
    if (counterpartsOf('vertex', vertex).some((other) => !other.isImage && other.part < part)) return;
    const length = (1 - limited.shareOf(vertex)) * gaps[k];
    own.unsettled++;
    if (length === 0) return;
    const target = plus(pointAt(mesh.coordinates, vertex), pointAt(displacements, vertex));
    own.shortfalls.push({ point: pointAt(limited.positions, vertex), target, length });
    own.amongTets += 1 - (isHeld ??= cornersOfOtherCells(mesh))[vertex];
  });
  return own;
}

/** 1 for each vertex of a pyramid, wedge or hex. */
export function cornersOfOtherCells(mesh: Mesh): Uint8Array {
  const flags = new Uint8Array(countOf(mesh, 'vertex'));
  for (const shape of ['pyramid', 'wedge', 'hex'] as const)
    for (const vertex of cellVertices(mesh, shape)) flags[vertex] = 1;
  return flags;
}

function addUp(shortfalls: readonly Shortfall[]): Totals {
  const totals: Totals = { count: shortfalls.length, sum: 0, largest: 0 };
  for (const { point, length } of shortfalls) {
    totals.sum += length;
    if (length > totals.largest) [totals.largest, totals.worstPoint] = [length, point];
  }
  return totals;
}

function summarize(vertices: number, ofParts: readonly Totals[]): SnapSummary {
  const fellShort = sumOf(ofParts.map(({ count }) => count));
  const { largest, worstPoint } = ofParts.reduce((worst, own) => (own.largest > worst.largest ? own : worst));
  return {
    vertices,
    fellShort,
    largestShortfall: largest,
    meanShortfall: sumOf(ofParts.map(({ sum }) => sum)) / (fellShort || 1),
    ...(worstPoint && { worstPoint }),
  };
}
