import { describeFile } from '@meshloom/formats';
import { counted, formatPoint } from '@meshloom/mesh-core/internal';
import { EXIT_CODES } from '../failure.js';
import { formatCells, printJson, printRows } from '../format.js';

export function info(file: string, { json }: { readonly json?: boolean }): number {
  const description = describeFile(file, { onWarning: (message) => console.error(`warning: ${message}`) });
  if (json) {
    printJson(description);
    return EXIT_CODES.success;
  }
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
  } = description;
  console.log(
    `${file}: ${[format, version !== undefined && `version ${version}`, `${dimension}-D`, parts && counted(parts, 'part')].filter(Boolean).join(', ')}`,
  );
  printRows({
    cells: `${formatCells(cells)}, ${counted(vertices, 'vertex', 'vertices')}`,
    bounds: bounds ? `${formatPoint(bounds.min)} to ${formatPoint(bounds.max)}` : undefined,
    sets: String(sets),
    tags: tags.join(', ') || 'none',
    keywords:
      Object.entries(keywords)
        .map((entry) => entry.join(' '))
        .join(', ') || undefined,
    unknown: unknownKeywords.join(', ') || undefined,
  });
  return EXIT_CODES.success;
}
