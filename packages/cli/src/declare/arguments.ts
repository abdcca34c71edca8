import { type Command, InvalidArgumentError } from 'commander';
import { numberOf } from './planes.js';

/** Takes the exit code of the command that ran. */
export type Finish = (exitCode: number) => void;

export function wholeNumber(least: number, most = Infinity): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(
      `It must be a whole number ${most < Infinity ? `from ${least} to ${most}` : `of ${least} or more`}.`,
    );
  };
}

export function numberWhere(passes: (value: number) => boolean, rule: string): (text: string) => number {
  return (text) => {
    const value = numberOf(text);
    if (Number.isFinite(value) && passes(value)) return value;
    throw new InvalidArgumentError(`It must be ${rule}.`);
  };
}

export const positive = numberWhere((value) => value > 0, 'a positive number');

export const positiveNumber = numberWhere((value) => value > 0, 'a number above 0, such as 0.1 or 1e-6');
export const atLeastOne = numberWhere((value) => value >= 1, 'a number of 1 or more');
export const fieldNames = (text: string): string[] => text.split(',').map((name) => name.trim());

export function axes(text: string): string[] {
  if (/^[xyz](,?[xyz])*$/i.test(text)) return [...text.toLowerCase().replaceAll(',', '')];
  throw new InvalidArgumentError('It must be axes, such as x or xy.');
}

/** The options of a command that runs on threads or under an MPI launcher. */
export function withRankOptions(command: Command): Command {
  return command
    .option('--threads <count>', 'worker threads (default: all cores; under MPI, 1 a rank)', wholeNumber(1))
    .option('--no-mpi', 'run on threads, even where an MPI launcher or srun seems to have started the command');
}
