import type { IdRange, ModelEdit } from '@meshloom/formats';
import { type Command, InvalidArgumentError } from 'commander';

interface EditOption {
  readonly flags: string;
  readonly help: string;
  readonly parse: (text: string) => ModelEdit;
}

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
    flags: '--remove <volumes>',
    help: 'remove volumes, such as 2,7-9',
    parse: (text) => ({ kind: 'remove', volumes: idRanges(text) }),
  },
  {
    flags: '--merge <model>',
    help: 'add the volumes of another model, with fresh ids',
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
      const [x, y, z, ...more] = text
        .trim()
        .split(/\s*,\s*|\s+/)
        .map(numberOf);
      if ([x, y, z].every(Number.isFinite) && more.length === 0) return { kind: 'move', by: [x, y, z] };
      throw new InvalidArgumentError('It must be three numbers, such as 0,0,-12.5.');
    },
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

export function positiveNumber(text: string): number {
  const number = numberOf(text);
  if (number > 0 && number < Infinity) return number;
  throw new InvalidArgumentError('It must be a number above 0, such as 0.1 or 1e-6.');
}

const numberOf = (text: string): number =>
  text.trim() === '' ? NaN : Number(text.replaceAll('\u2212', '-').replace(/(?<=[\d.])d/i, 'e'));

function halves(text: string, example: string): [string, string] {
  const at = text.indexOf('=');
  if (at <= 0) throw new InvalidArgumentError(`Write it like ${example}.`);
  return [text.slice(0, at).trim(), text.slice(at + 1)];
}

function idRanges(text: string): IdRange[] {
  return text.split(',').map((item) => {
    const [, first, last = first] = /^\s*(\d+)\s*(?:[-–]\s*(\d+)\s*)?$/.exec(item) ?? [];
    if (Number(first) <= Number(last)) return [Number(first), Number(last)];
    throw new InvalidArgumentError('Name volumes by their ids, like 1,3-5.');
  });
}
