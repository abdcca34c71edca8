import { counted } from '../errors/errors.js';

const MOST_NAMED = 20;

/** Names sets or groups for a list of what a file cannot hold. Those without a name, or too many, are only counted. */
export function describeSets(sets: readonly { readonly name?: string }[], noun = 'set'): string[] {
  const named = sets.filter(({ name }) => name).slice(0, MOST_NAMED);
  const others = sets.length - named.length;
  const rest = others > 0 ? [counted(others, named.length > 0 ? `other ${noun}` : noun)] : [];
  return [...named.map(({ name }) => `the ${noun} "${name}"`), ...rest];
}
