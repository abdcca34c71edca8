// The mesh is cut into parts of equal work, and each is adapted with its interface frozen. The bands along the
// interfaces then migrate into new parts, which have the old interfaces inside. That repeats until no band is left.
import { connectByIds, type DistributedMesh, migrateCells, repartitionMesh } from '@meshloom/distributed-mesh';
import { findInterfaces } from '@meshloom/distributed-mesh/parts';
import type { SurfaceFeatures } from '@meshloom/gmi';
import { accumulate, maxOf, sumOf } from '@meshloom/mesh-core/arrays';
import type { Exchange } from '@meshloom/parallel';
import { mapReclaiming, reclaimMemory } from '@meshloom/parallel/memory';
import { askFirstInTurn, broadcast, ownParts, shareAll } from '@meshloom/parallel/messages';
import { type Job, type Kernel, openKernel, type Outcome, vertexRoomOf } from '../kernel/kernel.js';
import { FLAGS, FROZEN, MOTION_WIDTH, VERTEX_WIDTH } from '../kernel/layout.js';
import type { Background, Domain, Piece } from '../kernel/piece.js';
import { joinPieces } from '../kernel/select.js';
import { BackgroundCutter, type Outline } from './backgrounds.js';
import { assignBands } from './bands.js';
import { chooseBandPartCount, choosePartCount } from './part-count.js';
import { forecastOfPart, meshOf } from './piece-mesh.js';
import { backgroundAt, effortAt, type Schedule, type Task } from './task.js';
import { type Forecast, forecastOf, workOf } from './work.js';

/** A mesh is refined before it is cut if its tets will each become more than this many, or its interfaces would be too coarse. */
const MOST_GROWTH = 40;
const COARSENESS = 2.5;
const IMBALANCE = 1.01;
const LARGEST_CUT_COST = 100;

/** This rank's items, one for each of its parts. */
export interface InParts<Item> {
  readonly own: Item[];
  readonly partCount: number;
}

export interface Listener {
  /** Takes the tets that a part on this rank has finished, in the order of the parts. A piece may be empty. */
  readonly onPiece?: (piece: Piece) => void | Promise<void>;
  /** Takes the same pieces at the end of their round, on all ranks. */
  readonly onRound?: (finished: InParts<Piece>) => void | Promise<void>;
}

/** Does one job at a time. */
export type Remesher = (job: Job) => Promise<Outcome>;

/** Remeshes on this thread. */
export function remesherHere(domain: Domain, features?: SurfaceFeatures): Remesher {
  let kernel: Kernel | undefined;
  return async (job) => {
    reclaimMemory();
    return (kernel ??= await openKernel(domain, features)).remesh(job);
  };
}

/** All ranks call it, and rank 0 gives the task. A rank shares its parts among its remeshers. */
export async function adaptInRounds(
  exchange: Exchange,
  task: Task | undefined,
  listener: Listener,
  remeshersFor: (domain: Domain) => readonly Remesher[],
): Promise<void> {
  const schedule = await broadcast(exchange, task?.schedule);
  await new Rounds(exchange, schedule, remeshersFor(schedule.domain), task).run(listener);
}

/** Joins what each part finishes in all rounds that `run` has. */
export async function collectRounds(run: (listener: Listener) => Promise<void>): Promise<InParts<Piece>> {
  const finished: Piece[][] = [];
  let mostParts = 0;
  await run({
    onRound({ own, partCount }) {
      own.forEach((piece, k) => (finished[k] ??= []).push(piece));
      mostParts = Math.max(mostParts, partCount);
    },
  });
  return { own: mapReclaiming(finished, (pieces) => joinPieces(pieces.splice(0))), partCount: mostParts };
}

class Rounds {
  private readonly motionCount: number;
  private idBound: number;
  private step = 1;
  /** On rank 0: the input with the metric of this step. */
  private input?: Background;
  private cutter?: BackgroundCutter;

  constructor(
    private readonly exchange: Exchange,
    private readonly schedule: Schedule,
    private readonly remeshers: readonly Remesher[],
    private readonly task?: Task,
  ) {
    this.motionCount = schedule.domain.motions.length / MOTION_WIDTH;
    this.idBound = schedule.inputVertexCount;
  }

  async run(listener: Listener): Promise<void> {
    const { task, schedule } = this;
    let pieces: InParts<Piece> = { own: task ? [task.piece] : [], partCount: 1 };
    for (; this.step <= schedule.steps; this.step++) {
      this.input = task && backgroundAt(task, this.step);
      if (this.step < schedule.steps) pieces = await collectRounds((collector) => this.pass(pieces, 1, collector));
      else await this.pass(pieces, 1, listener);
    }
  }

  /** Takes the whole mesh to edges of one length. */
  private async pass(pieces: InParts<Piece>, length: number, listener: Listener): Promise<void> {
    let parts = await this.forecast(pieces, length);
    const [present, predicted, squares] = await this.totals(
      parts.own.map(({ predicted }) => [
        predicted.length,
        sumOf(predicted),
        sumOf(predicted.map((count) => count * count)),
      ]),
    );
    if (present === 0) return listener.onRound?.({ own: parts.own.map(({ piece }) => piece), partCount: 1 });
    let partCount = Math.min(this.schedule.partCount, choosePartCount(present, predicted, this.schedule.partSize));
    if (partCount > 1 && squares > MOST_GROWTH * predicted) {
      const coarse = { ...parts, own: parts.own.splice(0).map(({ piece }) => piece) };
      parts = await this.forecast(
        await collectRounds((collector) => this.pass(coarse, COARSENESS * length, collector)),
        length,
      );
    }
    partCount = Math.min(partCount, ...(await this.totals(parts.own.map(({ predicted }) => [predicted.length]))));
    if (partCount > 1 || parts.partCount > 1) parts = await this.repartition(parts, partCount);
    while (parts.partCount > 0) parts = await this.round(parts, length, listener);
  }

  /** Gives the parts of the next round. */
  private async round(parts: InParts<Forecast>, length: number, listener: Listener): Promise<InParts<Forecast>> {
    const { partCount } = parts;
    const [finished, bands, counts] = [[] as Piece[], [] as Forecast[], [] as number[][]];
    const finish = async (piece: Piece): Promise<void> => {
      if (listener.onRound) finished.push(piece);
      await listener.onPiece?.(piece);
    };
    const jobs = await this.planJobs(parts, length);
    const backgrounds = jobs.map(({ background }) => background);
    await this.remeshAll(jobs, ({ done, band }) => {
      bands.push(forecastOf(band, backgrounds.shift() as Background, length));
      counts.push([done.regions.length + band.regions.length, band.regions.length]);
      return finish(done);
    });
    const [tets, bandTets] = await this.totals(counts);
    await listener.onRound?.({ own: finished.splice(0), partCount });
    const nextCount = bandTets > 0 ? chooseBandPartCount({ partCount, tets, bandTets }, this.schedule.partSize) : 0;
    if (nextCount > 0) return this.migrateBands({ own: bands, partCount }, nextCount);
    if (bandTets > 0) {
      for (const { piece } of bands) await finish(piece);
      await listener.onRound?.({ own: finished, partCount });
    }
    return { own: [], partCount: 0 };
  }

  private async planJobs({ own, partCount }: InParts<Forecast>, length: number): Promise<Job[]> {
    const backgrounds = await this.fetchBackgrounds({ own: own.map(({ piece }) => piece), partCount });
    const works = own.splice(0).map(({ piece, predicted }) => ({ piece, predictedTets: sumOf(predicted) }));
    const firstIds = await this.reserveIds(works.map(({ piece, predictedTets }) => vertexRoomOf(piece, predictedTets)));
    const effort = effortAt(this.schedule, this.step);
    return ownParts(this.exchange, partCount).map((part, k) => ({
      ...works[k],
      background: backgrounds[k],
      firstId: firstIds[part],
      length,
      effort,
    }));
  }

  /** Each remesher takes the next job when it is free. `take` gets the outcomes in the order of the jobs. */
  private async remeshAll(jobs: Job[], take: (outcome: Outcome) => Promise<void>): Promise<void> {
    const waiting = new Map<number, Outcome>();
    let [started, taken] = [0, 0];
    const work = async (remesh: Remesher): Promise<void> => {
      while (jobs.length > 0) {
        waiting.set(started++, await remesh(jobs.shift() as Job));
        for (let outcome; (outcome = waiting.get(taken));) {
          waiting.delete(taken++);
          await take(outcome);
        }
      }
    };
    await Promise.all(this.remeshers.map(work));
  }

  /** It empties `own`, as the steps below do. */
  private async forecast(pieces: InParts<Piece>, length: number): Promise<InParts<Forecast>> {
    const backgrounds = pieces.partCount > 1 ? await this.fetchBackgrounds(pieces) : [this.input as Background];
    return { ...pieces, own: pieces.own.splice(0).map((piece, k) => forecastOf(piece, backgrounds[k], length)) };
  }

  private async repartition(
    { own, partCount: present }: InParts<Forecast>,
    partCount: number,
  ): Promise<InParts<Forecast>> {
    const { exchange, motionCount } = this;
    const costs = own.map(({ predicted }) => {
      const weights = predicted.map(workOf);
      return { weights, cutCosts: weights.map((work) => Math.min(1 + 2 * Math.cbrt(work) ** 2, LARGEST_CUT_COST)) };
    });
    const parts = ownParts(exchange, present).map((part) => {
      const forecast = own.shift() as Forecast;
      const { rows, ids } = forecast.piece;
      // What an earlier pass has finished is open again.
      for (let at = FLAGS; at < rows.length; at += VERTEX_WIDTH) rows[at] &= FROZEN;
      return { part, ids, mesh: meshOf(forecast, motionCount) };
    });
    // One part needs no faces to be cut by, and those of several must be matched first.
    const common = { partCount: present, idBound: this.idBound, isPeriodic: motionCount > 0 };
    const mesh =
      present > 1
        ? await connectByIds(exchange, parts)
        : await findInterfaces(exchange, { ...common, parts, isBare: true });
    return this.open(
      await repartitionMesh(exchange, { ...mesh, ...common }, { partCount, costs, imbalance: IMBALANCE }),
    );
  }

  private async migrateBands({ own, partCount }: InParts<Forecast>, most: number): Promise<InParts<Forecast>> {
    const { exchange, motionCount, idBound } = this;
    const cellToPart = await assignBands(exchange, own, most);
    const lastPart = maxOf(await shareAll(exchange, cellToPart.map(maxOf)));
    const parts = ownParts(exchange, partCount).map((part) => ({
      part,
      mesh: meshOf(own.shift() as Forecast, motionCount),
    }));
    const mesh = { parts, partCount, idBound, isPeriodic: motionCount > 0, isBare: true };
    return this.open(await migrateCells(exchange, mesh, cellToPart, { partCount: lastPart + 1 }));
  }

  private open({ parts, partCount }: DistributedMesh): InParts<Forecast> {
    return { own: parts.splice(0).map((part) => forecastOfPart(part, this.motionCount)), partCount };
  }

  private async fetchBackgrounds({ own, partCount }: InParts<Piece>): Promise<Background[]> {
    const { exchange, schedule } = this;
    const outlineOf = (k: number): Outline | undefined =>
      schedule.cutsBackgrounds ? { coordinates: own[k].coordinates, rows: own[k].rows, tets: own[k].tets } : undefined;
    return askFirstInTurn(exchange, partCount, outlineOf, (outline) => {
      const input = this.input as Background;
      return outline ? (this.cutter ??= new BackgroundCutter(input)).cut(input, outline) : input;
    });
  }

  /** Takes how many ids each of this rank's parts may need, and gives the first of each part. */
  private async reserveIds(counts: readonly number[]): Promise<Float64Array> {
    const firstIds = Float64Array.from([this.idBound, ...(await shareAll(this.exchange, counts))]);
    accumulate(firstIds);
    this.idBound = firstIds[firstIds.length - 1];
    return firstIds;
  }

  /** Takes a row of numbers for each of this rank's parts, and gives their sums over all parts. */
  private async totals(rows: readonly number[][]): Promise<number[]> {
    return (await shareAll(this.exchange, rows)).reduce((sums, row) => sums.map((sum, k) => sum + row[k]));
  }
}
