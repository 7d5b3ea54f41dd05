import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { decodeFileText } from '../text-encoding';

const MAX_FILE_BYTES = 16 * 2 ** 20;

/** Such as `exists /repository/a.jar`. */
type Question = `${'stamp' | 'exists' | 'target' | 'variable'} ${string}`;

/** What a result rests on. The answers are kept only as a digest, since a variable may hold a secret. */
export interface Observations {
  questions: Question[];
  digest: string;
}

/** Files and environment variables. It notes what was read, so that a later run can tell if any of it has changed. */
export class Disk {
  private readonly answers = new Map<Question, string>();

  constructor(private readonly environment: NodeJS.ProcessEnv = process.env) {}

  /** Undefined if it is not a file that can be read, or is enormous. */
  text(file: string): string | undefined {
    if (!this.stamp(file)) return undefined;
    return attempt(() => {
      const stats = statSync(file);
      return stats.isFile() && stats.size <= MAX_FILE_BYTES ? decodeFileText(readFileSync(file)) : undefined;
    });
  }

  /** The names in a folder, sorted. */
  list(folder: string): string[] {
    return (this.stamp(folder) && attempt(() => readdirSync(folder).sort())) || [];
  }

  /** A text that changes if the file does. It is empty if there is no file. */
  stamp(path: string): string {
    return this.ask(`stamp ${path}`);
  }

  exists(path: string): boolean {
    return this.ask(`exists ${path}`) !== '';
  }

  /** The path without symbolic links. Undefined if nothing is there. */
  target(path: string): string | undefined {
    return this.ask(`target ${path}`) || undefined;
  }

  variable(name: string): string | undefined {
    return this.ask(`variable ${name}`) || undefined;
  }

  home(): string {
    return this.variable(process.platform === 'win32' ? 'USERPROFILE' : 'HOME') ?? homedir();
  }

  observations(): Observations {
    return { questions: [...this.answers.keys()], digest: digestOf([...this.answers.values()]) };
  }

  /** Whether all is still as it was observed. */
  confirms({ questions, digest }: Observations): boolean {
    return digestOf(questions.map((question) => this.answerTo(question))) === digest;
  }

  private ask(question: Question): string {
    if (!this.answers.has(question)) this.answers.set(question, this.answerTo(question));
    return this.answers.get(question)!;
  }

  private answerTo(question: Question): string {
    const kind = question.slice(0, question.indexOf(' '));
    const subject = question.slice(kind.length + 1);
    if (kind === 'variable') return this.environment[subject] ?? '';
    if (kind === 'exists') return existsSync(subject) ? 'yes' : '';
    if (kind === 'target') return existsSync(subject) ? (attempt(() => realpathSync.native(subject)) ?? '') : '';
    const stats = attempt(() => statSync(subject, { throwIfNoEntry: false }));
    return stats ? `${stats.size} ${stats.mtimeMs}` : '';
  }
}

export function digestOf(value: unknown): string {
  return createHash('sha1').update(JSON.stringify(value)).digest('hex');
}

function attempt<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
