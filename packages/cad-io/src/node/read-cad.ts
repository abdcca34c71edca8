import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type Mesh, MeshloomError, type Point, type ReadMeshOptions } from '@meshloom/mesh-core';
import { formatPoint, scaled } from '@meshloom/mesh-core/geometry';
import { readText } from '@meshloom/mesh-core/node';
import { counted, splitLines } from '@meshloom/mesh-core/text';
import { materialsOfParts } from '../materials.js';
import { meshOfFacets } from '../mesh-of-facets.js';
import type { FacetResult } from '../opencascade/messages.js';
import { type ReadPart, withExternalParts } from '../step/external-parts.js';
import { readRecords } from '../step/records.js';
import { nameSolids } from '../step/solid-names.js';
import { findLengthUnits, type LengthUnit, UNITS } from '../step/units.js';
import { runOpenCascade } from './run-opencascade.js';

export type CadOptions = Pick<ReadMeshOptions, 'tolerance' | 'unit' | 'allowOverlaps' | 'onWarning'>;

export interface FacetedCad {
  /** Triangles in centimetres. Its labels have a patch for each face and solid, and a group `mat:NAME` for each part. */
  readonly mesh: Mesh;
  /** The units and the tolerance that were taken, in sentences. */
  readonly notes: string[];
  readonly losses: string[];
}

const MOST_LISTED = 20;

/**
 * Imprints and merges the solids of a STEP or BREP file, and then facets each face and edge once. It needs the optional
 * package replicad-opencascadejs.
 */
export function readCad(file: string, options: CadOptions = {}): FacetedCad {
  const { tolerance, onWarning } = options;
  if (tolerance !== undefined && !(tolerance > 0 && tolerance < Infinity)) {
    throw new MeshloomError({
      reason: `the tolerance cannot be ${tolerance}`,
      remedy: 'Give a length above 0, in centimetres.',
    });
  }
  const { text: own, format } = readCadText(file);
  const text = format === 'STEP' ? withExternalParts(own, partsBeside(file)) : own;
  const records = readRecords(format === 'STEP' ? text : '');
  const named = nameSolids(records);
  const { scale, note } = chooseScale(findLengthUnits(records), options);
  const result = runOpenCascade(file, {
    format,
    // Only names lie beyond ASCII.
    text: text.replace(/[^\0-\x7f]/g, '_'),
    ranks: named.map(({ rank }) => rank),
    tolerance: tolerance && tolerance / scale,
  });
  const describe = (position: number, record: number): string =>
    `solid ${position + 1}${named[record]?.name ? ` (${named[record].name})` : ''}`;
  if ('reason' in result) {
    const { solid, reason, ...rest } = result;
    throw new MeshloomError({
      ...rest,
      file,
      reason: solid ? `${describe(solid.position, solid.record)} ${reason}` : reason,
    });
  }
  for (const record of result.unread) {
    const reason = `OpenCascade cannot read ${named[record].name ? `the solid "${named[record].name}"` : 'one of its solids'}`;
    throw new MeshloomError({ file, reason, remedy: 'Heal the model in its CAD program, and export it again.' });
  }
  const names = result.solids.map(({ record }, position) => describe(position, record));
  reportOverlaps(file, result, names, scale, options);
  const parts = result.solids.map(({ record }): string | undefined => named[record]?.name);
  const materials = materialsOfParts(
    parts.filter((part) => part !== undefined),
    onWarning,
  );
  return {
    mesh: meshOfFacets(
      result,
      parts.map((part) => materials.get(part ?? '')),
      scale,
    ),
    notes: [note, describeFaceting(result, names, scale)],
    losses: result.looseFaces > 0 ? [`${counted(result.looseFaces, 'face')} of the CAD model that bound no solid`] : [],
  };
}

function readCadText(file: string): { text: string; format: 'STEP' | 'BREP' } {
  const text = `${splitLines(readText(file)).join('\n')}\n`;
  return { text, format: formatOfText(text, file) };
}

/** Looks in the assembly's folder alone, whatever folder a name has, and minds letter case only where it must. */
function partsBeside(file: string): ReadPart {
  return (path, parents) => {
    if (parents.includes(path)) throw new MeshloomError({ file, reason: `the part ${path} is a part of itself` });
    const [name, names] = [path.replace(/^.*[/\\]/, ''), readdirSync(dirname(file))];
    const found = names.includes(name) ? name : names.find((other) => other.toLowerCase() === name.toLowerCase());
    if (found) return readCadText(join(dirname(file), found)).text;
    throw new MeshloomError({
      file,
      reason: `the assembly keeps a part in ${name}, which is not in its folder`,
      remedy: 'Put the files of all parts there, or export the assembly as one STEP file.',
    });
  };
}

function formatOfText(text: string, file: string): 'STEP' | 'BREP' {
  const head = text.slice(0, 4096);
  if (/^\s*CASCADE Topology V\d/m.test(head)) return 'BREP';
  if (!/ISO-10303-21\s*;/.test(head)) {
    throw new MeshloomError({
      file,
      reason: 'this is neither a STEP file nor a BREP file in text form',
      remedy: 'Export it as STEP.',
    });
  }
  if (/END-ISO-10303-21\s*;/.test(text)) return 'STEP';
  throw new MeshloomError({ file, reason: 'the file is cut short', remedy: 'Copy or export it again.' });
}

/** From OpenCascade's lengths, which are millimetres if the file states a unit, to centimetres. */
function chooseScale(stated: readonly LengthUnit[], { unit }: CadOptions): { scale: number; note: string } {
  const names = stated.map(({ name }) => name).join(' and ');
  if (unit === undefined) {
    const guess =
      'The file states no unit. Its lengths were taken as millimetres, and converted to centimetres; --unit names another.';
    return { scale: 0.1, note: stated.length > 0 ? `The file is in ${names}. The model is in centimetres.` : guess };
  }
  if (!Object.hasOwn(UNITS, unit)) {
    throw new MeshloomError({
      reason: `"${unit}" is no unit`,
      remedy: `Choose one of ${Object.keys(UNITS).join(', ')}.`,
    });
  }
  const note = `The file's lengths were taken as ${UNITS[unit].name}${names && `; it states ${names}`}. The model is in centimetres.`;
  return { scale: UNITS[unit].millimetres / (10 * (stated[0]?.millimetres ?? 1)), note };
}

function reportOverlaps(
  file: string,
  { overlaps }: FacetResult,
  names: readonly string[],
  scale: number,
  options: CadOptions,
): void {
  const lines = overlaps.map(({ solids, volume, centre }) => {
    const [pair, size] = [
      solids.toSorted((a, b) => a - b).map((solid) => names[solid]),
      Number((volume * scale ** 3).toPrecision(3)),
    ];
    return `${pair.join(' and ')} overlap by ${size} cm³, around ${formatPoint(scaled(centre as Point, scale).map((value) => Number(value.toFixed(9))) as Point)}`;
  });
  if (options.allowOverlaps)
    lines.forEach((line, k) => options.onWarning?.(`${line}. That space went to ${names[overlaps[k].solids[0]]}.`));
  else if (lines.length > 0) {
    const listed = [
      ...lines.slice(0, MOST_LISTED),
      ...(lines.length > MOST_LISTED ? [`and ${lines.length - MOST_LISTED} more`] : []),
    ];
    throw new MeshloomError({
      file,
      reason: listed.join(';\n  '),
      remedy:
        'Part them in the CAD model. Or convert with --allow-overlaps, which gives the common space to the smaller solid.',
    });
  }
}

function describeFaceting(result: FacetResult, names: readonly string[], scale: number): string {
  const errors = result.solids.map((solid) =>
    solid.faces.length > 0 ? Math.abs(solid.facetedVolume / solid.volume - 1) : 0,
  );
  const worst = errors.reduce((most, error, k) => (error > errors[most] ? k : most), 0);
  const change =
    errors[worst] < 1e-9
      ? 'changes no volume'
      : `changes the volume of ${names[worst]} most, by ${Number((100 * errors[worst]).toPrecision(2))}%`;
  return `Faceting to a tolerance of ${Number((result.tolerance * scale).toPrecision(6))} cm ${change}.`;
}
