import type { Notice } from '@meshloom/adapt-inp/settings';
import type { Exchange } from '@meshloom/parallel';
import type { RankEvent } from './context.js';
import runPipeline, { type PipelineInput } from './pipeline.js';
import { type Findings, summarize } from './summary.js';

/** What every rank runs. The first also sums up, as it has that code at hand and the main thread has not. */
export default async function run(exchange: Exchange, input: PipelineInput): Promise<Findings | undefined> {
  const result = await runPipeline(exchange, input);
  const notify = (notice: Notice): void => exchange.report({ kind: 'notice', notice } satisfies RankEvent);
  return exchange.rank === 0 ? summarize(input.job, result, notify) : undefined;
}
