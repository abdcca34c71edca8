import { InvalidArgumentError } from 'commander';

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
