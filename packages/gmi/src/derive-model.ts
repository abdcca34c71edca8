import { countOf, findTag, type Labels, type Mesh } from '@meshloom/mesh-core';
import { groupItems } from '@meshloom/mesh-core/arrays';
import { storeSkin } from '@meshloom/mesh-core/edit';
import { pointAt } from '@meshloom/mesh-core/geometry';
import { entityCount, labelsOfMesh, type ModelGroup, solidCount } from '@meshloom/mesh-core/mesh';
import { classifyEdges } from './derive/classify-edges.js';
import { classifyFaces, classifySolids } from './derive/classify-faces.js';
import { Drafts } from './derive/drafts.js';
import { Memberships } from './derive/memberships.js';
import { numberDrafts } from './derive/model-groups.js';
import { periodicSidesOf } from './derive/periodic-sides.js';
import { Model } from './model.js';

export interface DeriveOptions {
  /** Default: `labelsOfMesh`. */
  readonly labels?: Labels;
  /** In degrees. Faces without a label are parted where they meet at more than this. Default 40. */
  readonly featureAngle?: number;
  /** For a mesh that is only a layer along the skin of a larger one: the vertex tag that is negative off that skin. */
  readonly skinTag?: string;
}

export interface DerivedModel {
  readonly model: Model;
  /** Classified on the model, with all faces and edges of the boundary stored. Vertices and solids keep their indices. */
  readonly mesh: Mesh;
  /** The groups of the labels, and one without a name for each face and region that is in none. */
  readonly groups: readonly ModelGroup[];
}

const FEATURE_ANGLE = 40;
/** A point with more vertices than this is a solver's node set, and says nothing of the geometry. */
const MOST_VERTICES_OF_A_POINT = 16;

/**
 * Makes a model for a linear mesh that stores no edge or face twice. Solids of the same groups are a region, and faces
 * of the same groups between the same regions a model face. Model edges and vertices lie where these or the patches
 * meet, and where the labels have them.
 */
export function deriveModel(labelled: Mesh, options: DeriveOptions = {}): DerivedModel {
  const { labels: given = labelsOfMesh(labelled), featureAngle = FEATURE_ANGLE } = options;
  const [before, firstSolid] = [new Memberships(given), entityCount(labelled) - solidCount(labelled)];
  const areApart = (a: number, b: number): boolean => before.keyOf(firstSolid + a) !== before.keyOf(firstSolid + b);
  const marks = options.skinTag === undefined ? undefined : findTag(labelled, options.skinTag)?.columns.vertex?.values;
  const isInner = marks && ((vertex: number): boolean => marks[vertex] < 0);
  const { labels = given, ...mesh } = storeSkin(
    { ...labelled, labels: withoutNodeSets(labelled, given) },
    areApart,
    isInner,
  );

  const drafts = new Drafts(mesh, new Memberships(labels));
  classifySolids(drafts);
  classifyEdges(drafts, classifyFaces(drafts, featureAngle, periodicSidesOf(labels, drafts.memberships)));

  const { tags, groups } = numberDrafts(drafts.list, labels.groups);
  const descriptions = drafts.list.map(({ dimension, boundary, vertex }, k) => ({
    dimension,
    tag: tags[k],
    boundary: dimension === 0 ? [] : [Array.from(boundary, (side) => ({ tag: tags[side], direction: 0 }))],
    position: vertex === undefined ? undefined : pointAt(mesh.coordinates, vertex),
  }));
  const dimensions = Uint8Array.from(drafts.list, ({ dimension }) => dimension);
  return {
    model: new Model(descriptions.sort((a, b) => a.dimension - b.dimension || a.tag - b.tag)),
    mesh: { ...mesh, classification: { dimensions, tags, entityToModel: drafts.entityToDraft } },
    groups,
  };
}

function withoutNodeSets(mesh: Mesh, labels: Labels): Labels {
  const { offsets } = groupItems(labels.entityToPatch.subarray(0, countOf(mesh, 'vertex')), labels.patches.length);
  const isNodeSet = labels.patches.map(
    ({ dimension }, k) => dimension === 0 && offsets[k + 1] - offsets[k] > MOST_VERTICES_OF_A_POINT,
  );
  if (!isNodeSet.includes(true)) return labels;
  return { ...labels, entityToPatch: labels.entityToPatch.map((patch) => (isNodeSet[patch] ? -1 : patch)) };
}
