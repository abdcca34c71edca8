import { findNonFinite } from '@meshloom/mesh-core/arrays';
import { counted } from '@meshloom/mesh-core/text';
import { ELEMENT_KEYWORDS, LIST_KEYWORDS, PLURALS, SET_KEYWORDS } from './elements.js';
import { type Keyword, type Lines, widthsOf } from './keyword.js';
import type { MeshbReader } from './reader.js';

/** The keywords into which the first columns of others point. */
const TARGETS: Readonly<Record<string, readonly string[]>> = {
  ...Object.fromEntries(ELEMENT_KEYWORDS.map(({ name, nodes }) => [name, Array<string>(nodes).fill('Vertices')])),
  ...Object.fromEntries(
    Object.entries(SET_KEYWORDS).map(([name, shape]) => [name, [PLURALS[shape as keyof typeof PLURALS]]]),
  ),
  // Only their vertices: real Mmg files number tangents beyond the last.
  NormalAtVertices: ['Vertices'],
  TangentAtVertices: ['Vertices'],
  BoundaryPolygonVertices: ['Vertices'],
  InnerPolygonVertices: ['Vertices'],
  PolyhedraFaces: ['InnerPolygonHeaders'],
};

/** The list whose starts each keyword of headers has. */
const LISTS: Readonly<Record<string, string>> = Object.fromEntries(Object.values(LIST_KEYWORDS));

export function outOfRange(
  reader: MeshbReader,
  keyword: Keyword,
  line: number,
  index: unknown,
  target: string,
  bound: number,
): Error {
  return reader.faultAt(
    keyword,
    line,
    `the index ${String(index)} is out of range: ${target} has ${counted(bound, 'line')}`,
    'Indices count from 1.',
  );
}

/** Takes the reals of a keyword's lines from `first` on. Those of other keywords than `Vertices` may be anything. */
export function checkCoordinates(reader: MeshbReader, keyword: Keyword, first: number, reals: Float64Array): void {
  const at = keyword.name === 'Vertices' ? findNonFinite(reals) : -1;
  if (at < 0) return;
  const line = first + Math.floor(at / reader.encoding.dimension);
  throw reader.faultAt(keyword, line, `vertex ${line + 1} has the coordinate ${reals[at]}, which is not finite`);
}

/** Checks a keyword's indices into the others that the file has. It takes the chunks in order, each with its first line. */
export function indexChecker(
  reader: MeshbReader,
  keyword: Keyword,
): (integers: Lines['integers'], first?: number) => void {
  const list = Object.hasOwn(LISTS, keyword.name) ? reader.find(LISTS[keyword.name]) : undefined;
  let previous = 1;
  return (integers, first = 0) => {
    checkTargets(reader, keyword, first, integers);
    for (let at = 0; list && at < integers.length; at += 2) {
      const [line, start] = [first + at / 2, Number(integers[at])];
      if (line === 0 ? start !== 1 : start < previous || start > list.lines + 1) {
        const reason = `the start ${start} is out of range: starts rise from 1, and ${list.name} has ${counted(list.lines, 'line')}`;
        throw reader.faultAt(keyword, line, reason);
      }
      previous = start;
    }
  };
}

function checkTargets(reader: MeshbReader, keyword: Keyword, first: number, integers: Lines['integers']): void {
  const width = widthsOf(keyword.columns).integers;
  const maySign = keyword.name === 'PolyhedraFaces';
  TARGETS[keyword.name]?.forEach((target, column) => {
    const bound = reader.find(target)?.lines;
    if (bound === undefined || (integers instanceof Int32Array && areWithin(integers, column, width, bound))) return;
    for (let at = column; at < integers.length; at += width) {
      const index = maySign && integers[at] < 0 ? -integers[at] : integers[at];
      if (index < 1 || index > bound)
        throw outOfRange(reader, keyword, first + Math.floor(at / width), integers[at], target, bound);
    }
  });
}

function areWithin(integers: Int32Array, column: number, width: number, bound: number): boolean {
  let signs = 0;
  for (let at = column; at < integers.length; at += width)
    signs |= integers[at] | (integers[at] - 1) | (bound - integers[at]);
  return signs >= 0;
}
