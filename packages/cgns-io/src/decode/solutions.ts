import { MeshloomError } from '@meshloom/mesh-core';
import { gather, NumberList } from '@meshloom/mesh-core/arrays';
import type { ScalarPiece } from '@meshloom/mesh-core/elements';
import { counted } from '@meshloom/mesh-core/text';
import { type Node, textIn } from '../tree/node.js';
import { readPointSet } from './point-sets.js';
import { cellSizesOf, withoutRind } from './structured.js';
import type { Base, Zone } from './zone.js';

/** Values on vertices or on elements, both by their numbers before zones are joined. */
export interface Values extends Omit<ScalarPiece, 'entities'> {
  readonly entities?: NumberList;
  readonly areOnVertices: boolean;
}

/** Lists of the names of a zone's solutions, with one name for each time step. */
function seriesOf({ node }: Zone): string[][] {
  const arrays = node.labelled('ZoneIterativeData_t').at(0)?.children ?? [];
  return arrays
    .filter(({ name, hasData }) => /^FlowSolution\w*Pointers$/.test(name) && hasData)
    .map(({ array }) => (textIn(array).match(/.{32}/gs) ?? []).map((name) => name.trim()));
}

const numberIn = (name: string): number => Number(/\d+$/.exec(name)?.[0]);

/** Files with solutions on both vertices and cells often list one series, and number the other alike. */
function isOfStep(name: string, series: readonly (readonly string[])[], step: number): boolean {
  const tests = [(other: string) => other === name, (other: string) => numberIn(other) === numberIn(name)];
  const isLike = tests.find((test) => series.some((names) => names.some(test)));
  return !isLike || series.some((names) => isLike(names[step - 1] ?? ''));
}

/** The values of one time step, by default the last. Steps count from 1. */
export function readSolutions(base: Base, wanted?: number): { values: Values[]; step?: number } {
  const count = base.zones.flatMap(seriesOf).reduce((most, { length }) => Math.max(most, length), 1);
  const step = wanted ?? count;
  if (!Number.isInteger(step) || step < 1 || step > count) {
    const remedy = count > 1 ? `Its steps go from 1 to ${count}.` : 'It has no series of steps. Leave the step out.';
    throw new MeshloomError({ file: base.node.file, reason: `the file has no step ${step}`, remedy });
  }
  if (count > 1) base.extras.add(counted(count - 1, 'other time step'));
  const values = base.zones.flatMap((zone) => {
    const series = seriesOf(zone);
    const solutions = zone.node.children.filter(
      ({ label, name }) => (label === 'FlowSolution_t' || label === 'DiscreteData_t') && isOfStep(name, series, step),
    );
    const seen = new Set<string>();
    // Of two solutions with one quantity, the later is likely the newer.
    const latestFirst = solutions.toReversed().map((solution) => readSolution(base, zone, solution, seen));
    return latestFirst.reverse().flat();
  });
  return { values, step: count > 1 ? step : undefined };
}

function readSolution(base: Base, zone: Zone, solution: Node, seen: Set<string>): Values[] {
  const location = solution.textOf('GridLocation_t') ?? 'Vertex';
  const places = placesOf(base, zone, solution, location);
  return solution.labelled('DataArray_t').flatMap((node) => {
    const key = `${location} ${node.name}`;
    const array = node.hasData ? node.array : undefined;
    if (!places || !array?.numberType || array.length !== places.length || (places.isWhole && seen.has(key))) {
      base.extras.add(`the values of "${node.name}" in "${solution.name}"`);
      return [];
    }
    if (places.isWhole) seen.add(key);
    const { class: kind, size } = array.numberType;
    const all = kind === 'integer' && size <= 4 ? node.integers() : array.numbers();
    const { entities, inner, areOnVertices } = places;
    return { name: node.name, areOnVertices, entities, values: inner ? gather(all, inner()) : all };
  });
}

function placesOf(
  base: Base,
  zone: Zone,
  solution: Node,
  location: string,
): (ReturnType<typeof withoutRind> & Pick<Values, 'entities' | 'areOnVertices'> & { isWhole?: boolean }) | undefined {
  const areOnVertices = location === 'Vertex';
  if (solution.child('PointList') ?? solution.child('PointRange')) {
    const set = readPointSet(solution, zone);
    const entities = areOnVertices ? set?.vertices && NumberList.of(set.vertices) : set?.elements;
    if (entities?.hasGaps) return undefined;
    return entities && { entities, areOnVertices, length: entities.length };
  }
  if (!areOnVertices && location !== 'CellCenter') return undefined;
  const count = areOnVertices ? zone.vertexCount : zone.cells.length;
  const layout = zone.sizes
    ? withoutRind(solution, areOnVertices ? zone.sizes : cellSizesOf(zone.sizes))
    : { length: count };
  const vertices = (): NumberList | undefined =>
    base.zones.length > 1 || zone.sizes ? NumberList.range(count, zone.firstVertex) : undefined;
  return { ...layout, areOnVertices, isWhole: true, entities: areOnVertices ? vertices() : zone.cells };
}
