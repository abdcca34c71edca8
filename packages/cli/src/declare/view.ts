import type { Command } from 'commander';
import { wholeNumber } from './arguments.js';

export function declareViewCommand(program: Command): void {
  program
    .command('view')
    .description('write one HTML page that shows a mesh, with its face ids, conditions and problems')
    .argument('<file>', 'a mesh, a DAGMC model, a case folder, or a run folder for its input mesh')
    .option('-o, --output <page>', "the page (default: the input's name with .html, in the working folder)")
    .option('--settings <file>', 'the adapt.inp that tells names and conditions (default: one nearby that fits)')
    .option(
      '--max-cells <count>',
      'of a larger mesh, take only the skin and the cells on three planes (default: 500000)',
      wholeNumber(0),
    )
    .option('--compare <file>', 'show a second mesh or case beside it, with one camera')
    .option(
      '--metric <field>',
      'rate the tets in this field of sizes or tensors (default: metric, or the first tensor)',
    )
    .option('--step <step>', 'take this step of a case alone (default: as many as the page holds)', wholeNumber(0))
    .option('--tally <id or name>', 'take this tally of an OpenMC statepoint (default: all on the first mesh)')
    .option('--no-check', 'do not look for problems to mark')
    .option('--json', 'print the summary, with all faces, as JSON')
    .addHelpText('after', '\nExample:\n  meshloom view 4-procs_case -o case.html')
    .action(async (path, flags) => (await import('../commands/view.js')).view(path, flags));
}
