import { type Command, InvalidArgumentError } from 'commander';
import { wholeNumber } from './arguments.js';
import { numbersOf, plane } from './planes.js';

export const MODEL = 'a DAGMC .h5m file; or STL, STEP, BREP, or a mesh with mat: groups';

function listOf(count: number, example: string): (text: string) => number[] {
  return (text) => {
    const numbers = numbersOf(text, count);
    if (numbers) return numbers;
    throw new InvalidArgumentError(`It must be ${count} numbers, such as ${example}.`);
  };
}

function grid(text: string): number[] {
  const counts = listOf(3, '100,100,50')(text.replace(/[x×]/gi, ','));
  if (counts.every((count) => Number.isInteger(count) && count > 0)) return counts;
  throw new InvalidArgumentError('The numbers of voxels must be whole and above 0.');
}

export function declareModelViews(program: Command): void {
  program
    .command('slice')
    .description('draw the outlines of a model in a plane, by material, and mark overlaps')
    .argument('<model>', MODEL)
    .requiredOption('--plane <plane>', 'such as z=0, or 0,1,1@5,0,0 for a normal and a point', plane)
    .requiredOption('-o, --output <file>', 'the .svg or .png file to write')
    .option('--window <left,right,bottom,top>', 'the part to show (default: all)', listOf(4, '-5,5,0,20'))
    .option('--size <pixels>', 'the longer side of the plot (default: 800)', wholeNumber(100, 8000))
    .option('--json', 'print the areas and overlaps as JSON')
    .addHelpText('after', '\nExample:\n  meshloom slice dagmc.h5m --plane z=0 -o cut.png')
    .action(async (model, flags) => (await import('../commands/slice.js')).slice(model, flags));
  program
    .command('voxelize')
    .description('give the fraction of each material in each voxel of a grid')
    .argument('<model>', MODEL)
    .requiredOption('--grid <nx,ny,nz>', 'the number of voxels along each axis', grid)
    .requiredOption('-o, --output <file>', 'the .csv or .vtu file to write')
    .option(
      '--bounds <x0,y0,z0,x1,y1,z1>',
      "the grid's corners (default: around all but the graveyard)",
      listOf(6, '0,0,0,10,10,5'),
    )
    .option('--threads <count>', 'default: one for each processor', wholeNumber(1, 1024))
    .option('--json', 'print the volumes of the materials as JSON')
    .addHelpText('after', '\nExample:\n  meshloom voxelize dagmc.h5m --grid 100,100,50 -o voxels.vtu')
    .action(async (model, flags) => (await import('../commands/voxelize.js')).voxelize(model, flags));
}
