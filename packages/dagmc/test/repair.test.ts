import { repairModel } from '@meshloom/dagmc';
import { mergeModels, meshOfModel, modelOfMesh } from '@meshloom/geom-query';
import { draftOfMesh, meshOfDraft } from '@meshloom/geom-query/models';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  ball,
  box,
  cube,
  damaged,
  DAMAGES,
  expectSizes,
  faultsOf,
  mapped,
  meshOfNamed,
  modelOfSurfaces,
  prism,
  randomOf,
  reversed,
  sizesOf,
  turn,
} from './models.ts';

const KINDS = Object.keys(DAMAGES);
/** A ball in the cavity of a block, and a tile on that block. */
const assembly = () =>
  meshOfNamed(
    ['mat:a', [...cube(-2, 2, 4), ...reversed(ball([0, 0, 0], 1))]],
    ['mat:b', ball([0, 0, 0], 1)],
    ['mat:c', box([2, -1, -1], [4, 1, 1], 2)],
  );
const meshOfSurfaces = (...surfaces) => meshOfModel(modelOfSurfaces(surfaces));
const kindsOf = ({ changes }) => [...new Set(changes.map(({ kind }) => kind))];
const pointsOf = ({ coordinates }) =>
  Array.from({ length: coordinates.length / 3 }, (_, k) => coordinates.subarray(3 * k, 3 * k + 3).join());

it('gives a sound model back as it is', () => {
  const mesh = assembly();
  const repair = repairModel(mesh);
  expect(repair).toMatchObject({ changes: [], largestMove: 0, problems: [] });
  expect(repair.mesh).toBe(mesh);
});

it.each([
  ['flip', ['flipped-triangle']],
  ['hole', ['hole']],
  ['duplicate', ['duplicate-triangle']],
  ['loose', ['weld']],
  ['junction', ['t-junction']],
  ['flat', ['flat-triangle', 't-junction']],
  ['sense', ['sense']],
])('names the change that undoes a %s', (damage, kinds) => {
  const repair = repairModel(damaged(assembly(), [damage], 1, 1e-6));
  expect([kindsOf(repair), repair.problems]).toEqual([kinds, []]);
});

it('undoes any mix of damage, adds no position, and finds nothing more the second time', () => {
  const [mesh, tolerance] = [assembly(), 1e-4];
  const property = fc.property(
    fc.array(fc.constantFrom(...KINDS), { minLength: 1, maxLength: 5 }),
    fc.nat(1e6),
    (kinds, seed) => {
      const broken = damaged(mesh, kinds, seed, 1e-5);
      const repair = repairModel(broken, { tolerance });
      expect(faultsOf(repair.mesh, 0)).toEqual([]);
      expectSizes(repair.mesh, sizesOf(mesh), 1e-4);
      expect(repair.largestMove).toBeLessThanOrEqual(tolerance);
      const known = new Set(pointsOf(broken));
      expect(pointsOf(repair.mesh).filter((point) => !known.has(point))).toEqual([]);
      expect(repairModel(repair.mesh, { tolerance }).changes).toEqual([]);
    },
  );
  fc.assert(property, { numRuns: Number(process.env.RUNS ?? 12) });
});

describe('cracks', () => {
  const [fine, coarse] = [prism(1, 0, 2, 96), prism(1, 0, 2, 37)];
  /** A cylinder whose ends are faceted otherwise than its wall. */
  const cracked = () => meshOfSurfaces({ solid: fine.wall, forward: 1 }, { solid: coarse.ends, forward: 1 });

  it('between two facetings of a circle close, by no more than the gap', () => {
    const { mesh, largestMove } = repairModel(cracked(), { tolerance: 0.004 });
    expect(faultsOf(mesh)).toEqual([]);
    expect(largestMove).toBeLessThanOrEqual(0.004);
    expectSizes(mesh, [2 * Math.PI], 2e-3);
  });

  it('that are wider than the tolerance are reported, and not bridged', () => {
    const lid = mapped(cube(0, 1).slice(0, 2), ([x, y, z]) => [x - 0.01, y, z]);
    const open = meshOfSurfaces({ solid: cube(0, 1).slice(2), forward: 1 }, { solid: lid, forward: 1 });
    expect(repairModel(open, { tolerance: 0.009 })).toMatchObject({
      largestMove: 0,
      problems: [{ kind: 'open-edge', count: 8 }],
    });
    expect(repairModel(open, { tolerance: 0.011 })).toMatchObject({ largestMove: expect.closeTo(0.01), problems: [] });
  });

  it('close in a wall that is thinner than the tolerance', () => {
    const plate = meshOfNamed(['mat:a', box([0, 0, 0], [1, 1, 1e-3], 2)]);
    const { mesh } = repairModel(damaged(plate, Array(40).fill('loose'), 3, 1e-8), { tolerance: 0.01 });
    expect(faultsOf(mesh)).toEqual([]);
    expectSizes(mesh, [1e-3], 1e-4);
  });
});

it('lays a sliver flat that a weld has folded over its neighbour', () => {
  const [[a, b, c], ...rest] = cube(0, 1);
  const toward = (share) => a.map((value, axis) => (value + c[axis]) / 2 + share * (b[axis] - (value + c[axis]) / 2));
  // The apex of the sliver along the diagonal lies just beyond that diagonal, and the sliver has come loose.
  const apex = toward(-1e-4);
  const { mesh, changes } = repairModel(
    meshOfSurfaces({ solid: [...rest, [a, b, apex], [b, c, apex], [c, a, apex]], forward: 1 }),
    { tolerance: 1e-3 },
  );
  expect(changes.map(({ kind }) => kind)).toEqual(['weld', 'folded-triangle']);
  expect(modelOfMesh(mesh).measureArea(1)).toBeCloseTo(6, 12);
});

describe('a cylinder whose ends are slivers', () => {
  const SIDES = 72;
  const { wall } = prism(5, -5, 5, SIDES);
  const [lower, upper] = [0, 2].map((corner) => wall.filter((_, k) => k % 2 === 0).map((triangle) => triangle[corner]));
  /** Cuts off every other corner, again and again, as faceters do. */
  const ears = (ring) =>
    ring.length < 3
      ? []
      : [
          ...ring.flatMap((point, k) => (k % 2 ? [[ring[k - 1], point, ring[(k + 1) % ring.length]]] : [])),
          ...ears(ring.filter((_, k) => k % 2 === 0)),
        ];
  const faces = [wall, ears(upper), reversed(ears(lower))];
  const sound = () => repairModel(meshOfSurfaces(...faces.map((solid) => ({ solid, forward: 1 })))).mesh;
  const seeds = [...Array(12).keys()];

  it('has no sliver through its wall, though all surfaces have been shaken by more than the slivers are high', () => {
    const repairs = seeds.map((seed) =>
      repairModel(damaged(sound(), Array(5).fill('crack'), seed, 0.04), { tolerance: 1 }),
    );
    expect(repairs.flatMap(({ mesh }) => faultsOf(mesh, 0))).toEqual([]);
    expect(repairs.flatMap(kindsOf)).toContain('folded-triangle');
    for (const { mesh } of repairs) expectSizes(mesh, sizesOf(sound()), 0.01);
  });

  it('goes back to its curves, where both sides of a crack have left them', () => {
    const { draft } = draftOfMesh(sound());
    const [random, count] = [randomOf(1), draft.coordinates.length / 3];
    const shaken = [0, 1, 2].flatMap(() => [...draft.coordinates].map((value) => value + 0.04 * (random() - 0.5)));
    const cracked = meshOfDraft({
      ...draft,
      coordinates: Float64Array.from([...draft.coordinates, ...shaken]),
      triangles: draft.triangles.map(
        (vertex, at) => vertex + count * (1 + draft.triangleToSurface[Math.floor(at / 3)]),
      ),
      // In no set, the old curves' edges stay beside the new ones.
      source: { ...draft.source, sets: draft.source.sets.map((set) => ({ ...set, members: new Int32Array(0) })) },
    });
    const old = cracked.cells.edge.vertices.subarray(0, 4 * SIDES);
    const edge = { vertices: cracked.cells.edge.vertices.map((_, at) => old[at % old.length]) };
    const { mesh, problems } = repairModel({ ...cracked, cells: { ...cracked.cells, edge } }, { tolerance: 0.1 });
    expect(problems).toEqual([]);
    expectSizes(mesh, sizesOf(sound()), 1e-12);
  });

  it('is sealed after any damage, though the tolerance spans its triangles', () => {
    const repairs = seeds.map((seed) => repairModel(damaged(sound(), KINDS, seed, 1e-4), { tolerance: 1 }));
    expect(repairs.flatMap(({ mesh }) => faultsOf(mesh, 0))).toEqual([]);
    for (const { mesh } of repairs) expectSizes(mesh, sizesOf(sound()), 1e-4);
  });

  it('gets a sliver back that an end has lost, and is not pulled shut', () => {
    const solids = faces.with(1, faces[1].toSpliced(SIDES / 2, 1));
    const repair = repairModel(meshOfSurfaces(...solids.map((solid) => ({ solid, forward: 1 }))), { tolerance: 1 });
    expect([kindsOf(repair).sort(), repair.largestMove, repair.problems]).toEqual([['hole', 'weld'], 0, []]);
  });
});

it('leaves bodies as they are that truly cross', () => {
  const mesh = meshOfSurfaces({ solid: [...ball([0, 0, 0], 1), ...ball([0.9, 0.2, 0.1], 1)], forward: 1 });
  expect(repairModel(mesh, { tolerance: 1 })).toMatchObject({
    largestMove: 0,
    problems: [{ kind: 'self-intersection' }],
  });
});

describe('holes', () => {
  it('across an edge of a box keep that edge', () => {
    const solid = cube(0, 1);
    const isOnEdge = (triangle) => triangle.filter(([x, y]) => x === 0 && y === 0).length === 2;
    expectSizes(
      repairModel(meshOfSurfaces({ solid: solid.filter((triangle) => !isOnEdge(triangle)), forward: 1 })).mesh,
      [1],
    );
  });

  it('that are a whole face or a cap stay open', () => {
    for (const solid of [
      cube(0, 1).slice(2),
      ball([0, 0, 0], 1).filter((corners) => corners.some(([, , z]) => z < 0.8)),
    ]) {
      expect(repairModel(meshOfSurfaces({ solid, forward: 1 })).problems).toMatchObject([{ kind: 'open-edge' }]);
    }
  });
});

describe('senses', () => {
  const shared = (mesh) => modelOfMesh(mesh).surfaces.map(({ forward, reverse }) => [forward.id, reverse.id]);

  it('come back from the links to parents', () => {
    const mesh = assembly();
    const { mesh: mended } = repairModel({ ...mesh, tags: mesh.tags.filter(({ name }) => name !== 'GEOM_SENSE_2') });
    expect(shared(mended)).toEqual(shared(mesh));
  });

  it.each([
    ['has lost one volume', { reverse: -1 }],
    ['has lost both', { forward: -1, reverse: -1 }],
    ['names one volume twice', { reverse: 0 }],
  ])('come back for a shared surface that %s', (_, change) => {
    const { draft } = draftOfMesh(assembly());
    const tile = draft.surfaces.findIndex(({ reverse }) => reverse === 2);
    const { mesh, problems } = repairModel(
      meshOfDraft({ ...draft, surfaces: draft.surfaces.with(tile, { ...draft.surfaces[tile], ...change }) }),
    );
    expect([problems, shared(mesh)]).toEqual([[], shared(assembly())]);
  });
});

describe('volumes that touch', () => {
  const merged = (...solids) => mergeModels(solids.map((solid) => meshOfNamed(['mat:a', solid])));
  const sharedArea = (mesh) => {
    const model = modelOfMesh(mesh);
    return model.surfaces.reduce(
      (sum, one) => sum + (one.forward.isComplement || one.reverse.isComplement ? 0 : model.measureArea(one)),
      0,
    );
  };

  it.each([1, 3])('in a whole face share it, with %i divisions on one side', (divisions) => {
    const { mesh } = repairModel(
      merged(...[cube(0, 1), box([1, 0, 0], [2, 1, 1], divisions)].map((solid) => mapped(solid, turn(0.3, 0.7)))),
    );
    expect([faultsOf(mesh), sharedArea(mesh)]).toEqual([[], expect.closeTo(1, 9)]);
    expectSizes(mesh, [1, 1]);
  });

  it('in a curved face share the finer faceting, if the tolerance covers both', () => {
    const apart = merged([...cube(-2, 2), ...reversed(ball([0, 0, 0], 1, 5))], ball([0, 0, 0], 1, 8));
    expect(repairModel(apart).problems).toMatchObject([{ kind: 'overlap' }]);
    const { mesh, problems } = repairModel(apart, { tolerance: 0.05 });
    expect(problems).toEqual([]);
    expectSizes(mesh, [64 - sizesOf(apart)[1], sizesOf(apart)[1]]);
  });

  it('in some triangles of a larger face share those, though each side has been rounded otherwise', () => {
    const shaken = mapped(box([2, 0, 0], [3, 1, 1]), ([x, y, z]) => [x + 1e-5 * (y - z), y + 1e-5 * z, z]);
    const { mesh } = repairModel(merged(cube(0, 2, 2), shaken));
    expect([faultsOf(mesh), sharedArea(mesh)]).toEqual([[], expect.closeTo(1, 4)]);
  });

  it('keep a narrow gap, unless a tolerance is given', () => {
    const apart = merged(cube(0, 1), box([1 + 1e-5, 0, 0], [2, 1, 1]));
    expect([repairModel(apart), repairModel(apart, { tolerance: 1e-4 })].map(({ mesh }) => sharedArea(mesh))).toEqual([
      0, 1,
    ]);
  });

  it('in a part of a face share exactly that, once imprinted', () => {
    const span = fc
      .uniqueArray(fc.integer({ min: -2, max: 12 }), { minLength: 2, maxLength: 2 })
      .map((ends) => ends.sort((a, b) => a - b));
    const property = fc.property(
      span,
      span,
      fc.integer({ min: 1, max: 3 }),
      fc.boolean(),
      (xs, ys, divisions, isTurned) => {
        const solids = [cube(0, 10, 2), box([xs[0], ys[0], 10], [xs[1], ys[1], 12], divisions)];
        const apart = merged(...solids.map((solid) => (isTurned ? mapped(solid, turn(0.3, 0.7)) : solid)));
        const common = ([low, high]) => Math.max(0, Math.min(high, 10) - Math.max(low, 0));
        const { mesh } = repairModel(apart, { imprint: true });
        expect([faultsOf(mesh, 0), sharedArea(mesh)]).toEqual([[], expect.closeTo(common(xs) * common(ys), 7)]);
        expectSizes(mesh, sizesOf(apart));
      },
    );
    fc.assert(property, { numRuns: Number(process.env.RUNS ?? 12) });
  });
});
