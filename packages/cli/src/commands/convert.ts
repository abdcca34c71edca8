import { convertFile } from '@meshloom/formats';
import { printable } from '@meshloom/mesh-core/internal';
import { EXIT_CODES } from '../failure.js';
import { printJson } from '../format.js';

export interface ConvertFlags {
  readonly formatVersion?: number;
  readonly json?: boolean;
}

export function convert(from: string, to: string, { formatVersion, json }: ConvertFlags): number {
  const result = convertFile(from, to, {
    version: formatVersion,
    onWarning: (message) => console.error(`warning: ${message}`),
  });
  if (result.losses.length > 0)
    console.error(printable([`warning: ${to} cannot hold:`, ...result.losses].join('\n  ')));
  if (json) printJson(result);
  else console.log(`Wrote ${result.files.join(' and ')}.`);
  return EXIT_CODES.success;
}
