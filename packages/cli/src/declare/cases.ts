import type { Command } from 'commander';
import { type Finish, wholeNumber, withRankOptions } from './arguments.js';

export function declareCaseCommands(program: Command, finish: Finish): void {
  withRankOptions(program.command('chef'))
    .description('turn a mesh, a model and conditions into a partitioned PHASTA case')
    .argument('[settings]', 'the settings file; paths in it start at the working folder', 'adapt.inp')
    .option('--dry-run', 'check all inputs, and predict cells, memory and disk use')
    .option('--json', 'print the summary as JSON')
    .addHelpText('after', '\nExamples:\n  meshloom chef --threads 8\n  mpirun -np 64 meshloom chef')
    .action(async (settings, flags) => finish(await (await import('../commands/chef.js')).chef(settings, flags)));
  program
    .command('reduce')
    .description('take a solution back to an earlier partition')
    .argument('<cases...>', 'the case with the solution, each one before it, and last the case or mesh to reduce to')
    .option('--step <step>', "the solution's step (default: the first case's numstart.dat)", wholeNumber(0))
    .option('-o, --output <folder>', 'where to write the restart files (default: the last case)')
    .option('--force', 'replace restart files of that step')
    .option('--json', 'print the summary as JSON')
    .addHelpText('after', '\nExample:\n  meshloom reduce 64-procs_case ../8/8-procs_case ../1/1-procs_case --step 500')
    .action(async (cases, flags) => (await import('../commands/reduce.js')).reduce(cases, flags));
}
