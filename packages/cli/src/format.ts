import type { SolidShape } from '@meshloom/mesh-core';
import { counted } from '@meshloom/mesh-core/internal';

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, 2));
}

/** Prints labels and values in two columns. Rows without a value are left out. */
export function printRows(rows: Readonly<Record<string, string | undefined>>): void {
  const width = Math.max(...Object.keys(rows).map(({ length }) => length));
  for (const [label, value] of Object.entries(rows))
    if (value !== undefined) console.log(`  ${label.padEnd(width)}  ${value}`);
}

export function formatCells(cells: Readonly<Record<SolidShape, number>>): string {
  const present = Object.entries(cells).filter(([, count]) => count > 0);
  return (
    present.map(([shape, count]) => counted(count, shape, shape === 'hex' ? 'hexes' : undefined)).join(', ') ||
    'no cells'
  );
}

export function formatBytes(bytes: number): string {
  const power = Math.max(1, Math.min(4, Math.floor(Math.log2(bytes) / 10)));
  return `${Number((bytes / 1024 ** power).toPrecision(2))} ${'KMGT'[power - 1]}iB`;
}
