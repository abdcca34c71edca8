import type { Command } from 'commander';
import { type Finish, positiveNumber } from './arguments.js';
import { declareEdits } from './edits.js';
import { declareModelViews, MODEL } from './model-views.js';

export function declareGeometryCommands(program: Command, finish: Finish): void {
  program
    .command('fire')
    .description('fire rays in a model, and print the surface by which each leaves its volume, and the distance')
    .argument('<model>', MODEL)
    .argument('<rays>', 'a CSV file with the columns volume,x,y,z,u,v,w')
    .option('--json', 'print the rows as JSON')
    .addHelpText('after', '\nExample:\n  meshloom fire dagmc.h5m rays.csv > hits.csv')
    .action(async (model, rays, flags) => (await import('../commands/fire.js')).fire(model, rays, flags));
  program
    .command('locate')
    .description('print the volume that holds each point, and the distance to its boundary')
    .argument('<model>', MODEL)
    .argument('<points>', 'a CSV file with the columns x,y,z')
    .option('--json', 'print the rows as JSON')
    .addHelpText('after', '\nExample:\n  meshloom locate dagmc.h5m detectors.csv')
    .action(async (model, points, flags) => (await import('../commands/locate.js')).locate(model, points, flags));

  const edit = program
    .command('edit')
    .description('change a model; edits apply in the order given, and each may be repeated')
    .argument('<model>', `${MODEL}; for --scale and --move alone, any mesh`)
    .requiredOption('-o, --output <file>', 'the file to write, .h5m for a model, which may be the one that is read');
  const edits = declareEdits(edit);
  edit
    .option('--json', 'print the result as JSON')
    .addHelpText(
      'after',
      '\nExample:\n  meshloom edit dagmc.h5m --remove 7 --material 1,3-5=steel --graveyard -o new.h5m',
    )
    .action(async (model, flags) => (await import('../commands/edit.js')).edit(model, edits, flags));
  program
    .command('repair')
    .description('seal a model, turn its triangles outward, and join the surfaces that coincide')
    .argument('<model...>', `${MODEL}; or several STL files, or a folder of them`)
    .requiredOption('-o, --output <file>', 'the .h5m or .stl file to write, which may be the one that is read')
    .option(
      '--tolerance <length>',
      'the farthest that anything may move (default: 10 × the faceting tolerance, and at least 1e-4 of the size)',
      positiveNumber,
    )
    .option('--imprint', 'also cut flat faces that touch in a part only, so that they share that part')
    .option('--json', 'print the report as JSON')
    .addHelpText('after', '\nExample:\n  meshloom repair dagmc.h5m -o sealed.h5m')
    .action(async (models, flags) => finish((await import('../commands/repair.js')).repair(models, flags)));
  declareModelViews(program);
}
