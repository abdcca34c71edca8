import { type ModelGroup, nameOfEntity } from '@meshloom/gmi';
import type { Problem } from '@meshloom/mesh-core';
import { adviseOnNumber, counted, parseNumber, splitLines } from '@meshloom/mesh-core/text';
import type { Attribute } from './attribute.js';
import { type AttributeKind, CATALOGUE, conditionNameOf } from './catalogue.js';
import { faultOf, type Line, splitLine } from './line.js';
import { parseInflow } from './parse-inflow.js';
import { findSplitNumber } from './split-numbers.js';
import { Targets } from './targets.js';
import { ValueReader } from './values.js';

export interface ParsedAttributes {
  readonly attributes: Attribute[];
  /** About lines and values that have no effect. */
  readonly warnings: Problem[];
}

/**
 * Reads the text of an `.spj` file. Messages call it `file`. A line that gives the id or the name of one of `groups`
 * becomes an attribute on each of that group's entities.
 */
export function parseAttributes(text: string, file = 'geom.spj', groups: readonly ModelGroup[] = []): ParsedAttributes {
  const attributes = new Map<string, Attribute>();
  const [warnings, targets] = [[] as Problem[], new Targets(groups)];
  const lines = splitLines(text).flatMap((excerpt, k) => splitLine({ file, line: k + 1, excerpt }, warnings) ?? []);
  const reader = new ValueReader(lines);
  for (const line of lines) {
    const kind = CATALOGUE.get(line.name);
    for (const attribute of kind ? parseLine(line, kind, { targets, reader, warnings }) : []) {
      const key = `${conditionNameOf(attribute.name)} ${nameOfEntity(attribute)}`;
      const earlier = attributes.get(key);
      const reason = `line ${earlier?.place?.line} already sets "${earlier?.name}" on ${nameOfEntity(attribute)}, so this line is ignored there`;
      if (earlier) warnings.push({ ...attribute.place, reason });
      else attributes.set(key, attribute);
    }
  }
  warnings.sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  if (attributes.size === 0) warnings.push({ file, reason: 'the file sets no attribute' });
  return { attributes: [...attributes.values()], warnings };
}

interface Parsing {
  readonly targets: Targets;
  readonly reader: ValueReader;
  readonly warnings: Problem[];
}

function parseLine(line: Line, kind: AttributeKind, parsing: Parsing): Attribute[] {
  const { name, words, place } = line;
  const { targets, reader } = parsing;
  const target = targets.take(words, 1 + kind.values);
  if (typeof target === 'string' && !targets.hasName(target) && /[,;]\s*[-+.\d]|\d[,;]/.test(target)) {
    const remedy = 'Separate them by spaces, and write decimals with a point.';
    throw faultOf(line, 'commas or semicolons stand between the values', remedy);
  }
  const dimensionWord = words.shift();
  const dimension = parseNumber(dimensionWord ?? '') as number;
  if (dimensionWord !== undefined && dimension === undefined)
    throw faultOf(line, `"${dimensionWord}" is not a number`, adviseOnNumber(dimensionWord));
  const split = findSplitNumber(words, kind.values);
  if (split) {
    const remedy = 'Write each number without spaces, as in 101325 or 1.01325e5, and start a comment with #.';
    throw faultOf(line, `"${split}" would be read as two values`, remedy);
  }
  const given = words.length;
  const hasExpression = words.slice(0, kind.values).some((word) => word.startsWith('{'));
  const isPartner = kind.role === 'periodic' && given > 0;
  const partner = !isPartner
    ? undefined
    : hasExpression
      ? reader.readFixed(line, words.shift() as string)
      : targets.take(words, 0);
  const read =
    kind.role === 'inflow' && given > 0
      ? parseInflow(line, target, words.splice(0), reader)
      : reader.read(line, isPartner ? [] : words.splice(0, kind.values));
  if (dimension === undefined || given < kind.values)
    throw faultOf(
      line,
      `"${name}" needs ${counted(kind.values, 'value')} after the tag and dimension, and has ${given}`,
    );
  if (typeof target === 'number' && target !== (target | 0)) throw faultOf(line, 'the tag must be a 32-bit integer');
  if (![0, 1, 2, 3].includes(dimension)) throw faultOf(line, 'the dimension must be 0, 1, 2 or 3');
  const isUnsupported = kind.role === 'unsupported';
  const values = isUnsupported ? words.flatMap((word) => parseNumber(word) ?? []) : read.values;
  if (words.length > 0 && !isUnsupported) {
    const [takes, surplus] = [`"${name}" takes ${counted(kind.values, 'value')}`, words.join(' ')];
    if (hasExpression)
      throw faultOf(line, `${takes}, and "${surplus}" is left over`, 'Put each expression in one pair of braces.');
    parsing.warnings.push({ ...place, reason: `${takes}, so the surplus "${surplus}" is ignored` });
  }

  const tags = targets.tagsOf(target, dimension, place);
  const partners = partner === undefined ? undefined : targets.tagsOf(partner, dimension, place);
  if (partners && partners.length !== tags.length) {
    const reason = `one side is ${counted(tags.length, 'model face')} and the other ${partners.length}, so they cannot be paired`;
    throw faultOf(line, reason, 'Give each periodic side a group of its own, which overlaps no other.');
  }
  return tags.map((tag, k) => ({ name, tag, dimension, ...read, values: partners ? [partners[k]] : values, place }));
}
