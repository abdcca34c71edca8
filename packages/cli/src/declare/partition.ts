import { type Command, InvalidArgumentError } from 'commander';
import { wholeNumber } from './arguments.js';

function imbalance(text: string): number {
  if (Number(text) >= 1) return Number(text);
  throw new InvalidArgumentError('It must be a number of 1 or more, such as 1.03 for 3% above the mean.');
}

export function declarePartitionCommand(program: Command): void {
  program
    .command('partition')
    .description('split a mesh into balanced parts with a small cut, and print their quality')
    .argument('<mesh>', 'any mesh that info reads')
    .argument('<parts>', 'how many parts', wholeNumber(1))
    .option('-o, --output <file>', 'write the mesh with a cell tag "part", or as .h5m with PARALLEL_PARTITION sets')
    .option('--element-imbalance <ratio>', 'the heaviest part over the mean (default: 1.03)', imbalance)
    .option('--vertex-imbalance <ratio>', 'the same for vertices (default: 1.05 from 500 cells a part)', imbalance)
    .option('--rebalance', 'start from the partition in the file, and move few cells')
    .option('--effort <factor>', 'search this many times as long for a small cut (default: 1)', wholeNumber(1, 100))
    .option('--seed <number>', 'another seed gives another partition (default: 0)', wholeNumber(0, 2 ** 31 - 1))
    .option('--json', 'print the quality as JSON')
    .addHelpText('after', '\nExample:\n  meshloom partition wing.msh 64 -o wing-64.h5m')
    .action(async (mesh, parts, flags) => (await import('../commands/partition.js')).partition(mesh, parts, flags));
}
