import { gather, groupItems, sequence } from '@meshloom/mesh-core/arrays';
import type { Exchange } from '@meshloom/parallel';
import { shareAll } from '@meshloom/parallel/messages';

/** With more, ranks seldom hold several, and each present part would tell all the others too many numbers. */
const MOST_PIECES = 64;

/**
 * Pieces of equal weight differ in their cells, which take the time and the memory. This renumbers them so that 2, 4, 8, …
 * ranks get about as many cells each. `pieceToPlace` has their old numbers, in which neighbours are close.
 */
export async function dealPieces(
  exchange: Exchange,
  cellToPiece: readonly Int32Array[],
  pieceCount: number,
): Promise<{ cellToPiece: readonly Int32Array[]; pieceToPlace?: Int32Array }> {
  if (pieceCount > MOST_PIECES || !Number.isInteger(Math.log2(pieceCount))) return { cellToPiece };
  const counts = cellToPiece.map((own) => groupItems(own, pieceCount).offsets);
  const sizes = new Float64Array(pieceCount);
  for (const own of await shareAll(exchange, counts))
    sizes.forEach((size, piece) => (sizes[piece] = size + own[piece + 1] - own[piece]));
  const [oldToNew, pieceToPlace] = [new Int32Array(pieceCount), new Int32Array(pieceCount)];
  // Modulo any power of two, the Gray code visits all remainders and then goes back over them.
  sequence(pieceCount)
    .sort((a, b) => sizes[b] - sizes[a] || a - b)
    .forEach((old, k) => (pieceToPlace[(oldToNew[old] = k ^ (k >> 1))] = old));
  return { cellToPiece: cellToPiece.map((own) => gather(oldToNew, own)), pieceToPlace };
}
