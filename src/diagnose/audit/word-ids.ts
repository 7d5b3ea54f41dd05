import { escapeGlob } from '../../browse/glob';

// `alice` in `profile:alice:avatar` is an id, but only the other keys show that.

/** Fewer words in one place may well be kinds of key. */
const LEAST_WORDS = 3;
const MAX_PARTS = 8;

/** The patterns that a name has if one of its inner parts is an id. */
export function innerPatternsOf(name: string): string[] {
  const parts = name.split(':', MAX_PARTS + 1);
  if (parts.length < 3 || parts.length > MAX_PARTS) return [];
  const globs = parts.map(escapeGlob);
  return globs.slice(2).map((_, before) => globs.with(before + 1, '*').join(':'));
}

/** The inner patterns that gather more of these names than taking their last part for the id does. */
export function learnInnerPatterns(names: readonly string[]): Set<string> {
  const sharers = new Map<string, number>();
  const folderOf = (name: string): string => name.slice(0, name.lastIndexOf(':') + 1);
  const distinct = [...new Set(names)];
  for (const name of distinct) {
    for (const pattern of [folderOf(name), ...innerPatternsOf(name)]) {
      sharers.set(pattern, (sharers.get(pattern) ?? 0) + 1);
    }
  }
  return new Set(
    distinct.flatMap((name) => {
      const least = Math.max(LEAST_WORDS, sharers.get(folderOf(name))! + 1);
      return innerPatternsOf(name).filter((pattern) => sharers.get(pattern)! >= least);
    }),
  );
}
