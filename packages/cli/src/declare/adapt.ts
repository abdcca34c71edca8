import { type Command } from 'commander';
import { atLeastOne, axes, type Finish, numberWhere, positive, wholeNumber, withRankOptions } from './arguments.js';

const count = numberWhere((value) => Number.isInteger(value) && value > 0, 'a whole number such as 500000 or 5e5');
const effort = numberWhere((value) => value >= 0 && value <= 10, 'a number from 0 to 10');
const angle = numberWhere((value) => value >= 0 && value <= 180, 'from 0 to 180 degrees');
const gradation = (text: string): number =>
  text === 'none' ? Infinity : numberWhere((value) => value > 1, 'a number above 1, such as 1.5, or "none"')(text);

const repeated =
  <T>(parse: (text: string) => T) =>
  (text: string, earlier: readonly T[] = []): T[] => [...earlier, parse(text)];
const texts = repeated(String);

const HELP = `
--metric, --size, --field, --step and --keep may be repeated. With several sources the smallest size wins.
With none, the mesh keeps its sizes and gains in quality.

Examples:
  meshloom adapt wing.meshb -o fine.meshb --metric wing.solb
  meshloom adapt pipe.msh -o fine.msh --size "0.01 + 0.2*abs(z - 1)" --geometry pipe.step
  meshloom adapt 8-procs_case -o next.vtu --field velocity --field pressure --cells 2e6`;

export function declareAdaptCommand(program: Command, finish: Finish): void {
  withRankOptions(program.command('adapt'))
    .description('remesh the tets to a metric, to sizes or to a field')
    .argument('<mesh>', 'any mesh that info reads, or a PHASTA case')
    .requiredOption('-o, --output <file>', 'the adapted mesh, in any format; FOLDER/ gets .smb parts')
    .option('--metric <file>', 'a .sol or .solb of tensors or sizes, or the name of such a field', texts)
    .option('--size <expression>', 'the size, from x, y, z and fields', texts)
    .option('--field <name>', 'a field or expression whose interpolation error is to be small; needs --cells', texts)
    .option('--cells <count>', 'scale the sizes to give this many cells', count)
    .option('--norm <p>', 'the Lp norm of that error (default: 2)', atLeastOne)
    .option(
      '--step <step>',
      'a step of the case to take fields from (default: its numstart.dat)',
      repeated(wholeNumber(0)),
    )
    .option('--names <mesh>', "the mesh that names the case's faces (default: the one in its adapt.inp)")
    .option(
      '--surface-distance <share>',
      "how far faces may lie from curved walls, over the model's diagonal",
      positive,
    )
    .option('--min-size <length>', 'the least size', positive)
    .option(
      '--max-size <length>',
      'the largest size (default for fields and walls: a quarter of the diagonal)',
      positive,
    )
    .option('--max-stretch <ratio>', 'the largest stretch (default for fields and walls: 1000)', atLeastOne)
    .option('--gradation <ratio>', 'the growth from cell to cell, or none (default for fields and walls: 2)', gradation)
    .option('--keep <group>', 'a group that stays as it is, by name or number', texts)
    .option(
      '--periodic <axes>',
      'keep the two ends along these axes matched, where the file has no periodic links',
      axes,
    )
    .option('--geometry <file>', 'the true surface: STEP, IGES, BREP, a JSON model or a surface mesh')
    .option('--feature-angle <degrees>', 'faces that fold by more meet in a sharp edge (default: 40)', angle)
    .option('--effort <factor>', 'how long to work on the quality; 0.1 is quick (default: 1)', effort)
    .option('--regrow-layers', 'take the layers of wedges off, adapt the walls too, and grow the same layers anew')
    .option('--write-metric', 'also write the metric, as the field "metric"')
    .option('--dry-run', 'only predict the cells and the memory')
    .option('--json', 'print the report as JSON')
    .addHelpText('after', HELP)
    .action(async (mesh, flags, command: Command) => {
      if (flags.field && !flags.cells) command.error('error: --field needs --cells, the number of cells to spend');
      if (flags.regrowLayers && flags.writeMetric) command.error('error: --regrow-layers excludes --write-metric');
      if (flags.minSize > flags.maxSize) command.error('error: --min-size is larger than --max-size');
      finish(await (await import('../commands/adapt.js')).adapt(mesh, flags));
    });
}
