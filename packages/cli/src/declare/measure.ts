import { type Command, InvalidArgumentError, Option } from 'commander';
import { fieldNames, numberWhere, wholeNumber } from './arguments.js';
import { numbersOf } from './planes.js';

const viscosity = numberWhere((value) => value >= 0, 'a number of 0 or more');

function point(text: string): number[] {
  const values = numbersOf(text, 3);
  if (values) return values;
  throw new InvalidArgumentError('It must be three numbers, as in 0.25,0,0.');
}

export function declareMeasureCommand(program: Command): void {
  const probes = new Option(
    '--at <points>',
    'print the fields at the points of a CSV file with the columns x,y,z instead',
  );
  program
    .command('measure')
    .description('print sizes, means, ranges, fluxes and forces on the named faces and regions')
    .argument('<results>', 'a PHASTA case, or a mesh with fields')
    .option('--step <step>', "a case's step (default: its numstart.dat)", wholeNumber(0))
    .option('--fields <names>', 'only these fields, with commas between', fieldNames)
    .option('--viscosity <mu>', 'the dynamic viscosity; adds the force and the moment on each outer face', viscosity)
    .option('--about <x,y,z>', 'the centre of moments (default: the origin)', point)
    .option('--velocity <field>', 'the field for fluxes and forces (default: velocity or U)')
    .option('--pressure <field>', 'the field for forces (default: pressure or p)')
    .option('--names <mesh>', "the mesh that names a case's faces (default: the one in the adapt.inp beside it)")
    .addOption(probes.conflicts(['viscosity', 'about', 'velocity', 'pressure', 'names']))
    .option('--json', 'print the result as JSON')
    .addHelpText(
      'after',
      '\nExamples:\n  meshloom measure 8-procs_case --viscosity 0.04\n  meshloom measure result.vtu --at points.csv > probes.csv',
    )
    .action(async (results, flags) => (await import('../commands/measure.js')).measure(results, flags));
}
