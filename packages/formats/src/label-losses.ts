import type { Labels } from '@meshloom/mesh-core';

/** What a format loses that keeps one reference for each cell. */
export function lossesOfLabels({ groups, patches, periodicLinks }: Labels): string[] {
  return [
    groups.some(({ name }) => name !== undefined) && 'the names of the physical groups',
    groups.some(({ dimension }) => dimension === 0) && 'the groups of points',
    patches.some((patch) => patch.groups.length > 1) && 'all but the first group of each cell',
    periodicLinks.length > 0 && 'the periodic links',
  ].filter((loss) => loss !== false);
}
