import { notice, type Notify, type ParsedSettings } from '@meshloom/adapt-inp/settings';
import type { LayerSizes } from '@meshloom/layers';
import { MeshloomError } from '@meshloom/mesh-core';
import type { ConditionTables, LayerPlan } from './job.js';

const SIZE_KEYS = {
  first: 'layerFirstHeight',
  growth: 'layerGrowth',
  thickness: 'layerThickness',
  count: 'layerCount',
} as const;

export function planLayers(
  { settings, placeOf }: ParsedSettings,
  { namedFaces }: ConditionTables,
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
  const words = [...new Set(settings.layerWalls.split(',').flatMap((word) => word.trim() || []))];
  if (words.length === 0) throw fault('layerWalls', 'layerWalls names no face');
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
    const face = namedFaces.find(({ name }) => name === word) ?? namedFaces.find(({ id }) => String(id) === word);
    if (!face)
      throw fault(
        'layerWalls',
        `the model has no face "${word}"`,
        `Its faces: ${namedFaces.map(({ id, name }) => name ?? id).join(', ')}.`,
      );
    const { id, name = String(id), entities: faces } = face;
    return { id, name, faces, sizes: sizesOf(word) };
  });
  return { walls, sizes: sizesOf('') };
}
