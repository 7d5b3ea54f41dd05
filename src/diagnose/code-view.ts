import { decode, type DecodeOptions } from '../decode/decode';
import type { Decoded } from '../model/decoded';
import type { Analysis } from '../model/definitions';
import type { ClassReport } from '../model/diagnosis';
import { ClassCatalog } from './class-catalog';
import { KeyUses } from './key-uses';

/** The workspace, wherever it is analyzed: in this process or behind the language server. */
export interface CodeSource {
  analysis: Analysis;
  reportClasses: (names: string[]) => Promise<ClassReport>;
}

/** Stored data can name any number of classes; no application has more than this in Redis. */
const MAX_CLASSES = 20_000;

/** The source code, as far as diagnosing needs it. It learns of classes as the data names them. */
export class CodeView {
  readonly catalog = new ClassCatalog();
  readonly uses: KeyUses;
  private readonly asked = new Set<string>();

  private constructor(private readonly source: CodeSource) {
    this.uses = new KeyUses(source.analysis);
  }

  static async open(source: CodeSource): Promise<CodeView> {
    const view = new CodeView(source);
    const slots = [...view.uses.sources, ...source.analysis.uses].flatMap(({ slots }) => Object.values(slots));
    await view.learn(slots.flatMap(({ json }) => (json?.target?.file ? [json.target.name] : [])));
    return view;
  }

  /** Decodes with the help of the workspace's classes, and leaves the catalog knowing those that the value names. */
  decode(bytes: Uint8Array, options: DecodeOptions = {}): Promise<Decoded> {
    const withShapes = { shapes: this.catalog, ...options };
    return this.improve(decode(bytes, withShapes), bytes, withShapes);
  }

  /** Like `decode`, for bytes that have been decoded once. It returns `decoded` itself where classes add nothing. */
  async improve(decoded: Decoded, bytes: Uint8Array, options: DecodeOptions = {}): Promise<Decoded> {
    const learned = await this.learn(decoded.classes.map(({ name }) => name));
    // Kryo stores no field names. A class lets us read further, where we may meet further classes.
    return learned && decoded.format === 'kryo' ? this.decode(bytes, options) : decoded;
  }

  /** True if `improve` would have nothing to ask the workspace. */
  knowsClassesOf({ classes }: Decoded): boolean {
    return classes.every(({ name }) => !this.isUnknown(name));
  }

  private isUnknown(name: string): boolean {
    return !this.asked.has(name) && !name.startsWith('java.');
  }

  private async learn(names: string[]): Promise<boolean> {
    const unknown = [...new Set(names)].filter((name) => this.isUnknown(name)).slice(0, MAX_CLASSES - this.asked.size);
    if (unknown.length === 0) return false;
    const report = await this.source.reportClasses(unknown);
    for (const name of unknown) this.asked.add(name);
    this.catalog.add(report);
    return report.classes.length > 0;
  }
}
