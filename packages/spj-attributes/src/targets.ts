import type { ModelGroup } from '@meshloom/gmi';
import { MeshloomError, type Place } from '@meshloom/mesh-core';
import { didYouMean, listFirst, parseNumber } from '@meshloom/mesh-core/text';

const KINDS = ['point', 'edge', 'face', 'region'];
const MOST_LISTED_NAMES = 30;

export const isQuoted = (word: string): boolean => /^["“„].*["“”]$/.test(word);
const plain = (name: string): string => name.normalize().trim().replace(/\s+/g, ' ');
const folded = (name: string): string => plain(name).toLowerCase();

/** Tells which model entities a line means by a tag, a group's id or a group's name. */
export class Targets {
  private readonly byId = new Map<string, ModelGroup>();
  private readonly byFoldedName = new Map<string, ModelGroup[]>();

  constructor(private readonly groups: readonly ModelGroup[]) {
    for (const group of groups.toReversed()) this.byId.set(`${group.dimension} ${group.id}`, group);
    for (const group of groups) {
      const name = group.name && folded(group.name);
      if (name && !this.byFoldedName.get(name)?.push(group)) this.byFoldedName.set(name, [group]);
    }
  }

  /** Takes a number or a name from the start of `words`. A name without quotes is the longest that leaves `needed` words. */
  take(words: string[], needed: number): number | string {
    const [first = ''] = words;
    if (isQuoted(first)) return (words.shift() as string).slice(1, -1);
    if (parseNumber(first) !== undefined) return parseNumber(words.shift() as string) as number;
    for (let count = words.length - needed; count > 0; count--) {
      if (needed > 0 && parseNumber(words[count]) === undefined) continue;
      const written = words.slice(0, count).join(' ');
      const name = [written, written.replace(/^['‘](.*)['’]$/, '$1')].find((text) => this.hasName(text));
      if (name === undefined) continue;
      words.splice(0, count);
      return name;
    }
    const firstNumber = words.findIndex((word) => parseNumber(word) !== undefined);
    return words.splice(0, firstNumber < 0 ? words.length : firstNumber).join(' ');
  }

  hasName(text: string): boolean {
    return this.byFoldedName.has(folded(text));
  }

  tagsOf(target: number | string, dimension: number, place: Place): readonly number[] {
    if (typeof target === 'number') return this.byId.get(`${dimension} ${target}`)?.tags ?? [target];
    const alike = this.byFoldedName.get(folded(target))?.filter((group) => group.dimension === dimension) ?? [];
    const exact = alike.filter(({ name = '' }) => plain(name) === plain(target));
    const found = exact.length > 0 ? exact : alike;
    if (new Set(found.map(({ name = '' }) => plain(name))).size === 1)
      return [...new Set(found.flatMap(({ tags }) => tags))];
    throw new MeshloomError({
      ...place,
      reason: `"${target}" is neither a number nor the name of a ${KINDS[dimension]}`,
      remedy: this.advise(target, dimension),
    });
  }

  private advise(target: string, dimension: number): string {
    const own = this.groups.filter((group) => group.dimension === dimension);
    const namesake = this.byFoldedName.get(folded(target))?.find((group) => group.dimension !== dimension);
    if (namesake) return `It names a ${KINDS[namesake.dimension]}, whose dimension is ${namesake.dimension}.`;
    const names = own.flatMap(({ name }) => name ?? []);
    if (names.length === 0) return 'The model has no names in that dimension. Give a tag.';
    const quoted = names.map((name) => `"${name}"`);
    return `The names are ${listFirst(quoted, MOST_LISTED_NAMES)}.${didYouMean(target, names)}`;
  }
}
