import { type Mesh, MeshloomError, type PeriodicLink, type Point } from '@meshloom/mesh-core';

export interface Transform {
  /** About the origin, before the move. */
  readonly scale?: number;
  readonly move?: Readonly<Point>;
}

/** Checks a transform, and fills in its defaults. */
export function completeTransform({ scale = 1, move = [0, 0, 0] }: Transform): Required<Transform> {
  if (!(scale > 0 && scale < Infinity))
    throw new MeshloomError({ reason: `a mesh cannot be scaled by ${scale}`, remedy: 'Give a number above 0.' });
  if (move.length !== 3 || !move.every(Number.isFinite))
    throw new MeshloomError({ reason: `a mesh cannot be moved by ${move.join()}`, remedy: 'Give three numbers.' });
  return { scale, move };
}

/** `transformMesh`, without the code for DAGMC models. */
export function transformPlainMesh(mesh: Mesh, transform: Transform): Mesh {
  const { scale, move } = completeTransform(transform);
  const coordinates = mesh.coordinates.map((value, at) => value * scale + move[at % 3]);
  if (!coordinates.every(Number.isFinite))
    throw new MeshloomError({ reason: 'the coordinates would grow beyond all numbers', remedy: 'Check the scale.' });
  const transformLink = ({ affine: old, ...link }: PeriodicLink): PeriodicLink => {
    const shiftOf = (row: number): number =>
      old ? scale * old[row + 3] + move[row / 4] - move.reduce((sum, part, k) => sum + old[row + k] * part, 0) : 0;
    return old
      ? { ...link, affine: old.map((entry, at) => (at < 12 && at % 4 === 3 ? shiftOf(at - 3) : entry)) }
      : link;
  };
  const { labels, dimension } = mesh;
  return {
    ...mesh,
    coordinates,
    ...(dimension === 2 && move[2] !== 0 && { dimension: 3 }),
    ...(labels && { labels: { ...labels, periodicLinks: labels.periodicLinks.map(transformLink) } }),
  };
}
