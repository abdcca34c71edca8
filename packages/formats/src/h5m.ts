import { H5M_ADJACENCY_TAG } from '@meshloom/h5m-io';
import { readH5m, writeH5m } from '@meshloom/h5m-io/node';
import type { Format } from './format.js';

export const h5m: Format = {
  name: 'h5m',
  extensions: ['.h5m'],
  read(path) {
    const { mesh, losses = [] } = readH5m(path, { attachment: false });
    const tags = mesh.tags.map(({ name }) => name).filter((name) => name !== H5M_ADJACENCY_TAG);
    return { mesh, extras: losses, details: { tags } };
  },
  write: (path, mesh) => ({ files: [path], ...writeH5m(path, { mesh }) }),
  copy: (from, to) => ({ files: [to], ...writeH5m(to, readH5m(from)) }),
};
