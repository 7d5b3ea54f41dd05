// File-name globbers treat `/`, `.` and braces specially, and one regular expression with many `.*` can take minutes.

const TOKEN = /\\.|\[\^?(?:\\.|[^\]\\])*\]|./gsu;

export function hasWildcard(pattern: string): boolean {
  return /[*?]|\[.*\]/s.test(pattern.replace(/\\./gs, ''));
}

export function escapeGlob(text: string): string {
  return text.replace(/[*?[\]\\]/g, '\\$&');
}

/** The literal beginning of a glob that `escapeGlob` and stars have made. */
export function textBeforeStar(pattern: string): string {
  return /^(?:\\.|[^*?])*/s.exec(pattern)![0].replace(/\\(.)/gs, '$1');
}

/** Matches whole names as Redis's MATCH does: `*`, `?`, `[a-z]`, `[^a]` and `\` escapes, but by character, not byte. */
export function compileGlob(pattern: string): (name: string) => boolean {
  const runs = [''];
  for (const token of pattern.match(TOKEN) ?? []) {
    if (token === '*') runs.push('');
    else runs[runs.length - 1] += sourceOf(token);
  }
  // Each run between stars has a fixed length, so its earliest match is always the best.
  const steps = runs.flatMap((run, position) => {
    if (run === '' && runs.length > 1) return [];
    return new RegExp(position === runs.length - 1 ? `${run}$` : run, position === 0 ? 'suy' : 'sug');
  });
  return (name) => {
    let from = 0;
    for (const step of steps) {
      step.lastIndex = from;
      if (!step.test(name)) return false;
      from = step.lastIndex;
    }
    return true;
  };
}

function sourceOf(token: string): string {
  if (token === '?') return '.';
  if (!token.startsWith('[') || token.length === 1) return literal(codeOf(token));
  const negated = token.startsWith('[^');
  const members = [...token.slice(negated ? 2 : 1, -1).matchAll(/(\\.)|(.)(?:-(.))?/gsu)].map(
    ([, escaped, from = escaped ?? '', to = from]) => {
      const [first, last] = [codeOf(from), codeOf(to)];
      return `${literal(Math.min(first, last))}-${literal(Math.max(first, last))}`;
    },
  );
  return `[${negated ? '^' : ''}${members.join('')}]`;
}

/** The character of `a` or `\a`. */
function codeOf(token: string): number {
  return [...token].at(-1)?.codePointAt(0) ?? 0;
}

function literal(code: number): string {
  return `\\u{${code.toString(16)}}`;
}
