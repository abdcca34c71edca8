import { type Command, InvalidArgumentError } from 'commander';

function angle(text: string): number {
  if (Number(text) > 0 && Number(text) < 180) return Number(text);
  throw new InvalidArgumentError('Give an angle between 0 and 180.');
}

export function declareInitCommand(program: Command): void {
  program
    .command('init')
    .description("write a commented adapt.inp and .spj that list a mesh's faces, and a solver.inp")
    .argument('<mesh>', 'a volume mesh in any known format, such as .msh, .meshb or .vtu')
    .option('-o, --output <folder>', 'where to write the files (default: the working folder)')
    .option('--model <file>', 'the .dmg of an .smb mesh, or the geometry to snap another mesh to')
    .option('--feature-angle <degrees>', 'where faces without a label are parted (default: 40)', angle)
    .option('--compressible', 'write solver.inp for the compressible solver (default: only for a periodic mesh)')
    .option('--force', 'replace files that exist')
    .option('--json', 'print the faces and regions as JSON')
    .addHelpText('after', '\nExample:\n  meshloom init pipe.msh')
    .action(async (mesh, flags) => (await import('../commands/init.js')).init(mesh, flags));
}
