/** The name that a word is, or nearly is. Case and everything but letters are left out of the comparison. */
export function closestName(
  word: string,
  names: readonly string[],
  maxSlips: number,
): { name: string; slips: number } | undefined {
  const letters = lettersOf(word);
  return names
    .filter((name) => Math.abs(lettersOf(name).length - letters.length) <= maxSlips)
    .map((name) => ({ name, slips: editDistance(letters, lettersOf(name)) }))
    .filter(({ slips }) => slips <= maxSlips)
    .sort((a, b) => a.slips - b.slips)[0];
}

function lettersOf(word: string): string {
  return word.toLowerCase().replace(/[^a-z]/g, '');
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (const letter of a) {
    const next = [row[0]! + 1];
    for (let at = 0; at < b.length; at++) {
      next.push(Math.min(next[at]! + 1, row[at + 1]! + 1, row[at]! + Number(letter !== b[at])));
    }
    row = next;
  }
  return row[b.length]!;
}
