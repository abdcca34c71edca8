import type { Conversion } from '../write/write-mesh.js';
import { type ConvertOptions, startConversion } from './conversion.js';
import * as modelCode from './model-code.js';

/** Converts between the formats that the names tell. Within one format nothing is lost that the target can encode. */
export function convertFile(from: string, to: string, options: ConvertOptions = {}): Conversion {
  const started = startConversion(from, to, options);
  return typeof started === 'function' ? started(modelCode) : started;
}
