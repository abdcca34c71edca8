import type { ByteSource, Place, Problem } from '@meshloom/mesh-core';
import { groupBy } from '@meshloom/mesh-core/arrays';
import { ruleNamed } from './keyword-table.js';
import { type Decoder, type Encoding, type Keyword, type UnknownKeyword, widthsOf } from './keyword.js';

/** Each block of these is a whole table, and not a piece of a list. */
const TABLES = /Ordering$|NodesPositions$|^ByteFlow$/;

/** Shows the blocks of a repeated keyword as one, where their lines are alike. meshio writes a block for each region. */
export class JoiningDecoder implements Decoder {
  readonly source: ByteSource;
  readonly encoding: Encoding;
  readonly warnings: readonly Problem[];
  readonly blocks: (Keyword | UnknownKeyword)[] = [];
  private readonly pieces = new Map<Keyword, readonly Keyword[]>();

  constructor(private readonly stored: Decoder) {
    ({ source: this.source, encoding: this.encoding, warnings: this.warnings } = stored);
    const alike = groupBy(stored.blocks, (block) => {
      const isList = 'lines' in block && ruleNamed(block.name)?.hasCount && !TABLES.test(block.name);
      return isList ? JSON.stringify([block.name, block.solution ?? block.columns]) : block;
    });
    for (const blocks of alike.values())
      this.blocks.push(blocks.length > 1 ? this.join(blocks as Keyword[]) : blocks[0]);
  }

  /** The blocks that the file has of a keyword. */
  piecesOf(keyword: Keyword): readonly Keyword[] {
    return this.pieces.get(keyword) ?? [keyword];
  }

  read(
    keyword: Keyword,
    first: number,
    count: number,
    integers: Int32Array | BigInt64Array,
    reals: Float64Array,
  ): string[] {
    const widths = widthsOf(keyword.columns);
    let start = 0;
    return this.piecesOf(keyword).flatMap((piece) => {
      const [from, to] = [Math.max(start - first, 0), Math.min(start + piece.lines - first, count)];
      const ownFirst = first + from - start;
      start += piece.lines;
      // A block without lines is read too, which checks what follows it.
      if (to < from || (to === from && piece.lines > 0)) return [];
      return this.stored.read(
        piece,
        ownFirst,
        to - from,
        integers.subarray(from * widths.integers, to * widths.integers),
        reals.subarray(from * widths.reals, to * widths.reals),
      );
    });
  }

  startOf(block: UnknownKeyword): number {
    return this.stored.startOf(block);
  }

  placeOf(keyword: Keyword, line: number): Place {
    const pieces = this.piecesOf(keyword);
    let [at, rest] = [0, line];
    while (at + 1 < pieces.length && rest >= pieces[at].lines) rest -= pieces[at++].lines;
    return this.stored.placeOf(pieces[at], rest);
  }

  private join(pieces: readonly Keyword[]): Keyword {
    const joined = { ...pieces[0], lines: pieces.reduce((sum, { lines }) => sum + lines, 0) };
    this.pieces.set(joined, pieces);
    return joined;
  }
}
