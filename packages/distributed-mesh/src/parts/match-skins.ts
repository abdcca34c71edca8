// Finds who shares an entity. Each part sends the key of each entity of its skin to a *matcher*: a part that follows
// from the key. That one answers with all members, which are the copies and images.
import { findTag, firstOf, type Mesh } from '@meshloom/mesh-core';
import { accumulate, allocateLike, concatenate, groupItems } from '@meshloom/mesh-core/arrays';
import { blocksOf } from '@meshloom/mesh-core/mesh';
import { SIDE_SHAPES } from '@meshloom/mesh-core/topology';
import type { Message } from '@meshloom/parallel/messages';
import { globalIdsOf, type NumberedMesh, type NumberedPart, PERIODIC_COMPONENTS, PERIODIC_TAG } from './part.js';

/** Rows of numbers, as integers if they all are. */
export type Records = Int32Array | Float64Array;

/** The columns of a member. Only periodic meshes have the last three. */
export const [PART, ENTITY, IMAGE, TIE, ANGLE] = [0, 1, 2, 3, 4];
export const memberWidthOf = ({ isPeriodic }: NumberedMesh): number => (isPeriodic ? 5 : 2);

/** The falling ids of an entity's corners, padded with -1; or, for a periodic one, -1 less its image set. */
const KEY_WIDTH = 4;
/** More matchers would only mean more and smaller messages. */
const IDS_FOR_A_MATCHER = 8192;

/** For each matcher, records of a key and a member. */
export function describeSkin({ part, mesh }: NumberedPart, numbered: NumberedMesh): Message<Records>[] {
  const { partCount, idBound, isPeriodic } = numbered;
  const matcherCount = Math.min(partCount, Math.ceil(idBound / IDS_FOR_A_MATCHER));
  const ids = globalIdsOf(mesh);
  const { corners, imageRows } = listSkin(mesh, numbered);
  const matchers = new Int32Array(corners.length / KEY_WIDTH);
  for (let entity = 0; entity < matchers.length; entity++) {
    const highest = corners[KEY_WIDTH * entity];
    const imageSet = imageRows ? imageRows[PERIODIC_COMPONENTS * entity] : -1;
    if (highest < 0) matchers[entity] = -1;
    else matchers[entity] = imageSet < 0 ? (ids[highest] / idBound) * matcherCount : imageSet % matcherCount;
  }
  const { offsets, items } = groupItems(matchers, matcherCount);
  const width = KEY_WIDTH + memberWidthOf(numbered);
  const messages: Message<Records>[] = [];
  for (let to = 0; to < matcherCount; to++) {
    const length = width * (offsets[to + 1] - offsets[to]);
    if (length === 0) continue;
    const body = isPeriodic || idBound > 2 ** 31 ? new Float64Array(length) : new Int32Array(length);
    for (let at = 0, next = offsets[to]; at < length; at += width) {
      const entity = items[next++];
      body[at + KEY_WIDTH + PART] = part;
      body[at + KEY_WIDTH + ENTITY] = entity;
      if (imageRows && imageRows[PERIODIC_COMPONENTS * entity] >= 0) {
        body[at] = -1 - imageRows[PERIODIC_COMPONENTS * entity];
        for (let k = 1; k < PERIODIC_COMPONENTS; k++)
          body[at + KEY_WIDTH + IMAGE + k - 1] = imageRows[PERIODIC_COMPONENTS * entity + k];
        continue;
      }
      for (let k = 0; k < KEY_WIDTH; k++) {
        const corner = corners[KEY_WIDTH * entity + k];
        body[at + k] = corner < 0 ? -1 : ids[corner];
      }
    }
    messages.push({ from: part, to, body });
  }
  return messages;
}

/** For each vertex, edge and face: its falling corners, which are all -1 off the skin, and its periodic tag or -1. */
function listSkin(mesh: Mesh, { isPeriodic, isBare }: NumberedMesh): { corners: Int32Array; imageRows?: Float64Array } {
  const count = firstOf(mesh, 'tet');
  const corners = new Int32Array(KEY_WIDTH * count).fill(-1);
  for (let vertex = 0; isBare && vertex < count; vertex++) corners[KEY_WIDTH * vertex] = vertex;
  for (const { vertices, corners: width, first } of blocksOf(mesh, SIDE_SHAPES)) {
    for (let at = 0, start = KEY_WIDTH * first; at < vertices.length; start += KEY_WIDTH) {
      for (let k = 0; k < width; k++) {
        const vertex = vertices[at++];
        let place = start + k;
        for (; place > start && corners[place - 1] < vertex; place--) corners[place] = corners[place - 1];
        corners[place] = corners[KEY_WIDTH * vertex] = vertex;
      }
    }
  }
  if (!isPeriodic) return { corners };
  const imageRows = new Float64Array(PERIODIC_COMPONENTS * count).fill(-1);
  for (const shape of ['vertex', ...SIDE_SHAPES] as const) {
    const { values = [], present = [] } = findTag(mesh, PERIODIC_TAG)?.columns[shape] ?? {};
    const first = PERIODIC_COMPONENTS * firstOf(mesh, shape);
    for (let at = 0; at < values.length; at++)
      if (present[Math.floor(at / PERIODIC_COMPONENTS)] !== 0) imageRows[first + at] = values[at];
  }
  return { corners, imageRows };
}

/** Answers each sender with its shared entities, in the order of their first members: a count, and then the members. */
export function matchKeys(messages: readonly Message<Records>[], memberWidth: number): Message<Records>[] {
  if (messages.length === 0) return [];
  const width = KEY_WIDTH + memberWidth;
  const records = concatenate(messages.map(({ body }) => body));
  const { nextMembers, memberCounts } = chainEqualKeys(records, width);
  const recordToSender = new Int32Array(nextMembers.length);
  const firstRecords = Int32Array.from([0, ...messages.map(({ body }) => body.length / width)]);
  accumulate(firstRecords);
  messages.forEach((_, sender) => recordToSender.fill(sender, firstRecords[sender], firstRecords[sender + 1]));

  // The first pass measures the answers, and the second writes them.
  const lengths = new Int32Array(messages.length);
  const answerAll = (answers?: Records[]): void => {
    for (let first = 0; first < memberCounts.length; first++) {
      if (memberCounts[first] < 2) continue;
      for (let record = first, last = -1; record >= 0; record = nextMembers[record]) {
        // Members come by rising part, so a part that has several gets the entity once.
        if (recordToSender[record] === last) continue;
        last = recordToSender[record];
        let at = lengths[last];
        lengths[last] += 1 + memberWidth * memberCounts[first];
        if (!answers) continue;
        const answer = answers[last];
        answer[at++] = memberCounts[first];
        for (let member = first; member >= 0; member = nextMembers[member])
          for (let k = KEY_WIDTH; k < width; k++) answer[at++] = records[member * width + k];
      }
    }
  };
  answerAll();
  const answers = Array.from(lengths, (length) => allocateLike(records, length));
  lengths.fill(0);
  answerAll(answers);
  return messages
    .map(({ from, to }, sender) => ({ from: to, to: from, body: answers[sender] }))
    .filter(({ body }) => body.length > 0);
}

/** Links each record to the next of its key, or to -1. The first of a key has their count, and the others 0. */
function chainEqualKeys(records: Records, width: number): { nextMembers: Int32Array; memberCounts: Int32Array } {
  const count = records.length / width;
  const [nextMembers, memberCounts] = [new Int32Array(count).fill(-1), new Int32Array(count)];
  const shift = Math.clz32(count) - 1;
  const table = new Int32Array(2 ** (32 - shift)).fill(-1);
  for (let record = count - 1, at = record * width; record >= 0; record--, at -= width) {
    let hash = 0;
    for (let k = 0; k < KEY_WIDTH; k++) hash = Math.imul(hash ^ (hash >>> 15) ^ records[at + k], 0x9e3779b1);
    let slot = hash >>> shift;
    while (table[slot] >= 0 && !haveOneKey(records, at, table[slot] * width)) slot = (slot + 1) & (table.length - 1);
    const next = (nextMembers[record] = table[slot]);
    memberCounts[record] = next < 0 ? 1 : memberCounts[next] + 1;
    if (next >= 0) memberCounts[next] = 0;
    table[slot] = record;
  }
  return { nextMembers, memberCounts };
}

function haveOneKey(records: Records, a: number, b: number): boolean {
  for (let k = 0; k < KEY_WIDTH; k++) if (records[a + k] !== records[b + k]) return false;
  return true;
}
