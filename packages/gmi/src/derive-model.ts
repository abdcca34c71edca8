import { countOf, findTag, firstOf, type Mesh, type Shape, SHAPES } from '@meshloom/mesh-core';
import {
  blocksOf,
  cellVertices,
  deriveEntities,
  DisjointSets,
  entityCount,
  FACE_SHAPES,
  findFaceSides,
  pointAt,
  SOLID_SHAPES,
  storeSkin,
} from '@meshloom/mesh-core/internal';
import { type Dimension, Model } from './model.js';

interface Draft {
  readonly dimension: Dimension;
  /** The label that it would like as its tag. */
  readonly label?: number;
  readonly boundary: Set<number>;
  readonly vertex?: number;
}

/** Model entities by a key, in the order of their first mention. */
class Drafts {
  readonly list: Draft[] = [];
  private readonly positions = new Map<string, number>();

  of(dimension: Dimension, key: unknown, details: Pick<Draft, 'label' | 'vertex'> = {}): number {
    const name = `${dimension} ${String(key)}`;
    if (!this.positions.has(name))
      this.positions.set(name, this.list.push({ dimension, boundary: new Set(), ...details }) - 1);
    return this.positions.get(name) as number;
  }
}

/**
 * Makes a model for a linear mesh with labels in the integer tag `labelTag`, and classifies the mesh on it. Solids of one label are a region, and faces
 * of one label a model face; those labels are their tags. Model edges and vertices lie where these meet, and on
 * labelled edges.
 */
export function deriveModel(labelled: Mesh, labelTag: string): { model: Model; mesh: Mesh } {
  const [givenLabelAt, firstSolid] = [labelsOf(labelled, labelTag), firstOf(labelled, 'tet')];
  const mesh = storeSkin(labelled, (a, b) => givenLabelAt(firstSolid + a) !== givenLabelAt(firstSolid + b));
  const [labelAt, drafts] = [labelsOf(mesh, labelTag), new Drafts()];
  const entityToModel = new Int32Array(entityCount(mesh)).fill(-1);
  for (const { vertices, corners, count, first } of blocksOf(mesh, SOLID_SHAPES)) {
    for (let cell = 0; cell < count; cell++) {
      const label = labelAt(first + cell);
      const region = (entityToModel[first + cell] = drafts.of(3, label, { label }));
      for (let k = 0; k < corners; k++) entityToModel[vertices[cell * corners + k]] = region;
    }
  }
  const facesAtEdge = classifyFaces(mesh, labelAt, drafts, entityToModel);
  classifyEdges(mesh, labelAt, drafts, entityToModel, facesAtEdge);
  for (let vertex = 0; vertex < countOf(mesh, 'vertex'); vertex++)
    if (entityToModel[vertex] < 0) entityToModel[vertex] = drafts.of(0, vertex, { vertex });

  const tags = assignTags(drafts.list);
  const descriptions = drafts.list.map(({ dimension, boundary, vertex }, k) => ({
    dimension,
    tag: tags[k],
    boundary: dimension === 0 ? [] : [Array.from(boundary, (side) => ({ tag: tags[side], direction: 0 }))],
    position: vertex === undefined ? undefined : pointAt(mesh.coordinates, vertex),
  }));
  const classification = {
    dimensions: Uint8Array.from(drafts.list, ({ dimension }) => dimension),
    tags,
    entityToModel,
  };
  return {
    model: new Model(descriptions.sort((a, b) => a.dimension - b.dimension || a.tag - b.tag)),
    mesh: { ...mesh, classification },
  };
}

/** An entity's label by its entity number. */
type LabelAt = (entity: number) => number | undefined;

function labelsOf(mesh: Mesh, labelTag: string): LabelAt {
  const labels = new Float64Array(entityCount(mesh)).fill(NaN);
  for (const [shape, { values, present }] of Object.entries(findTag(mesh, labelTag)?.columns ?? {})) {
    labels.set(
      Float64Array.from(values, (value, index) => (present?.[index] === 0 ? NaN : value)),
      firstOf(mesh, shape as Shape),
    );
  }
  return (entity) => (Number.isNaN(labels[entity]) ? undefined : labels[entity]);
}

/** Gives, for each stored edge, the model face of each mesh face around it. */
function classifyFaces(mesh: Mesh, labelAt: LabelAt, drafts: Drafts, entityToModel: Int32Array): number[][] {
  const edges = deriveEntities(mesh, 'edge').table;
  const facesAtEdge = Array.from({ length: countOf(mesh, 'edge') }, (): number[] => []);
  const firstSolid = firstOf(mesh, 'tet');
  for (const { shape, vertices, corners, count, first } of blocksOf(mesh, FACE_SHAPES)) {
    const { solids } = findFaceSides(mesh, deriveEntities(mesh, shape).table);
    for (let index = 0; index < count; index++) {
      const label = labelAt(first + index);
      const regions = Array.from(
        solids.subarray(2 * index, 2 * index + 2).filter((solid) => solid >= 0),
        (solid) => entityToModel[firstSolid + solid],
      );
      const face = (entityToModel[first + index] = drafts.of(2, label ?? `between ${regions.toSorted().join()}`, {
        label,
      }));
      for (const region of regions) drafts.list[region].boundary.add(face);
      for (const side of SHAPES[shape].edges) facesAtEdge[edges.find(vertices, index * corners, side)].push(face);
    }
  }
  return facesAtEdge;
}

function classifyEdges(
  mesh: Mesh,
  labelAt: LabelAt,
  drafts: Drafts,
  entityToModel: Int32Array,
  facesAtEdge: number[][],
): void {
  const [ends, first] = [cellVertices(mesh, 'edge'), firstOf(mesh, 'edge')];
  const kindOf = (edge: number): string => `${labelAt(first + edge)} ${facesAtEdge[edge].toSorted().join()}`;
  const isInFace = (edge: number): boolean =>
    labelAt(first + edge) === undefined &&
    facesAtEdge[edge].length === 2 &&
    facesAtEdge[edge][0] === facesAtEdge[edge][1];
  const edgesAt = new Map<number, number[]>();
  ends.forEach((vertex, end) => edgesAt.get(vertex)?.push(end >> 1) ?? edgesAt.set(vertex, [end >> 1]));

  // A model edge is a chain of mesh edges of one kind, up to where anything else meets it.
  const chains = new DisjointSets(facesAtEdge.length);
  const corners = new Set<number>();
  for (const [vertex, around] of edgesAt) {
    const sharp = around.filter((edge) => !isInFace(edge));
    const faces = new Set(around.flatMap((edge) => facesAtEdge[edge]));
    const isInChain =
      sharp.length === 2 && kindOf(sharp[0]) === kindOf(sharp[1]) && faces.size === new Set(facesAtEdge[sharp[0]]).size;
    if (isInChain) chains.join(sharp[0], sharp[1]);
    else if (sharp.length > 0 || faces.size > 1) corners.add(vertex);
  }
  facesAtEdge.forEach((faces, edge) => {
    const own = isInFace(edge) ? faces[0] : drafts.of(1, chains.rootOf(edge), { label: labelAt(first + edge) });
    entityToModel[first + edge] = own;
    if (!isInFace(edge)) for (const face of faces) drafts.list[face].boundary.add(own);
  });
  for (const [vertex, around] of edgesAt) {
    const sharp = around.filter((edge) => !isInFace(edge)).map((edge) => entityToModel[first + edge]);
    entityToModel[vertex] = corners.has(vertex)
      ? drafts.of(0, vertex, { vertex })
      : (sharp[0] ?? entityToModel[first + around[0]]);
    if (corners.has(vertex)) for (const edge of sharp) drafts.list[edge].boundary.add(entityToModel[vertex]);
  }
}

/** An entity has its label as its tag if it is the first of its dimension to want it. The others count on from the highest. */
function assignTags(drafts: readonly Draft[]): Int32Array {
  const taken = new Set<string>();
  let highest = drafts.reduce((most, { label = 0 }) => Math.max(most, label), 0);
  return Int32Array.from(drafts, ({ dimension, label }) => {
    if (label === undefined || taken.has(`${dimension} ${label}`)) return ++highest;
    taken.add(`${dimension} ${label}`);
    return label;
  });
}
