import { createAnalyticModel } from '@meshloom/gmi';
import { countOf, findTag, firstOf, generateBox, groupsOf, withGroups, withTag } from '@meshloom/mesh-core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  cellsOf,
  facesOf,
  keyOf,
  meanOf,
  pointOf,
  rowsOf,
  solidsOf,
  sum,
  volumeOf,
} from '../../../tools/test/brute-force.ts';
import { boxEntityOf, entitiesOf, mixedBox, mixedBoxes } from '../../../tools/test/mixed-box.ts';
import { adaptMesh, adaptMeshInParallel } from '../dist/index.js';
import {
  areaOfGroup,
  cellsOfGroup,
  expectValid,
  groupedBox,
  metricAt,
  moved,
  placesOf,
  quarterTube,
  volumeOfMesh,
} from './meshes.ts';

const adapt = (mesh, sizesAt, options = {}) => adaptMesh(mesh, metricAt(mesh, sizesAt), options);
const adaptInParts = (mesh, sizesAt, options) => adaptMeshInParallel(mesh, metricAt(mesh, sizesAt), options);
const layer = (x, y, z) => [0.25, 0.25, 0.02 + 0.3 * z];
const pointsOf = (mesh, cells) => [...new Set(cells.flat())].map((vertex) => pointOf(mesh, vertex));
const centreOf = (mesh, vertices) => meanOf(vertices.map((vertex) => pointOf(mesh, vertex)));
const entitiesWhere = (mesh, shape, passes) =>
  Int32Array.from(
    cellsOf(mesh, shape).flatMap((cell, index) =>
      passes(cell.map((vertex) => pointOf(mesh, vertex))) ? [firstOf(mesh, shape) + index] : [],
    ),
  );

/** Also stores the inner faces whose corners all pass a test. */
function withInnerFaces(mesh, passes) {
  const faces = new Map(
    solidsOf(mesh)
      .flatMap(facesOf)
      .filter((face) => face.every((vertex) => passes(...pointOf(mesh, vertex))))
      .map((face) => [keyOf(face), face]),
  );
  for (const face of cellsOf(mesh, 'triangle')) faces.delete(keyOf(face));
  const vertices = Int32Array.from([...mesh.cells.triangle.vertices, ...[...faces.values()].flat()]);
  return { coordinates: mesh.coordinates, cells: { triangle: { vertices }, tet: mesh.cells.tet }, tags: [], sets: [] };
}

describe('adaptMesh', () => {
  it('gives unit edges and good tets, as many as it predicts', () => {
    const { mesh, before, after, predictedTets } = adapt(groupedBox([4, 4, 4]), (x, y, z) =>
      layer(x, y, z).map((size) => size / 2),
    );
    expectValid(mesh);
    expect(before.unitShare).toBeLessThan(0.1);
    expect(after.unitShare).toBeGreaterThan(0.995);
    expect(after.leastQuality).toBeGreaterThan(0.5);
    expect(after.meanQuality).toBeGreaterThan(0.88);
    expect(Math.abs(countOf(mesh, 'tet') / predictedTets - 1)).toBeLessThan(0.1);
    for (let side = 0; side < 6; side++) {
      expect(areaOfGroup(mesh, side + 1)).toBeCloseTo(1, 12);
      expect(new Set(pointsOf(mesh, cellsOfGroup(mesh, 2, side + 1)).map((point) => point[side >> 1]))).toEqual(
        new Set([side % 2]),
      );
    }
  });

  it('coarsens a box down to its corners', () => {
    const { mesh } = adapt(groupedBox([6, 6, 6]), () => 10);
    expectValid(mesh);
    expect(countOf(mesh, 'vertex')).toBeLessThan(12);
    expect(volumeOfMesh(mesh)).toBeCloseTo(1, 12);
  });

  it('finds sharp edges in a mesh that stores no faces', () => {
    const { coordinates, cells } = generateBox({ divisions: [3, 3, 3] });
    const { mesh } = adapt({ coordinates, cells: { tet: cells.tet }, tags: [], sets: [] }, layer);
    expect(Object.keys(mesh.cells)).toEqual(['tet']);
    expect(volumeOfMesh(mesh)).toBeCloseTo(1, 12);
  });

  it('keeps the classification, and all solids but tets, under any metric and in any parts', async () => {
    const size = fc.double({ min: 0.25, max: 4, noNaN: true });
    await fc.assert(
      fc.asyncProperty(
        mixedBoxes.filter(({ kind }) => kind !== 'hexes'),
        fc.tuple(size, size, size),
        fc.constantFrom(100, 1e5),
        async (box, sizes, pieceSize) => {
          const input = mixedBox(box);
          fc.pre(countOf(input, 'tet') > 0);
          const { mesh } = await adaptInParts(input, (x) => sizes.map((own) => own * (1 + x / 3)), { pieceSize });
          expectValid(mesh);
          expect(volumeOfMesh(mesh)).toBeCloseTo(6, 10);
          for (const shape of ['wedge', 'pyramid', 'hex', 'quad'])
            expect(placesOf(mesh, cellsOf(mesh, shape))).toEqual(placesOf(input, cellsOf(input, shape)));
          const onBox = entitiesOf(mesh).map((vertices) =>
            boxEntityOf(vertices.map((vertex) => pointOf(mesh, vertex))),
          );
          expect([...mesh.classification.entityToModel].slice(0, firstOf(mesh, 'tet'))).toEqual(
            onBox.slice(0, firstOf(mesh, 'tet')),
          );
        },
      ),
    );
  });

  it.each([1e5, 400])('keeps an interface, a baffle, a wire and a point, in parts of %d', async (pieceSize) => {
    const box = withInnerFaces(
      generateBox({ divisions: [4, 4, 4] }),
      (x, y, z) => x === 0.5 || (x === 0.25 && Math.abs(y - 0.5) < 0.3 && z < 0.6),
    );
    const vertexAt = (...place) => rowsOf(box.coordinates, 3).findIndex((point) => point.join() === place.join());
    const wire = [0.25, 0.5, 0.5, 0.75].map((z) => vertexAt(0.75, 0.5, z));
    const bare = { ...box, cells: { ...box.cells, edge: { vertices: Int32Array.from(wire) } } };
    const input = withGroups(bare, [
      { dimension: 0, id: 1, name: 'probe', members: Int32Array.of(vertexAt(0.75, 0.25, 0.25)) },
      { dimension: 1, id: 1, name: 'wire', members: entitiesWhere(bare, 'edge', () => true) },
      {
        dimension: 2,
        id: 7,
        name: 'interface',
        members: entitiesWhere(bare, 'triangle', (points) => points.every(([x]) => x === 0.5)),
      },
      {
        dimension: 2,
        id: 8,
        name: 'baffle',
        members: entitiesWhere(bare, 'triangle', (points) => points.every(([x]) => x === 0.25)),
      },
      { dimension: 3, id: 1, name: 'fluid', members: entitiesWhere(bare, 'tet', (points) => meanOf(points)[0] < 0.5) },
      { dimension: 3, id: 2, name: 'solid', members: entitiesWhere(bare, 'tet', (points) => meanOf(points)[0] > 0.5) },
    ]);
    const fine = (await adaptInParts(input, () => 0.13, { pieceSize })).mesh;
    for (const mesh of [fine, (await adaptInParts(fine, () => 0.45, { pieceSize })).mesh]) {
      expectValid(mesh);
      expect(groupsOf(mesh).map(({ name }) => name)).toEqual([
        'probe',
        'wire',
        'interface',
        'baffle',
        'fluid',
        'solid',
      ]);
      expect([areaOfGroup(mesh, 7), areaOfGroup(mesh, 8)]).toEqual([expect.closeTo(1, 12), expect.closeTo(0.25, 12)]);
      expect(sum(cellsOfGroup(mesh, 3, 1).map((vertices) => volumeOf(mesh, { shape: 'tet', vertices })))).toBeCloseTo(
        0.5,
        12,
      );
      expect([...groupsOf(mesh)[0].members].map((vertex) => pointOf(mesh, vertex))).toEqual([[0.75, 0.25, 0.25]]);
      const edges = cellsOfGroup(mesh, 1, 1);
      expect(sum(edges.map(([a, b]) => Math.abs(pointOf(mesh, a)[2] - pointOf(mesh, b)[2])))).toBeCloseTo(0.5, 12);
      expect(
        edges.every((edge) => cellsOf(mesh, 'tet').some((tet) => edge.every((vertex) => tet.includes(vertex)))),
      ).toBe(true);
    }
    expect(cellsOfGroup(fine, 1, 1).length).toBeGreaterThan(2);
    expect(cellsOfGroup(fine, 2, 8).length).toBeGreaterThan(20);
  });

  it('leaves a kept group as it is, and names the groups if there is none', () => {
    const input = groupedBox([3, 3, 3]);
    const { mesh } = adapt(input, () => 0.15, { keep: [1] });
    expectValid(mesh);
    expect(placesOf(mesh, cellsOfGroup(mesh, 2, 1))).toEqual(placesOf(input, cellsOfGroup(input, 2, 1)));
    expect(cellsOfGroup(mesh, 2, 2).length).toBeGreaterThan(60);
    expect(adapt(input, () => 0.15, { keep: ['region:1'] }).mesh.cells.tet).toEqual(input.cells.tet);
    expect(() => adapt(input, () => 0.15, { keep: ['inlet'] })).toThrow(/no group "inlet".*face:1, face:2/s);
  });

  it('keeps a set of vertices on the surface that it covers', () => {
    const box = groupedBox([4, 4, 4]);
    const inSet = (mesh) =>
      rowsOf(mesh.coordinates, 3).flatMap(([x, , z], vertex) => (z === 0 && x <= 0.5 ? [vertex] : []));
    const input = { ...box, sets: [{ name: 'clamp', members: Int32Array.from(inSet(box)) }] };
    const { mesh } = adapt(input, () => 0.14);
    expect([...mesh.sets[0].members].sort((a, b) => a - b)).toEqual(inSet(mesh));
    expect(mesh.sets[0].members.length).toBeGreaterThan(30);
  });

  it('interpolates fields from the input, and gives walls the values of walls alone', () => {
    let input = quarterTube([3, 6, 3]);
    const onVertices = (name, valueAt) => ({
      name,
      components: 1,
      columns: { vertex: { values: Float64Array.from(rowsOf(input.coordinates, 3), (point) => valueAt(...point)) } },
    });
    input = withTag(
      input,
      onVertices('height', (x, y, z) => 3 * z + 1),
    );
    input = withTag(
      input,
      onVertices('speed', (x, y) => (Math.abs(Math.hypot(x, y) - 1.5) > 0.49 ? 0 : 1)),
    );
    input = withTag(input, {
      name: 'floor',
      components: 1,
      columns: {
        tet: { values: Int32Array.from(cellsOf(input, 'tet'), (tet) => Math.floor(3 * centreOf(input, tet)[2])) },
      },
    });
    const { mesh } = adapt(input, () => 0.17);
    const [height, speed] = ['height', 'speed'].map((name) => findTag(mesh, name).columns.vertex.values);
    rowsOf(mesh.coordinates, 3).forEach(([x, y, z], vertex) => {
      if (Math.hypot(x, y) < 1.97) expect(height[vertex]).toBeCloseTo(3 * z + 1, 9);
    });
    expect(
      new Set([1, 2].flatMap((wall) => cellsOfGroup(mesh, 2, wall).flat()).map((vertex) => speed[vertex])),
    ).toEqual(new Set([0]));
    expect([...findTag(mesh, 'floor').columns.tet.values]).toEqual(
      cellsOf(mesh, 'tet').map((tet) => Math.floor(3 * centreOf(mesh, tet)[2])),
    );
  });

  it.each([1e-9, 1e9])('does the same at the scale %d, far from the origin', (scale) => {
    const box = groupedBox([3, 3, 3]);
    const far = moved(box, (...point) => point.map((value) => scale * (value + 1e4)));
    const { mesh, after } = adaptMesh(
      far,
      metricAt(box, (...point) => layer(...point).map((size) => scale * size)),
    );
    expectValid(moved(mesh, (...point) => point.map((value) => value / scale - 1e4)));
    expect(Math.abs(after.tets / adapt(box, layer).after.tets - 1)).toBeLessThan(0.05);
    expect(after.unitShare).toBeGreaterThan(0.98);
  });

  it('gives a valid mesh and a warning for a metric that no mesh can meet', () => {
    const [input, warnings] = [groupedBox([4, 4, 4]), []];
    let flip = 0;
    const { mesh } = adapt(input, () => [0, 1, 2].map((axis) => (axis === flip++ % 7 ? 1e-3 : 30)), {
      onWarning: (message) => warnings.push(message),
    });
    expectValid(mesh);
    expect(volumeOfMesh(mesh)).toBeCloseTo(1, 10);
    expect(warnings).toEqual([expect.stringContaining('meets the metric only in part')]);
  });

  it('stretches cells 30,000-fold in one call', () => {
    const { after, predictedTets } = adapt(groupedBox([3, 3, 3]), (x, y, z) => [1, 1, 3e-5 + 0.4 * z], { effort: 0.5 });
    expect(after.tets / predictedTets).toBeLessThan(2);
    expect(after.unitShare).toBeGreaterThan(0.9);
    expect(after.leastQuality).toBeGreaterThan(0.3);
  });

  it('mends inverted tets', () => {
    const input = moved(groupedBox([4, 4, 4]), (...point) =>
      point.every((value) => value === 0.5) ? [0.8, 0.55, 0.45] : point,
    );
    expect(solidsOf(input).some((solid) => volumeOf(input, solid) < 0)).toBe(true);
    expectValid(adapt(input, () => 0.25).mesh);
  });

  it('names the vertex of a tensor that is not positive definite', () => {
    const input = groupedBox([1, 1, 1]);
    const metric = metricAt(input, () => 1);
    metric[6 * 7 + 1] = 2;
    expect(() => adaptMesh(input, metric)).toThrow(
      /vertex 8 \(counted from 1\), at \(1, 1, 1\), is not positive definite/,
    );
  });
});

describe('curved surfaces', () => {
  const offWalls = (mesh) =>
    Math.max(
      ...[1, 2].flatMap((wall) =>
        pointsOf(mesh, cellsOfGroup(mesh, 2, wall)).map(([x, y]) => Math.abs(Math.hypot(x, y) - wall)),
      ),
    );

  it('stay on a cylinder that the mesh shows, however coarse the metric', async () => {
    const fine = (await adaptInParts(quarterTube([2, 6, 2]), () => 0.15, { pieceSize: 2000 })).mesh;
    const coarse = adapt(fine, () => 5).mesh;
    for (const mesh of [fine, coarse]) expectValid(mesh);
    expect(Math.max(offWalls(fine), offWalls(coarse))).toBeLessThan(1e-12);
    expect(countOf(coarse, 'tet')).toBeLessThan(countOf(fine, 'tet') / 10);
    expect(volumeOfMesh(coarse) / (0.75 * Math.PI)).toBeGreaterThan(0.97);
  });

  it('follow the smooth surface through the vertices of any other shape', () => {
    const heightAt = (x, y) => 1 + 0.1 * Math.sin(3 * x) * Math.cos(2 * y);
    const input = moved(groupedBox([6, 6, 3]), (x, y, z) => [x, y, z * heightAt(x, y)]);
    const { mesh, after } = adapt(input, () => 0.11);
    expectValid(mesh);
    expect(after.unitShare).toBeGreaterThan(0.99);
    // The input's facets lie up to 6e-3 from it.
    expect(
      Math.max(...pointsOf(mesh, cellsOfGroup(mesh, 2, 6)).map(([x, y, z]) => Math.abs(z - heightAt(x, y)))),
    ).toBeLessThan(1.5e-3);
  });

  it('follow a geometry that the mesh is too coarse to show', async () => {
    const faces = [1, 2].map((radius) => ({
      tag: radius,
      surface: { type: 'cylinder', origin: [0, 0, 0], axis: [0, 0, 1], radius, vRange: [0, 1] },
    }));
    const input = quarterTube([1, 2, 1]);
    const options = { geometry: createAnalyticModel({ faces }), featureAngle: 50, pieceSize: 1000 };
    const { mesh } = await adaptMeshInParallel(
      input,
      metricAt(input, () => 0.2),
      { ...options, threads: 2 },
    );
    expectValid(mesh);
    expect(offWalls(mesh)).toBeLessThan(1e-12);
    expect(mesh).toEqual((await adaptInParts(input, () => 0.2, options)).mesh);
  });
});

describe('periodic faces', () => {
  const rounded = (mesh, id, move = (...point) => point) =>
    cellsOfGroup(mesh, 2, id)
      .map((face) =>
        face
          .map((vertex) =>
            move(...pointOf(mesh, vertex))
              .map((value) => (value + 0.1234567).toFixed(9))
              .join(),
          )
          .sort()
          .join(' '),
      )
      .sort();

  it.each([1e5, 500])(
    'stay matched along three axes under a metric that is not periodic, in parts of %d',
    async (pieceSize) => {
      const options = { periodic: ['x', 'y', 'z'], pieceSize };
      const fine = await adaptInParts(groupedBox([3, 3, 3]), (x, y) => 0.11 + 0.1 * x * y, options);
      const coarse = await adaptInParts(fine.mesh, () => 0.3, options);
      for (const { mesh, after } of [fine, coarse]) {
        expectValid(mesh);
        expect(after.unitShare).toBeGreaterThan(0.97);
        for (const axis of [0, 1, 2])
          expect(rounded(mesh, 2 * axis + 1, (...point) => point.with(axis, 1))).toEqual(rounded(mesh, 2 * axis + 2));
      }
      expect(cellsOfGroup(fine.mesh, 2, 1).length).toBeGreaterThan(4 * cellsOfGroup(coarse.mesh, 2, 1).length);
    },
  );

  it.each([true, false])('stay matched and linked under a rotation (matrix given: %s)', async (hasMatrix) => {
    const tube = quarterTube([2, 6, 2]);
    const points = rowsOf(tube.coordinates, 3);
    const turn = (x, y, z) => [-y, x, z];
    const slaveOf = (master) =>
      points.findIndex((point) => turn(...points[master]).every((value, axis) => Math.abs(value - point[axis]) < 1e-9));
    const pairs = Int32Array.from(
      [...new Set(cellsOfGroup(tube, 2, 3).flat())].flatMap((master) => [slaveOf(master), master]),
    );
    const affine = hasMatrix ? [0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1] : undefined;
    const input = withGroups(tube, groupsOf(tube), [{ dimension: 2, master: 3, slave: 4, pairs, affine }]);
    const { mesh, after } = await adaptInParts(input, (x, y, z) => [0.2, 0.2, 0.07 + 0.2 * z], { pieceSize: 1500 });
    expectValid(mesh);
    expect(after.unitShare).toBeGreaterThan(0.99);
    expect(rounded(mesh, 3, turn)).toEqual(rounded(mesh, 4));
    const linked = rowsOf(mesh.labels.periodicLinks[0].pairs, 2);
    expect(linked.length).toBe(new Set(cellsOfGroup(mesh, 2, 3).flat()).size);
    expect(linked.length).toBeGreaterThan(40);
    for (const [slave, master] of linked)
      expect(pointOf(mesh, slave)).toEqual(turn(...pointOf(mesh, master)).map((value) => expect.closeTo(value, 12)));
  });

  it('stay matched where they meet on the axis of their rotation', () => {
    const box = groupedBox([3, 3, 3]);
    const affine = [0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
    const input = withGroups(box, groupsOf(box), [
      { dimension: 2, master: 3, slave: 1, pairs: Int32Array.of(0, 0), affine },
    ]);
    const { mesh, after } = adapt(input, (x, y) => 0.08 + 0.2 * Math.hypot(x, y));
    expectValid(mesh);
    expect(after.unitShare).toBeGreaterThan(0.99);
    expect(rounded(mesh, 3, (x, y, z) => [-y, x, z])).toEqual(rounded(mesh, 1));
  });

  it('are refused if they do not match', () => {
    const { mesh } = adapt(groupedBox([2, 2, 2]), (x) => 0.2 + 0.3 * x);
    expect(() => adapt(mesh, () => 0.3, { periodic: ['x'] })).toThrow(/two ends of the mesh along x do not match/);
  });
});
