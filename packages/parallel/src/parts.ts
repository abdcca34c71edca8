// Programs think in parts, which ranks hold in turn. Nothing here shows how many ranks there are, so results cannot
// depend on that.
import type { Exchange } from './exchange.js';

export interface Letter<T> {
  readonly from: number;
  readonly to: number;
  readonly body: T;
}

/** The parts that this rank holds, in rising order. */
export function ownParts({ rank, size }: Exchange, partCount: number): number[] {
  return Array.from({ length: Math.max(0, Math.ceil((partCount - rank) / size)) }, (_, k) => rank + k * size);
}

/** Delivers letters between parts. Gives the letters to each part here, by rising sender and then in the order sent. */
export async function deliver<T>(
  exchange: Exchange,
  letters: Iterable<Letter<T>>,
): Promise<(part: number) => Letter<T>[]> {
  const outgoing = Array.from({ length: exchange.size }, (): Letter<T>[] => []);
  for (const letter of letters) outgoing[letter.to % exchange.size].push(letter);
  const inboxes = new Map<number, Letter<T>[]>();
  for (const letter of (await exchange.allToAll(outgoing)).flat().sort((a, b) => a.from - b.from)) {
    if (!inboxes.get(letter.to)?.push(letter)) inboxes.set(letter.to, [letter]);
  }
  return (part) => inboxes.get(part) ?? [];
}

/** Takes a value for each of `ownParts`, and gives every rank the values of all parts. */
export async function shareAll<T>(exchange: Exchange, values: readonly T[]): Promise<T[]> {
  return interleave(await exchange.allToAll(Array.from({ length: exchange.size }, () => values)));
}

/**
 * Takes a question for each of `ownParts`, has one rank answer those of all parts together, and gives this rank's
 * parts their answers.
 */
export async function consult<Question, Answer>(
  exchange: Exchange,
  questions: readonly Question[],
  answerAll: (questions: Question[]) => Answer[],
): Promise<Answer[]> {
  const { rank, size } = exchange;
  const asked = await exchange.allToAll(Array.from({ length: size }, (_, to) => (to === 0 ? questions : [])));
  const answers = rank === 0 ? answerAll(interleave(asked)) : [];
  const outgoing = Array.from({ length: size }, (_, to) => answers.filter((_, part) => part % size === to));
  return (await exchange.allToAll(outgoing))[0];
}

function interleave<T>(byRank: readonly (readonly T[])[]): T[] {
  const byPart: T[] = [];
  byRank.forEach((values, rank) => values.forEach((value, k) => (byPart[rank + k * byRank.length] = value)));
  return byPart;
}
