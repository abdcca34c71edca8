import { nameOfEntity } from '@meshloom/gmi';
import { MeshloomError, type Place, type Problem } from '@meshloom/mesh-core';
import {
  adviseOnNumber,
  closestName,
  counted,
  parseNumber,
  splitLines,
  splitWords,
} from '@meshloom/mesh-core/internal';
// The version 4 entry loads far more modules, which a short run feels.
import { z } from 'zod/v3';
import type { Attribute } from './attribute.js';
import { CATALOGUE } from './catalogue.js';

export interface ParsedAttributes {
  readonly attributes: Attribute[];
  /** About lines and values that have no effect. */
  readonly warnings: Problem[];
}

const NAMES = new Map(Array.from(CATALOGUE.keys(), (name) => [name.toLowerCase(), name]));

const entitySchema = z.tuple([
  z.number().refine((tag) => tag === (tag | 0), 'the tag must be a 32-bit integer'),
  z.number().refine((dimension) => [0, 1, 2, 3].includes(dimension), 'the dimension must be 0, 1, 2 or 3'),
]);

/** Reads the text of an `.spj` file. Messages call it `file`. */
export function parseAttributes(text: string, file = 'geom.spj'): ParsedAttributes {
  const attributes = new Map<string, Attribute>();
  const warnings: Problem[] = [];
  splitLines(text).forEach((excerpt, index) => {
    const place = { file, line: index + 1, excerpt };
    const attribute = parseLine(excerpt.replace(/#.*/, ''), place, warnings);
    if (!attribute) return;
    const subject = `"${attribute.name}" on ${nameOfEntity(attribute)}`;
    const earlier = attributes.get(subject);
    if (earlier)
      warnings.push({
        ...place,
        reason: `line ${earlier.place?.line} already sets ${subject}, so this line is ignored`,
      });
    else attributes.set(subject, attribute);
  });
  if (attributes.size === 0) warnings.push({ file, reason: 'the file sets no attribute' });
  return { attributes: [...attributes.values()], warnings };
}

function parseLine(line: string, place: Place, warnings: Problem[]): Attribute | undefined {
  if (line.trim() === '') return undefined;
  const colon = line.indexOf(':');
  const lead = splitWords(colon < 0 ? line : line.slice(0, colon));
  const firstNumber = lead.findIndex((word) => parseNumber(word) !== undefined);
  const written = (colon < 0 && firstNumber >= 0 ? lead.slice(0, firstNumber) : lead).join(' ');
  const name = NAMES.get(written.toLowerCase());
  const kind = name && CATALOGUE.get(name);
  if (!kind || colon < 0) {
    const meant = name ?? closestName(written, CATALOGUE.keys(), written.length < 6 ? 1 : 2);
    if (!meant) {
      warnings.push({ ...place, reason: `"${written}" is no known attribute, so this line is ignored` });
      return undefined;
    }
    const reason = name ? `a colon must follow "${name}"` : `there is no attribute "${written}"`;
    throw new MeshloomError({
      ...place,
      reason,
      remedy: name ? `Write "${name}: tag dimension values".` : `Did you mean "${meant}"?`,
    });
  }
  const words = splitWords(line.slice(colon + 1));
  const form = `The form is "${name}: tag dimension${kind.values === 4 ? ' magnitude x y z' : kind.values === 3 ? ' x y z' : ' value'}".`;
  const [tag, dimension, ...values] = words.slice(0, 2 + kind.values).map((word) => {
    const number = parseNumber(word);
    if (number === undefined)
      throw new MeshloomError({ ...place, reason: `"${word}" is not a number`, remedy: adviseOnNumber(word) ?? form });
    return number;
  });
  if (words.length < 2 + kind.values) {
    const reason = `"${name}" needs ${counted(kind.values, 'value')} after the tag and dimension, and has ${values.length}`;
    throw new MeshloomError({ ...place, reason, remedy: form });
  }
  const entity = entitySchema.safeParse([tag, dimension]);
  if (!entity.success) throw new MeshloomError({ ...place, reason: entity.error.issues[0].message, remedy: form });
  const surplus = words.slice(2 + kind.values);
  if (kind.role === 'unsupported') values.push(...surplus.flatMap((word) => parseNumber(word) ?? []));
  else if (surplus.length > 0) {
    warnings.push({
      ...place,
      reason: `"${name}" takes ${counted(kind.values, 'value')}, so the surplus "${surplus.join(' ')}" is ignored`,
    });
  }
  return { name, tag, dimension, values, place };
}
