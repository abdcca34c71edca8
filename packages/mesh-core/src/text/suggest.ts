/** Counts insertions, deletions, replacements and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
      }
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** The name that `word` most likely misspells, if one is within `mostEdits` of it. Letter case does not count. */
export function closestName(word: string, names: Iterable<string>, mostEdits: number): string | undefined {
  let [closest, least] = [undefined as string | undefined, mostEdits + 1];
  for (const name of names) {
    if (Math.abs(name.length - word.length) >= least) continue;
    const distance = editDistance(word.toLowerCase(), name.toLowerCase());
    if (distance < least) [closest, least] = [name, distance];
  }
  return closest;
}

/** ` Did you mean "inlet"?`, to follow a sentence. Empty if no name is that close. */
export function didYouMean(word: string, names: Iterable<string>, mostEdits = 2): string {
  const meant = closestName(word, names, mostEdits);
  return meant ? ` Did you mean "${meant}"?` : '';
}

/** `1, 2, 3, …` */
export function listFirst(items: readonly (string | number)[], most: number): string {
  return [...items.slice(0, most), ...(items.length > most ? ['…'] : [])].join(', ');
}
