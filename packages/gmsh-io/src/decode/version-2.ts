import { dimensionOf, type ElementRun, type ElementType } from '../element-types.js';
import { readNodePairs } from './common-sections.js';
import { BATCH_SIZE, type Draft, type ElementCursor } from './draft.js';

/** The sections in which version 2.2 differs from 4.1, by their names in lower case. */
export const VERSION_2_SECTIONS: Readonly<Record<string, (draft: Draft) => void>> = {
  nodes: (draft) => readNodes(draft, false),
  parametricnodes: (draft) => readNodes(draft, true),
  elements: readElements,
  periodic: readPeriodic,
};

/** Counts are text even in a binary file. */
function readCount({ text, scanner }: Draft, what: string, least: number): number {
  const count = text.count(what, least);
  if (scanner.isBinary) scanner.line();
  return count;
}

function readNodes(draft: Draft, isParametric: boolean): void {
  const { data } = draft;
  const { tags, first } = draft.startNodes(readCount(draft, 'nodes', 4));
  for (let vertex = first; vertex < tags.length; vertex++) {
    tags[vertex] = data.size();
    draft.readPosition(vertex);
    if (!isParametric) continue;
    const [dimension] = [data.dimension(), data.int()];
    data.skipReals(dimension % 3);
  }
  draft.finishNodes();
}

const holdsSolids = ({ type }: ElementRun): boolean => dimensionOf(type) === 3;

function readElements(draft: Draft): void {
  const leftInSection = readCount(draft, 'elements', 4);
  const start = { offset: draft.scanner.offset, leftInSection, leftInBlock: 0, code: -1, tagCount: 0 };
  for (let cursor = start; cursor.leftInSection > 0;) {
    const { runs, next } = readBatch(draft, cursor);
    const passed = draft.passSolids ? runs.filter(holdsSolids) : [];
    if (passed.length > 0) draft.passSolids?.(draft.labelTable.mergeRepeats(passed), cursor);
    for (const run of runs) if (passed.length === 0 || !holdsSolids(run)) draft.runs.push(run);
    cursor = next;
  }
}

export function rereadSolids(draft: Draft, start: ElementCursor, labelToPatch: readonly number[]): ElementRun[] {
  const runs = draft.labelTable.mergeRepeats(readBatch(draft, start).runs.filter(holdsSolids));
  if (draft.labelTable.labels.length > labelToPatch.length)
    throw draft.scanner.fault('the file changed while it was read');
  for (const run of runs) replaceLabels(run, labelToPatch);
  return runs;
}

/** Elements of one type, as they are read. */
interface Listing {
  readonly type: ElementType;
  readonly tags: number[];
  readonly nodes: number[];
  readonly labels: number[];
}

/** Gives runs whose `patches` hold labels. A batch does not end between an element and its repeats that follow it. */
function readBatch(draft: Draft, start: ElementCursor): { runs: ElementRun[]; next: ElementCursor } {
  const { data, scanner } = draft;
  const listings: Listing[] = [];
  let cursor = { ...start };
  let last: { listing: Listing; physical: number; entity: number; label: number } | undefined;
  for (let count = 0; cursor.leftInSection > 0; count++) {
    const end = count >= BATCH_SIZE ? { ...cursor, offset: scanner.offset } : undefined;
    const tag = readHead(draft, cursor);
    const { code, tagCount } = cursor;
    const physical = tagCount > 0 ? Math.abs(data.int()) : 0;
    const entity = tagCount > 1 ? data.int() : 0;
    for (let k = 2; k < tagCount; k++) data.int();
    if (code !== last?.listing.type.code || physical !== last.physical || entity !== last.entity) {
      const [type, groups] = [draft.typeOf(code), physical ? [physical] : []];
      const label = draft.labelTable.positionOf({ dimension: dimensionOf(type), entity, groups });
      last = { listing: listingFor(type, listings), physical, entity, label };
    }
    const { type, tags, nodes, labels } = last.listing;
    for (let k = 0; k < type.nodes; k++) nodes.push(draft.vertexOf(data.size()));
    if (end && nodes.slice(-type.nodes).join() !== nodes.slice(-2 * type.nodes, -type.nodes).join()) {
      nodes.length -= type.nodes;
      cursor = end;
      scanner.offset = end.offset;
      break;
    }
    tags.push(tag);
    labels.push(last.label);
  }
  const runs = listings.map(({ type, tags, nodes, labels }) => ({
    type,
    tags: new Float64Array(tags),
    nodes: new Int32Array(nodes),
    patches: new Int32Array(labels),
  }));
  return { runs, next: cursor };
}

/** Reads an element up to its physical tag, and gives its own tag. */
function readHead({ data, scanner }: Draft, cursor: ElementCursor): number {
  while (scanner.isBinary && cursor.leftInBlock === 0) {
    cursor.code = data.size();
    cursor.leftInBlock = data.size();
    cursor.tagCount = data.count('tags');
    if (cursor.leftInBlock > cursor.leftInSection)
      throw scanner.fault('the blocks hold more elements than the section states');
  }
  const tag = data.size();
  if (scanner.isBinary) cursor.leftInBlock--;
  else {
    cursor.code = data.size();
    cursor.tagCount = data.count('tags');
  }
  cursor.leftInSection--;
  return tag;
}

/** Elements of one shape must keep their order. */
function listingFor(type: ElementType, listings: Listing[]): Listing {
  const latest = listings.findLast((listing) => listing.type.shape === type.shape);
  return latest?.type === type ? latest : listings[listings.push({ type, tags: [], nodes: [], labels: [] }) - 1];
}

/**
 * Only all sections together tell an entity's groups. Other programs put one entity's elements in different groups:
 * each further label gets a patch with a fresh tag.
 */
export function finishElements(draft: Draft): void {
  const { labelTable } = draft;
  for (const run of labelTable.mergeRepeats(draft.runs.splice(0))) draft.runs.push(run);
  let highest = labelTable.labels.reduce((most, { entity }) => Math.max(most, entity), 0);
  draft.labelToPatch = labelTable.labels.map(({ dimension, entity, groups }, label) => {
    if (!labelTable.used.has(label) || (entity === 0 && groups.length === 0)) return -1;
    const isFree = entity > 0 && draft.findPatch(dimension, entity) === undefined;
    return draft.patchOf(dimension, isFree ? entity : ++highest, groups);
  });
  for (const run of draft.runs) replaceLabels(run, draft.labelToPatch);
}

function replaceLabels({ patches }: ElementRun, labelToPatch: readonly number[]): void {
  for (let element = 0; element < patches.length; element++) patches[element] = labelToPatch[patches[element]];
}

function readPeriodic(draft: Draft): void {
  const { text, scanner } = draft;
  for (let left = text.count('periodic links', 4); left > 0; left--) {
    const [dimension, slave, master] = [text.dimension(), text.int(), text.int()];
    const affine = scanner.skipIfNext('Affine') && Array.from({ length: 16 }, () => text.real());
    draft.periodicLinks.push({
      dimension,
      slave,
      master,
      ...(affine && { affine }),
      pairs: readNodePairs(draft, text),
    });
  }
}
