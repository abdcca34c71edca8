import type { WallReport } from '@meshloom/layers';
import { formatPoint } from '@meshloom/mesh-core/geometry';
import { counted } from '@meshloom/mesh-core/text';

const SHORTFALLS = { layers: 'has fewer layers', 'first height': 'misses the first height', thickness: 'is thinner' };

export const short = (value: number): string => String(Number(value.toPrecision(3)));
/** Only the whole is 100%. */
const percent = (share: number): string => `${share > 0.9995 && share < 1 ? 99.9 : short(100 * share)}%`;

export function describeWall({
  name,
  asked,
  coverage,
  firstHeight,
  firstHeightShare,
  thickness,
  shortfalls,
}: WallReport): string[] {
  const range = ({ min, mean, max }: WallReport['thickness']): string =>
    `${short(mean)} (${short(min)} to ${short(max)})`;
  return [
    `${name}: ${counted(asked.count, 'layer')} from ${short(asked.first)}, growing by ${short(asked.growth)} to ${short(asked.thickness)} in all`,
    `  all layers    on ${percent(coverage)} of the area`,
    `  first height  ${range(firstHeight)}, within 10% on ${percent(firstHeightShare)}`,
    `  thickness     ${range(thickness)}`,
    ...shortfalls.map(
      ({ kind, at, share }) => `  ${percent(share)} of the area ${SHORTFALLS[kind]}, at ${formatPoint(at)}`,
    ),
  ];
}
