import { countOf, type EntitySet, firstOf, type Mesh, SHAPES } from '@meshloom/mesh-core';
import { concatenate, gather, listAt, type Lists, maxOf, sequence } from '@meshloom/mesh-core/arrays';
import { diagonalOf, emptyBounds, widenBounds } from '@meshloom/mesh-core/geometry';
import { blocksOf, byShape, ALL_KINDS, CELL_SHAPES, cellVertices, requireLinear } from '@meshloom/mesh-core/mesh';
import { findUnmarked, invert, listGroups, marked, pickRows, shiftWithin } from '../kernel/index-maps.js';
import type { FacetedModel } from '../model/faceted-model.js';
import { sourceOfModel } from '../model/model-of-mesh.js';
import { setNumbers, setTexts, setValues } from '../model/set-values.js';
import { carryOver } from './carry-over.js';
import { draftOfModel, type ModelDraft } from './draft.js';
import { CATEGORIES, encodeText, setsWithTag, statedTolerance, TOLERANCE_TAGS, withSetRows } from './set-tags.js';
import { type Curve, traceCurves } from './trace-curves.js';

const NO_MESH: Mesh = { coordinates: new Float64Array(0), cells: {}, tags: [], sets: [] };
const [POINT, CURVE, SURFACE, VOLUME, GROUP] = CATEGORIES.keys();
/** Stands for an unknown tolerance. `make_watertight` removes curves that are shorter than it. */
const LEAST_TOLERANCE = 1e-6;

/** The position among the new mesh's sets of each part of a draft. -1 for a surface that is left out. */
interface SetPlan {
  readonly newToOld: Int32Array;
  readonly surfaces: readonly number[];
  readonly volumes: readonly number[];
  readonly groups: readonly number[];
  readonly curves: readonly number[];
  /** By vertex of the draft. */
  readonly points: ReadonlyMap<number, number>;
  /** The one set that states the tolerances. */
  readonly tolerances: number;
}

/** Where the parts of a draft are among the new mesh's entities. */
interface Numbering {
  readonly vertexOldToNew: Int32Array;
  readonly surfaceToTriangles: Lists;
  readonly firstCurveEdge: number;
  readonly firstTriangle: number;
  readonly firstSet: number;
}

/**
 * The mesh of a model, with all that DAGMC's programs look for. A model from `modelOfMesh` gives its own mesh back, so
 * that curves, tags and other sets are not lost.
 */
export function meshOfModel(model: FacetedModel): Mesh {
  return sourceOfModel(model) ?? meshOfDraft(draftOfModel(model));
}

/** Gives each volume, surface and group its set, and traces curves and points anew. */
export function meshOfDraft(draft: ModelDraft): Mesh {
  const { source = NO_MESH } = draft;
  requireLinear(source);
  const { curves, edges } = traceCurves(draft);
  const surfaceToTriangles = listGroups(draft.triangleToSurface, draft.surfaces.length);
  const plan = planSets(draft, source, curves, surfaceToTriangles);
  const isReplaced = markReplaced(draft, source);
  const kept = byShape(ALL_KINDS, (kind) => {
    const first = firstOf(source, kind);
    return kind === 'set' ? plan.newToOld : findUnmarked(isReplaced.subarray(first, first + countOf(source, kind)));
  });
  const added: Partial<Record<string, Int32Array>> = { edge: edges, triangle: draft.triangles };
  const corners = CELL_SHAPES.filter((shape) => kept[shape].length > 0 || added[shape]?.length).map((shape) => {
    const old = pickRows(cellVertices(source, shape), kept[shape], SHAPES[shape].corners);
    return [shape, added[shape] ? concatenate([old, added[shape]]) : old] as const;
  });
  const vertices = chooseVertices(
    draft,
    source,
    isReplaced,
    corners.map(([, used]) => used),
  );
  const vertexOldToNew = invert(vertices, draft.coordinates.length / 3);
  const cells = Object.fromEntries(corners.map(([shape, old]) => [shape, { vertices: pickRows(vertexOldToNew, old) }]));
  const { triangleToSource = new Int32Array(draft.triangles.length / 3).fill(-1) } = draft;
  const first = firstOf(source, 'triangle');
  const triangleToOld = shiftWithin(triangleToSource, first, first + countOf(source, 'triangle'), -first);
  const newToOld = {
    ...kept,
    vertex: shiftWithin(vertices, 0, countOf(source, 'vertex'), 0),
    edge: concatenate([kept.edge, new Int32Array(edges.length / 2).fill(-1)]),
    triangle: concatenate([kept.triangle, triangleToOld]),
  };
  const inherited = carryOver(source, newToOld, new Set(plan.surfaces));
  const mesh: Mesh = { coordinates: pickRows(draft.coordinates, vertices, 3), cells, ...inherited };
  const numbering = {
    vertexOldToNew,
    surfaceToTriangles,
    firstCurveEdge: firstOf(mesh, 'edge') + kept.edge.length,
    firstTriangle: firstOf(mesh, 'triangle') + kept.triangle.length,
    firstSet: firstOf(mesh, 'set'),
  };
  const filled = { ...mesh, sets: fillSets(mesh.sets, draft, curves, plan, numbering) };
  return withTolerances(labelSets(filled, draft, curves, plan, numbering.firstSet), draft, plan.tolerances);
}

/** The source's sets keep their order, but for its curves and points, and the entities that the draft no longer has. */
function planSets(draft: ModelDraft, source: Mesh, curves: readonly Curve[], { offsets }: Lists): SetPlan {
  const stays = draft.surfaces.map(
    ({ forward, reverse }, k) => offsets[k] < offsets[k + 1] || forward >= 0 || reverse >= 0,
  );
  const used = new Set(
    [...draft.surfaces.filter((_, k) => stays[k]), ...draft.volumes, ...draft.groups].map(({ set }) => set),
  );
  const [dimensionOf, categoryOf] = [setNumbers(source, 'GEOM_DIMENSION'), setTexts(source, 'CATEGORY')];
  const isForeign = (set: number): boolean => (dimensionOf(set) ?? -1) < 0 && categoryOf(set) !== 'Group';
  const newToOld = [...source.sets.keys()].filter((set) => used.has(set) || isForeign(set));
  const oldToNew = new Map(newToOld.map((old, set) => [old, set]));
  const place = ({ set = -1 }: { readonly set?: number }): number => oldToNew.get(set) ?? newToOld.push(-1) - 1;
  const ends = new Set(curves.flatMap(({ vertices }) => [vertices[0], vertices[vertices.length - 1]]));
  const places = {
    surfaces: draft.surfaces.map((surface, k) => (stays[k] ? place(surface) : -1)),
    volumes: draft.volumes.map(place),
    groups: draft.groups.map(place),
    curves: curves.map(() => place({})),
    points: new Map(Array.from(ends, (vertex) => [vertex, place({})])),
    tolerances: place({ set: setsWithTag(source, 'FACETING_TOL').find(isForeign) }),
  };
  return { ...places, newToOld: Int32Array.from(newToOld) };
}

/** By entity number: the members of points, curves and surfaces, and the triangles that the draft has taken over. */
function markReplaced({ triangleToSource = new Int32Array(0) }: ModelDraft, source: Mesh): Uint8Array {
  const dimensionOf = setNumbers(source, 'GEOM_DIMENSION');
  const isBelowVolumes = (dimension = -1): boolean => dimension >= POINT && dimension <= SURFACE;
  const members = source.sets.filter((_, set) => isBelowVolumes(dimensionOf(set))).map((set) => set.members);
  const isMember = marked(new Uint8Array(firstOf(source, 'set')), members, 1, firstOf(source, 'tet'));
  return marked(isMember, [triangleToSource], 1, firstOf(source, 'quad'));
}

/** Those that the new cells use, and those of the source that had nothing to do with its geometry. */
function chooseVertices(
  draft: ModelDraft,
  source: Mesh,
  isReplaced: Uint8Array,
  used: readonly Int32Array[],
): Int32Array {
  const isLeftOut = new Uint8Array(draft.coordinates.length / 3).fill(1);
  isLeftOut.set(isReplaced.subarray(0, countOf(source, 'vertex')));
  const oldCorners = blocksOf(source, CELL_SHAPES).map(({ vertices }) => vertices);
  return findUnmarked(marked(marked(isLeftOut, oldCorners, 1), used, 0));
}

function fillSets(
  inherited: readonly EntitySet[],
  draft: ModelDraft,
  curves: readonly Curve[],
  plan: SetPlan,
  { vertexOldToNew, surfaceToTriangles, firstCurveEdge, firstTriangle, firstSet }: Numbering,
): EntitySet[] {
  const sets = [...inherited];
  const change = (set: number, changes: Partial<EntitySet>): void => void (sets[set] = { ...sets[set], ...changes });
  const isGeometry = new Set([...plan.surfaces, ...plan.volumes]);
  const linksOf = (kind: 'children' | 'parents'): number[][] =>
    inherited.map((set, k) => [...(set[kind] ?? [])].filter((other) => !isGeometry.has(k) || !isGeometry.has(other)));
  const [children, parents] = [linksOf('children'), linksOf('parents')];
  const link = (parent: number, child: number): void =>
    void [children[parent].push(child), parents[child].push(parent)];

  const triangles = { ...surfaceToTriangles, items: shiftWithin(surfaceToTriangles.items, 0, firstSet, firstTriangle) };
  draft.surfaces.forEach(({ forward, reverse }, surface) => {
    const set = plan.surfaces[surface];
    if (set < 0) return;
    change(set, { members: listAt(triangles, surface).slice() });
    for (const volume of new Set([forward, reverse])) if (volume >= 0) link(plan.volumes[volume], set);
  });
  let nextEdge = firstCurveEdge;
  curves.forEach(({ vertices, surfaces }, curve) => {
    const [set, edges] = [plan.curves[curve], sequence(vertices.length - 1, nextEdge)];
    nextEdge += edges.length;
    change(set, { members: concatenate([gather(vertexOldToNew, vertices), edges]), isOrdered: true });
    for (const surface of surfaces) link(plan.surfaces[surface], set);
    for (const end of new Set([vertices[0], vertices[edges.length]])) link(set, plan.points.get(end) as number);
  });
  for (const [vertex, set] of plan.points) change(set, { members: Int32Array.of(vertexOldToNew[vertex]) });
  draft.groups.forEach(({ names, volumes, surfaces }, group) => {
    const set = plan.groups[group];
    const own = [
      ...volumes.map((volume) => plan.volumes[volume]),
      ...surfaces.map((surface) => plan.surfaces[surface]),
    ];
    const others = sets[set].members.filter((member) => !isGeometry.has(member - firstSet));
    const members = new Set([...others, ...own.filter((member) => member >= 0).map((member) => firstSet + member)]);
    change(set, { name: names[0] ?? '', members: Int32Array.from(members).sort() });
  });
  const listed = (links: number[]): Int32Array | undefined => (links.length > 0 ? Int32Array.from(links) : undefined);
  return sets.map((set, k) => ({ ...set, children: listed(children[k]), parents: listed(parents[k]) }));
}

type Rows = (ArrayLike<number> | undefined)[];

function labelSets(mesh: Mesh, draft: ModelDraft, curves: readonly Curve[], plan: SetPlan, firstSet: number): Mesh {
  const tags = new Map<string, Rows>();
  const store = (set: number, name: string, value: ArrayLike<number>): void => {
    if (!tags.has(name)) tags.set(name, rowsOf(mesh, name));
    (tags.get(name) as Rows)[set] = value;
  };
  const categories = CATEGORIES.map(encodeText);
  const label = (set: number, dimension: number, id: number): void => {
    store(set, 'GEOM_DIMENSION', [dimension]);
    store(set, 'CATEGORY', categories[dimension]);
    store(set, 'GLOBAL_ID', [id]);
  };
  draft.volumes.forEach(({ id }, volume) => label(plan.volumes[volume], VOLUME, id));
  draft.surfaces.forEach(({ id, forward, reverse }, surface) => {
    if (plan.surfaces[surface] < 0) return;
    label(plan.surfaces[surface], SURFACE, id);
    const senses = [forward, reverse].map((volume) => (volume < 0 ? -1 : firstSet + plan.volumes[volume]));
    store(plan.surfaces[surface], 'GEOM_SENSE_2', senses);
  });
  let highestGroupId = Math.max(0, maxOf(draft.groups.map(({ id = 0 }) => id)));
  draft.groups.forEach(({ id, names }, group) => {
    label(plan.groups[group], GROUP, id ?? ++highestGroupId);
    names.forEach((name, k) => store(plan.groups[group], k === 0 ? 'NAME' : `EXTRA_NAME${k - 1}`, encodeText(name)));
  });
  curves.forEach(({ surfaces, senses }, curve) => {
    label(plan.curves[curve], CURVE, curve + 1);
    store(
      plan.curves[curve],
      'GEOM_SENSE_N_ENTS',
      surfaces.map((surface) => firstSet + plan.surfaces[surface]),
    );
    store(plan.curves[curve], 'GEOM_SENSE_N_SENSES', senses);
  });
  [...plan.points.values()].forEach((set, point) => label(set, POINT, point + 1));
  return [...tags].reduce((labelled, [name, rows]) => withSetRows(labelled, name, rows), mesh);
}

function rowsOf(mesh: Mesh, name: string): Rows {
  const [rows, valueOf] = [new Array(mesh.sets.length).fill(undefined) as Rows, setValues(mesh, name)];
  for (const set of setsWithTag(mesh, name)) rows[set] = valueOf(set);
  return rows;
}

/** `make_watertight` wants them on exactly one set. */
function withTolerances(mesh: Mesh, { source = NO_MESH, facetingTolerance }: ModelDraft, holder: number): Mesh {
  const unknown = (): number => {
    const size = diagonalOf(widenBounds(emptyBounds(), mesh.coordinates));
    return LEAST_TOLERANCE * (size > 0 ? Math.min(1, size) : 1);
  };
  return TOLERANCE_TAGS.reduce((tagged, name, k) => {
    const value = (k === 0 ? facetingTolerance : undefined) ?? statedTolerance(source, name) ?? unknown();
    return withSetRows(
      tagged,
      name,
      mesh.sets.map((_, set) => (set === holder ? [value] : undefined)),
    );
  }, mesh);
}
