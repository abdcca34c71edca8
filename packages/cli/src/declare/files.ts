import type { Command } from 'commander';
import { type Finish, wholeNumber } from './arguments.js';

export function declareFileCommands(program: Command, finish: Finish): void {
  program
    .command('check')
    .description('validate a PHASTA case, and list what is wrong')
    .argument('<case>', 'a folder such as 4-procs_case')
    .option('--json', 'print the report as JSON')
    .addHelpText('after', '\nExample:\n  meshloom check 4-procs_case')
    .action(async (folder, flags) => finish((await import('../commands/check.js')).check(folder, flags)));

  program
    .command('info')
    .description('describe a mesh file or a PHASTA case')
    .argument(
      '<file>',
      'a .mesh, .meshb, .sol, .solb, .h5m, .msh, .stl or .smb file, a folder of .smb parts, or a case folder',
    )
    .option('--json', 'print the description as JSON')
    .addHelpText('after', '\nExample:\n  meshloom info wing.meshb --json')
    .action(async (file, flags) => finish((await import('../commands/info.js')).info(file, flags)));
  program
    .command('convert')
    .description('convert a mesh to the format that its new name tells, and list what that cannot hold')
    .argument('<in>', 'anything that info reads')
    .argument('<out>', 'a .mesh, .meshb, .sol, .solb, .h5m, .msh, .stl, .smb or .vtu file')
    .option(
      '--format-version <version>',
      'of a libMeshb file, 1 to 4 (default: one that loses nothing)',
      wholeNumber(1, 4),
    )
    .option('--json', 'print the result as JSON')
    .addHelpText('after', '\nExample:\n  meshloom convert wing.mesh wing.meshb')
    .action(async (from, to, flags) => finish((await import('../commands/convert.js')).convert(from, to, flags)));
}
