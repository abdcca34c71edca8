import { type SliceFileOptions, sliceModelFile } from '@meshloom/formats/dagmc';
import { formatPoint } from '@meshloom/mesh-core/geometry';
import { counted } from '@meshloom/mesh-core/text';
import { printJson, printWarning } from '../format.js';

export interface SliceFlags extends SliceFileOptions {
  readonly output: string;
  readonly json?: boolean;
}

const MOST_LISTED = 20;

export async function slice(model: string, { output, json, ...options }: SliceFlags): Promise<void> {
  const report = await sliceModelFile(model, output, { ...options, onWarning: printWarning });
  const { regions, overlaps } = report;
  for (const { volumes, area, at } of overlaps.slice(0, MOST_LISTED)) {
    printWarning(
      `volumes ${volumes.join(' and ')} overlap on an area of ${Number(area.toPrecision(4))}, at ${formatPoint(at)}.`,
    );
  }
  if (json) printJson(report);
  else
    console.log(
      `Wrote ${output}: ${counted(regions.length, 'volume')}${overlaps.length > 0 ? `, ${counted(overlaps.length, 'overlap')}` : ''}.`,
    );
}
