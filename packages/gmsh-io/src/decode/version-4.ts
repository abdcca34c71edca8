import { dimensionOf, type ElementRun } from '../element-types.js';
import { readNodePairs } from './common-sections.js';
import { BATCH_SIZE, type BlockSlice, type Draft } from './draft.js';

/** The sections in which version 4.1 differs from 2.2, by their names in lower case. */
export const VERSION_4_SECTIONS: Readonly<Record<string, (draft: Draft) => void>> = {
  entities: readEntities,
  partitionedentities: readPartitionedEntities,
  nodes: readNodes,
  elements: readElements,
  periodic: readPeriodic,
};

const BULK_ROWS = 4096;

function forEachEntity({ data }: Draft, read: (dimension: number) => void): void {
  const counts = ['points', 'curves', 'surfaces', 'volumes'].map((what) => data.count(what));
  counts.forEach((count, dimension) => {
    for (let k = 0; k < count; k++) read(dimension);
  });
}

/** Reads an entity from its box to its boundary. */
function readEntity({ data }: Draft, dimension: number): { groups: number[]; boundedBy: number[] } {
  data.skipReals(dimension === 0 ? 3 : 6);
  // The sign of a physical tag is an orientation.
  const groups = data.list('physical tags', () => Math.abs(data.int()));
  const boundedBy = dimension > 0 ? data.list('bounding entities', () => data.int()) : [];
  return { groups: [...new Set(groups)], boundedBy };
}

function readEntities(draft: Draft): void {
  forEachEntity(draft, (dimension) => {
    const [tag, { groups, boundedBy }] = [draft.data.int(), readEntity(draft, dimension)];
    const patch = draft.patchOf(dimension, tag, groups);
    if (dimension === 3 && boundedBy.length > 0) draft.patches[patch] = { ...draft.patches[patch], boundedBy };
  });
}

function readPartitionedEntities(draft: Draft): void {
  const { data } = draft;
  data.size();
  data.list('ghost entities', () => [data.int(), data.int()]);
  const partitionsByDimension = [0, 1, 2, 3].map(() => new Set<number>());
  forEachEntity(draft, (dimension) => {
    const [tag, parentDimension, parentTag] = [data.int(), data.dimension(), data.int()];
    data.list('partitions', () => partitionsByDimension[dimension].add(data.int()));
    const { groups } = readEntity(draft, dimension);
    const parent = draft.findPatch(parentDimension, parentTag) ?? draft.patchOf(parentDimension, parentTag, groups);
    draft.aliasPatch(dimension, tag, parent);
  });
  // An entity between partitions names them all, also those whose cells are in other files.
  const held = partitionsByDimension.findLast(({ size }) => size > 0);
  draft.isPiece = partitionsByDimension.some((named) => [...named].some((partition) => !held?.has(partition)));
}

function readNodes(draft: Draft): void {
  const { data, scanner } = draft;
  const [blockCount, total] = [data.count('blocks', 4), data.count('nodes', 4), data.size(), data.size()];
  const { tags, first: start } = draft.startNodes(total);
  let first = start;
  for (let block = 0; block < blockCount; block++) {
    const [dimension, entity, isParametric, count] = [data.dimension(), data.int(), data.int(), data.size()];
    const end = first + count;
    if (end > tags.length) throw scanner.fault(`the blocks hold more than the ${total} nodes that the section states`);
    draft.vertexToPatch.fill(draft.patchOf(dimension, entity), first, end);
    for (let vertex = first; vertex < end; vertex++) tags[vertex] = data.size();
    const isPlain = !scanner.isBinary && !isParametric;
    const reached = isPlain ? scanner.plainRows('rrr', first, end, { reals: draft.coordinates }) : first;
    for (let vertex = reached; vertex < end; vertex++) {
      draft.readPosition(vertex);
      if (isParametric) data.skipReals(dimension);
    }
    first = end;
  }
  if (first < tags.length)
    throw scanner.fault(`the blocks hold ${first - start} of the ${total} nodes that the section states`);
  draft.finishNodes();
}

function readElements(draft: Draft): void {
  const { data, scanner } = draft;
  const [blockCount] = [data.count('blocks', 4), data.size(), data.size(), data.size()];
  for (let block = 0; block < blockCount; block++) {
    const [dimension, entity, type] = [data.dimension(), data.int(), draft.typeOf(data.int())];
    const count = data.count('elements', 1 + type.nodes);
    // Elements between two partitions lie inside a patch of a higher dimension, and are no part of the mesh.
    const isBetween = draft.patches[draft.patchOf(dimension, entity)].dimension > dimension;
    const patch = isBetween ? -1 : draft.patchOf(dimensionOf(type), entity);
    const pass = !isBetween && dimensionOf(type) === 3 && draft.passSolids;
    for (let left = count; left > 0;) {
      const slice = { offset: scanner.offset, code: type.code, count: pass ? Math.min(left, BATCH_SIZE) : left, patch };
      const run = readBlockSlice(draft, slice);
      if (pass) pass([run], slice);
      else if (!isBetween) draft.runs.push(run);
      left -= slice.count;
    }
  }
}

export function readBlockSlice(draft: Draft, { code, count, patch }: BlockSlice): ElementRun {
  const type = draft.typeOf(code);
  const [tags, nodes] = [new Float64Array(count), new Int32Array(count * type.nodes)];
  const row = new Float64Array(1 + type.nodes);
  const run = { type, tags, nodes, patches: new Int32Array(count).fill(patch) };
  for (let element = readPlainElements(draft, run); element < count; element++) {
    draft.data.sizes(row);
    tags[element] = row[0];
    for (let k = 1; k < row.length; k++) nodes[element * type.nodes + k - 1] = draft.vertexOf(row[k]);
  }
  return run;
}

/** Reads text in bulk, up to the first rows that need a closer look. Gives the element that it reached. */
function readPlainElements(draft: Draft, { type, tags, nodes }: ElementRun): number {
  const [{ scanner }, width] = [draft, 1 + type.nodes];
  const buffer = new Int32Array(scanner.isBinary ? 0 : width * Math.min(tags.length, BULK_ROWS));
  for (let first = 0; first < tags.length; first += BULK_ROWS) {
    const [{ offset }, count] = [scanner, Math.min(BULK_ROWS, tags.length - first)];
    let signs = scanner.plainIntegers(buffer.subarray(0, count * width), 0, 2 ** 31) - count * width;
    for (let row = 0, at = first * type.nodes; signs >= 0 && row < count; row++) {
      tags[first + row] = buffer[row * width];
      for (let k = 1; k < width; k++) signs |= nodes[at++] = draft.findVertex(buffer[row * width + k]);
    }
    if (signs >= 0) continue;
    scanner.offset = offset;
    return first;
  }
  return tags.length;
}

function readPeriodic(draft: Draft): void {
  const { data } = draft;
  for (let left = data.count('periodic links', 5); left > 0; left--) {
    const [dimension, slave, master] = [data.dimension(), data.int(), data.int()];
    const affine = data.list('numbers of a matrix', () => data.real());
    const pairs = readNodePairs(draft, data);
    draft.periodicLinks.push({ dimension, slave, master, ...(affine.length === 16 && { affine }), pairs });
  }
}
