import { deriveModel, printDmg } from '@meshloom/gmi';
import type { Labels, Mesh } from '@meshloom/mesh-core';
import { type ModelGroup, printModelGroups } from '@meshloom/mesh-core/mesh';
import { fitTwins } from './boundary.js';
import { describeGroups, keyOf } from './groups.js';

/** Classifies a fitted mesh on a model that is derived from its groups. `model` is the text of a `.dmg`. */
export function fitModel(
  source: Mesh,
  losses: string[],
  featureAngle?: number,
): { mesh: Mesh; model: string; groups: readonly ModelGroup[] } {
  const distinct = fitTwins(source, losses);
  const labels = distinct.labels as Labels;
  const { mesh, model, groups } = deriveModel(distinct, { labels, featureAngle });
  const [given, derived] = [labels.groups, groups].map((list) => new Set(list.map(keyOf)));
  losses.push(...describeGroups(labels.groups.filter((group) => !derived.has(keyOf(group)))));
  // A model vertex is a group only if a comment says so.
  const told = groups.map((group) =>
    group.dimension === 0 && given.has(keyOf(group)) ? { name: '', ...group } : group,
  );
  return { mesh: { ...mesh, labels }, model: printDmg(model) + printModelGroups(told), groups };
}
