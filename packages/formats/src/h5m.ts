import { H5M_ADJACENCY_TAG } from '@meshloom/h5m-io';
import { readH5m, writeH5m } from '@meshloom/h5m-io/node';
import type { Labels, Mesh } from '@meshloom/mesh-core';
import type { Conversion, ConvertOptions, Format, Reading } from './format.js';
import { withMoabSets } from './moab-sets.js';
import { COMMON_ORDERS, MOAB_ORDERS, reorderNodes } from './node-orders.js';
import { keepFeatures } from './simplify.js';

export const h5m: Format = {
  name: 'h5m',
  extensions: ['.h5m'],
  read,
  write,
  takesLabels: true,
  copy: (from, to) => ({ files: [to], ...writeH5m(to, readH5m(from)) }),
};

function read(path: string): Reading {
  const content = readH5m(path, { attachment: false });
  const { mesh, losses } = reorderNodes(content.mesh, MOAB_ORDERS, COMMON_ORDERS);
  const tags = mesh.tags.map(({ name }) => name).filter((name) => name !== H5M_ADJACENCY_TAG);
  return { mesh, extras: [...(content.losses ?? []), ...losses], details: { tags } };
}

function write(path: string, whole: Mesh, _options: ConvertOptions, labels?: Labels): Conversion {
  const { mesh, losses } = reorderNodes(
    withMoabSets(labels ? whole : keepFeatures(whole), labels),
    COMMON_ORDERS,
    MOAB_ORDERS,
  );
  if (labels?.periodicLinks.length) losses.push('the periodic links');
  return { files: [path], ...writeH5m(path, { mesh, losses }) };
}
