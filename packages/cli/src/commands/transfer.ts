import { transferFields, type TransferOptions, type TransferSummary } from '@meshloom/transfer';
import { describeOutside } from '@meshloom/transfer/sample';
import { EXIT_CODES } from '../failure.js';
import { printJson, printLosses, printRows, printWarning } from '../format.js';
import { type RankFlags, runOnRanks } from '../on-ranks.js';

export interface TransferFlags
  extends RankFlags, Pick<TransferOptions, 'step' | 'fields' | 'conserve' | 'maxDistance'> {
  readonly output: string;
  readonly json?: boolean;
}

export function transfer(from: string, to: string, flags: TransferFlags): Promise<number> {
  return runOnRanks(flags, async (launch) => {
    const summary = await transferFields(from, to, flags.output, { ...flags, ...launch, onWarning: printWarning });
    if (flags.json) printJson(summary);
    else printSummary(summary);
    return EXIT_CODES.success;
  });
}

function printSummary({ files, fields, skipped, outside, step, kept, losses }: TransferSummary): void {
  console.log(`Wrote ${files.join(', ')}.`);
  printRows({
    step: step?.toString(),
    fields: fields.map(({ name, on }) => (on === 'cells' ? `${name} (on cells)` : name)).join(', '),
    skipped: skipped.join(', ') || undefined,
    outside: describeOutside(outside) ?? 'no point',
    kept: kept && `the solver's earlier results, in ${kept}`,
  });
  printLosses(`${files[0]} cannot hold`, losses);
}
