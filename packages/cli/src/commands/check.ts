import { statSync } from 'node:fs';
import { extname } from 'node:path';
import { checkModelFile } from '@meshloom/formats/dagmc';
import { checkMeshFile, findFormat, type MeshReport, prepareFormat } from '@meshloom/formats/models';
import type { CheckModelOptions } from '@meshloom/geom-query';
import type { Point } from '@meshloom/mesh-core';
import { formatPoint } from '@meshloom/mesh-core/geometry';
import { counted, printable } from '@meshloom/mesh-core/text';
import { withFileErrors } from '@meshloom/mesh-core/node';
import type { CaseProblem } from '@meshloom/phasta-io';
import { checkCase } from '@meshloom/phasta-io/node';
import { EXIT_CODES } from '../failure.js';
import { formatCells, printJson, printWarning } from '../format.js';

const MOST_WARNINGS = 20;

export interface CheckFlags extends CheckModelOptions {
  readonly json?: boolean;
}

export async function check(path: string, flags: CheckFlags): Promise<number> {
  const isFolder =
    withFileErrors(path, () => statSync(path, { throwIfNoEntry: false }))?.isDirectory() ?? extname(path) === '';
  // With its slash, any folder passes for the name of an .smb mesh.
  const format = findFormat(path.replace(/\/+$/, ''), 'read')?.name;
  if (isFolder && (format ?? 'phasta') === 'phasta') return checkFolder(path, flags);
  const isModel = format === 'stl' || format === 'cad';
  if (!isModel) await prepareFormat(path, 'read');
  const report = isModel ? undefined : checkMeshFile(path, { onWarning: printWarning });
  return report ? printMeshReport(path, report, flags) : checkFile(path, flags);
}

function printMeshReport(path: string, report: MeshReport, { json }: CheckFlags): number {
  const { cells, problems, warnings } = report;
  if (json) printJson(report);
  else {
    console.log(`${path}: ${formatCells(cells)}: ${verdictOn(problems)}.`);
    for (const { message } of problems) console.log(printable(`  ${message}`));
    for (const { message, remedy } of warnings) printWarning(`${message}.${remedy ? `\n${remedy}` : ''}`);
  }
  return problems.length > 0 ? EXIT_CODES.badInput : EXIT_CODES.success;
}

function checkFile(file: string, { json, ...options }: CheckFlags): number {
  const report = checkModelFile(file, options);
  const { volumes, surfaces, triangles, particles, lost, problems, warnings } = report;
  if (json) printJson(report);
  else {
    const sizes = [counted(volumes, 'volume'), counted(surfaces, 'surface'), counted(triangles, 'triangle')];
    console.log(`${file}: ${sizes.join(', ')}: ${verdictOn(problems)}.`);
    for (const { message, at } of problems) console.log(printable(`  ${message}, at ${formatPoint(withoutNoise(at))}`));
    if (particles > 0) console.log(`Tracked ${counted(particles, 'particle')}, and lost ${lost}.`);
    for (const { message } of warnings.slice(0, MOST_WARNINGS)) printWarning(`${message}.`);
    if (warnings.length > MOST_WARNINGS) printWarning(`--json lists ${warnings.length - MOST_WARNINGS} more.`);
  }
  return problems.length > 0 ? EXIT_CODES.badInput : EXIT_CODES.success;
}

/** A coordinate that is rounding beside the others becomes 0. */
function withoutNoise([x, y, z]: Point): Point {
  const cleaned = (value: number): number => (Math.abs(value) > 1e-14 * Math.hypot(x, y, z) ? value : 0);
  return [cleaned(x), cleaned(y), cleaned(z)];
}

const verdictOn = ({ length }: readonly unknown[]): string => (length > 0 ? counted(length, 'problem') : 'valid');

function checkFolder(folder: string, { json }: CheckFlags): number {
  const report = checkCase(folder);
  const { parts, cells, problems, warnings } = report;
  if (json) printJson(report);
  else {
    console.log(
      `${folder}: ${counted(parts, 'part')}, ${formatCells(cells)}: ${verdictOn(problems)}${warnings.length > 0 ? `, with ${counted(warnings.length, 'warning')}` : ''}.`,
    );
    for (const problem of problems) console.log(printable(`  ${problem.message}${whereOf(problem)}`));
    for (const warning of warnings) printWarning(`${warning.message}${whereOf(warning)}.\n${warning.remedy}`);
  }
  return problems.length > 0 ? EXIT_CODES.badInput : EXIT_CODES.success;
}

function whereOf({ count, part, at }: Omit<CaseProblem, 'kind'>): string {
  const place = [part && `in part ${part}`, at && `at ${formatPoint(at)}`].filter(Boolean).join(' ');
  const where = [count > 1 && counted(count, 'time'), place && (count > 1 ? `first ${place}` : place)]
    .filter(Boolean)
    .join(', ');
  return where && ` (${where})`;
}
