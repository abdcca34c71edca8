import { reduceSolution } from '@meshloom/chef-partition';
import { prepareFormat } from '@meshloom/format-registry';
import { counted } from '@meshloom/mesh-core/text';
import { printJson, printRows } from '../format.js';

export interface ReduceFlags {
  readonly step?: number;
  readonly output?: string;
  readonly force?: boolean;
  readonly json?: boolean;
}

export async function reduce(chain: readonly string[], { step, output, force, json }: ReduceFlags): Promise<void> {
  await prepareFormat(chain[chain.length - 1], 'read');
  const summary = reduceSolution({ chain, step, outputFolder: output, overwrite: force });
  if (json) printJson(summary);
  else {
    console.log(`Reduced step ${summary.step} from ${counted(summary.inputParts, 'part')} to ${summary.parts}.`);
    printRows({
      fields: summary.fields.join(', '),
      'not on vertices, so left out': summary.skippedFields.join(', ') || undefined,
      folder: summary.folder,
      'its earlier case': summary.kept,
    });
  }
}
