import { prepareFormat } from '@meshloom/format-registry';
import { type Conversion, writeMesh } from '@meshloom/formats';
import { type MeshWithLosses, readMeshToChange } from '@meshloom/formats/cases';
import {
  addLayers,
  estimateFirstHeight,
  extrudeMesh,
  type ExtrudeOptions,
  type Flow,
  type LayerOptions,
  type LayerSizes,
  stripLayers,
  type StripOptions,
} from '@meshloom/layers';
import { countOf, groupsOf } from '@meshloom/mesh-core';
import { blocksOf, SOLID_SHAPES } from '@meshloom/mesh-core/mesh';
import { counted, printable } from '@meshloom/mesh-core/text';
import { formatCells, listFiles, printJson, printLosses, printWarning } from '../format.js';
import { describeWall, short } from '../wall-report.js';

interface OutputFlags {
  readonly output: string;
  readonly json?: boolean;
}

interface Written extends Conversion {
  readonly cells: Readonly<Record<string, number>>;
  readonly vertices: number;
}

type PerWall = Readonly<Partial<Record<keyof LayerSizes | 'yPlus', ReadonlyMap<string, number>>>>;

export interface LayerFlags
  extends OutputFlags, PerWall, Omit<Flow, 'yPlus'>, Pick<LayerOptions, 'regions' | 'periodic' | 'writeFields'> {
  readonly walls: readonly string[];
}

export async function layers(file: string, flags: LayerFlags): Promise<void> {
  const { regions, periodic, writeFields, speed, length, viscosity } = flags;
  const estimates = Array.from(flags.yPlus ?? [], ([wall, yPlus]) => ({
    wall: wall || undefined,
    yPlus,
    ...estimateFirstHeight({ yPlus, speed, length, viscosity }),
  }));
  const sizesOf = (wall: string): LayerSizes => ({
    first: flags.first?.get(wall) ?? estimates.find((one) => (one.wall ?? '') === wall)?.first,
    growth: flags.growth?.get(wall),
    thickness: flags.thickness?.get(wall),
    count: flags.count?.get(wall),
  });
  for (const { wall = 'the walls', yPlus, reynolds, formula, skinFriction, frictionVelocity, first } of flags.json
    ? []
    : estimates) {
    const steps = [
      `y+ = ${yPlus} on ${wall}, as on a flat plate:`,
      `Re = speed * length / viscosity = ${short(reynolds)}`,
      `Cf = ${formula} = ${short(skinFriction)}`,
      `friction velocity = speed * sqrt(Cf / 2) = ${short(frictionVelocity)}`,
      `first height = y+ * viscosity / friction velocity = ${short(first)}`,
    ];
    console.log(printable(steps.join('\n  ')));
  }
  const input = await readInput(file, flags.output);
  const walls = [...new Set(flags.walls)].map((group) => ({ group, ...sizesOf(group) }));
  const options = { ...sizesOf(''), walls, regions, periodic, writeFields, file, onWarning: printWarning };
  const { mesh, losses, ...report } = addLayers(input.mesh, options);
  const written = write(flags.output, { mesh, losses: [...input.losses, ...losses] });
  const { before, after } = report.leastQuality;
  const quality = `The least quality of the tets was ${before.toFixed(3)}, and is ${after.toFixed(3)} outside the layers.`;
  if (flags.json) printJson({ ...report, ...(estimates.length > 0 && { yPlus: estimates }), ...written });
  else printWritten(written, [...report.walls.flatMap(describeWall), quality]);
}

export async function strip(file: string, flags: StripOptions & OutputFlags): Promise<void> {
  const input = await readInput(file, flags.output);
  const { mesh, walls, losses } = stripLayers(input.mesh, { periodic: flags.periodic, file });
  const written = write(flags.output, { mesh, losses: [...input.losses, ...losses] });
  if (flags.json) printJson({ stripped: walls, ...written });
  else printWritten(written, [`Took the layers off ${walls.join(', ')}.`]);
}

export async function extrude(file: string, flags: ExtrudeOptions & OutputFlags): Promise<void> {
  const input = await readInput(file, flags.output);
  const { mesh, losses } = extrudeMesh(input.mesh, { ...flags, file, onWarning: printWarning });
  const faceGroups = groupsOf(mesh).flatMap(({ dimension, id, name }) => (dimension === 2 ? { id, name } : []));
  const written = write(flags.output, { mesh, losses: [...input.losses, ...losses] });
  if (flags.json) printJson({ ...written, faceGroups });
  else printWritten(written, [`Face groups: ${faceGroups.map(({ id, name }) => name ?? id).join(', ') || 'none'}.`]);
}

async function readInput(file: string, output: string): Promise<MeshWithLosses> {
  await prepareFormat(output, 'write');
  return readMeshToChange(file, { onWarning: printWarning });
}

function write(output: string, { mesh, losses: earlier }: MeshWithLosses): Written {
  const written = writeMesh(output, mesh, { onWarning: printWarning });
  const losses = [...earlier, ...written.losses];
  printLosses(`${output} does not hold`, losses);
  const cells = Object.fromEntries(blocksOf(mesh, SOLID_SHAPES).map(({ shape, count }) => [shape, count]));
  return { cells, vertices: countOf(mesh, 'vertex'), ...written, losses };
}

function printWritten({ cells, vertices, files }: Written, lines: readonly string[]): void {
  const size = `${formatCells(cells)} and ${counted(vertices, 'vertex')}`;
  console.log(printable([size, ...lines, `Wrote ${listFiles(files)}.`].join('\n')));
}
