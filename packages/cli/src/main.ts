import { Command, CommanderError, InvalidArgumentError } from 'commander';
import { EXIT_CODES, reportFailure } from './failure.js';

function wholeNumber(least: number, most = Infinity): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(
      `It must be a whole number ${most < Infinity ? `from ${least} to ${most}` : `of ${least} or more`}.`,
    );
  };
}

/** Runs the `meshloom` command with the arguments after its name, and gives its exit code. */
export async function main(args: readonly string[], version: string): Promise<number> {
  let exitCode: number = EXIT_CODES.success;
  // Commands load when they run, so that help is quick.
  const program = new Command('meshloom')
    .description('From mesher to solver.')
    .version(version)
    .showHelpAfterError('Add --help for usage.')
    .exitOverride();
  program
    .command('chef')
    .description('turn a mesh, a model and conditions into a partitioned PHASTA case')
    .argument('[settings]', 'the settings file; paths in it start at the working folder', 'adapt.inp')
    .option('--threads <count>', 'worker threads (default: all cores)', wholeNumber(1))
    .option('--dry-run', 'check all inputs, and predict cells, memory and disk use')
    .option('--json', 'print the summary as JSON')
    .addHelpText('after', '\nExample:\n  meshloom chef --threads 8')
    .action(
      async (settings, flags) => void (exitCode = await (await import('./commands/chef.js')).chef(settings, flags)),
    );
  program
    .command('reduce')
    .description('take a solution back to an earlier partition')
    .argument('<cases...>', 'the case with the solution, each one before it, and last the case or mesh to reduce to')
    .option('--step <step>', "the solution's step (default: the first case's numstart.dat)", wholeNumber(0))
    .option('-o, --output <folder>', 'where to write the restart files (default: the last case)')
    .option('--force', 'replace restart files of that step')
    .option('--json', 'print the summary as JSON')
    .addHelpText('after', '\nExample:\n  meshloom reduce 64-procs_case ../8/8-procs_case ../1/1-procs_case --step 500')
    .action(async (cases, flags) => void (exitCode = (await import('./commands/reduce.js')).reduce(cases, flags)));
  program
    .command('check')
    .description('validate a PHASTA case, and list what is wrong')
    .argument('<case>', 'a folder such as 4-procs_case')
    .option('--json', 'print the report as JSON')
    .addHelpText('after', '\nExample:\n  meshloom check 4-procs_case')
    .action(async (folder, flags) => void (exitCode = (await import('./commands/check.js')).check(folder, flags)));

  program
    .command('info')
    .description('describe a mesh file or a PHASTA case')
    .argument('<file>', 'a .mesh, .meshb, .sol, .solb or .smb file, a folder of .smb parts, or a case folder')
    .option('--json', 'print the description as JSON')
    .addHelpText('after', '\nExample:\n  meshloom info wing.meshb --json')
    .action(async (file, flags) => void (exitCode = (await import('./commands/info.js')).info(file, flags)));
  program
    .command('convert')
    .description('convert a mesh to the format that its new name tells, and list what that cannot hold')
    .argument('<in>', 'anything that info reads')
    .argument('<out>', 'a .mesh, .meshb, .sol, .solb, .smb or .vtu file')
    .option(
      '--format-version <version>',
      'of a libMeshb file, 1 to 4 (default: one that loses nothing)',
      wholeNumber(1, 4),
    )
    .option('--json', 'print the result as JSON')
    .addHelpText('after', '\nExample:\n  meshloom convert wing.mesh wing.meshb')
    .action(
      async (from, to, flags) => void (exitCode = (await import('./commands/convert.js')).convert(from, to, flags)),
    );

  // A reader such as `head` may leave early. That must not cost the run.
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code !== 'EPIPE') throw error;
    });
  }
  try {
    await program.parseAsync(args, { from: 'user' });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT_CODES.success : EXIT_CODES.wrongCall;
    return reportFailure(error);
  }
}
