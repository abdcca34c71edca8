// A dry run does all that precedes partitioning, but for adapting. So the peak of a run is what its processes hold by
// then, which is measured, and what the later stages add. Those figures are fitted to `npm run bench -- dry-run`.
import { totalmem } from 'node:os';
import { warning } from '@meshloom/adapt-inp/settings';
import { maxOf, sumOf } from '@meshloom/mesh-core/arrays';
import { shareAll } from '@meshloom/parallel/messages';
import type { Context } from './context.js';
import type { Job } from './job/job.js';
import type { CoarseMesh } from './output-parts.js';
import type { Survey } from './parts/survey.js';
import { leastCellsToPartition, type Sizes, tetsIn } from './predict.js';
import type { Snapper } from './snap/snapper.js';

/** The code and the kernels of the later stages. */
const BYTES_PER_THREAD = { plain: 4e6, snap: 14e6, mending: 56e6 };
/** To cut and migrate a cell of one part or of several, or to refine it first. */
const BYTES_PER_CUT_CELL = { whole: 125, shared: 100, refined: 280 };
const BYTES_PER_OUTPUT_PART = 20e3;
/**
 * For a tet of the parts that are being written, beside its fields. A large part frees the kernel's memory before
 * it has fields, and its tables do not wait for bzip2.
 */
const BYTES_PER_TET = { small: 36, queued: 76, large: 26 };
const MOST_TETS_IN_SMALL_PART = 2 ** 21;
/** Snap holds the cells at the boundary and in stacks, of all parts at once. */
const SNAP_BYTES = { perFace: 780, perStackedTet: 37 };
/** Remeshing holds all of its result, which is then cut anew. */
const BYTES_PER_REMESHED_CELL = { adapted: 450, layered: 500, mended: 320, input: 200 };
/** A dry run tries Snap on no more cells. */
const MOST_CELLS_TO_TRY = 3e6;

export interface MemoryInputs {
  readonly survey: Survey;
  readonly sizes: Sizes;
  /** The columns of the fields on vertices. */
  readonly widths: readonly number[];
  readonly coarse: CoarseMesh;
  readonly snapper?: Snapper;
  /** Processes. */
  readonly ranks: number;
}

/** The largest peak of resident memory among the processes. It warns if that is more than the machine has. */
export async function predictMemory(context: Context, inputs: MemoryInputs): Promise<number> {
  const { exchange, job } = context;
  const [held, peak] = [process.memoryUsage.rss(), 1024 * process.resourceUsage().maxRSS];
  const mends = job.isDryRun && (await willMend(inputs));
  const added = predictGrowth(job, inputs, exchange.size / inputs.ranks, mends);
  const own = Math.max(peak, held + added.each + (exchange.rank === 0 ? added.first : 0));
  const bytes = Math.round(maxOf(await shareAll(exchange, [own])));
  const available = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  if (bytes > available) {
    const [needed, present] = [bytes, available].map((amount) => (amount / 2 ** 30).toFixed(1));
    const reason = `the run needs about ${needed} GiB of memory, and this machine has ${present}`;
    context.notify(warning({ reason, remedy: 'Use fewer threads, or more parts.' }));
  }
  return bytes;
}

/** Only a trial tells whether Snap leaves vertices short, and so has the tets remeshed. */
async function willMend({ snapper, coarse, survey }: MemoryInputs): Promise<boolean> {
  if (!snapper?.mayRemesh) return false;
  const affordable = Math.floor(Math.log(MOST_CELLS_TO_TRY / countOf(survey.before)) / Math.log(8));
  await snapper.prepare(coarse.parts, Math.min(coarse.pending.rounds, Math.max(1, affordable)));
  return snapper.needsRemeshing;
}

const countOf = (cells: Survey['before']): number => sumOf(Object.values(cells));

/** What `each` process comes to hold in addition, and what the `first` holds on top of that. */
function predictGrowth(
  job: Job,
  { survey, sizes, widths, coarse, ranks }: MemoryInputs,
  threads: number,
  mends: boolean,
): { each: number; first: number } {
  const { before, after, boundaryFacesAfter } = survey;
  const { partCount } = job.partitioning;
  const [given, cells, tets] = [countOf(before), countOf(after), tetsIn(after)];
  const fixed =
    threads * BYTES_PER_THREAD[mends ? 'mending' : job.snap ? 'snap' : 'plain'] +
    (partCount * BYTES_PER_OUTPUT_PART) / ranks;

  const inHand = Math.min(threads, Math.ceil(partCount / ranks)) / partCount;
  const fieldBytes = 8 * sumOf(widths) * sizes.vertices;
  const kind = tets / partCount > MOST_TETS_IN_SMALL_PART ? 'large' : job.output.mesh?.compress ? 'queued' : 'small';
  const writing = inHand * (tets * BYTES_PER_TET[kind] + 2 * fieldBytes);

  const stackedTets = tets * (1 - before.tet / tetsIn(before));
  const snapping = job.snap ? boundaryFacesAfter * SNAP_BYTES.perFace + stackedTets * SNAP_BYTES.perStackedTet : 0;

  if (job.adaptation && job.isDryRun) {
    const { adapted, layered, input } = BYTES_PER_REMESHED_CELL;
    const first = input * given + (job.layers ? cells * (layered - adapted / ranks) : 0);
    return { each: fixed + (cells * adapted) / ranks, first };
  }
  if (mends) return { each: fixed + (snapping + cells * BYTES_PER_REMESHED_CELL.mended) / ranks, first: 0 };

  const cut = partCount > 1 ? countCellsToCut(job, given, cells) : 0;
  const isWhole = coarse.partCount === 1;
  const perCell = cut > given ? BYTES_PER_CUT_CELL.refined : isWhole ? 0 : BYTES_PER_CUT_CELL.shared;
  const first = isWhole && cut > 0 ? given * BYTES_PER_CUT_CELL.whole : 0;
  return { each: fixed + (cut * perCell + snapping) / ranks + writing, first };
}

/** A mesh is refined until it has enough cells for each part. After the last round, it is cut as tets. */
function countCellsToCut({ refinement, partitioning }: Job, given: number, cells: number): number {
  let [count, roundsLeft] = [given, refinement.rounds];
  for (; roundsLeft > 0 && count < leastCellsToPartition(partitioning); roundsLeft--) count *= 8;
  return roundsLeft > 0 ? Math.min(count, cells) : cells;
}
