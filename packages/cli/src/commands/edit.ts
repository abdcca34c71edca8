import { editFile, type ModelEdit } from '@meshloom/formats';
import { EXIT_CODES } from '../failure.js';
import { printWarning, reportConversion } from '../format.js';

export interface EditFlags {
  readonly output: string;
  readonly json?: boolean;
}

export function edit(model: string, edits: readonly ModelEdit[], { output, json }: EditFlags): number {
  reportConversion(editFile(model, output, edits, { onWarning: printWarning }), output, json);
  return EXIT_CODES.success;
}
