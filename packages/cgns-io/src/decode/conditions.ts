import { addTo, NumberList } from '@meshloom/mesh-core/arrays';
import { counted } from '@meshloom/mesh-core/text';
import { CONDITION } from '../element-types.js';
import type { Node } from '../tree/node.js';
import { findOuterSides } from './outer-sides.js';
import { cornersOf, type PointSet, readPointSet, sidesAmong } from './point-sets.js';
import type { Base, Zone } from './zone.js';

const NO_TYPE = ['', 'Null', 'BCTypeNull', 'UserDefined', 'BCTypeUserDefined', 'FamilySpecified'];

/** A named part of a zone. Parts that have one name and dimension make a group. */
export type Part = PointSet & { readonly name: string; readonly condition?: string };

/** The name of a node's family, unless that is the one which Pointwise gives to all that has none. */
function familyNameOf(node: Node): string | undefined {
  const name = node.textOf('FamilyName_t')?.split('/').at(-1);
  return name === 'Unspecified' || name === 'ORPHAN' ? undefined : name;
}

/** The boundary conditions and the subregions of a zone. Conditions on vertices become conditions on faces where they can. */
export function readParts(base: Base, zone: Zone): Part[] {
  const conditions = zone.node.labelled('ZoneBC_t').flatMap((node) => node.labelled('BC_t'));
  const regions = zone.node
    .labelled('ZoneSubRegion_t')
    .filter((node) => !node.child('BCRegionName') && !node.child('GridConnectivityRegionName'));
  const [ofConditions, ofRegions] = [conditions, regions].map((nodes) =>
    nodes.flatMap((node) => readPart(base, zone, node) ?? []),
  );
  return [...findFaces(base, zone, ofConditions), ...ofRegions];
}

function readPart(base: Base, zone: Zone, node: Node): Part | undefined {
  const set = readPointSet(node, zone);
  if (!set) {
    base.warn(
      `${node.path} is left out: it names nothing, or vertices or elements that its zone lacks`,
      'Export the file again.',
    );
    base.extras.add(`the group "${node.name}"`);
    return undefined;
  }
  const name = familyNameOf(node) ?? node.name;
  const family = base.node.child(name);
  const types = [family?.child(CONDITION)?.text, node.label === 'BC_t' ? node.text : '', family?.textOf('FamilyBC_t')];
  const condition = types.find((type = '') => !NO_TYPE.includes(type));
  // CFX gives a condition by its vertices, and its faces in a section of the same name.
  const faces =
    set.vertices && node.label === 'BC_t' && zone.sections.find((section) => section.node.name === node.name)?.elements;
  return faces && !faces.hasGaps ? { name, condition, elements: faces } : { name, condition, ...set };
}

/**
 * A condition gets the outer faces whose corners it lists. A face that fits several goes to those that have a vertex
 * which only such faces account for, or else to the smallest.
 */
function findFaces(base: Base, zone: Zone, parts: readonly Part[]): readonly Part[] {
  const { list } = base;
  const lists = parts.flatMap(({ vertices }) => (vertices ? [vertices] : []));
  if (lists.length === 0) return parts;
  const { sides } = findOuterSides(base, zone, lists);
  const fitting = lists.map((vertices) => sidesAmong(list, sides, vertices));
  const rivals = new Map<number, number[]>();
  fitting.forEach((own, k) => own.forEach((side) => addTo(rivals, side, k)));
  const covered = fitting.map((own) => {
    const certain = own.filter((side) => rivals.get(side)?.length === 1);
    return new Set(Array.from(certain, (side) => [...cornersOf(list, side)]).flat());
  });
  let guesses = 0;
  for (const [side, all] of rivals) {
    if (all.length === 1) continue;
    const needy = all.filter((k) => cornersOf(list, side).some((corner) => !covered[k].has(corner)));
    const [smallest] = (needy.length > 0 ? needy : all).toSorted((a, b) => lists[a].length - lists[b].length);
    if (needy.length !== 1) guesses++;
    rivals.set(side, [smallest]);
  }
  if (guesses > 0) {
    const reason = `in ${zone.node.path}, the vertices of several conditions fit ${counted(guesses, 'face')}, and the smallest condition took each`;
    base.warn(reason, 'Check the groups with `meshloom view`, or export the conditions by faces.');
  }
  return parts.map((part) => {
    const k = part.vertices ? lists.indexOf(part.vertices) : -1;
    if (k < 0 || fitting[k].length === 0) return part;
    return {
      name: part.name,
      condition: part.condition,
      elements: NumberList.of(fitting[k].filter((side) => rivals.get(side)?.[0] === k)),
    };
  });
}
