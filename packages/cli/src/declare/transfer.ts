import { type Command, InvalidArgumentError } from 'commander';
import { fieldNames, type Finish, wholeNumber, withRankOptions } from './arguments.js';

export function declareTransferCommand(program: Command, finish: Finish): void {
  withRankOptions(program.command('transfer'))
    .description('put the fields of a mesh or a case on another mesh or case')
    .argument('<from>', 'the mesh or case with the fields')
    .argument('<to>', 'the mesh or case to put them on')
    .requiredOption('-o, --output <path>', 'a mesh file, or a folder if <to> is a case or a mesh in parts')
    .option('--step <step>', "the source's step (default: its numstart.dat)", wholeNumber(0))
    .option(
      '--fields <names>',
      'the fields to transfer, with commas between (default: all of real numbers)',
      fieldNames,
    )
    .option('--conserve', 'also keep the integral of each field')
    .option('--max-distance <length>', 'the farthest that a point may lie outside the source', length)
    .option('--json', 'print the summary as JSON')
    .addHelpText(
      'after',
      '\nExamples:\n  meshloom transfer coarse.meshb fine.msh -o fine.vtu --conserve\n  meshloom transfer old/8-procs_case 64-procs_case -o 64-procs_case',
    )
    .action(async (from, to, flags) =>
      finish(await (await import('../commands/transfer.js')).transfer(from, to, flags)),
    );
}

function length(text: string): number {
  if (text.trim() !== '' && Number(text) >= 0) return Number(text);
  throw new InvalidArgumentError('It must be a length of 0 or more.');
}
