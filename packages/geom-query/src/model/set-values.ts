import { findTag, type Mesh, type TagValues } from '@meshloom/mesh-core';

const decoder = new TextDecoder();

/** Gives the function from a position in `mesh.sets` to that set's value of a tag, or else the tag's default. */
export function setValues(mesh: Mesh, tagName: string): (set: number) => TagValues | undefined {
  const tag = findTag(mesh, tagName);
  const column = tag?.columns.set;
  return (set) => {
    if (!tag || !column || column.present?.[set] === 0) return tag?.defaultValue;
    const { values, offsets } = column;
    if (offsets) return values.subarray(offsets[set], offsets[set + 1]);
    return values.subarray(set * tag.components, (set + 1) * tag.components);
  };
}

/** The same for the first number of that value. */
export function setNumbers(mesh: Mesh, tagName: string): (set: number) => number | undefined {
  const tag = findTag(mesh, tagName);
  const column = tag?.columns.set;
  return (set) => {
    if (!tag || !column || column.present?.[set] === 0) return tag?.defaultValue?.[0];
    const { values, offsets } = column;
    if (!offsets) return values[set * tag.components];
    return offsets[set] < offsets[set + 1] ? values[offsets[set]] : undefined;
  };
}

/** The same for text, which ends at the first zero byte. It is empty where there is none. */
export function setTexts(mesh: Mesh, tagName: string): (set: number) => string {
  const valueOf = setValues(mesh, tagName);
  return (set) => {
    const bytes = valueOf(set);
    if (!(bytes instanceof Uint8Array)) return '';
    const end = bytes.indexOf(0);
    return decoder.decode(bytes.slice(0, end < 0 ? bytes.length : end));
  };
}
