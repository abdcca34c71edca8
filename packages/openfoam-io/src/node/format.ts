import { existsSync, readdirSync, rmSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { type FormatAdapter, MeshloomError } from '@meshloom/mesh-core';
import { keepUsedVertices } from '@meshloom/mesh-core/edit';
import { blocksOfDimension, FACE_SHAPES, SOLID_SHAPES } from '@meshloom/mesh-core/mesh';
import { type FileContent, withFileErrors, writeFiles } from '@meshloom/mesh-core/node';
import { decodeFiles } from '../decode/decode.js';
import { encodePolyMesh, headerOf } from '../encode/encode.js';
import { openFilesIn } from './open-files.js';
import { withSecondThread } from './second-thread.js';

/** The least that OpenFOAM's mesh tools ask of a case. */
const SYSTEM_FILES = {
  controlDict: 'startFrom startTime;\nstartTime 0;\ndeltaT 1;\nwriteInterval 1;\n',
  fvSchemes: ['ddt', 'grad', 'div', 'laplacian', 'interpolation', 'snGrad']
    .map((term) => `${term}Schemes {}\n`)
    .join(''),
  fvSolution: '',
};

/** A word starts with a letter, and has nothing that ends it or that OpenFOAM would expand. */
const mendWord = (name: string): string => name.replace(/[^\p{L}\p{N}_.:+-]/gu, '_').replace(/^(?![A-Za-z_])/, 'group');

export const format: FormatAdapter = {
  holds: {
    shapes: [...FACE_SHAPES, ...SOLID_SHAPES, 'polygon', 'polyhedron'],
    groups: { of: ['region', 'side', 'point'], names: { mend: mendWord, mostBytes: 200 }, conditions: true },
    periodicLinks: true,
    boundary: 'complete',
  },
  options: ['binary'],
  read(path, { onWarning }) {
    const { folder } = locate(path);
    return withSecondThread(folder, (aside) => decodeFiles(openFilesIn(folder), { folder, onWarning }, aside));
  },
  write(path, whole, { binary = false, onWarning }) {
    if (blocksOfDimension(whole, 3).length === 0) {
      const remedy = 'Mesh the volume, or extrude a 2-D mesh by one layer.';
      throw new MeshloomError({ file: path, reason: 'OpenFOAM needs 3-D cells', remedy });
    }
    const [{ mesh, losses }, { folder, caseFolder }] = [keepUsedVertices(whole), locate(path)];
    const { files, emptyFiles } = encodePolyMesh(mesh, binary, losses);
    const older = existsSync(folder) ? withFileErrors(folder, () => readdirSync(folder)) : [];
    // An older mesh's zones must not outlive it.
    const names = Object.keys(files).filter((name) => !emptyFiles.includes(name) || older.includes(name));
    const contents = names.map((name): [string, FileContent] => [join(folder, name), files[name]]);
    if (caseFolder !== undefined && !existsSync(join(caseFolder, 'system'))) {
      for (const [name, body] of Object.entries(SYSTEM_FILES))
        contents.push([join(caseFolder, 'system', name), headerOf('dictionary', name) + body]);
    }
    if (isMarker(path) && !existsSync(path)) contents.push([path, '']);
    writeFiles(contents);
    const isOurs = (name: string): boolean => Object.hasOwn(files, name.replace(/\.gz$/, ''));
    for (const name of older.filter((own) => isOurs(own) && own.endsWith('.gz')))
      withFileErrors(folder, () => rmSync(join(folder, name)));
    const stale = older.filter((name) => !isOurs(name) && !name.endsWith('Dict'));
    if (stale.length > 0)
      onWarning?.(`${folder}: these are of the older mesh, and may no longer fit: ${stale.join(', ')}.`);
    return { files: contents.map(([file]) => file), losses };
  },
};

/** The empty file by which ParaView opens a case. */
const isMarker = (path: string): boolean => /\.foam$/i.test(path);

/** A path names a polyMesh folder, the folder around one, or a case. */
function locate(path: string): { folder: string; caseFolder?: string } {
  if (basename(resolve(path)) === 'polyMesh') return { folder: path };
  const caseFolder = isMarker(path) ? dirname(path) : path;
  const isAround = !isMarker(path) && !existsSync(join(path, 'constant')) && existsSync(join(path, 'polyMesh'));
  return isAround
    ? { folder: join(path, 'polyMesh') }
    : { folder: join(caseFolder, 'constant', 'polyMesh'), caseFolder };
}
