import type { NumberList } from '@meshloom/mesh-core/arrays';
import type { ElementList, ElementRun } from '@meshloom/mesh-core/elements';

/** The runs that some elements lie in, each once. The element -1 lies in none. */
export function runsOf(numbers: NumberList, list: ElementList): (ElementRun | undefined)[] {
  if (numbers.first !== undefined) return list.runsWithin(numbers.first, numbers.length);
  const [elements, runs] = [numbers.toArray(), new Set<ElementRun | undefined>()];
  for (let at = 0; at < elements.length;) {
    const run = elements[at] < 0 ? undefined : list.runOf(elements[at]);
    runs.add(run);
    at = run ? endOfStretch(elements, at, run.first, run.count) : at + 1;
  }
  return [...runs];
}

function endOfStretch(elements: Int32Array, at: number, first: number, count: number): number {
  while (at < elements.length && (elements[at] - first) >>> 0 < count) at++;
  return at;
}
