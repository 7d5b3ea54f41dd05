import { posix } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { t } from '../../language/messages';
import { messageOf } from '../../util/errors';
import { maskSecrets } from '../../util/secrets';
import { describeProfile, type Target } from '../../redis/profile';
import { LOCATING_PROPERTIES, PREFIXES, propertiesInUse, targetOf, type BootVersion } from './boot-properties';
import { readDocuments } from './documents';
import { resolveValue } from './placeholders';
import { documentsFor, platformChoices, profileChoices, type Document } from './profiles';

export interface ConfigurationFile {
  /** With forward slashes. */
  path: string;
  bytes: Uint8Array;
}

/** A value that the files leave open. */
export interface Question {
  /** The placeholder's name. */
  name: string;
  property: string;
  isSecret: boolean;
}

export interface FoundConnection {
  /** The module and its Spring profile, as `shop (dev)`. */
  name: string;
  /** Where it leads, with no secret. */
  summary: string;
  /** The file that names the server. */
  path: string;
  questions: Question[];
  /** Takes the answers by placeholder. It throws where they make no valid connection. */
  resolve(answers: ReadonlyMap<string, string>): Target;
}

interface Discovery {
  connections: FoundConnection[];
  problems: { path: string; reason: string }[];
}

const FILE_NAME = /^(application|bootstrap)(?:[-_.]?(.+))?\.(properties|ya?ml)$/;
const MAX_DOCUMENTS = 500;
const MAX_CHOICES = 200;

/** The connections that Spring Boot would make from these files, under each profile. It connects to none. */
export async function discoverConnections(files: readonly ConfigurationFile[]): Promise<Discovery> {
  const discovery: Discovery = { connections: [], problems: [] };
  const applications = new Map<string, Document[]>();
  for (const { path, bytes } of files.toSorted((a, b) => precedenceOf(a.path) - precedenceOf(b.path))) {
    const match = FILE_NAME.exec(posix.basename(path));
    if (!match) continue;
    // A large project has hundreds of files, and the editor's thread must not wait for them all.
    await nextTurn();
    const folder = posix.dirname(path).replace(/\/config$/, '');
    try {
      const documents = readDocuments(path, bytes);
      const added = documents.map((properties) => ({ path, fileProfile: match[2], properties }));
      applications.set(folder, [...(applications.get(folder) ?? []), ...added]);
    } catch (error) {
      discovery.problems.push({ path, reason: messageOf(error) });
    }
  }
  for (const folder of [...applications.keys()].sort()) {
    const documents = applications.get(folder) ?? [];
    await addApplication(moduleOf(folder), documents, discovery).catch((error: unknown) =>
      discovery.problems.push({ path: documents[0]?.path ?? folder, reason: messageOf(error) }),
    );
  }
  return discovery;
}

/** `application` overrides `bootstrap`, a `config` folder its parent, and `.properties` YAML. */
function precedenceOf(path: string): number {
  const traits = [/(^|\/)application[^/]*$/, /\/config\/[^/]*$/, /\.properties$/];
  return traits.reduce((rank, trait) => 2 * rank + Number(trait.test(path)), 0);
}

function moduleOf(folder: string): string {
  const [, root = folder, sourceSet = 'main'] = /^(.*)\/src\/([^/]+)\/resources(?:\/|$)/.exec(folder) ?? [];
  return `${posix.basename(root)}${sourceSet === 'main' ? '' : ` ${sourceSet}`}`;
}

/** Each way in which the application may run, with its name and the documents that then apply. */
function* choicesOf(module: string, documents: Document[]): Generator<{ name: string; applying: Document[] }> {
  if (documents.length > MAX_DOCUMENTS) {
    throw new Error(t('It has more than {count} documents, which is the limit.', { count: MAX_DOCUMENTS }));
  }
  let count = 0;
  for (const platform of platformChoices(documents)) {
    for (const profiles of profileChoices(documents, platform)) {
      if (++count > MAX_CHOICES) {
        throw new Error(t('Only the first {count} combinations of profiles were read.', { count: MAX_CHOICES }));
      }
      const application = profiles.length > 0 ? `${module} (${profiles.join(', ')})` : module;
      const name = platform ? t('{application} on {platform}', { application, platform }) : application;
      yield { name, applying: documentsFor(documents, profiles, platform) };
    }
  }
}

async function addApplication(
  module: string,
  documents: Document[],
  { connections, problems }: Discovery,
): Promise<void> {
  const seen = new Set<string>();
  for (const { name, applying } of choicesOf(module, documents)) {
    await nextTurn();
    for (const prefix of PREFIXES) {
      const settings = new RedisSettings(applying, prefix);
      const { path, identity } = settings;
      if (path === undefined || seen.has(identity)) continue;
      seen.add(identity);
      try {
        connections.push(...settings.connections(name, path));
      } catch (error) {
        problems.push({ path, reason: messageOf(error) });
      }
    }
  }
}

/** The Redis properties under one prefix, as one choice of profiles sees them. */
class RedisSettings {
  /** Undefined where nothing says where Redis is. */
  readonly path: string | undefined;
  /** Equal for two that make the same connection. */
  readonly identity: string;
  private readonly inUse: string[];
  private readonly questions = new Map<string, Question>();
  private readonly shown: Map<string, string | undefined>;

  constructor(
    private readonly documents: readonly Document[],
    private readonly prefix: (typeof PREFIXES)[number],
  ) {
    const placeholder = (name: string): string => (name.startsWith('@') ? name : `\${${name}}`);
    this.inUse = propertiesInUse((property) => Boolean(this.valueOf(property, placeholder)));
    this.path = LOCATING_PROPERTIES.map((property) => this.sourceOf(prefix + property)).find(Boolean)?.path;
    this.shown = this.values((name, property) => {
      const isSecret = /password|url/.test(property) || (this.questions.get(name)?.isSecret ?? false);
      this.questions.set(name, { name, property: prefix + property, isSecret });
      return placeholder(name);
    });
    this.identity = JSON.stringify([...this.shown]);
  }

  connections(name: string, path: string): FoundConnection[] {
    const questions = [...this.questions.values()];
    const variant = (name: string, boot: BootVersion): FoundConnection => {
      const resolve = (answers: ReadonlyMap<string, string>): Target => {
        const values = this.values((placeholder) => answers.get(placeholder) ?? '');
        return targetOf((property) => values.get(property), boot);
      };
      const isOpen = questions.some(({ property }) => !/(password|username)$/.test(property));
      const summary = isOpen ? maskSecrets(this.openSummary()) : describeProfile(resolve(new Map()).profile);
      return { name, path, questions, summary, resolve };
    };
    if (this.prefix === 'spring.redis.') return [variant(name, '3.4')];
    // The files do not say which version of Boot reads them, so where that matters both readings are offered.
    const earlier = this.inUse.includes('masterreplica.nodes') ? '4.1' : '3.4';
    const current = variant(name, '4.2');
    const older = variant(t('{name}, Boot {version} and earlier', { name, version: earlier }), earlier);
    return current.summary === older.summary ? [current] : [current, older];
  }

  private openSummary(): string {
    const [first = ''] = this.inUse;
    // A URL may hold a password, so it is never shown.
    if (first === 'url') return t('asks for {placeholders}', { placeholders: [...this.questions.keys()].join(', ') });
    if (first !== 'host') return this.shown.get(first) ?? '';
    return `${this.shown.get('host') ?? 'localhost'}:${this.shown.get('port') ?? 6379}`;
  }

  private values(ask: (placeholder: string, property: string) => string): Map<string, string | undefined> {
    return new Map(this.inUse.map((property) => [property, this.valueOf(property, (name) => ask(name, property))]));
  }

  private valueOf(property: string, ask: (placeholder: string) => string): string | undefined {
    return resolveValue(this.prefix + property, (name) => this.sourceOf(name)?.properties.get(name), ask);
  }

  private sourceOf(name: string): Document | undefined {
    return this.documents.findLast(({ properties }) => properties.has(name));
  }
}
