// Programs think in parts, which ranks hold in turn. Nothing here shows how many ranks there are, so results cannot
// depend on that.
import type { Exchange } from './exchange.js';
import { reclaimMemory } from './memory.js';

export interface Message<T> {
  readonly from: number;
  readonly to: number;
  readonly body: T;
}

/** The parts that this rank holds, in rising order. */
export function ownParts({ rank, size }: Exchange, partCount: number): number[] {
  return Array.from({ length: Math.max(0, Math.ceil((partCount - rank) / size)) }, (_, k) => rank + k * size);
}

/** A rank sends about this much at a time, as a message on its way exists in up to four copies. */
const BATCH_BYTES = 2 ** 22;
/** About what an object or an array takes beside its numbers. */
const OBJECT_BYTES = 128;
/** Ends a batch that is not its sender's last. */
const MORE = 'more';

/**
 * Delivers messages between parts. Gives the messages to each part here, by rising sender and then in the order sent.
 * It takes the messages batch by batch, so those of `messagesFrom` never all exist at once.
 */
export async function deliver<T>(
  exchange: Exchange,
  messages: Iterable<Message<T>>,
): Promise<(part: number) => Message<T>[]> {
  const unsent = messages[Symbol.iterator]();
  const received: Message<T>[] = [];
  for (let hasMore = true; hasMore;) {
    hasMore = false;
    for (const message of (await exchange.allToAll(takeBatch(unsent, exchange.size))).flat()) {
      if (message === MORE) hasMore = true;
      else received.push(message);
    }
    reclaimMemory();
  }
  return sortByReceiver(received);
}

/**
 * Like `deliver`, in one batch, but only between the ranks that the messages name. So a part that sends another a
 * message must also get one from it, if only an empty one.
 */
export async function deliverToNeighbours<T>(
  exchange: Exchange,
  messages: readonly Message<T>[],
): Promise<(part: number) => Message<T>[]> {
  const outgoing: Message<T>[][] = [];
  for (const message of messages) (outgoing[message.to % exchange.size] ??= []).push(message);
  const neighbours = Object.keys(outgoing).map(Number);
  const incoming = await exchange.allToAll(outgoing, neighbours);
  return sortByReceiver(neighbours.flatMap((rank) => incoming[rank]));
}

function sortByReceiver<T>(messages: Message<T>[]): (part: number) => Message<T>[] {
  const inboxes = new Map<number, Message<T>[]>();
  for (const message of messages.splice(0).sort((a, b) => a.from - b.from))
    if (!inboxes.get(message.to)?.push(message)) inboxes.set(message.to, [message]);
  return (part) => inboxes.get(part) ?? [];
}

/** Has each sender build its messages only when they are due. */
export function* messagesFrom<Sender, T>(
  senders: readonly Sender[],
  build: (sender: Sender, k: number) => Iterable<Message<T>>,
): Generator<Message<T>, void> {
  for (const [k, sender] of senders.entries()) {
    reclaimMemory();
    yield* build(sender, k);
  }
}

function takeBatch<T>(unsent: Iterator<Message<T>>, size: number): (Message<T> | typeof MORE)[][] {
  const outgoing = Array.from({ length: size }, (): (Message<T> | typeof MORE)[] => []);
  for (let bytes = 0; bytes < BATCH_BYTES;) {
    const next = unsent.next();
    if (next.done) return outgoing;
    outgoing[next.value.to % size].push(next.value);
    bytes += bytesIn(next.value);
  }
  for (const batch of outgoing) batch.push(MORE);
  return outgoing;
}

function bytesIn(value: unknown): number {
  if (typeof value !== 'object' || value === null) return Float64Array.BYTES_PER_ELEMENT;
  if (ArrayBuffer.isView(value)) return OBJECT_BYTES + value.byteLength;
  return Object.values(value).reduce((sum: number, member) => sum + bytesIn(member), OBJECT_BYTES);
}

/** Takes a value for each of `ownParts`, and gives every rank the values of all parts. */
export async function shareAll<T>(exchange: Exchange, values: readonly T[]): Promise<T[]> {
  return interleave(await exchange.allToAll(Array.from({ length: exchange.size }, () => values)));
}

/** Like `shareAll`, but only rank 0 gets the values. */
export async function gatherAtFirst<T>(exchange: Exchange, values: readonly T[]): Promise<T[]> {
  return interleave(
    await exchange.allToAll(Array.from({ length: exchange.size }, (_, to) => (to === 0 ? values : []))),
  );
}

/**
 * Takes a question for each of `ownParts`, has one rank answer those of all parts together, and gives this rank's
 * parts their answers.
 */
export async function answerOnFirst<Question, Answer>(
  exchange: Exchange,
  questions: readonly Question[],
  answerAll: (questions: Question[]) => Answer[],
): Promise<Answer[]> {
  const { rank, size } = exchange;
  const asked = await gatherAtFirst(exchange, questions);
  const answers = rank === 0 ? answerAll(asked) : [];
  const outgoing = Array.from({ length: size }, (_, to) => answers.filter((_, part) => part % size === to));
  return (await exchange.allToAll(outgoing))[0];
}

/**
 * Has rank 0 answer a question of each part, one part after another, so that it never holds more than one. `questionOf`
 * takes a position among this rank's parts. Gives their answers.
 */
export async function askFirstInTurn<Question, Answer>(
  exchange: Exchange,
  partCount: number,
  questionOf: (k: number) => Question,
  answer: (question: Question, part: number) => Answer,
): Promise<Answer[]> {
  const { rank, size } = exchange;
  const pass = async <T>(from: number, to: number, make: () => T): Promise<T | undefined> => {
    const outgoing = Array.from({ length: size }, (_, other): T[] => (rank === from && other === to ? [make()] : []));
    return (await exchange.allToAll(outgoing))[from][0];
  };
  const answers: Answer[] = [];
  for (let part = 0; part < partCount; part++) {
    const question = await pass(part % size, 0, () => questionOf(answers.length));
    const reply = await pass(0, part % size, () => answer(question as Question, part));
    if (rank === part % size) answers.push(reply as Answer);
    reclaimMemory();
  }
  return answers;
}

/** Gives every rank the value of rank 0. */
export async function broadcast<T>(exchange: Exchange, value: T | undefined): Promise<T> {
  return (await exchange.allToAll(Array.from({ length: exchange.size }, () => value)))[0] as T;
}

function interleave<T>(byRank: readonly (readonly T[])[]): T[] {
  const byPart: T[] = [];
  byRank.forEach((values, rank) => values.forEach((value, k) => (byPart[rank + k * byRank.length] = value)));
  return byPart;
}
