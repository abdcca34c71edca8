import { type Labels, type Mesh, type PeriodicLink, withGroups } from '@meshloom/mesh-core';
import { groupBy, NumberList } from '@meshloom/mesh-core/arrays';
import { type ElementList, freeName } from '@meshloom/mesh-core/elements';
import { DERIVED, UNNAMED } from '../element-types.js';
import type { Part } from './conditions.js';
import type { PeriodicSides } from './connections.js';
import { findOuterSides } from './outer-sides.js';
import { splitByDimension } from './read-zones.js';
import type { Base, Section, Zone } from './zone.js';

/** A part of one dimension. Its members are elements, or vertices if that is 0. Without a name it makes no group. */
export interface Piece {
  readonly name?: string;
  readonly condition?: string;
  readonly dimension: number;
  readonly members: NumberList;
}

/** All that is named: conditions and subregions first, and then the sections and zones for what those leave. */
export function listPieces(
  base: Base,
  parts: readonly Part[],
  joined: ReadonlySet<number>,
  periodic: readonly PeriodicSides[],
): Piece[] {
  const { list, dimension: top } = base;
  const pieces: Piece[] = [];
  const [isNamed, named] = [new Uint8Array(list.count), new Set<NumberList>()];
  const add = (name: string | undefined, elements: NumberList, condition?: string): void => {
    for (const [dimension, members] of splitByDimension(elements, list))
      pieces.push({ name, condition, dimension, members });
    if (name === undefined) return;
    mark(elements, isNamed);
    named.add(elements);
  };
  const addRest = (name: string | undefined, elements: NumberList): void => {
    const count = named.has(elements) ? elements.length : countMarked(elements, isNamed);
    if (count < elements.length) add(name, count > 0 ? elements.filter((element) => !isNamed[element]) : elements);
  };

  for (const { name, condition, elements, vertices } of parts) {
    if (elements) add(name, elements, condition);
    else pieces.push({ name, condition, dimension: 0, members: NumberList.of(vertices) });
  }
  for (const zone of base.zones) {
    const nameOf = ({ node }: Section | Zone): string | undefined => (node.child(UNNAMED) ? undefined : node.name);
    const regions = areSectionsRegions(zone, top, list);
    for (const section of zone.sections) {
      for (const [dimension, elements] of splitByDimension(section.elements, list)) {
        if (dimension === top && regions) addRest(nameOf(section), elements);
        if (dimension === top || holdsInnerFaces(base, zone, section)) continue;
        addRest(nameOf(section), joined.size > 0 ? elements.filter((element) => !joined.has(element)) : elements);
      }
    }
    if (!regions && nameOf(zone) !== undefined) addRest(nameOf(zone), zone.cells);
  }
  const names = new Set(pieces.flatMap(({ name }) => name ?? []));
  for (const { name, masters, slaves } of periodic) {
    addRest(freeName(names, name), masters);
    addRest(freeName(names, `${name} donor`), slaves);
  }
  return pieces;
}

function mark(elements: NumberList, isMarked: Uint8Array): void {
  const { first, length } = elements;
  if (first !== undefined) isMarked.fill(1, first, first + length);
  else for (let at = 0; at < length; at++) isMarked[elements.at(at)] = 1;
}

function countMarked(elements: NumberList, isMarked: Uint8Array): number {
  const { first, length } = elements;
  let count = 0;
  if (first !== undefined && !isMarked.subarray(first, first + length).includes(1)) return count;
  for (let at = 0; at < length; at++) count += isMarked[elements.at(at)];
  return count;
}

/** Most programs write a section for each shape, and a zone for each region. Others write a section for each region. */
function areSectionsRegions({ sections }: Zone, top: number, list: ElementList): boolean {
  const ofCells = sections.filter(
    ({ elements }) => elements.at(0) >= 0 && list.runOf(elements.at(0)).dimension === top,
  );
  const shapes = ofCells.flatMap(({ elements }) => [
    ...new Set([elements.at(0), elements.at(elements.length - 1)].map((cell) => list.runOf(cell)?.shape)),
  ]);
  return ofCells.length > 1 && (new Set(shapes).size < shapes.length || shapes.length > ofCells.length);
}

const outerFaces = new WeakMap<Zone, ReadonlySet<number>>();

/** The faces between polyhedra are in a section too, which is no group. */
function holdsInnerFaces(base: Base, zone: Zone, { elements, node }: Section): boolean {
  const { list } = base;
  if (node.child(DERIVED)) return true;
  if (node.child(UNNAMED) || zone.cells.length === 0 || list.runOf(zone.cells.at(0)).shape !== 'polyhedron')
    return false;
  if (!outerFaces.has(zone)) outerFaces.set(zone, new Set(findOuterSides(base, zone).sides));
  return elements
    .toArray()
    .some((face) => face >= 0 && list.runOf(face).dimension === 2 && !outerFaces.get(zone)?.has(face));
}

/** Gives a mesh its groups and periodic links. The pieces and the sides must have entity numbers by now. */
export function withPieces(
  mesh: Mesh,
  { node: base }: Base,
  pieces: readonly Piece[],
  periodic: readonly PeriodicSides[],
): Mesh {
  const named = pieces.filter(({ name }) => name !== undefined);
  const byKey = groupBy(named, ({ dimension, name }) => `${dimension} ${name}`);
  const families = new Map(base.labelled('Family_t').map((family) => [family.name, family]));
  const ids = [0, 1, 2, 3].map(() => ({ taken: new Set<number>(), next: 1 }));
  const stated = Array.from(byKey.values(), ([{ name = '', dimension }]) => {
    const id = families.get(name)?.labelled('Ordinal_t').at(0)?.integers(1)[0];
    return id !== undefined && id > 0 && !ids[dimension].taken.has(id) && ids[dimension].taken.add(id) ? id : undefined;
  });
  const freeId = (dimension: number): number => {
    while (ids[dimension].taken.has(ids[dimension].next)) ids[dimension].next++;
    return ids[dimension].next++;
  };
  const groups = Array.from(byKey.values()).flatMap((own, k) => {
    const [{ name = '', dimension }, condition] = [own[0], own.find((piece) => piece.condition)?.condition];
    const members = NumberList.join(own.map((piece) => piece.members)).withoutGaps();
    const identity = { ...(!families.get(name)?.child(UNNAMED) && { name }), ...(condition && { condition }) };
    return members.length > 0 ? [{ dimension, id: stated[k] ?? freeId(dimension), ...identity, members }] : [];
  });
  const labelled = withGroups(mesh, groups);
  return periodic.length === 0 ? labelled : { ...labelled, labels: withLinks(labelled.labels as Labels, periodic) };
}

/** Makes a link of each two patches that have paired sides. Where one patch has both, the slaves get a patch of their own. */
function withLinks(labels: Labels, periodic: readonly PeriodicSides[]): Labels {
  const [patches, { entityToPatch }] = [[...labels.patches], labels];
  const halves = new Map<number, number>();
  const links = new Map<string, Omit<PeriodicLink, 'pairs'> & { pairs: Map<number, number> }>();
  for (const { masters, slaves, affine, pairs } of periodic) {
    masters.toArray().forEach((side, k) => {
      const master = entityToPatch[side];
      if (side < 0 || slaves.at(k) < 0) return;
      if (entityToPatch[slaves.at(k)] === master) {
        if (!halves.has(master))
          halves.set(
            master,
            patches.push({ ...patches[master], tag: 1 + patches.reduce((most, { tag }) => Math.max(most, tag), 0) }) -
              1,
          );
        entityToPatch[slaves.at(k)] = halves.get(master) as number;
      }
      const [from, to] = [patches[master], patches[entityToPatch[slaves.at(k)]]];
      const key = [from.tag, to.tag, ...affine.map((entry) => entry.toFixed(4))].join().replaceAll('-0.0000', '0.0000');
      const link = links.get(key) ?? {
        dimension: from.dimension,
        slave: to.tag,
        master: from.tag,
        affine,
        pairs: new Map(),
      };
      links.set(key, link);
      for (let at = 0; at < pairs[k].length; at += 2) link.pairs.set(pairs[k][at], pairs[k][at + 1]);
    });
  }
  const periodicLinks = Array.from(links.values(), (link) => ({
    ...link,
    pairs: Int32Array.from([...link.pairs].flat()),
  }));
  return { ...labels, patches, periodicLinks };
}
