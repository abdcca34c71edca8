import { type Command, InvalidArgumentError, Option } from 'commander';
import { atLeastOne, axes, numberWhere, positive, wholeNumber } from './arguments.js';

const angle = numberWhere((value) => value > 0 && value <= 360, 'above 0 and at most 360 degrees');

const words = (text: string, earlier: readonly string[] = []): string[] => [
  ...earlier,
  ...text.split(',').flatMap((word) => word.trim() || []),
];

/** Values by the name of their wall, or by '' for all walls. */
const perWall =
  (parse: (text: string) => number) =>
  (text: string, earlier?: ReadonlyMap<string, number>): Map<string, number> => {
    const values = new Map(earlier);
    for (const word of text.split(',')) {
      const cut = word.lastIndexOf('=');
      const wall = word.slice(0, Math.max(cut, 0)).trim();
      if (values.has(wall)) throw new InvalidArgumentError('Give one value for all walls, and others as WALL=VALUE.');
      values.set(wall, parse(word.slice(cut + 1).trim()));
    }
    return values;
  };

const GROWING_OPTIONS = 'walls regions first growth thickness count yPlus speed length viscosity writeFields'.split(
  ' ',
);

const LAYERS_HELP = `
Give three of --first (or --y-plus), --growth, --thickness and --count. Each takes WALL=VALUE for a single wall.

Examples:
  meshloom layers pipe.msh --walls wall --first 0.001 --growth 1.2 --count 15 -o layered.msh
  meshloom layers car.cgns --walls body,road --first 1e-4,road=1e-3 --growth 1.2 --count 20,road=8 -o layered.cgns
  meshloom layers wing.msh --walls wing --y-plus 1 --speed 30 --length 1 --viscosity 1.5e-5 --thickness 0.02 --count 25 -o layered.msh
  meshloom layers layered.msh --strip -o tets.msh`;

const EXTRUDE_HELP = `
To let chef refine only the section, set keepSpanAlong or keepSpanAround in adapt.inp.

Examples:
  meshloom extrude airfoil.msh --length 0.1 --cells 4 --periodic -o wing.msh
  meshloom extrude nozzle.msh --angle 360 --cells 48 -o round.msh`;

export function declareLayerCommands(program: Command): void {
  program
    .command('layers')
    .description('grow layers of wedges on the walls of a tet mesh')
    .argument('<mesh>', 'a mesh of tets, in any format')
    .requiredOption('-o, --output <file>', 'the mesh with layers, in any format')
    .option('--walls <groups>', 'groups of faces, by name or id, with commas between them', words)
    .option('--regions <groups>', 'the groups of cells that get layers (default: all)', words)
    .option('--first <height>', 'the height of the layer on the wall', perWall(positive))
    .option('--growth <ratio>', 'the ratio of each layer to the one below', perWall(atLeastOne))
    .option('--thickness <length>', 'of all layers together', perWall(positive))
    .option('--count <layers>', 'the number of layers', perWall(wholeNumber(1)))
    .option('--y-plus <value>', 'work out the first height, from the next three', perWall(positive))
    .option('--speed <speed>', 'of the flow', positive)
    .option('--length <length>', 'of the body, along the flow', positive)
    .option('--viscosity <nu>', 'the kinematic viscosity', positive)
    .option('--periodic <axes>', 'keep the two ends along these axes matched, where the file has no links', axes)
    .option('--write-fields', 'also write "layers", "first_height" and "layer_thickness" on the faces')
    .addOption(new Option('--strip', 'take all layers off again').conflicts(GROWING_OPTIONS))
    .option('--json', 'print the report as JSON')
    .addHelpText('after', LAYERS_HELP)
    .action(async (mesh, flags, command: Command) => {
      if (flags.strip) return (await import('../commands/layers.js')).strip(mesh, flags);
      const flow = [flags.yPlus, flags.speed, flags.length, flags.viscosity];
      if (!flags.walls?.length) command.error('error: name the walls with --walls. "meshloom info" lists the groups');
      if (flow.some(Boolean) && !flow.every(Boolean))
        command.error('error: --y-plus, --speed, --length and --viscosity go together');
      for (const values of [flags.first, flags.growth, flags.thickness, flags.count, flags.yPlus])
        for (const wall of values?.keys() ?? [])
          if (wall !== '' && !flags.walls.includes(wall)) command.error(`error: --walls does not list "${wall}"`);
      for (const wall of flags.yPlus?.keys() ?? [])
        if (flags.first?.has(wall)) command.error('error: give --first or --y-plus, not both');
      const sizes = [flags.first ?? flags.yPlus, flags.growth, flags.thickness, flags.count].filter(Boolean);
      if (sizes.length < (flags.count?.get('') === 1 ? 2 : 3))
        command.error('error: give three of --first, --growth, --thickness and --count');
      await (await import('../commands/layers.js')).layers(mesh, flags);
    });

  program
    .command('extrude')
    .description('extrude or revolve a 2-D mesh into wedges and hexes')
    .argument('<mesh>', 'triangles and quads in one plane, in any format')
    .requiredOption('-o, --output <file>', 'the 3-D mesh, in any format')
    .addOption(new Option('--length <length>', 'how far to extrude').argParser(positive).conflicts(['angle', 'axis']))
    .option('--angle <degrees>', 'how far to revolve; 360 closes the ring', angle)
    .addOption(new Option('--axis <axis>', 'the axis to revolve about (default: x)').choices(['x', 'y', 'z']))
    .requiredOption('--cells <count>', 'the number of cells along the span', wholeNumber(1))
    .option('--periodic', 'match the two ends, "front" and "back"')
    .option('--json', 'print the report as JSON')
    .addHelpText('after', EXTRUDE_HELP)
    .action(async (mesh, flags, command: Command) => {
      if (!flags.length && !flags.angle) command.error('error: give --length to extrude, or --angle to revolve');
      if (flags.periodic && flags.angle === 360) command.error('error: a closed ring has no ends for --periodic');
      await (await import('../commands/layers.js')).extrude(mesh, flags);
    });
}
