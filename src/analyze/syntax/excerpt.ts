import type { Span } from './ir';

/** What the parser is given in place of a stretch of source. It is never empty, so that no offset is ambiguous. */
export interface Substitution extends Span {
  text: string;
}

/** A text for the parser, and the way back from an offset in it to the file. */
export interface Excerpt {
  text: string;
  offsetInFile: (offset: number) => number;
}

export function excerptOf(source: string, { start, end }: Span = { start: 0, end: source.length }): Excerpt {
  return { text: source.slice(start, end), offsetInFile: (offset) => offset + start };
}

export function leftOut({ start, end }: Span): Substitution {
  return { start, end, text: ' ' };
}

/** A substitution that starts inside another is ignored. */
export function substituted(original: Excerpt, substitutions: Substitution[]): Excerpt {
  const made: { at: number; substitution: Substitution }[] = [];
  let [text, position] = ['', 0];
  for (const substitution of substitutions.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (substitution.start < position) continue;
    text += original.text.slice(position, substitution.start);
    made.push({ at: text.length, substitution });
    text += substitution.text;
    position = substitution.end;
  }

  const offsetInOriginal = (offset: number): number => {
    let [low, high] = [0, made.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (made[middle]!.at <= offset) low = middle + 1;
      else high = middle;
    }
    if (low === 0) return offset;
    const { at, substitution } = made[low - 1]!;
    const beyond = offset - at - substitution.text.length;
    return beyond < 0 ? substitution.start : substitution.end + beyond;
  };
  return {
    text: text + original.text.slice(position),
    offsetInFile: (offset) => original.offsetInFile(offsetInOriginal(offset)),
  };
}
