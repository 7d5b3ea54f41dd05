/** What decides a child's place in its folder. */
export interface RankedChild {
  kind: 'folder' | 'key';
  id: number;
  label: string;
  /** Of twins, the plain spelling is the shorter and comes first. */
  length: number;
}

interface Candidate extends RankedChild {
  /** The beginning of the label, in lower case. */
  folded: string;
}

const FOLDED_LENGTH = 256;
/** The candidates are sorted and cut back each time this many have joined them. */
const UNSORTED_CANDIDATES = 1000;
const ZERO = 0x30;

/** The first `limit` children of a folder, in order. Most children of a huge folder cost one comparison and no memory. */
export class FirstChildren {
  /** How many children have been offered. */
  count = 0;
  private readonly candidates: Candidate[] = [];
  private sortedCount = 0;

  constructor(readonly limit: number) {}

  offer({ kind, id, label, length }: RankedChild): void {
    const { candidates, limit } = this;
    const candidate = { kind, id, label, length, folded: label.slice(0, FOLDED_LENGTH).toLowerCase() };
    this.count++;
    if (this.sortedCount === limit && compareChildren(candidate, candidates[limit - 1]!) > 0) return;
    if (candidates.push(candidate) >= this.sortedCount + UNSORTED_CANDIDATES) this.sort();
  }

  slice(start: number, end: number): RankedChild[] {
    if (this.candidates.length > this.sortedCount) this.sort();
    return this.candidates.slice(start, end);
  }

  private sort(): void {
    this.candidates.sort(compareChildren).splice(this.limit);
    this.sortedCount = this.candidates.length;
  }
}

/** Folders first, then by label without regard to case and with 2 before 10. Intl.Collator is too slow for this. */
function compareChildren(a: Candidate, b: Candidate): number {
  if (a.kind !== b.kind) return a.kind === 'folder' ? -1 : 1;
  const natural = compareNaturally(a.folded, b.folded);
  if (natural !== 0) return natural;
  return a.label === b.label ? a.length - b.length || a.id - b.id : a.label < b.label ? -1 : 1;
}

function compareNaturally(a: string, b: string): number {
  let [inA, inB] = [0, 0];
  while (inA < a.length && inB < b.length) {
    let length = 1;
    if (isDigitAt(a, inA) && isDigitAt(b, inB)) {
      inA = startOfNumber(a, inA);
      inB = startOfNumber(b, inB);
      length = digitsAt(a, inA);
      const longer = length - digitsAt(b, inB);
      if (longer !== 0) return longer;
    }
    for (; length > 0; length--) {
      const difference = a.charCodeAt(inA++) - b.charCodeAt(inB++);
      if (difference !== 0) return difference;
    }
  }
  return a.length - inA - (b.length - inB);
}

function isDigitAt(text: string, at: number): boolean {
  return at < text.length && text.charCodeAt(at) >= ZERO && text.charCodeAt(at) <= ZERO + 9;
}

/** After its leading zeros. */
function startOfNumber(text: string, at: number): number {
  while (text.charCodeAt(at) === ZERO && isDigitAt(text, at + 1)) at++;
  return at;
}

function digitsAt(text: string, start: number): number {
  let end = start;
  while (isDigitAt(text, end)) end++;
  return end - start;
}
