import type * as Cli from '@meshloom/cli';
import { loadBundle } from './load-bundle.js';

/** Runs the process's command line. */
export async function run(version: string): Promise<void> {
  const args = process.argv.slice(2);
  const isCommand = /^[a-z]+$/.test(args[0] ?? '') && !args.includes('--help') && !args.includes('-h');
  const { entries, saveCache } = loadBundle(isCommand ? args[0] : 'help');
  const { main, rerunWithinAddressLimit } = entries.cli() as typeof Cli;
  const codeOfRerun = await rerunWithinAddressLimit();
  process.exitCode = codeOfRerun ?? (await main(args, version));
  if (codeOfRerun === undefined && process.exitCode === 0) saveCache();
}
