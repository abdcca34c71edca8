import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../tools/test/mixed-box.ts';
import {
  balancePartition,
  cutWeight,
  graphFromEdges,
  imbalanceOf,
  partitionGraph,
  partitionInertially,
} from '../src/index.js';

function grid(nx, ny, weightAt = () => 1) {
  const points = Array.from({ length: nx * ny }, (_, node) => [node % nx, Math.floor(node / nx), 0]);
  const pairs = points.flatMap(([x, y], node) => [
    ...(x + 1 < nx ? [node, node + 1] : []),
    ...(y + 1 < ny ? [node, node + nx] : []),
  ]);
  return { points, pairs, graph: graphFromEdges(Float64Array.from(points, weightAt), Int32Array.from(pairs)) };
}

function loadsOf(weights, nodeToPart, partCount) {
  const loads = Array(partCount).fill(0);
  nodeToPart.forEach((part, node) => (loads[part] += weights[node]));
  return loads;
}

describe('partitionGraph', () => {
  it.each([
    [64, 32, 2, 32],
    [64, 64, 4, 128],
    [96, 96, 16, 576],
  ])('cuts a %i × %i grid in %i within a fifth of the straight cuts', (nx, ny, parts, straight) => {
    const { graph, pairs } = grid(nx, ny);
    const nodeToPart = partitionGraph(graph, parts);
    const cut = pairs.filter((node, end) => end % 2 === 0 && nodeToPart[node] !== nodeToPart[pairs[end + 1]]).length;
    expect(cutWeight(graph, nodeToPart)).toBe(cut);
    expect(cut).toBeLessThanOrEqual(1.2 * straight);
    expect(imbalanceOf(loadsOf(graph.nodeWeights, nodeToPart, parts))).toBeLessThanOrEqual(1.03);
    expect(partitionGraph(graph, parts)).toEqual(nodeToPart);
  });

  it('cuts the light edges', () => {
    const {
      graph: { nodeWeights },
      pairs,
    } = grid(20, 20);
    const weights = Int32Array.from({ length: pairs.length / 2 }, (_, edge) =>
      pairs[2 * edge + 1] - pairs[2 * edge] === 1 ? 50 : 1,
    );
    const graph = graphFromEdges(nodeWeights, Int32Array.from(pairs), weights);
    expect(cutWeight(graph, partitionGraph(graph, 4))).toBe(60);
  });

  it('leaves no part empty, and none more than a node above its target, on any graph', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 300 }), fc.nat(3), fc.nat(), (count, degree, seed) => {
        const random = seededRandom(seed);
        const weights = Float64Array.from({ length: count }, () => [1, 1, 3, 6][Math.floor(4 * random())]);
        const graph = graphFromEdges(
          weights,
          Int32Array.from({ length: 2 * degree * count }, () => random() * count),
        );
        const parts = 1 + Math.floor(random() ** 2 * count);
        const loads = loadsOf(weights, partitionGraph(graph, parts, { seed }), parts);
        expect(Math.min(...loads)).toBeGreaterThan(0);
        expect(Math.max(...loads)).toBeLessThanOrEqual((1.03 * weights.reduce((a, b) => a + b)) / parts + 6);
      }),
      { numRuns: 100 },
    );
  });

  it('refuses more parts than nodes', () =>
    expect(() => partitionGraph(grid(2, 2).graph, 5)).toThrow('4 nodes cannot make 5 parts'));
});

describe('partitionInertially', () => {
  it('slices a slanted rod across, into any number of equal parts', () => {
    const { points, graph } = grid(140, 4);
    const slanted = Float64Array.from(points.flatMap(([x, y]) => [x + y, x - y, x]));
    const pointToPart = partitionInertially(slanted, graph.nodeWeights, 7);
    expect(loadsOf(graph.nodeWeights, pointToPart, 7)).toEqual(Array(7).fill(80));
    expect(cutWeight(graph, pointToPart)).toBe(6 * 4);
  });

  it('gives each part a point, even of points that coincide and differ in weight', () => {
    expect(new Set(partitionInertially(new Float64Array(15), Float64Array.of(1, 100, 1, 1, 1), 5)).size).toBe(5);
  });
});

describe('balancePartition', () => {
  const { graph, points } = grid(120, 20);
  const strips = (ends) => Int32Array.from(points, ([x]) => ends.findIndex((end) => x < end));

  it('leaves a balanced partition alone', () => {
    expect(balancePartition(graph, strips([30, 60, 90, 120]), 4)).toEqual(strips([30, 60, 90, 120]));
  });

  it('passes load along a chain of parts, and fills an empty one', () => {
    const nodeToPart = balancePartition(graph, strips([80, 95, 110, 120]), 5);
    expect(imbalanceOf(loadsOf(graph.nodeWeights, nodeToPart, 5))).toBeLessThanOrEqual(1.03);
    expect(cutWeight(graph, nodeToPart)).toBeLessThan(1.5 * 80);
  });

  it('meets a second target together with the first', () => {
    const second = points.map(([x]) => (x < 30 ? 1.12 : 1));
    const measure = (nodeToPart) => Float64Array.from(loadsOf(second, nodeToPart, 4));
    expect(imbalanceOf(measure(strips([30, 60, 90, 120])))).toBeGreaterThan(1.08);
    const nodeToPart = balancePartition(graph, strips([30, 60, 90, 120]), 4, {
      secondLoad: { measure, imbalance: 1.02 },
    });
    expect(imbalanceOf(measure(nodeToPart))).toBeLessThanOrEqual(1.02);
    expect(imbalanceOf(loadsOf(graph.nodeWeights, nodeToPart, 4))).toBeLessThanOrEqual(1.03);
  });
});
