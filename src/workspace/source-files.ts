import { closeSync, openSync, readSync } from 'node:fs';
import { basename, sep } from 'node:path';
import { CLIENTS } from '../analyze/clients';
import { foreignCodeNamesRedis, isForeignSource } from '../analyze/not-analyzed';
import { SETTINGS_FILE } from '../analyze/project/settings';
import { isBeanFile, summarize, type FileSummary, type Sources } from '../analyze/project/sources';
import { languageOf } from '../analyze/syntax/parsers';
import { t } from '../language/messages';
import { fileProblemOf, messageOf } from '../util/errors';
import { walkFiles } from './file-walk';
import { decodeFileText } from './text-encoding';

const MAX_FILE_BYTES = 5 * 1024 * 1024;
const MAX_SKIMMED_BYTES = 64 * 1024 * 1024;
const TOO_LARGE = t('It is larger than 5 MiB.');
const SUPPORT_FILE =
  /^pom\.xml$|\.gradle(?:\.kts)?$|\.properties$|\.versions\.toml$|\.lua$|^spring\.factories$|\.imports$|^lombok\.config$/;

function isSupportFile(name: string): boolean {
  return SUPPORT_FILE.test(name) || SETTINGS_FILE.test(name) || CLIENTS.settingsFiles.test(name);
}

export function isIndexed(name: string): boolean {
  return languageOf(name) !== undefined || isSupportFile(name) || isForeignSource(name);
}

/** Whether there is anything to analyze at a path: Java, Kotlin or Spring XML. */
export function holdsSource(root: string): boolean {
  const files = new SourceFiles();
  for (const file of walkFiles(root, root, { wants: (name) => !!languageOf(name), onError: () => {} })) {
    if (languageOf(file) !== 'xml') return true;
    files.add(file);
    if (isBeanFile(files.text(file) ?? '')) return true;
    files.remove(file);
  }
  return false;
}

/** A summary of every file, and the text of only those that the analysis has asked for. */
export class SourceFiles implements Sources {
  readonly skipped = new Map<string, string>();
  private readonly summaries = new Map<string, FileSummary>();
  private readonly byName = new Map<string, FileSummary[]>();
  private readonly relevant = new Set<string>();
  private readonly namingResources = new Set<string>();
  private readonly support = new Set<string>();
  private readonly foreign = new Set<string>();
  private readonly texts = new Map<string, string>();
  private readonly mentions = new Map<string, Set<string>>();
  /** The first analysis searches all files several times. Until it ends, their texts stay, as far as there is room. */
  private skimmed? = { texts: new Map<string, string>(), room: MAX_SKIMMED_BYTES };
  private readonly scratch = Buffer.allocUnsafe(MAX_FILE_BYTES + 1);
  hasKotlin = false;

  /** Adds or replaces a file, with an editor's text or else the disk's. */
  add(file: string, buffer?: string): void {
    this.remove(file);
    if (buffer !== undefined && buffer.length > MAX_FILE_BYTES) {
      this.skipped.set(file, TOO_LARGE);
      return;
    }
    if (buffer !== undefined) this.texts.set(file, buffer.replace(/^\uFEFF/, ''));
    if (isSupportFile(basename(file))) {
      this.support.add(file);
      return;
    }
    const text = this.texts.get(file) ?? this.skim(file);
    if (text === undefined) return;
    if (isForeignSource(file)) {
      if (foreignCodeNamesRedis(text)) this.foreign.add(file);
      return;
    }
    const summary = summarize(file, text, CLIENTS);
    this.summaries.set(file, summary);
    if (this.skimmed && summary.names.length > 0 && (this.skimmed.room -= text.length) > 0) {
      this.skimmed.texts.set(file, text);
    }
    for (const name of summary.names) {
      this.byName.set(
        name,
        [...this.declaring(name), summary].sort((a, b) => (a.file < b.file ? -1 : 1)),
      );
    }
    if (summary.relevant) this.relevant.add(file);
    if (summary.namedResources) this.namingResources.add(file);
    for (const [word, files] of this.mentions) if (summary.names.length > 0 && text.includes(word)) files.add(file);
    this.hasKotlin ||= file.endsWith('.kt');
  }

  remove(file: string): void {
    for (const name of this.summaries.get(file)?.names ?? []) {
      this.byName.set(
        name,
        this.declaring(name).filter((other) => other.file !== file),
      );
    }
    for (const collection of [
      this.summaries,
      this.relevant,
      this.namingResources,
      this.support,
      this.foreign,
      this.texts,
      this.skipped,
      ...this.mentions.values(),
    ]) {
      collection.delete(file);
    }
    this.skimmed?.texts.delete(file);
  }

  skipUnreadable(path: string, error: unknown): void {
    this.skipped.set(path, t('It cannot be read: {problem}.', { problem: fileProblemOf(error) ?? messageOf(error) }));
  }

  dropSkimmedTexts(): void {
    this.skimmed = undefined;
  }

  has(file: string): boolean {
    return this.summaries.has(file) || this.support.has(file) || this.foreign.has(file) || this.skipped.has(file);
  }

  filesBelow(folder: string): string[] {
    const prefix = folder.endsWith(sep) ? folder : folder + sep;
    return [...this.summaries.keys(), ...this.support, ...this.foreign, ...this.skipped.keys()].filter((file) =>
      file.startsWith(prefix),
    );
  }

  packages(): Set<string> {
    return new Set([...this.summaries.values()].flatMap((summary) => summary.package || []));
  }

  text(file: string): string | undefined {
    if (!this.texts.has(file) && (this.summaries.has(file) || this.support.has(file))) {
      const bytes = this.read(file);
      if (bytes) this.texts.set(file, decodeFileText(bytes));
    }
    return this.texts.get(file);
  }

  summary(file: string): FileSummary | undefined {
    return this.summaries.get(file);
  }

  declaring(name: string): FileSummary[] {
    return this.byName.get(name) ?? [];
  }

  relevantFiles(): string[] {
    return [...this.relevant].sort();
  }

  foreignFiles(): string[] {
    return [...this.foreign].sort();
  }

  namedResources(): string[] {
    return [...new Set([...this.namingResources].flatMap((file) => this.summaries.get(file)!.namedResources!))].sort();
  }

  supportFiles(): string[] {
    return [...this.support].sort();
  }

  mentioning(words: string[]): string[] {
    const fresh = words.filter((word) => !this.mentions.has(word));
    for (const word of fresh) this.mentions.set(word, new Set());
    // One pass rules out nearly every file, however many words there are.
    const anyWord = new RegExp(fresh.map((word) => word.replace(/\W/g, '\\$&')).join('|'));
    for (const { file, names } of fresh.length > 0 ? this.summaries.values() : []) {
      const text =
        names.length > 0 ? (this.texts.get(file) ?? this.skimmed?.texts.get(file) ?? this.skim(file)) : undefined;
      if (text === undefined || !anyWord.test(text)) continue;
      for (const word of fresh) if (text.includes(word)) this.mentions.get(word)!.add(file);
    }
    return [...new Set(words.flatMap((word) => [...this.mentions.get(word)!]))].sort();
  }

  /** The text as far as its ASCII goes, which is all that a summary reads, and much quicker than decoding it. */
  private skim(file: string): string | undefined {
    const bytes = this.read(file);
    if (!bytes) return undefined;
    const isPlain = bytes[0]! > 0 && bytes[0]! < 0xef && bytes[1] !== 0;
    return isPlain ? bytes.toString('latin1') : decodeFileText(bytes);
  }

  /** The result is valid until the next read. */
  private read(file: string): Buffer | undefined {
    let descriptor: number | undefined;
    try {
      descriptor = openSync(file, 'r');
      const length = readSync(descriptor, this.scratch);
      if (length <= MAX_FILE_BYTES) return this.scratch.subarray(0, length);
      // Large XML is mostly data. Its beginning shows whether it declares beans.
      const isData =
        languageOf(file) === 'xml' && !isSupportFile(basename(file)) && !isBeanFile(decodeFileText(this.scratch));
      if (!isData) this.skipped.set(file, TOO_LARGE);
    } catch (error) {
      this.skipUnreadable(file, error);
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
    return undefined;
  }
}
