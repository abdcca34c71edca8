import type { ConvertOptions } from '@meshloom/formats';
import { convertFileAsync } from '@meshloom/formats/lazy';
import { printWarning, reportConversion } from '../format.js';

export interface ConvertFlags extends Pick<ConvertOptions, 'tolerance' | 'unit' | 'allowOverlaps' | 'tally'> {
  readonly formatVersion?: number;
  readonly format?: string;
  readonly binary?: boolean;
  readonly step?: number;
  readonly scale?: number;
  readonly json?: boolean;
}

export async function convert(
  from: string,
  to: string,
  { formatVersion, json, ...options }: ConvertFlags,
): Promise<void> {
  const result = await convertFileAsync(from, to, { ...options, version: formatVersion, onWarning: printWarning });
  reportConversion(result, to, json);
}
