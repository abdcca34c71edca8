// Conversions that take all steps of a PHASTA case, for ParaView.
import { basename, extname } from 'node:path';
import { findFormat, formatOf } from '@meshloom/format-registry';
import { type FormatAdapter, MeshloomError, type ReadMeshOptions } from '@meshloom/mesh-core';
import { writeFile } from '@meshloom/mesh-core/node';
import { counted, escapeXml } from '@meshloom/mesh-core/text';
import type { Conversion } from '../write/write-mesh.js';
import type { Transform } from './transform-plain-mesh.js';

type ConvertStep = (to: string, step: number) => Conversion;

export const listsSteps = (path: string): boolean => /\.(pvd|phts?)$/i.test(path);

/** Writes a `.pvd` with a `.vtu` for each step, or a `.pht` that points at the case's own files. */
export function convertAllSteps(
  from: string,
  to: string,
  options: ReadMeshOptions & Transform,
  convertStep: ConvertStep,
): Conversion {
  const extension = extname(to).toLowerCase();
  const { listSteps, writeIndex } = findFormat(from, 'read') ? formatOf(from, 'read') : ({} as FormatAdapter);
  if (!listSteps || !writeIndex) {
    const reason = `a ${extension} file lists the steps of a PHASTA case, and this is none`;
    throw new MeshloomError({ file: from, reason, remedy: 'Name a folder such as 4-procs_case, or convert to .vtu.' });
  }
  if (options.step !== undefined) {
    const remedy = 'Leave --step out, or convert to .vtu.';
    throw new MeshloomError({ file: to, reason: `a ${extension} file lists all steps`, remedy });
  }
  if (extension !== '.pvd' && (options.scale !== undefined || options.move !== undefined)) {
    const reason = "this points at the case's own files, so it cannot scale or move them";
    throw new MeshloomError({ file: to, reason, remedy: 'Convert to .pvd.' });
  }
  const { steps = [], ...written } =
    extension === '.pvd'
      ? writeCollection(listSteps(from), to, convertStep)
      : { files: [to], losses: [], steps: writeIndex(from, to, options) };
  return { ...written, notes: [`Found ${counted(steps.length, 'step')}, from ${steps[0]} to ${steps.at(-1)}.`], steps };
}

function writeCollection(steps: number[], to: string, convertStep: ConvertStep): Conversion {
  const paths = steps.map((step) => `${to.slice(0, -'.pvd'.length)}_${step}.vtu`);
  const losses = new Set(steps.flatMap((step, k) => convertStep(paths[k], step).losses));
  const lines = [
    '<?xml version="1.0"?>',
    '<VTKFile type="Collection" version="0.1">',
    '  <Collection>',
    ...steps.map((step, k) => `    <DataSet timestep="${step}" part="0" file="${escapeXml(basename(paths[k]))}"/>`),
    '  </Collection>',
    '</VTKFile>\n',
  ];
  writeFile(to, lines.join('\n'));
  return { files: [to, ...paths], losses: [...losses], steps };
}
