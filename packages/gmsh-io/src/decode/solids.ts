// Reads a file without holding its solids, which any thread can then read in batches.
import { type ByteSource, SHAPES, type SolidShape } from '@meshloom/mesh-core';
import type { DecodedGmsh } from '../content.js';
import type { ElementRun } from '../element-types.js';
import { readSections, startDraft } from './decode.js';
import type { Batch } from './draft.js';
import type { Label } from './labels.js';
import { TagIndex } from './tag-index.js';
import { rereadSolids } from './version-2.js';
import { readBlockSlice } from './version-4.js';

/** Solids of one shape. */
export interface SolidRun {
  readonly shape: SolidShape;
  /** The corners alone. */
  readonly vertices: Int32Array;
  /** For each solid, a position among the patches of the labels, or -1. */
  readonly patches: Int32Array;
}

/** Where the solids lie in a file, as plain data. */
export interface SolidIndex {
  readonly batches: readonly Batch[];
  /** The tags of the nodes, or their count if they are 1, 2, 3, …. */
  readonly nodeTags: Float64Array | number;
  readonly labels: readonly Label[];
  readonly labelToPatch: readonly number[];
}

/** All of a file but its solids and views. */
export interface GmshOutline extends DecodedGmsh {
  readonly solids: SolidIndex;
  readonly hasCurvedSolids: boolean;
}

/**
 * Reads and checks a whole file, and shows `visit` its solids as they pass. The numbers of their `patches` are not yet
 * final, but solids on different patches have different ones.
 */
export function outlineGmsh(
  source: ByteSource,
  file: string,
  visit: (run: SolidRun, coordinates: Float64Array) => void,
): GmshOutline {
  const draft = startDraft(source, file);
  const batches: Batch[] = [];
  let hasCurvedSolids = false;
  draft.passSolids = (runs, batch) => {
    batches.push(batch);
    hasCurvedSolids ||= runs.some(({ type }) => type.nodes > SHAPES[type.shape].corners);
    for (const run of runs) visit(cornersOf(run), draft.coordinates);
  };
  const content = readSections(draft);
  const { nodeTags, labelTable, labelToPatch } = draft;
  const isConsecutive = nodeTags.every((tag, vertex) => tag === vertex + 1);
  const solids = { batches, nodeTags: isConsecutive ? nodeTags.length : nodeTags, labels: labelTable.labels };
  return { ...content, solids: { ...solids, labelToPatch }, hasCurvedSolids };
}

/** A reader of the batches of an outline, by their positions. UTF-16 would be converted whole for each. */
export function openSolids(file: string, index: SolidIndex): (source: ByteSource, batch: number) => SolidRun[] {
  const nodeIndex = new TagIndex(index.nodeTags);
  return (source, position) => {
    const draft = Object.assign(startDraft(source, file), { nodeIndex });
    for (const label of index.labels) draft.labelTable.positionOf(label);
    const batch = index.batches[position];
    draft.scanner.offset = batch.offset;
    return ('patch' in batch ? [readBlockSlice(draft, batch)] : rereadSolids(draft, batch, index.labelToPatch)).map(
      cornersOf,
    );
  };
}

function cornersOf({ type, nodes, patches }: ElementRun): SolidRun {
  const { corners } = SHAPES[type.shape];
  const vertices = type.nodes === corners ? nodes : nodes.filter((_, at) => at % type.nodes < corners);
  return { shape: type.shape as SolidShape, vertices, patches };
}
