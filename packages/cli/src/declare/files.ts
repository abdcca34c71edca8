import { type Command, Option } from 'commander';
import { type Finish, positiveNumber, wholeNumber } from './arguments.js';

export function declareFileCommands(program: Command, finish: Finish): void {
  program
    .command('check')
    .description('validate a PHASTA case, a volume mesh or a DAGMC model, and list what is wrong')
    .argument('<path>', 'a folder such as 4-procs_case, a volume mesh, or an .h5m or STL file')
    .option('--particles <count>', 'how many to track through a model (default: 10000)', wholeNumber(0, 1e9))
    .option('--seed <number>', 'another one gives other particles', wholeNumber(0, 2 ** 32))
    .option(
      '--tolerance <length>',
      'overlaps up to this thickness count as touching (default: rounding)',
      positiveNumber,
    )
    .option('--json', 'print the report as JSON')
    .addHelpText('after', '\nExamples:\n  meshloom check 4-procs_case\n  meshloom check dagmc.h5m --json')
    .action(async (path, flags) => finish(await (await import('../commands/check.js')).check(path, flags)));

  program
    .command('info')
    .description('describe a mesh file, a DAGMC model or a PHASTA case')
    .argument(
      '<file>',
      'a mesh in any known format, such as .msh, .meshb, .h5m or .smb; a folder of .smb parts; or a case folder',
    )
    .option('--json', 'print the description as JSON')
    .addHelpText('after', '\nExample:\n  meshloom info wing.meshb --json')
    .action(async (file, flags) => (await import('../commands/info.js')).info(file, flags));
  program
    .command('convert')
    .description('convert a mesh to the format that its new name tells, and list what that cannot hold')
    .argument('<in>', 'anything that info reads')
    .argument(
      '<out>',
      'a name whose ending tells the format, such as .msh, .meshb, .h5m, .smb or .vtu; for all steps of a case, .pvd or .pht',
    )
    .option('--scale <factor>', 'multiply the coordinates, such as by 0.001 from millimetres to metres', positiveNumber)
    .option(
      '--tolerance <length>',
      'of STEP or BREP: the farthest that facets lie from faces, in cm (default: 1e-4 of the size)',
      positiveNumber,
    )
    .addOption(
      new Option('--unit <unit>', 'of STEP or BREP: what its numbers mean, whatever it states').choices([
        'mm',
        'cm',
        'm',
        'in',
        'ft',
      ]),
    )
    .option('--allow-overlaps', 'of STEP or BREP: give space that two solids have to the smaller one')
    .option('--tally <id or name>', 'of an OpenMC statepoint: the one to read (default: all on the first mesh)')
    .option('--format <name>', 'the format to write, where the name does not tell it')
    .option(
      '--step <number>',
      'the time step to read from a case (default: that of numstart.dat)',
      wholeNumber(0, 2 ** 31 - 1),
    )
    .option(
      '--format-version <version>',
      'of a libMeshb file, 1 to 4 (default: one that loses nothing)',
      wholeNumber(1, 4),
    )
    .option('--binary', 'write binary where the default is text; STL then has one solid, in single precision')
    .option('--json', 'print the result as JSON')
    .addHelpText(
      'after',
      '\nExamples:\n  meshloom convert wing.mesh wing.meshb\n  meshloom convert reactor.step dagmc.h5m',
    )
    .action(async (from, to, flags) => (await import('../commands/convert.js')).convert(from, to, flags));
}
