/** The candidate that `word` is most likely a misspelling of, if one is near. */
export function suggest(word: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let allowed = word.length > 5 ? 2 : word.length > 2 ? 1 : 0;
  for (const candidate of candidates) {
    while (allowed >= 0 && within(word.toLowerCase(), candidate.toLowerCase(), allowed)) {
      best = candidate;
      allowed--;
    }
  }
  return best;
}

/** Whether so many insertions, removals, replacements or swaps of neighbours turn `a` into `b`. */
function within(a: string, b: string, edits: number): boolean {
  if (a === b) return true;
  if (!edits || Math.abs(a.length - b.length) > edits) return false;
  let i = 0;
  while (a[i] === b[i]) i++;
  const rest = (x: number, y: number): boolean => within(a.slice(i + x), b.slice(i + y), edits - 1);
  return (
    rest(1, 1) || rest(1, 0) || rest(0, 1) || (a[i] === b[i + 1] && a[i + 1] === b[i] && rest(2, 2))
  );
}
