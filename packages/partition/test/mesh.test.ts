import { generateBox } from '@meshloom/mesh-core';
import { describe, expect, it } from 'vitest';
import { metisCut } from '../../../tools/test/metis.ts';
import { describeWith } from '../../../tools/test/requirements.ts';
import { cutWeight, dualGraph, partitionGraph, partitionMesh } from '../src/index.js';
import { countMoves, countPieces } from './graphs.ts';

const WEIGHTS = { tet: 1, wedge: 3, hex: 6 };
const CORNERS = { tet: 4, wedge: 6, hex: 8 };

/** Counts cells and vertices from the mesh alone. */
function imbalancesOf(mesh, cellToPart, partCount) {
  const parts = Array.from({ length: partCount }, () => ({ weight: 0, vertices: new Set() }));
  let cell = 0;
  for (const shape of Object.keys(WEIGHTS)) {
    const vertices = mesh.cells[shape]?.vertices ?? [];
    for (let at = 0; at < vertices.length; at += CORNERS[shape]) {
      const part = parts[cellToPart[cell++]];
      part.weight += WEIGHTS[shape];
      for (const vertex of vertices.subarray(at, at + CORNERS[shape])) part.vertices.add(vertex);
    }
  }
  const ratio = (loads) => (Math.max(...loads) * partCount) / loads.reduce((a, b) => a + b);
  return {
    elementImbalance: ratio(parts.map(({ weight }) => weight)),
    vertexImbalance: ratio(parts.map(({ vertices }) => vertices.size)),
  };
}

/** A block of hexes with a slab on one side. The slab has far more vertices for each cell. */
function blockWithSlab(thickness) {
  const box = generateBox({ divisions: [100, 30, 30], size: [100, 30, 30], shape: 'hex' });
  const { vertices } = box.cells.hex;
  const isKept = (first) => box.coordinates[3 * first] < 29.5 || box.coordinates[3 * first + 1] < thickness - 0.5;
  const hex = { vertices: vertices.filter((_, at) => isKept(vertices[at - (at % 8)])) };
  return { coordinates: box.coordinates, cells: { hex }, tags: [], sets: [] };
}

const meshOf = (vertexCount, cells) => ({ coordinates: new Float64Array(3 * vertexCount), cells, tags: [], sets: [] });
const rowsOf = ({ offsets, neighbours }) =>
  Array.from(offsets.subarray(1), (end, node) => [...neighbours.subarray(offsets[node], end)].sort());

describe('dualGraph', () => {
  it('has an edge for each inner face of a box', () => {
    const graph = dualGraph(generateBox({ divisions: [5, 4, 3], shape: 'hex' }));
    expect(graph.neighbours.length / 2).toBe(4 * 4 * 3 + 5 * 3 * 3 + 5 * 4 * 2);
    expect([...graph.nodeWeights]).toEqual(Array(60).fill(6));
  });

  it('joins triangles, quads and polygons by their edges, and not by their corners', () => {
    const mesh = meshOf(9, {
      triangle: { vertices: Int32Array.of(0, 1, 2) },
      quad: { vertices: Int32Array.of(2, 1, 3, 4) },
      polygon: { offsets: Int32Array.of(0, 5), vertices: Int32Array.of(3, 5, 2, 6, 4) },
    });
    expect(rowsOf(dualGraph(mesh))).toEqual([[1], [0, 2], [1]]);
  });

  it('joins a polyhedron to another by a polygon, and to a tet by a triangle', () => {
    const [triangle, pentagon] = [9, 10];
    const mesh = meshOf(9, {
      triangle: { vertices: Int32Array.of(0, 1, 5) },
      tet: { vertices: Int32Array.of(5, 1, 0, 7) },
      polygon: { offsets: Int32Array.of(0, 5), vertices: Int32Array.of(0, 1, 2, 3, 4) },
      polyhedron: { offsets: Int32Array.of(0, 2, 3), faces: Int32Array.of(triangle, pentagon + 1, pentagon + 1) },
    });
    expect(rowsOf(dualGraph(mesh))).toEqual([[1], [0, 2], [1]]);
    expect(partitionMesh(mesh, 3).quality.vertexImbalance).toBeCloseTo(6 / 5);
  });

  it('joins edges by their ends', () => {
    const mesh = meshOf(4, { edge: { vertices: Int32Array.of(0, 1, 2, 3, 1, 2) } });
    expect(rowsOf(dualGraph(mesh))).toEqual([[2], [2], [0, 1]]);
  });
});

describe('partitionMesh', () => {
  const layered = generateBox({ divisions: [20, 14, 12], layers: [4, 0] });

  it('meets the default targets for cells and vertices together, at 1,000 cells a part', () => {
    const { cellToPart, quality, shortfalls } = partitionMesh(layered, 16);
    const expected = imbalancesOf(layered, cellToPart, 16);
    expect(quality).toMatchObject({ ...expected, parts: 16, cells: 20 * 12 * (4 * 2 + 10 * 6), brokenParts: 0 });
    expect(expected.elementImbalance).toBeLessThanOrEqual(1.03);
    expect(expected.vertexImbalance).toBeLessThanOrEqual(1.05);
    expect(countPieces(dualGraph(layered), cellToPart)).toBe(16);
    expect(shortfalls).toEqual([]);
  });

  it.each([2, 4])('meets 1.01 for both in %i parts, where one end has more vertices for each cell', (parts) => {
    const mesh = blockWithSlab(8);
    const loose = partitionMesh(mesh, parts, { elementImbalance: 1.01, vertexImbalance: 2 });
    expect(loose.quality.vertexImbalance).toBeGreaterThan(1.01);
    const { cellToPart } = partitionMesh(mesh, parts, { elementImbalance: 1.01, vertexImbalance: 1.01 });
    expect(Math.max(...Object.values(imbalancesOf(mesh, cellToPart, parts)))).toBeLessThanOrEqual(1.01);
    expect(countPieces(dualGraph(mesh), cellToPart)).toBe(parts);
  });

  it('says which targets it cannot meet', () => {
    const { shortfalls } = partitionMesh(generateBox({ divisions: [3, 1, 1], shape: 'hex' }), 2, {
      vertexImbalance: 1.1,
    });
    expect(shortfalls).toEqual([
      expect.stringContaining('element imbalance is 1.3334, above the target of 1.03'),
      expect.stringContaining('vertex imbalance is 1.2000, above the target of 1.1'),
    ]);
  });

  it('rebalances with few moves', () => {
    const mesh = generateBox({ divisions: [20, 20, 20], shape: 'hex' });
    const start = Int32Array.from({ length: 8000 }, (_, cell) => Number(cell >= 6000));
    const { cellToPart, quality } = partitionMesh(mesh, 2, { start });
    expect(quality.elementImbalance).toBeLessThanOrEqual(1.03);
    expect(countMoves(start, cellToPart)).toBeLessThanOrEqual(2200);
  });
});

describeWith('metis', 'beside METIS', () => {
  it('cuts at most 0.97 as much on average, and never more than 1.05', () => {
    const boxes = [
      { divisions: [20, 16, 12] },
      { divisions: [24, 18, 12], layers: [4, 4] },
      { divisions: [33, 27, 23], shape: 'hex' },
    ];
    const ratios = boxes
      .map((box) => dualGraph(generateBox(box)))
      .flatMap((graph) =>
        [4, 64].map((parts) => cutWeight(graph, partitionGraph(graph, parts)) / metisCut(graph, parts)),
      );
    expect(Math.max(...ratios)).toBeLessThanOrEqual(1.05);
    expect(ratios.reduce((a, b) => a * b) ** (1 / ratios.length)).toBeLessThanOrEqual(0.97);
  });
});
