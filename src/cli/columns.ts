// A terminal gives a Chinese character two columns, so a string's length does not say how wide it is.

/** Hangul, Chinese and Japanese characters, full-width punctuation, and most emoji. */
const WIDE =
  /[\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{1f300}-\u{1faff}\u{20000}-\u{3fffd}]/u;
const WITHOUT_WIDTH = /[\p{Mn}\p{Cf}]/u;

/** A line neither begins with closing punctuation nor ends with opening punctuation. */
const BREAKS = new RegExp(
  `(?<=\\S)(?=\\s)|(?<![\\s（“(])(?![，。；：、！？）”)])(?:(?<=${WIDE.source})|(?=${WIDE.source}))`,
  'u',
);

export function widthOf(text: string): number {
  return [...text].reduce((width, one) => width + (WITHOUT_WIDTH.test(one) ? 0 : WIDE.test(one) ? 2 : 1), 0);
}

export function padEnd(text: string, width: number): string {
  return text.padEnd(width + text.length - widthOf(text));
}

export function padStart(text: string, width: number): string {
  return text.padStart(width + text.length - widthOf(text));
}

/** Breaks a line at spaces, and between Chinese characters. */
export function wrapped(text: string, width: number): string {
  const [first = '', ...pieces] = text.split(BREAKS);
  const lines = [first];
  for (const piece of pieces) {
    if (widthOf(lines.at(-1) + piece) <= width) lines[lines.length - 1] += piece;
    else lines.push(piece.trimStart());
  }
  return lines.join('\n');
}
