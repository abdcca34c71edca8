import {
  type CellBlock,
  type CellShape,
  countOf,
  firstOf,
  type Group,
  type Labels,
  type Mesh,
  type Tag,
} from '@meshloom/mesh-core';
import { concatenate } from '@meshloom/mesh-core/arrays';
import { blocksOf, CELL_SHAPES, joinCellRuns, REFERENCE_TAG } from '@meshloom/mesh-core/mesh';
import type { GmshContent } from '../content.js';
import { type ElementRun, typeWith } from '../element-types.js';
import { GMSH_NODE_ORDER } from '../node-order.js';
import type { Draft } from './draft.js';
import { tagsOfViews } from './views.js';

/** Makes a mesh of all that was read. Cells of one shape keep the order of the file. */
export function assemble(draft: Draft): Required<GmshContent> {
  const runsOf = (shape: CellShape | 'vertex'): ElementRun[] =>
    draft.runs.filter(({ type, tags }) => type.shape === shape && tags.length > 0);
  const shapes = CELL_SHAPES.filter((shape) => runsOf(shape).length > 0);
  const cellRuns = shapes.flatMap(runsOf);
  const bare: Mesh = {
    coordinates: draft.coordinates,
    cells: Object.fromEntries(shapes.map((shape) => [shape, joinRuns(shape, runsOf(shape))])),
    tags: [],
    sets: [],
  };
  for (const { nodes, patches } of runsOf('vertex'))
    nodes.forEach((vertex, element) => (draft.vertexToPatch[vertex] = patches[element]));
  const labels: Labels = {
    groups: listGroups(draft),
    patches: draft.patches,
    entityToPatch: concatenate([draft.vertexToPatch, ...cellRuns.map(({ patches }) => patches)]),
    periodicLinks: draft.periodicLinks,
  };
  const isFlat = countOf(bare, 'vertex') > 0 && firstOf(bare, 'tet') === firstOf(bare, 'polygon') && liesInPlane(bare);
  const tags = [...(shapes.length > 0 ? [referencesOf(bare, labels)] : []), ...tagsOfViews(draft, bare, cellRuns)];
  return { mesh: { ...bare, tags, ...(isFlat && { dimension: 2 }) }, labels };
}

const liesInPlane = ({ coordinates }: Mesh): boolean => coordinates.every((value, at) => at % 3 < 2 || value === 0);

function joinRuns(shape: CellShape, runs: readonly ElementRun[]): CellBlock {
  const isIncomplete = runs.some(({ type }) => type !== typeWith(shape, type.nodes));
  const order = isIncomplete ? { ...GMSH_NODE_ORDER, isIncomplete } : GMSH_NODE_ORDER;
  const cellRuns = runs.map(({ type, nodes }) => ({ nodes, width: type.nodes }));
  return joinCellRuns(shape, cellRuns, order);
}

function listGroups({ patches, namedGroups }: Draft): Group[] {
  const all = [...patches.flatMap(({ dimension, groups }) => groups.map((id) => ({ dimension, id }))), ...namedGroups];
  const distinct = new Map(all.map((group) => [4 * group.id + group.dimension, group]));
  return [...distinct.values()].sort((a, b) => a.dimension - b.dimension || a.id - b.id);
}

function referencesOf(mesh: Mesh, { patches, entityToPatch }: Labels): Tag {
  const hasGroups = patches.some(({ groups }) => groups.length > 0);
  const references = patches.map(({ tag, groups }) => (hasGroups ? (groups[0] ?? 0) : tag));
  const columns = blocksOf(mesh, CELL_SHAPES).map(({ shape, first, count }) => {
    const values = entityToPatch.subarray(first, first + count).map((patch) => (patch < 0 ? 0 : references[patch]));
    return [shape, { values }] as const;
  });
  return { name: REFERENCE_TAG, components: 1, columns: Object.fromEntries(columns) };
}
