import { patternMatches, type KeyPattern } from '../model/uses';

interface Node {
  next: Map<number, Node>;
  /** The positions of the patterns whose chosen text ends here. */
  patterns: number[];
  /** Some of them ask more of a name than that it begins with the text. */
  needsCheck: boolean;
}

/** Finds the patterns that match a name without trying each: a pattern is filed under the rarest text that it holds. */
export class PatternIndex {
  /** For texts that begin a name, and for texts that may stand anywhere. */
  private readonly leading = newNode();
  private readonly floating = newNode();
  private readonly answers = new Map<string, number[]>();

  /** Each pattern must hold some text. */
  constructor(private readonly patterns: readonly KeyPattern[]) {
    const sharers = new Map<string, number>();
    for (const text of patterns.flat()) if (text) sharers.set(text, (sharers.get(text) ?? 0) + 1);
    patterns.forEach((pattern, position) => {
      const texts = pattern.filter((text): text is string => !!text);
      const rarest = texts.reduce((best, text) => (sharers.get(text)! < sharers.get(best)! ? text : best));
      let node = rarest === pattern[0] ? this.leading : this.floating;
      for (let at = 0; at < rarest.length; at++) {
        const unit = rarest.charCodeAt(at);
        if (!node.next.has(unit)) node.next.set(unit, newNode());
        node = node.next.get(unit)!;
      }
      node.patterns.push(position);
      node.needsCheck ||= pattern.length !== 2 || rarest !== pattern[0] || pattern[1] !== null;
    });
  }

  /** Their positions, in order. Names that match alike mostly get the very same array, so a caller can cache by it. */
  matching(name: string): readonly number[] {
    const reached: Node[] = [];
    follow(this.leading, name, 0, reached);
    if (this.floating.next.size > 0) {
      for (let from = 0; from < name.length; from++) follow(this.floating, name, from, reached);
    }
    if (reached.length === 1 && !reached[0]!.needsCheck) return reached[0]!.patterns;
    const positions = [...new Set(reached)]
      .flatMap(({ patterns }) => patterns)
      .filter((position) => patternMatches(this.patterns[position]!, name))
      .sort((a, b) => a - b);
    const id = positions.join();
    if (!this.answers.has(id)) this.answers.set(id, positions);
    return this.answers.get(id)!;
  }
}

function newNode(): Node {
  return { next: new Map(), patterns: [], needsCheck: false };
}

function follow(root: Node, name: string, from: number, reached: Node[]): void {
  let node: Node | undefined = root;
  for (let at = from; at < name.length && (node = node.next.get(name.charCodeAt(at))); at++) {
    if (node.patterns.length > 0) reached.push(node);
  }
}
