import { editFile, type ModelEdit } from '@meshloom/formats';
import { printWarning, reportConversion } from '../format.js';

export interface EditFlags {
  readonly output: string;
  readonly json?: boolean;
}

export function edit(model: string, edits: readonly ModelEdit[], { output, json }: EditFlags): void {
  reportConversion(editFile(model, output, edits, { onWarning: printWarning }), output, json);
}
