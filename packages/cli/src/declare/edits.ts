import type { Axis } from '@meshloom/dagmc';
import type { IdRange, ModelEdit } from '@meshloom/formats';
import { type Command, InvalidArgumentError } from 'commander';
import { positiveNumber } from './arguments.js';
import { axis, numberOf, numbersOf, plane } from './planes.js';

interface EditOption {
  readonly flags: string;
  readonly help: string;
  readonly parse: (text: string) => ModelEdit;
}

const CONDITIONS: Readonly<Record<string, Extract<ModelEdit, { kind: 'boundary' }>['condition']>> = {
  reflecting: 'reflecting',
  reflective: 'reflecting',
  vacuum: 'vacuum',
  white: 'white',
  periodic: 'periodic',
  none: 'none',
  transmission: 'none',
};

const EDIT_OPTIONS: readonly EditOption[] = [
  {
    flags: '--material <volumes=name>',
    help: 'set a material, such as 1,3-5=steel/rho:7.8; the volumes may also be "all" or "complement"',
    parse(text) {
      const [volumes, material] = halves(text, '1,3-5=steel');
      const word = (['all', 'complement'] as const).find((known) => known === volumes.toLowerCase());
      return { kind: 'material', volumes: word ?? idRanges(volumes), material };
    },
  },
  {
    flags: '--rename-material <old=new>',
    help: 'rename a material wherever it is used',
    parse(text) {
      const [from, to] = halves(text, 'steel=SS316');
      return { kind: 'rename', from, to };
    },
  },
  {
    flags: '--temperature <volumes=kelvin>',
    help: 'set a temperature, such as 1,3-5=600 or all=293.6; "none" takes it off',
    parse(text) {
      const [volumes, value] = halves(text, '1,3-5=600');
      const kelvin = value.trim().toLowerCase() === 'none' ? 'none' : numberOf(value.replace(/k\s*$/i, ''));
      if (kelvin !== 'none' && !(kelvin >= 0 && kelvin < Infinity))
        throw new InvalidArgumentError('Give it in kelvin, like 1,3-5=600.');
      return { kind: 'temperature', volumes: idRangesOrAll(volumes), kelvin };
    },
  },
  {
    flags: '--boundary <surfaces=kind>',
    help: 'set reflecting, vacuum, white, periodic or none on surfaces by id or in a plane, such as 1,3-5=vacuum or x=0=reflecting',
    parse(text) {
      const [, surfaces = '', word = ''] =
        /^(.+)[=:]\s*([a-z]+)\s*$/.exec(text.toLowerCase().replace(/=\s*boundary:/, '=')) ?? [];
      if (!Object.hasOwn(CONDITIONS, word)) {
        throw new InvalidArgumentError(
          'Write it like 1,3-5=vacuum or x=0=reflecting, with reflecting, vacuum, white, periodic or none.',
        );
      }
      return {
        kind: 'boundary',
        surfaces: isPlane(surfaces) ? plane(surfaces) : idRanges(surfaces),
        condition: CONDITIONS[word],
      };
    },
  },
  {
    flags: '--remove <volumes>',
    help: 'remove volumes, such as 2,7-9',
    parse: (text) => ({ kind: 'remove', volumes: idRanges(text) }),
  },
  {
    flags: '--merge <model>',
    help: 'add the volumes of another model, with fresh ids, and join the surfaces that coincide',
    parse: (file) => ({ kind: 'merge', file }),
  },
  {
    flags: '--scale <factor>',
    help: 'scale the model about the origin',
    parse: (text) => ({ kind: 'scale', factor: positiveNumber(text) }),
  },
  {
    flags: '--move <x,y,z>',
    help: 'move the model',
    parse(text) {
      const [x, y, z] = numbersOf(text, 3) ?? [];
      if (x !== undefined) return { kind: 'move', by: [x, y, z] };
      throw new InvalidArgumentError('It must be three numbers, such as 0,0,-12.5.');
    },
  },
  {
    flags: '--rotate <[volumes=]axis:degrees>',
    help: 'turn all or some volumes, such as z:90, or 2,3=0,1,1@5,0,0:45 about a direction through a point',
    parse(text) {
      const { volumes, rest } = withVolumes(text);
      const [line, [degrees]] = axisWithNumbers(rest, [1], 'z:90');
      return { kind: 'rotate', volumes, axis: line, degrees };
    },
  },
  {
    flags: '--mirror <[volumes=]plane>',
    help: 'reflect all or some volumes in a plane, such as x=0 or 2,3=x=5',
    parse: (text) => mirror(text, false),
  },
  {
    flags: '--mirror-copy <[volumes=]plane>',
    help: 'keep the volumes, and add their mirror images',
    parse: (text) => mirror(text, true),
  },
  {
    flags: '--repeat <[volumes=]axis:count>',
    help: 'copy all or some volumes around an axis, such as z:8 for eight in a circle, or z:3:30 for three, 30° apart',
    parse(text) {
      const { volumes, rest } = withVolumes(text);
      const [line, [count, degrees]] = axisWithNumbers(rest, [1, 2], 'z:8');
      if (!Number.isInteger(count) || count < 1)
        throw new InvalidArgumentError('The count must be a whole number above 0.');
      return { kind: 'repeat', volumes, axis: line, count, degrees };
    },
  },
  {
    flags: '--split <volumes>',
    help: 'make a volume of each separate body of these volumes, or of "all"',
    parse: (text) => ({ kind: 'split', volumes: idRangesOrAll(text) }),
  },
];

/** Gives the list that the options fill, in the order in which they are given. */
export function declareEdits(command: Command): ModelEdit[] {
  const edits: ModelEdit[] = [];
  for (const { flags, help, parse } of EDIT_OPTIONS) command.option(flags, help, (text) => edits.push(parse(text)));
  command
    .option('--graveyard', 'surround the model with a hollow box of mat:Graveyard')
    .on('option:graveyard', () => edits.push({ kind: 'graveyard' }))
    .option('--graveyard-at <margin>', 'the same, at this distance (default: a tenth of the model)', (text) =>
      edits.push({ kind: 'graveyard', margin: positiveNumber(text) }),
    );
  return edits;
}

/** Three whole numbers above 0 are ids, unless a point follows. */
const isPlane = (text: string): boolean =>
  /[xyz@]/.test(text) || numbersOf(text, 3)?.some((number) => !(number > 0 && Number.isInteger(number))) === true;

/** Takes `1,3-5=` or `all=` off the start, if it is there. */
function withVolumes(text: string): { volumes?: IdRange[]; rest: string } {
  const [, volumes = 'all', rest] = /^(?:\s*(all|[\d\s,–-]+?)\s*=)?(.*)$/is.exec(text) as RegExpExecArray;
  return { volumes: volumes.toLowerCase() === 'all' ? undefined : idRanges(volumes), rest };
}

/** After x, y or z, an equals sign or a comma may stand for the colon. */
function axisWithNumbers(text: string, counts: readonly number[], example: string): [Axis, number[]] {
  const [line, ...values] = text.replace(/^(\s*[xyz])\s*[=,]/i, '$1:').split(':');
  const numbers = values.map(numberOf);
  if (counts.includes(numbers.length) && numbers.every(Number.isFinite)) return [axis(line), numbers];
  throw new InvalidArgumentError(`Write it like ${example}, or like 1,3-5=${example} for some volumes.`);
}

function mirror(text: string, copy: boolean): ModelEdit {
  const { volumes, rest } = withVolumes(text);
  return { kind: 'mirror', volumes, plane: plane(rest), copy };
}

const idRangesOrAll = (text: string): IdRange[] | 'all' =>
  text.trim().toLowerCase() === 'all' ? 'all' : idRanges(text);

function halves(text: string, example: string): [string, string] {
  const at = text.indexOf('=');
  if (at <= 0) throw new InvalidArgumentError(`Write it like ${example}.`);
  return [text.slice(0, at).trim(), text.slice(at + 1)];
}

function idRanges(text: string): IdRange[] {
  return text.split(',').map((item) => {
    const [, first, last = first] = /^\s*(\d+)\s*(?:[-–]\s*(\d+)\s*)?$/.exec(item) ?? [];
    if (Number(first) <= Number(last)) return [Number(first), Number(last)];
    throw new InvalidArgumentError('Name volumes and surfaces by their ids, like 1,3-5.');
  });
}
