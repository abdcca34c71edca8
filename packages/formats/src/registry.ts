import { existsSync } from 'node:fs';
import { extname } from 'node:path';
import { MeshloomError } from '@meshloom/mesh-core';
import type { Format } from './format.js';
import { gmsh } from './gmsh.js';
import { h5m } from './h5m.js';
import { meshb } from './meshb.js';
import { phasta } from './phasta.js';
import { smb } from './smb.js';
import { stl } from './stl.js';
import { vtu } from './vtu.js';

const FORMATS: readonly Format[] = [meshb, gmsh, h5m, phasta, smb, stl, vtu];

/** The format of a path, which must be able to `read` or to `write`. */
export function formatOf<Ability extends 'read' | 'write'>(
  path: string,
  ability: Ability,
): Format & Required<Pick<Format, Ability>> {
  const extension = path.endsWith('/') ? '' : extname(path).toLowerCase();
  const format =
    FORMATS.find(({ extensions }) => extensions.includes(extension)) ?? FORMATS.find(({ claims }) => claims?.(path));
  if (format?.[ability]) return format as Format & Required<Pick<Format, Ability>>;
  const verb = ability === 'read' ? 'read' : 'written';
  const reason = format
    ? `the ${format.name} format cannot be ${verb} by this command`
    : ability === 'read' && !existsSync(path)
      ? 'there is no such file'
      : 'its name does not tell a known format';
  const known = FORMATS.flatMap((other) => (other[ability] ? other.extensions : []));
  throw new MeshloomError({ file: path, reason, remedy: `These can be ${verb}: ${known.join(', ')}.` });
}
