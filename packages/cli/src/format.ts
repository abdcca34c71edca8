import type { Conversion } from '@meshloom/formats';
import { counted, printable } from '@meshloom/mesh-core/text';

const MOST_LISTED = 4;

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, 2));
}

export function printWarning(message: string): void {
  console.error(`warning: ${printable(message)}`);
}

/** Prints labels and values in two columns. Rows without a value are left out. */
export function printRows(rows: Readonly<Record<string, string | undefined>>): void {
  const width = Math.max(...Object.keys(rows).map(({ length }) => length));
  for (const [label, value] of Object.entries(rows))
    if (value !== undefined) console.log(`  ${label.padEnd(width)}  ${printable(value)}`);
}

export function formatCells(cells: Readonly<Record<string, number>>): string {
  const present = Object.entries(cells).filter(([, count]) => count > 0);
  return present.map(([shape, count]) => counted(count, shape)).join(', ') || 'no cells';
}

export const formatNumber = (value: number, digits: number): string => String(Number(value.toPrecision(digits)));

export function formatBytes(bytes: number): string {
  const power = Math.max(1, Math.min(4, Math.floor(Math.log2(bytes) / 10)));
  return `${formatNumber(bytes / 1024 ** power, 2)} ${'KMGT'[power - 1]}iB`;
}

export function printLosses(heading: string, losses: readonly string[]): void {
  if (losses.length > 0) printWarning([`${heading}:`, ...losses].join('\n  '));
}

export function reportConversion(result: Conversion, to: string, json = false): void {
  printLosses(`${to} cannot hold`, result.losses);
  if (json) return printJson(result);
  for (const note of result.notes ?? []) console.log(printable(note));
  console.log(`Wrote ${listFiles(result.files)}${result.step === undefined ? '' : ` from step ${result.step}`}.`);
}

export function listFiles(files: readonly string[]): string {
  return files.length > MOST_LISTED
    ? `${files[0]} and ${counted(files.length - 1, 'other file')}`
    : files.join(' and ');
}
