import type { Hdf5Object } from '@meshloom/hdf5';
import { type StoredNode, textIn } from './node.js';

/** A node is a group. The names of the members that are no nodes begin with a blank. */
export function hdf5Node(group: Hdf5Object, name = ''): StoredNode {
  const attribute = (key: string): string => group.attributes.get(key)?.texts()[0]?.trim() ?? '';
  const textAt = (key: string): string => textIn(group.member(key)?.values).trim();
  const { names } = group;
  let data: Hdf5Object | undefined;
  // Attributes are slow to parse, and most arrays are found by their names.
  return {
    name,
    get label() {
      return attribute('label');
    },
    target:
      !names.includes(' data') && attribute('type') === 'LK'
        ? { file: textAt(' file'), path: textAt(' path') }
        : undefined,
    children: () =>
      names.flatMap((key) => {
        const member = key.startsWith(' ') ? undefined : group.member(key);
        return member?.kind === 'group' ? hdf5Node(member, key) : [];
      }),
    data: () => (data ??= group.member(' data'))?.values,
  };
}
