import { decode, type DecodeOptions } from '../decode/decode';
import type { Decoded } from '../model/decoded';
import type { Analysis, Encoding } from '../model/definitions';
import type { ClassReport } from '../model/diagnosis';
import type { JavaType } from '../model/java-types';
import { ClassCatalog } from './class-catalog';
import { KeyUses } from './key-uses';

/** The workspace, wherever it is analyzed: in this process or behind the language server. */
export interface CodeSource {
  analysis: Analysis;
  reportClasses: (names: string[]) => Promise<ClassReport>;
}

/** Each round can lead to further classes. A class that is still unknown after these is taken for a library's. */
const MAX_ROUNDS = 20;

/** The source code, as far as diagnosing needs it. It learns of classes as they are looked up. */
export class CodeView {
  readonly catalog = new ClassCatalog();
  readonly uses: KeyUses;

  private constructor(readonly source: CodeSource) {
    this.uses = new KeyUses(source.analysis);
  }

  static async open(source: CodeSource): Promise<CodeView> {
    const view = new CodeView(source);
    const slots = [...view.uses.sources, ...source.analysis.uses].flatMap(({ slots }) => Object.values(slots));
    await view.learn(slots.flatMap(classesOfSerializer));
    return view;
  }

  /**
   * The result of `work`, once the catalog knows every class that it looks up. It may be run several times, and must
   * take its lookups from the catalog each time. It waits only if the workspace must be asked.
   */
  withClasses<Result>(work: () => Result, round = 0): Result | Promise<Result> {
    const result = work();
    if (this.catalog.missed.size === 0 || round === MAX_ROUNDS) return result;
    return this.learn([]).then(() => this.withClasses(work, round + 1));
  }

  /** Decodes with the help of the workspace's classes, and leaves the catalog knowing those that the value names. */
  async decode(bytes: Uint8Array, options: DecodeOptions = {}): Promise<Decoded> {
    return this.withClasses(() => {
      const decoded = decode(bytes, { classes: this.catalog, ...options });
      for (const { name } of decoded.classes) this.catalog.want(name);
      return decoded;
    });
  }

  /** Asks the workspace about these classes, and about those that the catalog has missed. */
  async learn(names: readonly string[]): Promise<void> {
    const { catalog } = this;
    for (const name of names) catalog.want(name);
    const missed = [...catalog.missed];
    if (missed.length > 0) catalog.add(missed, await this.source.reportClasses(missed));
  }
}

function classesOfSerializer({ json, kryo, target }: Encoding): string[] {
  const ownClassesIn = (type: JavaType | undefined): string[] =>
    type ? [...(type.file ? [type.name] : []), ...type.args.flatMap(ownClassesIn)] : [];
  const mixIns = json?.mapper?.mixIns.map(({ source }) => source) ?? [];
  return [...[json?.target, target, ...(kryo?.registered ?? [])].flatMap(ownClassesIn), ...mixIns];
}
