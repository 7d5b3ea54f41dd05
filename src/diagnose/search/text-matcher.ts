/** Without leading zeros: 007 is a code, and not the number 7. */
const NUMBER = /^(-?)(0|[1-9]\d*)(?:\.(\d+))?(?:e([+-]?\d+))?$/i;
const DIGITS = /^\d+$/;

/** One spelling for each number, so that 4711, 4711.00 and 4.711E3 are equal, however many digits they have. */
function exactForm(text: string): string | undefined {
  const [, sign, whole, fraction = '', exponent = '0'] = NUMBER.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const digits = whole + fraction;
  let [first, end] = [0, digits.length];
  while (digits[first] === '0') first++;
  while (end > first && digits[end - 1] === '0') end--;
  return first === end ? '0' : `${sign}${digits.slice(first, end)}e${BigInt(exponent) + BigInt(whole.length - end)}`;
}

/** Tests stored text and numbers against what the user typed. */
export class TextMatcher {
  private readonly exact: string | undefined;
  /** Equal numbers round to the same double, which rules out nearly all others cheaply. */
  private readonly rounded: number;
  private readonly lowerCase: string;
  private readonly pattern: RegExp;

  constructor(wanted: string) {
    this.exact = exactForm(wanted);
    this.rounded = Number(wanted);
    this.lowerCase = wanted.toLowerCase();
    const literal = wanted.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
    // Inside text too, a number must not be part of a longer one.
    const isNumeric = this.isNumber || DIGITS.test(wanted);
    this.pattern = new RegExp(isNumeric ? `(?<!\\d\\.?)${literal}(?!\\d|\\.0*[1-9])` : literal, 'iu');
  }

  get isNumber(): boolean {
    return this.exact !== undefined;
  }

  /** For a number, a boolean or null, of which only the whole matches. */
  equals(text: string): boolean {
    if (this.exact !== undefined) return Number(text) === this.rounded && exactForm(text) === this.exact;
    return text.length === this.lowerCase.length && text.toLowerCase() === this.lowerCase;
  }

  /** Redis stores counters as text, so text that is one number is compared as a number. */
  isIn(text: string): boolean {
    if (this.exact === undefined) return this.pattern.test(text);
    const first = text.charCodeAt(0);
    const mayBeNumber = first === 0x2d || (first >= 0x30 && first <= 0x39);
    return mayBeNumber && NUMBER.test(text) ? this.equals(text) : this.pattern.test(text);
  }
}
