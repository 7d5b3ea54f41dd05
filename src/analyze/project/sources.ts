import { basename } from 'node:path';
import type { Clients } from '../clients/clients';
import { FILE_CLASS } from '../syntax/ir';
import { languageOf } from '../syntax/parsers';
import { codeText } from './code-text';
import { mayNameResources, resourcesNamedIn } from './named-resources';

/** What a scan of a file's text tells, without parsing it. It only decides which files to parse. */
export interface FileSummary {
  file: string;
  package: string;
  /** The top-level names that it may declare. */
  names: string[];
  /** Whether it may configure or use Redis, or affect how an application does. */
  relevant: boolean;
  hasAliases?: boolean;
  /** The XML and properties files that it names, by path or pattern. */
  namedResources?: string[];
}

/** The files of a workspace, as the analysis sees them. */
export interface Sources {
  text(file: string): string | undefined;
  summary(file: string): FileSummary | undefined;
  declaring(name: string): FileSummary[];
  relevantFiles(): string[];
  /** The Java and Kotlin files whose text holds any of the words. */
  mentioning(words: string[]): string[];
  /** The files in other languages of the JVM that mention Redis. */
  foreignFiles(): string[];
  /** Those of all files outside the tests. */
  namedResources(): string[];
  /** Build files, settings and scripts, by file name. */
  supportFiles(): string[];
}

// Licence headers say "redistribute" in every file.
const TOUCHES_REDIS =
  /[Rr]edis(?!tri|cov|pla)|[Vv]alkey|j2cache|Cach(?:ePut|eEvict|eManager|ing)|[@.]Spring(?:Boot|Cloud)Application/;
const MAY_BE_JACKSON_BEAN = /ObjectMapper|JsonMapper|jackson\.\w+[\w.]{0,60}Module\b/;
const SETS_UP_BOOTS_MAPPER = /MapperBuilderCustomizer|@(?:Json|Jackson)(?:Component|Mixin)|(?:extends|:) SimpleModule/;
const INHERITS_BEANS = /\bclass \w+(?:\s+extends\s|\s*:\s*\w+\()/;
const COMMENTED_CODE = /\n\/\*(?!\*)/;
const PACKAGE = /^[ \t]*package[ \t]+([\w.`]+)/m;
const KOTLIN_DECLARATION =
  /^(?:@\w+ +){0,20}(?:[a-z]+ +){0,8}?(?:class|interface|object|typealias|fun|va[lr]) +(?! )(?:<[^(=\n]{0,200}?> +(?! ))?(?:[\w<>,.*? ]{1,200}\.)?(\w+)/gm;

export function summarize(file: string, text: string, clients: Clients): FileSummary {
  const language = languageOf(file) ?? 'java';
  const isRelevant =
    language === 'xml' ? isRelevantXml : (code: string) => isRelevantCode(code) || clients.fileWords.test(code);
  // Blanking comments takes time, and most files are ruled out without it.
  const mayMislead =
    isRelevant(text) ||
    mayNameResources(text, language === 'xml') ||
    (language === 'kotlin' && COMMENTED_CODE.test(text));
  const code = mayMislead ? codeText(text, language) : text;
  const named = isTestFile(file) ? [] : resourcesNamedIn(code, language === 'xml');
  const common = {
    file,
    namedResources: named.length > 0 ? named.map(detached) : undefined,
    relevant: mayMislead && isRelevant(withoutOwnName(code)),
  };
  if (language === 'xml') return { ...common, package: '', names: [] };
  const names =
    language === 'java'
      ? [basename(file, '.java')]
      : [...new Set([...code.matchAll(KOTLIN_DECLARATION)].map((match) => detached(match[1] ?? FILE_CLASS)))];
  return {
    ...common,
    package: detached(PACKAGE.exec(code)?.[1]?.replaceAll('`', '') ?? ''),
    names,
    hasAliases: language === 'kotlin' && code.includes('typealias'),
  };
}

/** In a project such as `com.redis.shop`, every file has the word. */
function withoutOwnName(code: string): string {
  const project = /^\w+\.redis\w*\.\w+/.exec(PACKAGE.exec(code)?.[1] ?? '')?.[0];
  return project ? code.replaceAll(project, '') : code;
}

function isRelevantXml(text: string): boolean {
  return isBeanFile(text) && /[Rr]edis|cache:/.test(text);
}

function isRelevantCode(text: string): boolean {
  return (
    TOUCHES_REDIS.test(text) ||
    (/[@.]Cacheable\b/.test(text) && !isJpaCacheable(text)) ||
    SETS_UP_BOOTS_MAPPER.test(text) ||
    (text.includes('@Bean') && MAY_BE_JACKSON_BEAN.test(text)) ||
    (text.includes('@Configuration') && INHERITS_BEANS.test(text))
  );
}

export function isJpaCacheable(text: string): boolean {
  return text.includes('persistence.Cacheable') && !text.includes('springframework.cache');
}

export function isBeanFile(xml: string): boolean {
  return /<(?:\w+:)?beans[\s>]/.test(xml);
}

/** A copy: V8 keeps a whole file's text alive for as long as a slice of it lives. */
function detached(slice: string): string {
  return Buffer.from(slice).toString();
}

export function isTestFile(file: string): boolean {
  return /[\\/]src[\\/](?:test|\w+Test|it|testFixtures)[\\/](?:java|kotlin|groovy|scala|resources)[\\/]/.test(file);
}
