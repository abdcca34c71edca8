import type { Tag, TagColumn } from '@meshloom/mesh-core';
import { ruleNamed } from '../keyword-table.js';
import { fieldWidth, type Keyword } from '../keyword.js';
import type { MeshbReader } from '../reader.js';
import { defaultFieldName, SOLUTION_KEYWORDS } from './content.js';
import type { Extents } from './extents.js';

/** The names of a solution keyword's fields. */
export function fieldNames(reader: MeshbReader, { name, solution }: Keyword): string[] {
  if (!solution) return [];
  const names = solution.types.map((_, field) => defaultFieldName(name, field));
  const { integers, strings } = reader.find('ReferenceStrings')
    ? reader.read('ReferenceStrings')
    : { integers: [], strings: [] };
  strings.forEach((text, line) => {
    if (text && integers[2 * line] === ruleNamed(name)?.code && names[integers[2 * line + 1] - 1])
      names[integers[2 * line + 1] - 1] = text;
  });
  return names;
}

/** Adds the solutions that have a line for each entity to `tags`, and gives their keywords. */
export function readFields(reader: MeshbReader, extents: Extents, tags: Tag[]): Keyword[] {
  return SOLUTION_KEYWORDS.flatMap(([shape, name]) => {
    const [keyword, extent] = [reader.find(name), extents[shape]];
    if (!keyword?.solution || !extent?.listed || keyword.lines !== extent.listed) return [];
    const widths = keyword.solution.types.map((type) => fieldWidth(type, reader.encoding.dimension));
    const fields = widths.map((width) => new Float64Array(extent.total * width));
    for (const { first, count, reals } of reader.chunks(keyword)) {
      for (let line = 0, at = 0; line < count; line++) {
        for (let field = 0; field < widths.length; field++) {
          for (let k = 0, to = (first + line) * widths[field]; k < widths[field]; k++)
            fields[field][to + k] = reals[at++];
        }
      }
    }
    const partial = extent.listed < extent.total && { present: new Uint8Array(extent.total).fill(1, 0, extent.listed) };
    fieldNames(reader, keyword).forEach((wanted, field) => {
      const column: TagColumn = { values: fields[field], ...partial };
      const namesake = tags.find((tag) => tag.name === wanted);
      const canShare =
        namesake?.components === widths[field] &&
        !namesake.columns[shape] &&
        Object.values(namesake.columns)[0]?.values instanceof Float64Array;
      if (canShare) namesake.columns[shape] = column;
      else
        tags.push({
          name: namesake ? `${wanted} (${tags.length})` : wanted,
          components: widths[field],
          columns: { [shape]: column },
        });
    });
    return [keyword];
  });
}
