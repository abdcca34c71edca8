import type { Draft } from './draft.js';
import type { Numbers } from './numbers.js';

/** The sections that all versions write alike, by their names in lower case. */
export const COMMON_SECTIONS: Readonly<Record<string, (draft: Draft) => void>> = {
  physicalnames: readPhysicalNames,
};

export const VIEW_SECTIONS: typeof COMMON_SECTIONS = {
  nodedata: (draft) => readView(draft, true),
  elementdata: (draft) => readView(draft, false),
};

function readQuoted({ scanner }: Draft): string {
  scanner.skipToWord();
  return scanner.line().replace(/^"(.*)"$/, '$1');
}

function readPhysicalNames(draft: Draft): void {
  const { text, scanner } = draft;
  for (let left = text.count('names', 2); left > 0; left--) {
    const first = text.int();
    scanner.skipToWord();
    // Version 2.0 gives no dimension.
    const hasDimension = /[-+\d]/.test(String.fromCharCode(scanner.peek()));
    if (hasDimension && (first < 0 || first > 3)) throw scanner.fault(`there is no dimension ${first}`);
    const [id, name] = [Math.abs(hasDimension ? text.int() : first), readQuoted(draft)];
    if (!hasDimension) draft.oldNames.set(id, name);
    else draft.namedGroups.push({ dimension: first, id, ...(name.trim() !== '' && { name }) });
  }
}

/** A name without a dimension goes to each group of its id. Where there is none, it names an empty group of surfaces. */
export function placeOldNames({ oldNames, patches, namedGroups }: Draft): void {
  const unused = new Map(oldNames);
  for (const { dimension, groups } of patches) {
    for (const id of groups) {
      const name = oldNames.get(id);
      if (name) namedGroups.push({ dimension, id, name });
      unused.delete(id);
    }
  }
  for (const [id, name] of unused) if (name) namedGroups.push({ dimension: 2, id, name });
}

function readView(draft: Draft, isOnNodes: boolean): void {
  const { text, data, scanner } = draft;
  const [name = 'view'] = text.list('strings', () => readQuoted(draft));
  text.list('reals', () => text.real());
  const [step, components = 0, count = -1] = text.list('integers', () => text.int());
  if (components < 1 || count < 0 || 2 * count * (1 + components) > scanner.left)
    throw scanner.fault(`the view "${name}" states sizes that the rest of the file cannot hold`);
  if (scanner.isBinary) scanner.line();
  const [tags, values] = [new Float64Array(count), new Float64Array(count * components)];
  for (let row = 0, at = 0; row < count; row++) {
    tags[row] = scanner.isBinary ? data.int() >>> 0 : data.size();
    for (let k = 0; k < components; k++) values[at++] = data.real();
  }
  if (count > 0) draft.views.push({ name, step, isOnNodes, components, tags, values });
}

/** Gmsh also lists the pairs of nodes that it did not save, which are left out. */
export function readNodePairs(draft: Draft, numbers: Numbers): Int32Array {
  const pairs = numbers.list('pairs of nodes', () => [
    draft.findVertex(numbers.size()),
    draft.findVertex(numbers.size()),
  ]);
  return Int32Array.from(pairs.filter((pair) => !pair.includes(-1)).flat());
}
