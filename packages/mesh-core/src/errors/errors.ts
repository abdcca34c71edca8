/** Where a problem lies. */
export interface Place {
  readonly file?: string;
  /** From 1. */
  readonly line?: number;
  /** In bytes, from 0. */
  readonly offset?: number;
  /** The text of the line. */
  readonly excerpt?: string;
}

export interface Problem extends Place {
  /** What is wrong, as a clause without a final stop. */
  readonly reason: string;
  /** What to do about it, in whole sentences. */
  readonly remedy?: string;
}

const LONGEST_EXCERPT = 120;

/** Keeps text from a file from steering the terminal that shows it. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '?');
}

export function describeProblem({ file, line, offset, excerpt, reason, remedy }: Problem): string {
  const position = line !== undefined ? `:${line}` : offset !== undefined ? `, byte ${offset}` : '';
  const place = file !== undefined ? `${file}${position}: ` : '';
  const shown = excerpt?.trim();
  const quote = shown && (shown.length > LONGEST_EXCERPT ? `${shown.slice(0, LONGEST_EXCERPT)}…` : shown);
  return printable([`${place}${reason}.`, quote && `  ${quote}`, remedy].filter(Boolean).join('\n'));
}

/** A fault of the input or the surroundings, which the user can mend. Its message is complete without a stack trace. */
export class MeshloomError extends Error {
  override readonly name = 'MeshloomError';

  constructor(readonly problem: Problem) {
    super(describeProblem(problem));
  }
}

const PLURALS = new Map(Object.entries({ vertex: 'vertices', hex: 'hexes', knife: 'knives', polyhedron: 'polyhedra' }));

/** `1 part`, `2,048 parts`. It knows the plurals of all shapes. */
export function counted(count: number, noun: string, plural = PLURALS.get(noun) ?? `${noun}s`): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${count === 1 ? noun : plural}`;
}
