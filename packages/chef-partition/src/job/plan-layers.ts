import { notice, type Notify, type ParsedSettings } from '@meshloom/adapt-inp/settings';
import type { Model, ModelGroup } from '@meshloom/gmi';
import type { LayerSizes } from '@meshloom/layers';
import { MeshloomError } from '@meshloom/mesh-core';
import type { ConditionTables, LayerPlan } from './job.js';
import { listNamedEntities } from './tabulate-conditions.js';

const SIZE_KEYS = {
  first: 'layerFirstHeight',
  growth: 'layerGrowth',
  thickness: 'layerThickness',
  count: 'layerCount',
} as const;

export function planLayers(
  { settings, placeOf }: ParsedSettings,
  { model, groups }: { model: Model; groups: readonly ModelGroup[] },
  notify: Notify,
): LayerPlan | undefined {
  const given = Object.values(SIZE_KEYS).filter((key) => settings[key]);
  if (settings.layerWalls === undefined) {
    if (given.length > 0)
      notify(
        notice({ ...placeOf(given[0]), reason: `without effect, as there is no layerWalls: ${given.join(', ')}` }),
      );
    return undefined;
  }
  const fault = (key: keyof typeof settings, reason: string, remedy?: string): MeshloomError =>
    new MeshloomError({ ...placeOf(key), reason, remedy });
  if (settings.buildMapping)
    throw fault(
      'buildMapping',
      'layers move the vertices that buildMapping would map to',
      'Set buildMapping 0, or run "meshloom layers" on the mesh first.',
    );
  const wordsOf = (list: string): string[] => [...new Set(list.split(',').map((word) => word.trim()))];
  const find = (key: 'layerWalls' | 'layerRegions', word: string): ConditionTables['namedFaces'][number] => {
    const [dimension, noun] = key === 'layerWalls' ? [2, 'face'] : [3, 'region'];
    const known = listNamedEntities(model, groups, dimension);
    const found = known.find(({ name }) => name === word) ?? known.find(({ id }) => String(id) === word);
    if (found) return found;
    throw fault(
      key,
      `the model has no ${noun} "${word}"`,
      `Its ${noun}s: ${known.map(({ id, name }) => name ?? id).join(', ')}.`,
    );
  };
  const words = wordsOf(settings.layerWalls);
  for (const key of given)
    for (const [wall] of settings[key] ?? [])
      if (wall !== '' && !words.includes(wall)) throw fault(key, `layerWalls does not list "${wall}"`);
  const sizesOf = (wall: string): LayerSizes =>
    Object.fromEntries(Object.entries(SIZE_KEYS).map(([size, key]) => [size, new Map(settings[key]).get(wall)]));
  if (given.length < (sizesOf('').count === 1 ? 2 : 3))
    throw fault(
      'layerWalls',
      `layers need three of ${Object.values(SIZE_KEYS).join(', ')}`,
      'Add a line such as "layerCount 10".',
    );
  const walls = words.map((word) => {
    const { id, name = String(id), entities: faces } = find('layerWalls', word);
    return { id, name, faces, sizes: sizesOf(word) };
  });
  const regions =
    settings.layerRegions === undefined
      ? undefined
      : wordsOf(settings.layerRegions).flatMap((word) => find('layerRegions', word).entities);
  return { walls, regions, sizes: sizesOf('') };
}
