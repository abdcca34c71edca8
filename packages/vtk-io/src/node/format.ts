import { deflateSync } from 'node:zlib';
import { type FormatAdapter, MeshloomError } from '@meshloom/mesh-core';
import { withReferences } from '@meshloom/mesh-core/mesh';
import { writeFile } from '@meshloom/mesh-core/node';
import { counted } from '@meshloom/mesh-core/text';
import { VTK_NODE_ORDER } from '../grid/cell-types.js';
import { encodeLegacyVtk } from '../write/encode-legacy.js';
import { encodeXml } from '../write/encode-xml.js';
import { gridOfMesh, WRITTEN_SHAPES } from '../write/grid-of-mesh.js';
import { readVtk } from './read-file.js';
import { withSurfacesBeside } from './simvascular.js';

const names = { mend: (name: string): string => name.replace(/[\p{Cc}\ufffe\uffff]/gu, ' '), mostBytes: 80 };

export const format: FormatAdapter = {
  holds: {
    shapes: WRITTEN_SHAPES,
    nodes: VTK_NODE_ORDER,
    plane: true,
    groups: { of: ['region', 'side', 'curve'], leastId: -Infinity, names, references: true },
    fields: {
      on: ['vertex', 'cell'],
      kinds: ['scalar', 'vector', 'symmetric', 'tensor', 'columns'],
      axes: 3,
      gaps: 'in reals',
      names,
    },
  },
  options: ['binary'],
  read(path, options) {
    const { mesh, extras, parts } = readVtk(path);
    const split = parts > 1 ? [`the partition into ${counted(parts, 'piece')}`] : [];
    return {
      mesh: withSurfacesBeside(mesh, path, options),
      extras: [...extras, ...split],
      details: parts > 1 ? { parts } : {},
    };
  },
  write(path, source, { binary }) {
    if (/\.(vtp|pvt[up])$/i.test(path))
      throw new MeshloomError({
        file: path,
        reason: 'this kind of VTK file is only read',
        remedy: 'Write a .vtu or a .vtk file.',
      });
    const mesh = withReferences(source);
    writeFile(path, (sink) => {
      if (/\.vtk$/i.test(path)) encodeLegacyVtk(mesh, sink, { binary });
      else
        encodeXml(gridOfMesh(mesh), sink, (bytes) => deflateSync(bytes, { level: 1, chunkSize: bytes.length + 1024 }));
    });
    return { files: [path] };
  },
};
