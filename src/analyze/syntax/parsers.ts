import { join } from 'node:path';
import { Language, Parser } from 'web-tree-sitter';
import type { SourceLanguage, Unit } from './ir';
import { lineStartsOf } from './locations';
import { readSource } from './read-source';
import { lowerSpringXml } from './spring-xml';

export function languageOf(file: string): SourceLanguage | undefined {
  if (file.endsWith('.java')) return 'java';
  if (file.endsWith('.kt')) return 'kotlin';
  return file.endsWith('.xml') ? 'xml' : undefined;
}

/** Turns the text of a Java, Kotlin or Spring XML file into the common tree. */
export class Parsers {
  private readonly parsers = new Map<string, Parser>();
  /** Two versions of a project share the files that are the same in both. */
  private readonly units = new Map<string, WeakRef<Unit>>();

  private constructor(private readonly grammarDirectory: string) {}

  static async create(grammarDirectory: string): Promise<Parsers> {
    await Parser.init({ locateFile: (name: string) => join(grammarDirectory, name) });
    return new Parsers(grammarDirectory);
  }

  /** Must finish before a file in that language is parsed. Kotlin's grammar is large, so it loads only on demand. */
  async load(language: SourceLanguage): Promise<void> {
    if (language === 'xml' || this.parsers.has(language)) return;
    const grammar = await Language.load(join(this.grammarDirectory, `tree-sitter-${language}.wasm`));
    this.parsers.set(language, new Parser().setLanguage(grammar));
  }

  /** Java and Kotlin with syntax errors give what could be read. XML that is not well-formed throws. */
  parse(file: string, language: SourceLanguage, text: string): Unit {
    const known = this.units.get(file)?.deref();
    const unit = known?.text === text ? known : this.parseAnew(file, language, text);
    this.units.set(file, new WeakRef(unit));
    return unit;
  }

  private parseAnew(file: string, language: SourceLanguage, text: string): Unit {
    const common = { file, language, text, lineStarts: lineStartsOf(text) };
    if (language === 'xml') return { ...common, ...lowerSpringXml(text) };
    const parser = this.parsers.get(language);
    if (!parser) throw new Error(`The ${language} grammar is not loaded.`);
    // A carriage return by itself ends a line too, which the grammars do not know.
    return { ...common, ...readSource(text.replace(/\r(?!\n)/g, '\n'), language, parser) };
  }
}
