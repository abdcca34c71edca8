// How many parts there are. It follows from the mesh and the metric alone, and is a power of two.

/** Small parts have more tets in bands, which are worked on twice. So parts grow with the mesh once there are `count`. */
const PARTS = { leastSize: 200_000, count: 8, largestSize: 1_000_000 };
/** In shares of the least size of a part: how many tets of the bands a part takes, and how few are not worth two parts. */
const BANDS = { size: 1 / 2, undivided: 1 / 8 };
/** Bands that keep more than this share of the tets of their round need fewer interfaces. */
const SLOW_SHRINKING = 2 / 3;

const powerOfTwoFrom = (least: number): number => 2 ** Math.max(0, Math.ceil(Math.log2(least)));

export function choosePartCount(presentTets: number, predictedTets: number, partSize?: number): number {
  const tets = Math.max(presentTets, predictedTets);
  return powerOfTwoFrom(
    tets / (partSize ?? Math.min(Math.max(tets / PARTS.count, PARTS.leastSize), PARTS.largestSize)),
  );
}

interface Round {
  readonly partCount: number;
  /** After remeshing: all tets, and those in bands. */
  readonly tets: number;
  readonly bandTets: number;
}

/** The parts for the bands that a round has left. It is 0 if they do not shrink and are too large for fewer parts. */
export function chooseBandPartCount({ partCount, tets, bandTets }: Round, partSize = PARTS.leastSize): number {
  const wanted =
    bandTets <= BANDS.undivided * partSize ? 1 : Math.max(2, powerOfTwoFrom(bandTets / (BANDS.size * partSize)));
  if (bandTets <= SLOW_SHRINKING * tets) return Math.min(wanted, partCount);
  const fewer = Math.min(wanted, Math.floor(partCount / 2));
  return bandTets <= 2 * PARTS.largestSize * fewer ? fewer : 0;
}
