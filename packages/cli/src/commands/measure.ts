import { type FaceMeasures, type FileMeasureOptions, measureFile, probeFile, type Probes } from '@meshloom/measure';
import { counted, printable } from '@meshloom/mesh-core/text';
import { formatNumber, printJson, printRows, printWarning } from '../format.js';
import { printAnswers, printTable } from '../tables.js';

export interface MeasureFlags extends FileMeasureOptions {
  readonly at?: string;
  readonly json?: boolean;
}

export async function measure(path: string, { at, json, ...flags }: MeasureFlags): Promise<void> {
  const options = { ...flags, onWarning: printWarning };
  if (at !== undefined) return printProbes(await probeFile(path, at, options), json);
  const measures = await measureFile(path, options);
  if (json) printJson(measures);
  else {
    console.log(printable(measures.step === undefined ? path : `${path}, step ${measures.step}`));
    for (const face of measures.faces) printGroup('face', face);
    for (const region of measures.regions) printGroup('region', region);
  }
}

function formatValues(values: number | readonly number[]): string {
  return typeof values === 'number' ? formatNumber(values, 6) : `(${values.map(formatValues).join(', ')})`;
}

function printGroup(noun: 'face' | 'region', group: FaceMeasures): void {
  const { id, name, surfaceId, size, cells, flux, force, pressureForce, viscousForce, moment, fields } = group;
  const surface = `surf ID ${surfaceId}`;
  const title =
    name === surface ? surface : `${noun} ${id}${name ? ` "${name}"` : ''}${surfaceId ? `, ${surface}` : ''}`;
  console.log(printable(`\n${title}`));
  printRows({
    [noun === 'face' ? 'area' : 'volume']:
      `${formatValues(size)} in ${counted(cells, noun === 'face' ? 'face' : 'cell')}`,
    flux: flux === undefined ? undefined : formatValues(flux),
    force: force && formatValues(force),
    '  of pressure': pressureForce && formatValues(pressureForce),
    '  of viscosity': viscousForce && formatValues(viscousForce),
    moment: moment && formatValues(moment),
  });
  const rows = Object.entries(fields).flatMap(([field, { mean, min, max, magnitude }]) => {
    const columns = [mean, min, max].map((values) => [values].flat());
    const labels = labelsOf(field, columns[0].length);
    const own = labels.map((label, k) => [label, ...columns.map((values) => formatValues(values[k]))]);
    return magnitude
      ? [...own, [`|${field}|`, ...[magnitude.mean, magnitude.min, magnitude.max].map(formatValues)]]
      : own;
  });
  if (rows.length > 0) printTable(['field', 'mean', 'min', 'max'], rows);
}

/** A title for each component. */
function labelsOf(name: string, components: number): string[] {
  return Array.from({ length: components }, (_, k) =>
    components === 1 ? name : `${name}_${components === 3 ? 'xyz'[k] : k}`,
  );
}

/** A name stays one cell of text, also in a spreadsheet. */
function csvCell(name: string): string {
  const text = printable(name).replace(/^[-+=@]/, "'$&");
  return /[",\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function printProbes({ step, points, distances, fields }: Probes, json = false): void {
  const rowOf = ({ components, values }: Omit<Probes['fields'][number], 'name'>, row: number): number[] => [
    ...values.subarray(row * components, (row + 1) * components),
  ];
  const position = { components: 3, values: points };
  if (json) {
    const probes = Array.from(distances, (distance, row) => {
      const values = fields.map((field) => [
        field.name,
        field.components === 1 ? field.values[row] : rowOf(field, row),
      ]);
      return { point: rowOf(position, row), distance, fields: Object.fromEntries(values) };
    });
    return printJson({ step, probes });
  }
  if (step !== undefined) console.error(`step ${step}`);
  const columns = ['x', 'y', 'z', 'distance', ...fields.flatMap(({ name, components }) => labelsOf(name, components))];
  const values = new Float64Array(columns.length * distances.length);
  distances.forEach((distance, row) =>
    values.set(
      [...rowOf(position, row), distance, ...fields.flatMap((field) => rowOf(field, row))],
      row * columns.length,
    ),
  );
  printAnswers({ columns: columns.map(csvCell), values });
}
