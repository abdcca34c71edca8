import type { GroupDescription, QualityDescription } from '@meshloom/formats';
import { describeFileAsync } from '@meshloom/formats/lazy';
import { formatPoint } from '@meshloom/mesh-core/geometry';
import { counted, printable } from '@meshloom/mesh-core/text';
import { formatCells, printJson, printRows, printWarning } from '../format.js';
import { printTable } from '../tables.js';
import { printGeometry } from './print-geometry.js';

const MOST_GROUPS = 60;
const GROUP_NOUNS = ['points', 'curve', 'face', 'region'];

const figure = (value: number | null): string => (value === null ? 'unknown' : String(Number(value.toPrecision(7))));

export async function info(file: string, { json }: { readonly json?: boolean }): Promise<void> {
  const description = await describeFileAsync(file, { onWarning: printWarning });
  if (json) return printJson(description);
  const {
    format,
    version,
    dimension,
    parts,
    vertices,
    cells,
    sets,
    tags,
    bounds,
    keywords = {},
    unknownKeywords = [],
    notes = [],
    geometry,
    groups,
    quality,
  } = description;
  console.log(
    `${file}: ${[format, version !== undefined && `version ${version}`, `${dimension}-D`, parts && counted(parts, 'part')].filter(Boolean).join(', ')}`,
  );
  printRows({
    cells: `${formatCells(cells)}, ${counted(vertices, 'vertex')}`,
    bounds: bounds ? `${formatPoint(bounds.min)} to ${formatPoint(bounds.max)}` : undefined,
    sets: String(sets),
    tags: tags.join(', ') || 'none',
    keywords:
      Object.entries(keywords)
        .map((entry) => entry.join(' '))
        .join(', ') || undefined,
    unknown: unknownKeywords.join(', ') || undefined,
  });
  for (const note of notes) console.log(printable(`  ${note}`));
  // The groups of a DAGMC model that have no name are its volumes, surfaces and curves.
  printGroups(geometry?.volumes.length ? groups.filter(({ name }) => name) : groups);
  if (geometry) printGeometry(geometry);
  printQuality(quality);
}

function printGroups(groups: readonly GroupDescription[]): void {
  if (groups.length === 0) return;
  const shown = groups.toSorted((a, b) => b.dimension - a.dimension).slice(0, MOST_GROUPS);
  console.log();
  printTable(
    ['group', 'name', 'cells', 'size'],
    shown.map(({ dimension, id, name, cells, measure }) => [
      `${GROUP_NOUNS[dimension]} ${id}`,
      name ?? '',
      String(cells),
      dimension > 0 ? figure(measure) : '',
    ]),
  );
  if (groups.length > shown.length)
    console.log(`  and ${counted(groups.length - shown.length, 'other group')}, which --json lists`);
}

function printQuality({ bins, histogram, worst }: QualityDescription): void {
  if (!worst) return;
  const rows = bins.map((end, bin) => [
    bin === 0 ? 'flat or inverted' : `${bins[bin - 1].toFixed(1)} to ${end.toFixed(1)}`,
    ...Object.values(histogram).map((counts) => String(counts[bin])),
  ]);
  console.log();
  printTable(
    ['scaled Jacobian', ...Object.keys(histogram)],
    rows.filter((row) => row.slice(1).some((count) => count !== '0')),
  );
  console.log(
    `  worst: ${Number(worst.quality.toPrecision(3))}, ${worst.shape} ${worst.number} at ${formatPoint(worst.position)}`,
  );
}
