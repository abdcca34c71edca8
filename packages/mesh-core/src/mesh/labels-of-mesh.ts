import { endOfProgression } from '../arrays/ranges.js';
import { noPatches } from './label-builder.js';
import { labelsOfSets } from './labels-of-sets.js';
import type { Labels, Patch } from './labels.js';
import { type Block, blocksOf, type Classification, entityCount, findTag, type Mesh, type Tag } from './mesh.js';
import { REFERENCE_TAG } from './reference-tag.js';
import { ALL_SHAPES, SHAPES } from './shapes.js';

const cellBlocksOf = (mesh: Mesh): Block[] => blocksOf(mesh, ALL_SHAPES.slice(1));

/** A mesh's `labels`, or else those in its MOAB sets, or else its tag `reference`, or else its classification. */
export function labelsOfMesh(mesh: Mesh): Labels {
  const own = ownLabelsOf(mesh);
  if (own) return own;
  const references = findTag(mesh, REFERENCE_TAG);
  if (references?.components === 1 && mesh.sets.length === 0) return labelsOfReferences(mesh, references);
  const { labels } = labelsOfSets(mesh);
  if (labels.patches.some(({ dimension }) => dimension > 0)) return labels;
  if (references?.components === 1) return labelsOfReferences(mesh, references);
  return mesh.classification ? labelsOfClassification(mesh, mesh.classification) : labels;
}

/** A mesh's `labels`, unless a program has changed its cells or its references without them. */
export function ownLabelsOf(mesh: Mesh): Labels | undefined {
  const { labels } = mesh;
  if (labels?.entityToPatch.length !== entityCount(mesh)) return undefined;
  const { patches, entityToPatch } = labels;
  const columns = findTag(mesh, REFERENCE_TAG)?.columns;
  for (const { shape, first, count } of cellBlocksOf(mesh)) {
    const references = columns?.[shape]?.values;
    for (let index = 0; references && index < count; index++) {
      const [position, id] = [entityToPatch[first + index], references[index]];
      if (position >= 0 && id !== 0 && id !== patches[position].tag && !patches[position].groups.includes(id))
        return undefined;
    }
  }
  return labels;
}

/** Each value is a group. 0 is none on edges, and on faces if no face has another. */
function labelsOfReferences(mesh: Mesh, { columns }: Tag): Labels {
  const faces = [columns.triangle, columns.quad, columns.polygon];
  const hasFaceLabels = faces.some((column) => column?.values.some((value) => value !== 0));
  return labelCells(mesh, ({ shape }) => {
    const { values, present } = columns[shape] ?? {};
    const { dimension } = SHAPES[shape];
    const takesZero = dimension === 3 || (dimension === 2 && hasFaceLabels);
    if (!values) return undefined;
    return {
      keys: values instanceof Int32Array && !present ? values : undefined,
      idOf: (index) => (present?.[index] !== 0 && (values[index] !== 0 || takesZero) ? values[index] | 0 : undefined),
    };
  });
}

function labelsOfClassification(mesh: Mesh, { dimensions, tags, entityToModel }: Classification): Labels {
  return labelCells(mesh, ({ shape, first, count }) => {
    const [{ dimension }, keys] = [SHAPES[shape], entityToModel.subarray(first, first + count)];
    return { keys, idOf: (index) => (dimensions[keys[index]] === dimension ? tags[keys[index]] : undefined) };
  });
}

/** The ids of a block's cells. Cells that have equal `keys` have the same. */
interface CellIds {
  readonly keys?: Int32Array;
  idOf(index: number): number | undefined;
}

/** Makes a group with one patch of each id. */
function labelCells(mesh: Mesh, idsOf: (block: Block) => CellIds | undefined): Labels {
  const entityToPatch = noPatches(entityCount(mesh));
  const patches: Patch[] = [];
  const positions = new Map<number, number>();
  for (const block of cellBlocksOf(mesh)) {
    const [{ dimension }, ids, { first, count }] = [SHAPES[block.shape], idsOf(block), block];
    for (let index = 0, end = 0, lastId = NaN, patch = -1; ids && index < count; index = end) {
      const id = ids.idOf(index);
      end = ids.keys ? endOfProgression(ids.keys, index, 0, Math.min(count, ids.keys.length)) : index + 1;
      if (id === undefined) continue;
      if (id !== lastId) {
        patch = positions.get(4 * id + dimension) ?? patches.push({ dimension, tag: id, groups: [id] }) - 1;
        positions.set(4 * (lastId = id) + dimension, patch);
      }
      if (end === index + 1) entityToPatch[first + index] = patch;
      else entityToPatch.fill(patch, first + index, first + end);
    }
  }
  const groups = patches.map(({ dimension, tag }) => ({ dimension, id: tag }));
  return { groups, patches, entityToPatch, periodicLinks: [] };
}
