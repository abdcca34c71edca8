import type { GeometryDescription } from '@meshloom/formats';
import { printable } from '@meshloom/mesh-core/text';
import { formatNumber } from '../format.js';
import { printTable } from '../tables.js';

const figure = (value?: number | null): string => (typeof value === 'number' ? formatNumber(value, 7) : '');

/** Leaves out the columns that are empty throughout. */
function printColumns(header: readonly string[], rows: readonly (readonly string[])[]): void {
  const isShown = header.map((_, column) => rows.length === 0 || rows.some((row) => row[column] !== ''));
  const shown = (row: readonly string[]): string[] => row.filter((_, column) => isShown[column]);
  console.log();
  printTable(shown(header), rows.map(shown));
}

export function printGeometry({ volumes, surfaces, complement }: GeometryDescription): void {
  printColumns(
    ['volume', 'material', 'density', 'temperature', 'size', 'surfaces'],
    volumes.map((row) => [
      String(row.id),
      row.material ?? 'none',
      figure(row.density),
      figure(row.temperature),
      figure(row.volume) || 'unknown',
      row.surfaces.join(' '),
    ]),
  );
  for (const { id, reason } of volumes) if (reason) console.log(`  Volume ${id} has no size: ${reason}.`);
  if (complement) {
    const density = complement.density === undefined ? '' : `, with the density ${complement.density}`;
    console.log(printable(`  The complement is of ${complement.material}${density}.`));
  }
  printColumns(
    ['surface', 'area', 'triangles', 'boundary'],
    surfaces.map(({ id, area, triangles, boundary = '' }) => [String(id), figure(area), String(triangles), boundary]),
  );
}
