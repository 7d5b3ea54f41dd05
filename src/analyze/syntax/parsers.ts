import { join } from 'node:path';
import { Language, Parser } from 'web-tree-sitter';
import type { Span, Unit } from './ir';
import { lowerJava } from './java';
import { lowerKotlin } from './kotlin';
import { lineStartsOf } from './locations';
import { outlineOf } from './member-bodies';
import { parseWithRecovery } from './recovery';
import { lowerSpringXml } from './spring-xml';
import { copyTree, type Syntax } from './syntax-tree';

export function languageOf(file: string): Unit['language'] | undefined {
  if (file.endsWith('.java')) return 'java';
  if (file.endsWith('.kt')) return 'kotlin';
  return file.endsWith('.xml') ? 'xml' : undefined;
}

/** Turns the text of a Java, Kotlin or Spring XML file into the common tree. */
export class Parsers {
  private readonly parsers = new Map<string, Parser>();

  private constructor(private readonly grammarDirectory: string) {}

  static async create(grammarDirectory: string): Promise<Parsers> {
    await Parser.init({ locateFile: (name: string) => join(grammarDirectory, name) });
    return new Parsers(grammarDirectory);
  }

  /** Must finish before a file in that language is parsed. Kotlin's grammar is large, so it loads only on demand. */
  async load(language: Unit['language']): Promise<void> {
    if (language === 'xml' || this.parsers.has(language)) return;
    const grammar = await Language.load(join(this.grammarDirectory, `tree-sitter-${language}.wasm`));
    this.parsers.set(language, new Parser().setLanguage(grammar));
  }

  /** Java and Kotlin with syntax errors give what could be read. XML that is not well-formed throws. */
  parse(file: string, language: Unit['language'], text: string): Unit {
    const common = { file, language, text, lineStarts: lineStartsOf(text) };
    if (language === 'xml') return { ...common, ...lowerSpringXml(text) };
    const parser = this.parsers.get(language);
    if (!parser) throw new Error(`The ${language} grammar is not loaded.`);
    if (language === 'kotlin') {
      const { root, comments } = copyTree(parseWithRecovery(parser, text));
      return { ...common, ...lowerKotlin(root, text), comments };
    }
    const outline = outlineOf(text);
    const { root, comments } = copyTree(parseWithRecovery(parser, outline.text), outline.offsetInFile);
    const parseBody = ({ start, end }: Span): Syntax => {
      const body = copyTree(parser.parse(text.slice(start, end))!, (offset) => offset + start);
      comments.push(...body.comments);
      const [block, stray] = body.root.children;
      return block?.type === 'block' && !stray ? block : { ...body.root, type: 'block' };
    };
    return { ...common, ...lowerJava(root, text, { starts: outline.deferred, parse: parseBody }), comments };
  }
}
