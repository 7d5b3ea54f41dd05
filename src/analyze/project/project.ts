import { basename, sep } from 'node:path';
import { CLIENTS } from '../clients';
import { CompiledClasses } from '../compiled/compiled-classes';
import { languageOf, type Parsers } from '../syntax/parsers';
import { isInJar, NO_BINARIES, tracked, type Binaries } from './binaries';
import { Classes, nearest } from './classes';
import { codeText } from './code-text';
import { FollowedJars } from './followed-jars';
import { Memo } from './memo';
import { Modules } from './modules';
import { mayBeLoaded } from './named-resources';
import { readSettings, settingKey, SETTINGS_FILE, type Settings } from './settings';
import { isTestFile, type Sources } from './sources';

/** A workspace's files, classes and modules. Every read is tracked, so results can be reused after an edit. */
export class Project {
  readonly memo = new Memo();
  readonly clients = CLIENTS;
  readonly sources: Sources;
  readonly classes: Classes;
  readonly modules: Modules;
  readonly binaries: Binaries;
  readonly compiled: CompiledClasses;

  constructor(
    files: Sources,
    readonly parsers: Parsers,
    binaries: Binaries = NO_BINARIES,
  ) {
    const { memo } = this;
    this.sources = {
      text: memo.table('input', (file) => files.text(file)),
      summary: memo.table('input', (file) => files.summary(file)),
      declaring: memo.table('input', (name) => files.declaring(name)),
      mentioning: (words) => memo.input(`mentioning ${words.join()}`, () => files.mentioning(words)),
      relevantFiles: () => memo.input('relevant files', () => files.relevantFiles()),
      foreignFiles: () => memo.input('foreign files', () => files.foreignFiles()),
      namedResources: () => memo.input('named resources', () => files.namedResources()),
      supportFiles: () => memo.input('support files', () => files.supportFiles()),
    };
    this.binaries = tracked(binaries, memo);
    this.compiled = new CompiledClasses(this.binaries, memo);
    this.modules = new Modules(this.sources, this.binaries, memo, this.clients);
    const jars = new FollowedJars(this.compiled, this.modules, memo, this.clients);
    this.classes = new Classes(this.sources, parsers, memo, this.compiled, jars);
  }

  isRelevant(file: string | undefined): boolean {
    return !!file && (isInJar(file) ? this.compiled.touchesRedis(file) : !!this.sources.summary(file)?.relevant);
  }

  /** The Java and Kotlin files that have any of the words in their code, and not only in a comment or a log message. */
  filesUsing(words: string[]): string[] {
    return this.memo.compared(`files using ${words.join()}`, () =>
      this.sources.mentioning(words).filter((file) => {
        const code = codeText(this.sources.text(file) ?? '', languageOf(file) ?? 'java');
        return words.some((word) => code.includes(word));
      }),
    );
  }

  /** The values that a Spring setting has in any profile of the modules in these folders. */
  setting(directories: readonly string[], name: string): string[] {
    const key = settingKey(name);
    return directories.flatMap((directory) =>
      this.settingsFiles(directory).flatMap((file) => this.settingsIn(file).values.get(key) ?? []),
    );
  }

  /** The text with its `${name:default}` filled in. A placeholder or an expression that stays open becomes `*`. */
  withSettings(text: string, directories: readonly string[]): string {
    const valueOf = (_: string, name: string, fallback?: string): string =>
      this.setting(directories, name)[0] ?? fallback ?? '*';
    return text.replace(/\$\{([^:}]+)(?::([^}]*))?\}/g, valueOf).replace(/[$#]\{.*\}/g, '*');
  }

  /** The names of the settings that start with a prefix, as they are written. */
  settingNames(directories: readonly string[], prefix: string): string[] {
    const files = directories.flatMap((directory) => this.settingsFiles(directory));
    const names = new Map(files.flatMap((file) => [...this.settingsIn(file).names]));
    return [...names].filter(([key]) => key.startsWith(settingKey(prefix))).map(([, name]) => name);
  }

  /** Boot's own files that could not be read, outside the tests. */
  unreadSettings(): { file: string; reason: string }[] {
    const files = this.sources.supportFiles().filter((file) => SETTINGS_FILE.test(basename(file)) && !isTestFile(file));
    return files.flatMap((file) => {
      const { problem } = this.settingsIn(file);
      return problem ? { file, reason: problem } : [];
    });
  }

  private settingsIn(file: string): Settings {
    return this.memo.compared(`settings ${file}`, () => readSettings(file, this.sources.text(file) ?? ''));
  }

  /** Boot's own files come first, since they override those that `@PropertySource` or XML names. */
  private settingsFiles(directory: string): string[] {
    const isBoots = (file: string): boolean => SETTINGS_FILE.test(basename(file));
    return this.memo.compared(`settings files ${directory}`, () =>
      this.sources
        .supportFiles()
        .filter((file) => file.startsWith(directory) && !isTestFile(file))
        .filter((file) => isBoots(file) || (file.endsWith('.properties') && mayBeLoaded(file, this)))
        .filter((file) => this.modules.of(file).directory === directory)
        .sort((a, b) => Number(isBoots(b)) - Number(isBoots(a))),
    );
  }

  /** The text of a class-path resource, such as `scripts/limit.lua`. */
  resource(path: string, from: string): string | undefined {
    const ending = sep + path.replace(/^(?:classpath:)?\/?/, '').replaceAll('/', sep);
    const matches = this.sources.supportFiles().filter((file) => file.endsWith(ending));
    const match = nearest(
      matches.map((file) => ({ file })),
      from,
    );
    return match && this.sources.text(match.file);
  }
}
